// Package essresults reads the results reports of ES&S's Election Reporting Manager: the summary (EL45, EL45A) and
// the report by precinct (EL30, EL30A), as printer text or as HTML.
//
// A file becomes lines (source.go), and the lines a report (parse.go, row.go, heading.go). The report is held to
// its own totals and percentages (prove.go), and its contests are named (contests.go) and stored (store.go).
package essresults

import (
	"regexp"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/model/record"
)

// Formats lists this package's readers.
var Formats = []format.Format{
	{
		Name:     "ess-el45a",
		Declares: record.Declaration{System: record.Unity},
		Detect:   detect(summaryTitle), Read: func(in *format.Input, out format.Sink) error {
			return read(in, out, false)
		}, Resembles: format.Signs("the title of a summary or precinct report, above rows with dotted leaders",
			"PRECINCTS COUNTED", "BALLOTS CAST - TOTAL", "REGISTERED VOTERS - TOTAL", "RUN DATE")},
	{
		Name:     "ess-el30a",
		Declares: record.Declaration{System: record.Unity},
		Detect:   detect(precinctTitle), Read: func(in *format.Input, out format.Sink) error {
			return read(in, out, true)
		}},
}

const (
	summaryTitle  = `SUMMARY REP(?:OR)?T(?:-GROUP DETAIL)?`
	precinctTitle = `PREC(?:INCT)? REP(?:OR)?T(?:-GROUP DETAIL)?`
)

// detect wants the report's title, and then its heading of columns and a dotted leader: the title alone is common.
func detect(title string) func(format.Head) bool {
	telling := regexp.MustCompile(`(?ms)(?:^|>|\x1b\S*)[ \t\f]*` + title + `\b.*?VOTES +(?:PERCENT|%).*?\. {1,2}\. `)
	return func(head format.Head) bool { return telling.Match(head.Plain(format.HeadSize)) }
}

// report is all that a file says.
type report struct {
	byPrecinct bool
	set        record.ResultSet
	areas      []*area
	isCut      bool
}

// area is one precinct's part of a report, or the whole of a summary.
type area struct {
	line       int
	id, name   string
	statistics []row
	tallies    []*tally
}

// tally is one contest as it is printed for one area.
type tally struct {
	line               int
	title, party       string
	voteFor            record.Opt[int64]
	progress           *record.ResultProgress
	choices            []row
	total, over, under *row
	isDoubted          bool // it failed its proof
	sharesOfVotes      bool // its percentages were found to be shares of its choices' votes
}

func read(in *format.Input, out format.Sink, byPrecinct bool) error {
	p := newParser(out, byPrecinct)
	end, err := scan(in, p.take)
	p.finish(end)
	p.isCut = p.isCut || err != nil
	p.prove(out)
	p.store(out)
	return err
}

// statistic finds the row of a kind, such as "BALLOTS CAST", that is for all parties. It is empty if there is none.
func (a *area) statistic(kind string) row {
	for _, r := range a.statistics {
		if k, of := r.statistic(); k == kind && of == "" {
			return r
		}
	}
	return row{}
}
