// Package clarity reads the detail.txt of Clarity's election night reporting:
// a table of turnout by precinct, and then a table for each contest.
package clarity

import (
	"regexp"
	"strconv"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

// Formats lists this package's readers.
var Formats = []format.Format{{Name: "clarity-detail", Read: read, Detect: func(head format.Head) bool {
	return telling.Match(head.Plain(4096))
}}}

var (
	telling = regexp.MustCompile(
		`(?im)^(Precinct|County) {2,}Registered Voters {2,}(Ballots Cast {2,}Voter Turnout|.* {2,}Choice Total)`,
	)
	header   = regexp.MustCompile(`(?i)^(Precinct|County) {2,}\S`)
	cell     = regexp.MustCompile(`\S+(?: \S+)*`)
	totalRow = regexp.MustCompile(`(?i)^Totals?:$`)
)

// line is a line of text with its number.
type line struct {
	number int
	text   string
}

// table reads the rows under one header.
type table interface {
	row(at int, unit string, figures []string, isTotal bool)
	finish()
}

type reader struct {
	out      format.Sink
	set      record.ResultSet
	units    map[string]bool
	contests map[string]int
	table    table
	columns  int    // its figures
	above    []line // what has come since the last table
}

func read(in *format.Input, out format.Sink) error {
	r := &reader{out: out, units: map[string]bool{}, contests: map[string]int{}}
	lines := in.Lines()
	for lines.Next() {
		l := line{lines.Number(), strings.TrimRight(lines.Plain(), " \t\x1a")}
		switch {
		case l.text == "":
		case header.MatchString(l.text):
			r.start(l)
		case r.table == nil:
			r.above = append(r.above, l)
		case l.text[0] == ' ':
			r.end(l.number, record.Unread)
			r.above = append(r.above, l)
		case !lines.Ended() && !totalRow.MatchString(strings.Fields(l.text)[0]): // its last figure may be cut
		default:
			r.row(l)
		}
	}
	r.end(lines.Number(), record.Cut)
	if len(r.above) > 0 {
		out.Problem(
			r.above[0].number,
			record.Cut,
			"the file ends with no table under %s",
			text.Quote(strings.TrimSpace(r.above[0].text)),
		)
	}
	out.Add(r.set)
	return lines.Err()
}

// end closes a table that has had no row of totals.
func (r *reader) end(at int, kind record.ProblemKind) {
	if r.table != nil {
		r.out.Problem(at, kind, "the table ends before its totals")
		r.table.finish()
		r.table = nil
	}
}

func (r *reader) start(head line) {
	r.end(head.number, record.Unread)
	labels, titles := cell.FindAllString(head.text, -1)[1:], r.above
	r.columns, r.above = len(labels), nil
	if len(labels) > 1 && strings.EqualFold(labels[1], "Ballots Cast") {
		if len(titles) > 0 && r.set.Election == "" {
			r.set.Election = typed.Squeeze(titles[0].text)
		}
		r.set.Line, r.table = head.number, turnout{r}
		return
	}
	for len(titles) > 2 {
		r.out.Problem(
			titles[0].number,
			record.Unread,
			"not part of a table: %s",
			text.Quote(strings.TrimSpace(titles[0].text)),
		)
		titles = titles[1:]
	}
	r.table = r.newContest(titles, head, labels)
}

func (r *reader) row(l line) {
	fields := strings.Fields(l.text)
	if len(fields) <= r.columns {
		r.out.Problem(
			l.number,
			record.Unread,
			"the row has fewer than %d figures: %s",
			r.columns,
			text.Quote(typed.Squeeze(l.text)),
		)
		return
	}
	split := len(fields) - r.columns
	unit := strings.Join(fields[:split], " ")
	isTotal := totalRow.MatchString(unit)
	r.table.row(l.number, unit, fields[split:], isTotal)
	r.out.Count(1)
	if isTotal {
		r.table.finish()
		r.table = nil
	}
}

func (r *reader) count(at int, written string) record.Opt[int64] {
	n := record.ParseCount(written)
	if !n.Valid {
		r.out.Problem(at, record.Unread, "%s is not a count", text.Quote(written))
	}
	return n
}

type turnout struct{ *reader }

func (t turnout) row(at int, unit string, figures []string, isTotal bool) {
	registered, ballots := t.count(at, figures[0]), t.count(at, figures[1])
	switch {
	case isTotal:
		t.set.Line, t.set.Registered, t.set.BallotsCast, unit = at, registered, ballots, "all precincts"
	case t.units[unit]:
		t.out.Add(record.BadKey{Line: at, Fault: record.KeyRepeated, Item: "precinct", Key: unit})
	default:
		t.units[unit] = true
		t.out.Add(record.ResultUnit{Line: at, UnitName: unit, Registered: registered, BallotsCast: ballots})
	}
	if percent, decimals := record.ParsePercent(
		figures[len(figures)-1],
	); len(figures) > 2 && percent.Valid && registered.V > 0 &&
		ballots.Valid {
		t.out.Add(
			record.ResultPercent{
				Line:     at,
				Item:     "turnout in " + unit,
				Percent:  percent.V,
				Decimals: decimals,
				Part:     ballots.V,
				Whole:    registered.V,
			},
		)
	}
}

func (turnout) finish() {}

// uniqueID numbers the contests that share a name.
func (r *reader) uniqueID(name string) string {
	if r.contests[name]++; r.contests[name] > 1 {
		return name + " #" + strconv.Itoa(r.contests[name])
	}
	return name
}
