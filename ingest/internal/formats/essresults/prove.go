package essresults

import (
	"math"
	"slices"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

// prove holds what was read to the report's totals and percentages. A row that we lost, or put under the wrong
// title, would upset them just as a false figure would, so a mismatch is a problem and blames nobody.
func (r *report) prove(out format.Sink) {
	for _, a := range r.areas {
		ballots, registered := a.statistic(ballotsCast).count, a.statistic(registeredVoters).count
		if turnout := a.statistic(voterTurnout); turnout.percent.Valid && ballots.Valid && registered.V > ballots.V &&
			!turnout.isShare(ballots.V, registered.V) {
			out.Problem(turnout.line, record.Unread, "the turnout is given as %v%%, but %d ballots and %d voters "+
				"were read", turnout.percent.V, ballots.V, registered.V)
		}
		if r.byPrecinct && len(a.statistics) == 0 && len(r.areas[0].statistics) > 0 {
			out.Problem(a.line, record.Unread, "precinct %s has no count of ballots", a.id)
		}
		for _, t := range a.tallies {
			t.prove(out, ballots.V)
		}
	}
}

func (t *tally) prove(out format.Sink, ballots int64) {
	votes := t.votes()
	if !votes.Valid {
		return // a row is already a problem, or there is none
	}
	if t.total != nil && t.total.count.Valid && t.total.count != votes {
		out.Problem(t.total.line, record.Unread, "the total of %s is given as %d, but the rows read make %d",
			text.Quote(t.title), t.total.count.V, votes.V)
		t.isDoubted = true
		return
	}
	misfit := func(whole int64) int {
		return slices.IndexFunc(t.choices, func(c row) bool { return c.percent.Valid && !c.isShare(c.count.V, whole) })
	}
	at := misfit(votes.V)
	t.sharesOfVotes = at < 0
	// A county may choose to print shares of all the votes that could be cast, or of the ballots.
	if at >= 0 && misfit(votes.V+countOf(t.over).V+countOf(t.under).V) >= 0 && misfit(ballots) >= 0 {
		t.isDoubted = true
		c := t.choices[at]
		out.Problem(c.line, record.Unread, "%s is given %v%% in %s, but has %d of the %d votes read",
			text.Quote(c.label), c.percent.V, text.Quote(t.title), c.count.V, votes.V)
	}
}

// isShare allows one in the last place, since a percentage may be rounded or cut.
func (r row) isShare(part, whole int64) bool {
	if whole == 0 {
		return r.percent.V == 0
	}
	return math.Abs(r.percent.V-100*float64(part)/float64(whole)) <= math.Pow10(-r.decimals)+1e-9
}

// lacksShares reports whether the percentages so far fall short of the whole, by more than rounding.
func (t *tally) lacksShares() bool {
	var sum float64
	for _, c := range t.choices {
		sum += c.percent.V
	}
	return sum > 0 && sum < 100-0.01*float64(len(t.choices)) && t.total == nil && t.under == nil
}

func (t *tally) votes() record.Opt[int64] {
	counts := make([]record.Opt[int64], len(t.choices))
	for i, c := range t.choices {
		counts[i] = c.count
	}
	return record.Sum(counts...)
}

func countOf(r *row) record.Opt[int64] {
	if r == nil {
		return record.Opt[int64]{}
	}
	return r.count
}
