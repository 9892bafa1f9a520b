package clarity

import (
	"math"
	"strings"

	"tallytrace/ingest/internal/syntax/table"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

// Summary is summary.csv: a row for each choice, which repeats its contest's figures. It has no units, and its ballots
// are by contest.
var Summary = &table.Kind{
	Name: "clarity-summary",
	Columns: table.Headings("number: line number", "contest: contest name", "choice: choice name", "party: party name",
		"votes: total votes", "percent: percent of votes", "registered: registered voters", "ballots: ballots cast",
		"overvotes: over votes", "undervotes: under votes"),
	Fits: func(has func(...string) bool) bool {
		return has("number") && has("contest") && has("choice") && has("votes") && has("percent")
	},
	Needs:     "line number, contest name, choice name, total votes and percent of votes",
	IsResults: true,
	Read:      readSummary,
}

// heading is what all the rows of one contest share.
type heading struct{ title, registered, ballots string }

type summaryReader struct {
	*results
	contest *contest
	heading heading
	first   string  // the contest's first choice
	percent float64 // the sum of its rows' percentages
	slack   float64 // how far rounding can have moved that
	number  int64   // the last row's own number
	line    int
}

func readSummary(t *table.Table) error {
	r := &summaryReader{results: newResults(t.Out)}
	r.set.Line = t.HeaderLine
	err := t.Each(r.row)
	r.endContest(record.Cut)
	r.close()
	return err
}

func (r *summaryReader) row(row table.Row) {
	h := heading{name(row.Get("contest")), row.Get("registered"), row.Get("ballots")}
	choice := record.ResultChoice{Line: row.Line, Name: name(row.Get("choice")), Party: name(row.Get("party"))}
	if h.title == "" || choice.Name == "" {
		r.out.Problem(row.Line, record.Unread, "the row names no contest or no choice")
		return
	}
	if row.Get("percent") == "" && row.Get("registered") == "" && row.Get("ballots") == "" {
		r.out.Problem(row.Line, record.Unread, "the row ends before its percentage")
		return
	}
	choice.Votes = r.figure(row, "votes")
	choice.Percent, choice.Decimals = parseShare(row.Get("percent"))
	if written := row.Get("percent"); !choice.Percent.Valid && !masked.MatchString(written) {
		r.out.Problem(row.Line, record.Note, "%s is not a percentage, so it is no check of the votes",
			text.Quote(written))
	}
	if r.contest == nil || h != r.heading || r.startsNamesake(choice) {
		r.endContest(record.Unread)
		r.startContest(row, h, choice.Name)
	}
	number := row.Count("number")
	if number.Valid && number.V != r.number+1 {
		r.out.Problem(row.Line, record.Note, "the row is numbered %d, where %d was due", number.V, r.number+1)
	}
	r.number, r.line = number.V, row.Line
	r.percent, r.slack = r.percent+choice.Percent.V, r.slack+math.Pow10(-max(choice.Decimals, 2))
	r.contest.addChoice(choice)
	r.out.Count(1)
}

// startsNamesake reports whether a row starts a second contest with the same heading: the open one has all its votes,
// and the row has more or repeats its first choice.
func (r *summaryReader) startsNamesake(choice record.ResultChoice) bool {
	isFull := math.Abs(r.percent-100) <= r.slack
	repeats := choice.Name == r.first && len(r.contest.choices) > 1
	return isFull && r.percent+choice.Percent.V > 100+2*r.slack || repeats && isFull ||
		repeats && r.percent == 0 && choice.Party == r.contest.choices[0].Party
}

func (r *summaryReader) figure(row table.Row, column string) count {
	if written := row.Get(column); masked.MatchString(written) && row.Has(column) {
		return r.count(row.Line, written)
	}
	return row.Count(column)
}

func (r *summaryReader) startContest(row table.Row, h heading, first string) {
	c := r.newContest(row.Line, h.title)
	r.contest, r.heading, r.first, r.percent, r.slack = c, h, first, 0, 0
	// A county that does not publish these by contest gives 0.
	if n := r.figure(row, "registered"); n.V > 0 {
		c.record.Registered = n
	}
	if n := r.figure(row, "ballots"); n.V > 0 {
		c.record.Ballots = n
	}
	c.setTally(&c.record.Overvotes, r.figure(row, "overvotes"))
	c.setTally(&c.record.Undervotes, r.figure(row, "undervotes"))
}

// endContest proves that a contest has all its rows by their percentages, which are the only total that it states.
func (r *summaryReader) endContest(shortfall record.ProblemKind) {
	c := r.contest
	if c == nil {
		return
	}
	votes := c.votes()
	switch isFull := math.Abs(r.percent-100) <= r.slack; {
	case r.percent == 0 || !votes.Valid:
	case isFull && !c.hasShares(votes.V+c.unvoted), isFull && c.unvoted == 0:
		c.close() // the case compares each percentage with the votes
		return
	case c.hasShares(votes.V + c.unvoted), c.hasShares(c.record.Ballots.V):
	default:
		r.out.Problem(r.line, shortfall, "the percentages in %s make %.2f, so it may lack rows",
			text.Quote(c.record.Name), r.percent)
	}
	for i := range c.choices {
		c.choices[i].Percent = record.Opt[float64]{}
	}
	c.close()
}

// hasShares reports whether each choice's percentage is its share of some whole.
func (c *contest) hasShares(whole int64) bool {
	for _, choice := range c.choices {
		if whole == 0 || math.Abs(100*float64(choice.Votes.V)/float64(whole)-choice.Percent.V) > 0.01 {
			return false
		}
	}
	return true
}

// parseShare reads a percentage, which a spreadsheet may have saved with a decimal comma.
func parseShare(written string) (percent record.Opt[float64], decimals int) {
	return record.ParsePercent(strings.Replace(written, ",", ".", 1))
}
