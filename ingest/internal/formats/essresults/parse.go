package essresults

import (
	"regexp"
	"slices"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

var (
	precinct     = regexp.MustCompile(`^ {0,15}(\d{3,}[\w-]*)(?: +(.*))?$`)
	partyHeading = regexp.MustCompile(`^\*{3,} ?\(?(.*?)\)? ?\*{3,}$`)
	noParty      = regexp.MustCompile(`(?i)^non[ -]?partisan`)
	numberWords  = strings.Fields("one two three four five six seven eight nine ten")
	voteFor      = regexp.MustCompile(`(?i)^\(?(?:vote? (?:for|no|up)|elect\b|select\b|choose\b)\D*?` +
		`(\d+|\b(?:` + strings.Join(numberWords, "|") + `))\)?$`)
	progress    = regexp.MustCompile(`(?i)^\(?WITH ([\d,]+) OF ([\d,]+) PRECINCTS? COUNTED\)?$`)
	noCandidate = regexp.MustCompile(`(?i)^\W*no (?:candidates?|nominations?|filings?)\b`)
	continued   = regexp.MustCompile(`(?i)^\(?CONTINUED(?: FROM PREVIOUS PAGE| ON NEXT PAGE)?\)?$`)
	tallyRow    = regexp.MustCompile(`(?i)^(?:(totals?(?: votes)?)|(over ?votes?)|under ?votes?)$`)
)

// parser builds a report from its lines.
type parser struct {
	report
	out format.Sink

	heading   []line          // of the page, while it is being read
	headed    map[string]bool // the phrases of the headings so far
	isForeign bool            // the page is of another kind of report
	isNewPage bool            // it has had no row yet
	pageParty string          // the party that its heading names
	columns   columns
	gutter    int    // where the left column ends, on a page that has two
	right     []line // the right column, which waits for the left to end

	known    map[string]*area
	area     *area
	isRepeat bool // the area was given before, so what follows would count twice
	party    string
	title    []line // text that is not yet known to be a title
	tally    *tally
	inTally  bool // no blank line has come since the tally's last line

	inStatistics bool // likewise, since the last statistic
}

func newParser(out format.Sink, byPrecinct bool) *parser {
	p := &parser{report: report{byPrecinct: byPrecinct}, out: out, known: map[string]*area{}}
	if !byPrecinct {
		p.area = &area{}
		p.areas = []*area{p.area}
	}
	return p
}

// body reads a line of one column.
func (p *parser) body(l line) {
	words := typed.Squeeze(l.text)
	if words == "" {
		p.inTally, p.inStatistics = false, false
		if n := len(p.title); n > 0 && p.title[n-1].text != "" {
			p.title = append(p.title, line{})
		}
		return
	}
	if !leader.MatchString(l.text) && p.takeMark(l.number, words) {
		return
	}
	if r, ok := parseRow(l, p.columns, p.inTally || strings.HasPrefix(words, ballotsCast) ||
		strings.HasPrefix(words, registeredVoters) || strings.HasPrefix(words, voterTurnout)); ok {
		p.takeRow(r)
		return
	}
	p.title, p.inTally = append(p.title, l), false
}

// takeMark reads a line of fixed wording, and reports whether it was one.
func (p *parser) takeMark(at int, words string) bool {
	if m := partyHeading.FindStringSubmatch(words); m != nil {
		p.dropTitle(record.Unread)
		p.party = partyName(m[1])
		return true
	}
	if m := voteFor.FindStringSubmatch(words); m != nil && len(p.title) > 0 {
		n := record.ParseCount(m[1])
		if !n.Valid {
			n = record.Some(int64(slices.Index(numberWords, strings.ToLower(m[1])) + 1))
		}
		p.startTally(n)
		return true
	}
	if m := progress.FindStringSubmatch(words); m != nil && (p.inTally || len(p.title) > 0) {
		if !p.inTally {
			p.startTally(record.Opt[int64]{})
		}
		p.tally.progress = &record.ResultProgress{
			Line: at, Item: "precincts", Closed: record.ParseCount(m[1]), Total: record.ParseCount(m[2]),
		}
		return true
	}
	return continued.MatchString(words) || p.inTally && noCandidate.MatchString(words)
}

// partyName is empty for a heading over the contests of no party.
func partyName(heading string) string {
	if heading = strings.TrimSpace(heading); !noParty.MatchString(heading) {
		return heading
	}
	return ""
}

// lastParagraph takes the pending lines since the last blank one, and reports any before them.
func (p *parser) lastParagraph() []line {
	lines := p.title
	if lines[len(lines)-1].text == "" {
		lines = lines[:len(lines)-1]
	}
	from := len(lines)
	for from > 0 && lines[from-1].text != "" {
		from--
	}
	p.title = lines[:from]
	p.dropTitle(record.Unread)
	return lines[from:]
}

func (p *parser) dropTitle(kind record.ProblemKind) {
	for _, l := range p.title {
		if l.text != "" {
			p.out.Problem(l.number, kind, "no figures belong to %s", text.Quote(typed.Squeeze(l.text)))
		}
	}
	p.title = nil
}

// takePrecinct starts or resumes the precinct that the pending text names.
func (p *parser) takePrecinct() {
	for i, l := range slices.Backward(p.title) {
		m := precinct.FindStringSubmatch(l.text)
		if m == nil || !p.byPrecinct {
			continue
		}
		p.title = slices.Delete(p.title, i, i+1)
		a := p.known[m[1]]
		if a == nil {
			a = &area{line: l.number, id: m[1], name: typed.Squeeze(m[2])}
			p.known[a.id], p.areas = a, append(p.areas, a)
		}
		if a != p.area {
			p.area, p.tally, p.inTally, p.party, p.isRepeat = a, nil, false, p.pageParty, false
		}
		break
	}
	p.dropTitle(record.Unread)
}

func (p *parser) startTally(voteFor record.Opt[int64]) {
	lines := p.lastParagraph()
	t := &tally{line: lines[0].number, party: p.party, voteFor: voteFor}
	for _, l := range lines {
		t.title = typed.Squeeze(t.title + " " + l.text)
	}
	p.inTally = true
	if p.isNewPage && p.tally != nil && p.tally.title == t.title && p.tally.lacksShares() {
		return // a long contest, whose title is printed again
	}
	p.tally = t
	if p.area != nil && !p.isRepeat {
		p.area.tallies = append(p.area.tallies, t)
	}
}

func (p *parser) takeRow(r row) {
	kind, of := r.statistic()
	if kind != "" {
		p.takePrecinct()
		p.tally, p.inTally, p.inStatistics = nil, false, true
	} else if len(p.title) > 0 {
		p.startTally(record.Opt[int64]{})
	}
	if r.fault == "" && kind == "" && !r.count.Valid && !noCandidate.MatchString(r.label) {
		r.fault = "has no count"
	}
	if r.fault != "" {
		p.out.Problem(r.line, record.Unread, "the row for %s %s", text.Quote(r.label), r.fault)
	}
	switch {
	case p.isRepeat:
		return
	case p.area == nil:
		p.out.Problem(r.line, record.Unread, "the row for %s is under no precinct", text.Quote(r.label))
		return
	case kind != "" && of == "" && p.area.statistic(kind).line > 0:
		p.isRepeat = true
		p.out.Problem(r.line, record.Unread, "line %d gave %s already, so the figures under this one are left out",
			p.area.statistic(kind).line, text.Quote(r.label))
		return
	case kind != "":
		p.area.statistics = append(p.area.statistics, r)
	case len(p.area.tallies) == 0 && p.area.statistic(ballotsCast).count.Valid && !p.isNewPage && p.inStatistics:
		p.out.Problem(r.line, record.Note, "the statistic %s is not used", text.Quote(r.label))
	case p.tally == nil || !p.inTally && !p.isNewPage && !tallyRow.MatchString(r.label) && !p.tally.lacksShares():
		p.out.Problem(r.line, record.Unread, "the row for %s is under no contest", text.Quote(r.label))
		return
	default:
		p.tally.add(r)
		p.inTally = true
	}
	p.isNewPage = false
	p.out.Count(1)
}

func (t *tally) add(r row) {
	switch m := tallyRow.FindStringSubmatch(r.label); {
	case m == nil && r.count.V == 0 && noCandidate.MatchString(r.label):
	case m == nil:
		t.choices = append(t.choices, r)
	case m[1] != "":
		t.total = &r
	case m[2] != "":
		t.over = &r
	default:
		t.under = &r
	}
}

func (p *parser) finish(end ending) {
	if p.heading != nil {
		p.endHeading()
	}
	p.endColumns()
	if !end.isMarked && end.cut == "" {
		end.cut = p.signOfCut()
	}
	if p.isCut = end.cut != ""; p.isCut {
		p.out.Problem(end.line, record.Cut, "%s", end.cut)
	}
	p.dropTitle(record.Unread)
	if !slices.ContainsFunc(p.areas, func(a *area) bool {
		return len(a.tallies) > 0 || a.statistic(ballotsCast).count.Valid
	}) {
		p.out.Problem(end.line, record.Unread, "the report has no contest and no count of ballots")
	}
}

// signOfCut says why a file with no end mark seems to stop early, if it does.
func (p *parser) signOfCut() string {
	switch {
	case len(p.title) > 0, p.isNewPage, p.tally == nil, len(p.tally.choices) == 0, p.tally.lacksShares():
		return "the file ends in the middle of the report"
	case len(p.areas) < 3:
		return ""
	}
	closing := func(a *area) string {
		if len(a.tallies) == 0 {
			return ""
		}
		return a.tallies[len(a.tallies)-1].title
	}
	usual, last := closing(p.areas[0]), p.areas[len(p.areas)-1]
	if usual == "" || slices.ContainsFunc(last.tallies, func(t *tally) bool { return t.title == usual }) ||
		slices.ContainsFunc(p.areas[:len(p.areas)-1], func(a *area) bool { return closing(a) != usual }) {
		return ""
	}
	return "the last precinct lacks " + text.Quote(usual) + ", with which every other ends"
}
