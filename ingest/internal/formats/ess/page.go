package ess

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

// page is what is known of the text around the records: headers, and the titles and footers that counties add.
type page struct {
	unitID, unitName string // in the page header, if any
	unitLine         int
	heading          int  // how many more lines may be the election's name and date
	hasHeader        bool // some page had one
	atTop            bool // no record has followed the page's start
	lastRecord       int  // the line on which it ended
	captions         []caption
	noted            map[string]bool // the captions already mentioned

	secret     bool // lines may show a vote, and are never quoted
	keepsWraps bool // the reader joins an entry's words itself
}

// caption is a line of words, which is a title or a footer if it stands at the edge of a page.
type caption struct {
	line       int
	text, what string
}

const (
	electionIDLength = 8
	mostCaptions     = 6 // at one edge
)

var (
	runDate      = regexp.MustCompile(`RUN DATE: *((\d\d)/(\d\d)/(\d\d(?:\d\d)?) +(\d\d?):(\d\d) *([AP]M))`)
	electionID   = regexp.MustCompile(`ELECTION +ID: *(\S+)`)
	precinct     = regexp.MustCompile(`(?:^|[AP]M) *PRECINCT +(?:(\w+) +-|(\d+)\b) *(.*?) *(?:ELECTION +ID.*)?$`)
	restOfHeader = regexp.MustCompile(`^\s*(?:[AP]M\b|ID:|PRECINCT +\d)|\bELECTION(?: +ID:.*)?$`)
	columnNames  = regexp.MustCompile(
		`^(?:\s*\b(?:OR|ERROR|COUNTED|INFORMATION|USER|DATE|TIME|GRP|OLD|NEW|Date|Time|Event)\b)+$`)
	captionWords = regexp.MustCompile(
		`(?i)official|^\s*[\pL .]+ county$|(?:general|special|primary) election|^\s*page \d+`)
)

// header takes in a line of a page header, or reports that it is none.
func (l *listing) header(isRecord func(string) bool) bool {
	switch {
	case strings.Contains(l.text, "RUN DATE:"), l.atTop && electionID.MatchString(l.text):
		for !electionID.MatchString(l.text) && l.mayJoin(isRecord) && l.headerRunsOn() {
			l.join(" ")
		}
		l.turnPage()
		l.heading, l.hasHeader = 0, true
		l.readRunLine()
	case l.title.MatchString(l.text):
		l.turnPage()
		if l.heading, l.hasHeader = 0, true; strings.Contains(l.text, "LISTING") {
			l.heading = 4
			_, county, _ := strings.Cut(l.text, "LISTING")
			l.state("county", county)
		}
	case l.heading > 0:
		l.heading--
		if day := typed.ParseDate(l.text).Day(); !day.IsZero() {
			l.electionDay = day
			l.state("election_date", day.Format(time.DateOnly))
		} else if l.electionDay.IsZero() {
			l.state("election", l.text)
		}
	case l.secret && l.readUnit():
		l.turnPage()
	default:
		return l.atTop && columnNames.MatchString(l.text)
	}
	return true
}

// state keeps what the first header says of the election.
func (l *listing) state(name, value string) {
	isKnown := func(f record.Fact) bool { return f.Name == name }
	if value = typed.Squeeze(value); value != "" && l.lastRecord == 0 && !slices.ContainsFunc(l.stated, isKnown) {
		l.stated = append(l.stated, record.Fact{Part: 1, Ordinal: 1, Line: l.line, Name: name, Value: value})
	}
}

func (l *listing) headerRunsOn() bool {
	if strings.HasSuffix(l.text, "ID:") {
		return len(strings.Fields(l.ahead.text)) == 1
	}
	return restOfHeader.MatchString(l.ahead.text)
}

func (l *listing) readRunLine() {
	// A page that names no precinct must not lend its ballots to the page before.
	if !l.readUnit() && l.unitLine < l.lastRecord {
		l.unitID, l.unitName = "", ""
	}
	if m := runDate.FindStringSubmatch(l.text); m != nil && l.log.GeneratedLine == 0 {
		l.log.Generated = record.WallClock(m[1], fullYear(m[4]), number(m[2]), number(m[3]),
			hourOf(m[5], m[7] == "PM"), number(m[6]), 0)
		l.log.Generated.Seconds, l.log.GeneratedLine = false, l.line
	}
	if m := electionID.FindStringSubmatch(l.text); m != nil && l.log.ElectionLine == 0 {
		l.log.ElectionID, l.log.ElectionLine = m[1], l.line
	}
}

func (l *listing) readUnit() bool {
	m := precinct.FindStringSubmatch(l.text)
	if m != nil {
		l.unitID, l.unitName, l.unitLine = m[1]+m[2], typed.Squeeze(m[3]), l.line
	}
	return m != nil
}

func (l *listing) turnPage() {
	l.settleCaptions(true)
	l.atTop = true
}

func (l *listing) sawRecord() {
	l.settleCaptions(l.atTop)
	l.heading, l.atTop, l.lastRecord = 0, false, l.end
}

// other takes a line that is no record. Words that stand apart from the records wait to be seen as a caption.
func (l *listing) other(what string) {
	apart := l.atTop || l.line > l.lastRecord+1 || captionWords.MatchString(l.text)
	if apart && isWords(l.text) && len(l.captions) < mostCaptions {
		l.captions = append(l.captions, caption{l.line, strings.TrimSpace(l.text), what})
		return
	}
	l.settleCaptions(false)
	l.unread(l.line, l.text, what)
	l.atTop, l.lastRecord = false, l.end // it may be a damaged record, and what follows may be more of it
}

func (l *listing) settleCaptions(atEdge bool) {
	for _, c := range l.captions {
		switch wording := strings.TrimRight(c.text, "0123456789"); {
		case !atEdge:
			l.unread(c.line, c.text, c.what)
		case !l.noted[wording]:
			l.noted[wording] = true
			l.out.Problem(c.line, record.Note, "passed over as a title or a footer, here and on later pages%s",
				l.quote(c.text))
		}
	}
	l.captions = l.captions[:0]
}

func (l *listing) unread(line int, s, what string) {
	l.out.Problem(line, record.Unread, "not %s or a page header%s", what, l.quote(s))
}

func (l *listing) quote(s string) string {
	if l.secret {
		return ""
	}
	return ": " + text.Quote(strings.TrimSpace(s))
}
