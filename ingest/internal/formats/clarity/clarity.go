// Package clarity reads the exports of Clarity's election night reporting:
// detail.txt, detail.xls, detail.xml and summary.csv. All four give an
// election's contests and choices the same names.
package clarity

import (
	"regexp"
	"strconv"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

// Formats lists the readers of the three detail files. The summary is a table: see [Summary].
var Formats = []format.Format{
	{Name: "clarity-detail", Detect: isText, Read: readText, Resembles: format.Signs(
		"a first table of registered voters, ballots cast and turnout, in columns of a fixed width",
		"Registered Voters", "Voter Turnout", "Choice Total", "Total Votes")},
	{Name: "clarity-xml", Detect: isXML, Read: readXML},
	{Name: "clarity-xls", Detect: isWorkbook, Read: readWorkbook},
}

// count is a figure that may be withheld or unreadable.
type count = record.Opt[int64]

// masked matches what a county publishes in place of a figure that could show how someone voted.
var masked = regexp.MustCompile(`(?i)^(protected|redacted|suppressed|n/?a|\*+|-+|)$`)

// results is what every form of the export has in common: the file's own figures, and its units.
type results struct {
	out      format.Sink
	set      record.ResultSet
	units    []record.ResultUnit
	unitAt   map[string]int
	contests map[string]int // how many have each name
	hasVotes bool

	maskedCells, firstMasked int
}

func newResults(out format.Sink) *results {
	return &results{out: out, unitAt: map[string]int{}, contests: map[string]int{}}
}

func (r *results) count(at int, written string) count {
	n := record.ParseCount(written)
	switch {
	case n.Valid:
	case masked.MatchString(written):
		if r.maskedCells++; r.maskedCells == 1 {
			r.firstMasked = at
		}
	default:
		r.out.Problem(at, record.Unread, "%s is not a count", text.Quote(written))
	}
	return n
}

// noteUnit lists a unit that has votes, in case the table of turnout lacks it.
func (r *results) noteUnit(at int, name string) {
	if _, known := r.unitAt[name]; !known {
		r.addUnit(record.ResultUnit{Line: at, UnitName: name})
	}
}

// addUnit lists a unit's turnout. The file's total includes both rows of a name that is repeated, so the unit does.
func (r *results) addUnit(u record.ResultUnit) {
	i, known := r.unitAt[u.UnitName]
	if !known {
		r.unitAt[u.UnitName], r.units = len(r.units), append(r.units, u)
		return
	}
	r.out.Add(record.BadKey{Line: u.Line, Fault: record.KeyRepeated, Item: "precinct", Key: u.UnitName})
	first := &r.units[i]
	first.Registered = record.Sum(first.Registered, u.Registered)
	first.BallotsCast = record.Sum(first.BallotsCast, u.BallotsCast)
}

// statedTurnout returns a unit's stated percentage beside its figures, if it has all three.
func statedTurnout(u record.ResultUnit, written string) (record.ResultPercent, bool) {
	percent, decimals := record.ParsePercent(written)
	return record.ResultPercent{
		Line: u.Line, Item: "turnout in " + u.UnitName, Percent: percent.V, Decimals: decimals,
		Part: u.BallotsCast.V, Whole: u.Registered.V,
	}, percent.Valid && u.Registered.V > 0 && u.BallotsCast.Valid
}

// uniqueID numbers the contests that share a name.
func (r *results) uniqueID(name string) string {
	if r.contests[name]++; r.contests[name] > 1 {
		return name + " #" + strconv.Itoa(r.contests[name])
	}
	return name
}

// close adds the rows that wait for the end of the file.
func (r *results) close() {
	if r.hasVotes && r.set.BallotsCast == record.Some[int64](0) {
		r.out.Problem(
			r.set.Line,
			record.Note,
			"the file has votes and gives 0 ballots cast, which is taken as not stated",
		)
		r.set.BallotsCast = count{}
		for i := range r.units {
			if r.units[i].BallotsCast.V == 0 {
				r.units[i].BallotsCast = count{}
			}
		}
	}
	if r.maskedCells > 0 {
		r.out.Problem(r.firstMasked, record.Note,
			"figures are masked or empty from this line on, %s in all; they are unknown, and not zero",
			text.Number(r.maskedCells))
	}
	if len(r.contests) == 0 && !r.set.BallotsCast.Valid {
		r.out.Problem(0, record.Unread, "the file gives no contest and no count of ballots")
	}
	for i := range r.units {
		r.out.Add(&r.units[i])
	}
	r.out.Add(r.set)
}

// name spells a name as every form does: the text file cannot keep its runs of spaces.
func name(written string) string { return typed.Squeeze(written) }
