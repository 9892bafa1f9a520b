package nistresults

import (
	"cmp"
	"slices"
	"strings"

	"tallytrace/ingest/internal/syntax/tree"
	"tallytrace/internal/model/record"
)

func (r *report) contest(n *tree.Node) {
	if idOf(n) != "" && r.objects[idOf(n)] != n {
		return // a repeat, which has been recorded
	}
	name := cmp.Or(label(n, "Name"), idOf(n))
	c := record.ResultContest{
		Line:      n.Line,
		ContestID: cmp.Or(idOf(n), name),
		Name:      name,
		Threshold: label(n, "PassageThreshold"),
		VoteFor:   n.Count("VotesAllowed", r.out),
		Seats:     n.Count("NumberElected", r.out),
	}
	switch variation := n.Get("VoteVariation"); {
	case slices.Contains([]string{"rcv", "borda", "range", "proportional", "cumulative"}, variation):
		c.Kind = record.RankedContest
	case classOf(n) == "BallotMeasureContest", classOf(n) == "RetentionContest":
		c.Kind, c.VoteFor = record.MeasureContest, record.Some[int64](1)
	case classOf(n) == "PartyContest":
		c.Kind = record.StraightPartyContest
	}
	district := n.Get("ElectionDistrictId", "ElectoralDistrictId")
	r.lookUp(n, "unit", district)
	other := func(field countField) record.Opt[int64] {
		return r.tally(r.counted(n, field), district, strings.ToLower(fieldNames[field])+" of "+name).total()
	}
	c.Undervotes, c.Overvotes, c.Ballots = other(undervotes), other(overvotes), other(ballotsCast)
	r.out.Add(c)
	r.out.Count(1)
	r.progress(n, c.ContestID)
	for _, selection := range append(n.All("ContestSelection"), n.All("BallotSelection")...) {
		r.selection(selection, c.ContestID, district)
	}
}

var outcomes = map[string]record.Outcome{"winner": record.Won, "defeated": record.Lost}

func (r *report) selection(n *tree.Node, contestID, district string) {
	c := record.ResultChoice{Line: n.Line, ContestID: contestID}
	var names, parties []string
	party := func(from *tree.Node, id string) string { return label(r.lookUp(from, "party", id), "Name") }
	for _, id := range append(ids(n, "CandidateIds"), ids(n, "CandidateId")...) {
		candidate := r.lookUp(n, "candidate", id)
		names = append(
			names,
			cmp.Or(label(candidate, "BallotName"), label(r.objects[candidate.Get("PersonId")], "FullName"), id),
		)
		if c.Outcome = outcomes[candidate.Get("PostElectionStatus")]; candidate.Get("PartyId") != "" {
			parties = append(parties, party(candidate, candidate.Get("PartyId")))
		}
	}
	for _, id := range ids(n, "PartyIds") {
		names = append(names, cmp.Or(party(n, id), id))
	}
	for _, id := range ids(n, "EndorsementPartyIds") {
		parties = append(parties, party(n, id))
	}
	c.Name, c.Party = cmp.Or(
		strings.Join(names, " / "),
		label(n, "Selection"),
	), strings.Join(
		slices.Compact(parties),
		", ",
	)
	if c.IsWriteIn = n.Flag("IsWriteIn") && c.Name == ""; c.IsWriteIn {
		c.Name = "Write-in"
	}
	c.ChoiceID, c.Name = cmp.Or(idOf(n), c.Name), cmp.Or(c.Name, idOf(n))

	counts := r.tally(r.counted(n, voteCount), district, c.Name)
	for _, e := range r.entries[n] {
		if e.isWithheld {
			r.out.Add(record.ResultGap{Line: e.line, ContestID: contestID, ChoiceID: c.ChoiceID})
		}
	}
	delete(r.entries, n)
	parts := counts.leaves
	if counts.whole != nil {
		if c.Line, c.Votes = counts.whole.line, counts.whole.total; len(parts) == 0 && len(counts.whole.groups) > 0 {
			parts = []figure{*counts.whole}
			parts[0].unit = ""
		}
	}
	for _, f := range parts {
		votes := record.ResultVotes{Line: f.line, ContestID: contestID, ChoiceID: c.ChoiceID, Votes: f.total}
		if f.unit != "" {
			unit := r.unit(f.unit, f.line)
			votes.UnitID, votes.UnitName = unit.UnitID, unit.UnitName
		}
		if len(f.groups) == 0 {
			r.out.Add(&votes)
		}
		for _, g := range f.groups {
			votes.Line, votes.Group, votes.Votes = g.line, g.name, g.count
			r.out.Add(&votes)
		}
	}
	if !n.Whole { // the rest of its votes were cut off, so its parts prove nothing
		counts.sums = nil
		if counts.whole != nil && !counts.whole.stated {
			c.Votes = record.Opt[int64]{}
		}
		r.out.Add(record.ResultVotes{Line: n.Line, ContestID: contestID, ChoiceID: c.ChoiceID})
	}
	for _, sum := range counts.sums {
		sum.ContestID = contestID
		r.out.Add(sum)
	}
	r.out.Add(c)
	r.out.Count(1)
}
