// Package lacounty reads Los Angeles County's fixed-width election returns.
package lacounty

import (
	"cmp"
	"regexp"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

// Formats lists this package's readers.
var Formats = []format.Format{{Name: "la-county", Read: read, Detect: func(head format.Head) bool {
	return telling.Match(head.Text[:min(len(head.Text), 512)])
}}}

var (
	telling    = regexp.MustCompile(`(?m)^000(ET|TD)\w{4} `)
	recordType = regexp.MustCompile(`^\d{3}[A-Z]{2}`)
	endRecord  = regexp.MustCompile(`^999EF.{4}\s*\S`)
	picture    = regexp.MustCompile(`^[Z,]+9(\.9+)?$`)
	longDate   = regexp.MustCompile(`[A-Za-z]+ +\d\d?, *\d{4}`)
	asOf       = regexp.MustCompile(`(\d\d?:\d\d) +(\d\d?/\d\d?/\d{4})`)
	precincts  = regexp.MustCompile(`TOTAL PRECINCTS +(\S+)(?: +PRECINCTS REPORTING(?: +(\S+))?(?: +(\S+))?)?`)
)

// row is one record. Its columns count characters, from 0.
type row struct {
	line  int
	runes []rune
}

func (r row) field(from, to int) string {
	return strings.TrimSpace(string(r.runes[min(from, len(r.runes)):min(to, len(r.runes))]))
}

func (r row) rest(from int) string { return r.field(from, len(r.runes)) }

type reader struct {
	out      format.Sink
	set      record.ResultSet
	count    record.RecordCount
	ended    bool
	page     page
	contests []*contest
	groups   []record.Opt[int64] // ballots by mail and at the polls
}

func read(in *format.Input, out format.Sink) error {
	r := &reader{out: out}
	lines := in.Lines()
	for lines.Next() {
		s := strings.TrimRight(lines.Text(), " \t\x1a")
		switch {
		case s == "":
		case !lines.Ended() && !endRecord.MatchString(s): // its figures may be cut
		case !recordType.MatchString(s):
			r.count.Actual++
			out.Problem(
				lines.Number(),
				record.Unread,
				"not a record, which starts with a page number and a type: %s",
				text.Quote(s),
			)
		default:
			r.count.Actual++
			r.record(row{lines.Number(), []rune(s)})
		}
	}
	if !r.ended {
		r.count.Line = lines.Number()
		out.Problem(lines.Number(), record.Cut, "the file is cut short: it has no end record")
	}
	if sum := record.Sum(r.groups...); len(r.groups) > 1 && sum.Valid && r.set.BallotsCast.Valid {
		out.Add(record.ResultSum{Line: r.set.Line, Item: "ballots cast", Stated: r.set.BallotsCast.V, Parts: sum.V})
	}
	r.addContests()
	out.Add(r.set)
	out.Add(r.count)
	return lines.Err()
}

func (r *reader) record(l row) {
	switch kind := l.field(3, 5); kind {
	case "BK", "VN", "ST": // spacing, "voter nominated", and a heading
	case "ET":
		r.title(l)
	case "TD":
		if m := asOf.FindStringSubmatch(l.rest(9)); m != nil {
			moment := typed.ParseMoment(m[2] + " " + m[1])
			r.set.AsOf = moment.On(moment.MonthFirst)
		}
		if !r.set.AsOf.Local.Valid {
			r.out.Problem(l.line, record.Unread, "%s is not a time and date", text.Quote(l.rest(9)))
		}
	case "EF":
		r.ended, r.count.Line, r.count.Stated = true, l.line, r.number(l, l.rest(9))
	case "CC", "MC", "JC", "PT", "VF", "CN", "MT", "JN":
		r.contestRecord(kind, l)
	case "PR":
		r.progress(l)
	case "DR":
		registered := r.number(l, strings.TrimPrefix(l.rest(15), "REGISTRATION"))
		if isStatistics(l) {
			r.set.Registered = registered
		}
		for _, c := range r.covered(l) {
			c.Registered = registered
		}
	case "PS", "PC":
		group := record.ResultGroup{
			Line:        l.line,
			Party:       l.field(44, 70),
			Registered:  r.number(l, l.field(15, 44)),
			BallotsCast: r.number(l, l.field(70, 83)),
		}
		r.out.Add(group)
		r.turnout(l, "turnout of "+group.Party, group.BallotsCast, group.Registered)
	case "AB", "BC":
		label, ballots := l.field(15, 72), r.number(l, l.field(72, 83))
		if strings.HasPrefix(label, "BALLOTS CAST") {
			r.set.Line, r.set.BallotsCast = l.line, ballots
			r.turnout(l, "turnout", ballots, r.set.Registered)
			break
		}
		r.groups = append(r.groups, ballots)
		r.out.Add(record.ResultGroup{Line: l.line, Group: label, BallotsCast: ballots})
	default:
		r.out.Problem(l.line, record.Unread, "there is no record type %q", kind)
		return
	}
	r.out.Count(1)
}

func isStatistics(l row) bool { return l.field(5, 9) == "STAT" }

func (r *reader) title(l row) {
	title := typed.Squeeze(l.rest(9))
	r.set.Line, r.set.ElectionKey = cmp.Or(r.set.Line, l.line), l.field(5, 9)
	switch lower := strings.ToLower(title); {
	case longDate.MatchString(title):
		r.set.Election, r.set.ElectionDate = title, typed.ParseDate(longDate.FindString(title)).Day()
		r.set.IsTest = strings.Contains(lower, "test election")
	case strings.Contains(lower, "returns"):
		r.set.Status = title
		if strings.HasPrefix(lower, "final") {
			r.set.IsFinal = record.Some(true)
		}
	case r.set.Jurisdiction == "":
		r.set.Jurisdiction = title
	}
}

// number reads a count. A blank or a picture such as Z,ZZ9 is unknown, and no fault.
func (r *reader) number(l row, written string) record.Opt[int64] {
	written = strings.TrimSpace(written)
	n := record.ParseCount(written)
	if !n.Valid && written != "" && !picture.MatchString(written) {
		r.out.Problem(l.line, record.Unread, "%s is not a count", text.Quote(written))
	}
	return n
}

// percent reads the last field. The county drops trailing zeros, so 20.0 and 100 are exact to two places.
func (r *reader) percent(l row, written string) record.Opt[float64] {
	p, _ := record.ParsePercent(written)
	if !p.Valid && written != "" && !picture.MatchString(written) {
		r.out.Problem(l.line, record.Unread, "%s is not a percentage", text.Quote(written))
	}
	return p
}

const decimals = 2

func (r *reader) turnout(l row, item string, part, whole record.Opt[int64]) {
	if p := r.percent(l, l.rest(83)); p.Valid && part.Valid && whole.V > 0 {
		r.out.Add(
			record.ResultPercent{
				Line:     l.line,
				Item:     item,
				Percent:  p.V,
				Decimals: decimals,
				Part:     part.V,
				Whole:    whole.V,
			},
		)
	}
}

func (r *reader) progress(l row) {
	m := precincts.FindStringSubmatch(l.rest(15))
	if m == nil {
		return // the heading of the statistics
	}
	p := record.ResultProgress{Line: l.line, Item: "precincts", Total: r.number(l, m[1]), Closed: r.number(l, m[2])}
	if isStatistics(l) {
		r.out.Add(p)
	}
	for _, c := range r.covered(l) {
		c.progress, c.reporting = p, r.percent(l, m[3])
	}
}
