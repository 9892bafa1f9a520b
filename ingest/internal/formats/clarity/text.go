package clarity

import (
	"regexp"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

var (
	// The first column's heading is the county's own word for its units, or nothing.
	firstHeading = `^(\S.{0,38}? {2,40}| {2,40})`
	telling      = regexp.MustCompile(`(?im)` + firstHeading +
		`(Registered Voters {2,}(.* {2})?Ballots Cast {2,}Voter Turnout|\S.*Choice Total( {2}|$))`)
	header = regexp.MustCompile(`(?i)` + firstHeading +
		`(Registered Voters {2,}[a-z]|Ballots Cast {2,}Voter Turnout|(\S.*)?Choice Total( {2}|$))`)
)

func isText(head format.Head) bool { return telling.Match(head.Plain(4096)) }

// line is a line of text with its number and its padding.
type line struct {
	number int
	text   string
}

type textReader struct {
	*results
	grid    *grid
	columns []span // of its labels
	above   []line // what has come since the last table
}

func readText(in *format.Input, out format.Sink) error {
	r := &textReader{results: newResults(out)}
	lines := in.Lines()
	for lines.Next() {
		l := line{lines.Number(), strings.TrimRight(lines.Plain(), "\t\x1a")}
		switch {
		case strings.TrimSpace(l.text) == "":
		case isHeader(l.text):
			r.start(l)
		case r.grid == nil:
			r.above = append(r.above, l)
		case strings.HasPrefix(l.text, "    "):
			r.end(l.number, record.Unread)
			r.above = append(r.above, l)
		default:
			r.row(l, lines.Ended())
		}
	}
	r.end(lines.Number(), record.Cut)
	if len(r.above) > 0 {
		out.Problem(r.above[0].number, record.Cut, "the file ends with no table under %s",
			text.Quote(name(r.above[0].text)))
	}
	r.close()
	return lines.Err()
}

// isHeader spares the rows, which are most of the file and end in a figure, from the pattern.
func isHeader(s string) bool {
	s = strings.TrimRight(s, " ")
	return !strings.ContainsAny(s[len(s)-1:], "0123456789%") && header.MatchString(s)
}

func (r *textReader) end(at int, kind record.ProblemKind) {
	if r.grid != nil {
		r.grid.abandon(at, kind)
		r.grid = nil
	}
}

func (r *textReader) start(head line) {
	r.end(head.number, record.Unread)
	titles := r.above
	var labels []string
	labels, r.columns = splitHeader(head.text)
	r.above = nil
	if isTurnoutHeader(labels) {
		if len(titles) > 0 && r.set.Election == "" {
			r.set.Election = name(titles[0].text)
		}
		r.grid = r.newTurnoutGrid(head.number, labels)
		return
	}
	for ; len(titles) > 2; titles = titles[1:] {
		r.out.Problem(titles[0].number, record.Unread, "not part of a table: %s", text.Quote(name(titles[0].text)))
	}
	titles = append(titles, line{number: head.number}, line{number: head.number})
	c := r.newContest(titles[0].number, titles[0].text)
	groups := c.columnGroups(labels)
	nameGroups(groups, titles[1].text, r.columns)
	r.grid = c.newGrid(titles[1].number, labels, groups)
}

func (r *textReader) row(l line, isEnded bool) {
	row, ok := splitRow(l.text, r.columns)
	row.line = l.number
	switch {
	case !isEnded && (!ok || !row.isTotal() || !strings.HasSuffix(l.text, " ") && r.endsEarly(row)):
	case !ok:
		r.grid.skip(l.number, l.text)
	case r.grid.add(row):
		r.grid = nil
	}
}

// endsEarly reports whether the last figure of a row of totals has lost some of its digits.
func (r *textReader) endsEarly(row gridRow) bool {
	last := row.cells[len(row.cells)-1]
	if isTurnoutHeader(r.grid.labels) {
		return !strings.HasSuffix(last, "%")
	}
	var sum int64
	for i, label := range r.grid.labels {
		if isChoiceTotal(label) {
			sum += record.ParseCount(row.cells[i]).V
		}
	}
	return labelled(r.grid.labels, "Total") == len(row.cells)-1 && record.ParseCount(last).V < sum
}
