package essresults

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

var (
	pageTitle = regexp.MustCompile(`^\s*(?:(` + summaryTitle + `)|` + precinctTitle + `)\b`)
	furniture = regexp.MustCompile(`(?i)REPORT-EL\w+|\bPAGE +[\d-]+|\bSTATISTICS\b|\(?CONTINUED FROM PREVIOUS PAGE\)?`)
	runDate   = regexp.MustCompile(`(?i)RUN DATE: *(\d\d?)/(\d\d?)/(\d{4}|\d\d)`)
	runTime   = regexp.MustCompile(`(?i)(?:RUN TIME: *)?(\d\d?):(\d\d)(?: ([AP])M)?`)
	day       = regexp.MustCompile(`(?i)(?:[a-z]+day,? )?(?:([a-z]{3})[a-z]*\.? (\d\d?)(?:st|nd|rd|th)?,? ?(\d{4})|` +
		`(\d\d?)[/-](\d\d?)[/-](\d{4}))`)
	status = regexp.MustCompile(`(?i)^\W*(?:(?:(?:un-?)?official|final|certified|results?|totals?|after|canvass)\W*)+$`)
	party  = regexp.MustCompile(`(?i)\bparty\)?$|^(?:rep(?:ublican)?|dem(?:ocrat(?:ic)?)?|libertarian|green|` +
		`constitution|independent|non[ -]?partisan)(?: primary| ballots?)?$|^non[ -]?partisan`)
	place = regexp.MustCompile(`(?i)\b(?:county|parish|city of|town of)\b`)
)

// sectionLine is the line of a heading, from 0, that names the party of the page's contests, under three of title.
const sectionLine = 3

// endHeading reads the lines at the top of a page. The first page's describe the election.
func (p *parser) endHeading() {
	lines, isFirst := p.heading, p.headed == nil
	p.heading = nil
	if isFirst {
		p.headed, p.set.Line = map[string]bool{}, lines[0].number
		p.set.AsOf = runStamp(lines)
	}
	section := ""
	for i, l := range lines {
		rest := l.text
		for _, known := range []*regexp.Regexp{pageTitle, furniture, runDate, runTime} {
			rest = known.ReplaceAllString(rest, "  ")
		}
		for _, words := range cell.FindAllString(rest, -1) {
			switch {
			case i == sectionLine && party.MatchString(words):
				section = partyName(strings.Trim(words, "()"))
				continue
			case isFirst:
				p.describe(words)
			case !p.headed[words]:
				p.out.Problem(l.number, record.Note, "the first page's heading lacks %s", text.Quote(words))
			}
			p.headed[words] = true
		}
	}
	if section != p.pageParty {
		p.party, p.pageParty = section, section
	}
}

// describe places one phrase of the heading, which the county types freely.
func (p *parser) describe(words string) {
	if date, rest, ok := cutDate(words); ok && p.set.ElectionDate.IsZero() {
		p.set.ElectionDate, words = date, rest
	}
	switch {
	case status.MatchString(words):
		p.set.Status = typed.Squeeze(p.set.Status + " " + words)
	case place.MatchString(words) && p.set.Jurisdiction == "":
		p.set.Jurisdiction = words
	default:
		p.set.Election = typed.Squeeze(p.set.Election + " " + words)
	}
}

func cutDate(words string) (date time.Time, rest string, ok bool) {
	m := day.FindStringSubmatch(words)
	if m == nil {
		return date, words, false
	}
	layout, written := "Jan 2 2006", m[1:4]
	if m[1] == "" {
		layout, written = "1 2 2006", m[4:7]
	}
	date, err := time.Parse(layout, strings.Join(written, " "))
	return date, strings.Trim(strings.Replace(words, m[0], "", 1), " ,-"), err == nil
}

// runStamp returns when the report was printed.
func runStamp(heading []line) record.Stamp {
	var all string
	for _, l := range heading {
		all += l.text + "\n"
	}
	date, clock := runDate.FindStringSubmatch(all), runTime.FindStringSubmatch(all)
	if date == nil || clock == nil {
		return record.Stamp{}
	}
	number := func(digits string) int {
		n, _ := strconv.Atoi(digits) // the patterns let only a few digits through
		return n
	}
	year, hour := number(date[3]), number(clock[1])
	if year < 100 {
		year = 1970 + (year+30)%100
	}
	if clock[3] != "" {
		hour %= 12
	}
	if strings.EqualFold(clock[3], "P") {
		hour += 12
	}
	raw := strings.Join(date[1:], "/") + " " + clock[0][strings.IndexAny(clock[0], "0123456789"):]
	return record.WallClock(raw, year, number(date[1]), number(date[2]), hour, number(clock[2]), 0)
}
