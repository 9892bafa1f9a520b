package essresults

import (
	"regexp"
	"slices"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

var (
	outOf    = regexp.MustCompile(`(?i)\(OF ([\d,]+)\)`)
	notParty = regexp.MustCompile(`(?i)^(?:BLANK|STYLE\b)`)
)

func (r *report) store(out format.Sink) {
	// A county that enters no registration has it printed as 0.
	hasVoters := slices.ContainsFunc(r.areas, func(a *area) bool { return a.statistic(registeredVoters).count.V > 0 })
	for _, a := range r.areas {
		ballots, registered := a.statistic(ballotsCast), a.statistic(registeredVoters).count
		registered.Valid = registered.Valid && hasVoters
		if ballots.groups != nil && ballots.sumOfGroups() != ballots.count.V {
			out.Problem(ballots.line, record.Note, "the counting groups shown have %d of the %d ballots, so a row "+
				"whose groups do not add up is kept as a total", ballots.sumOfGroups(), ballots.count.V)
		}
		line := max(ballots.line, a.line, r.set.Line)
		if r.byPrecinct {
			out.Add(record.ResultUnit{
				Line: line, UnitID: a.id, UnitName: a.name, Registered: registered, BallotsCast: ballots.count,
			})
		} else {
			r.set.Line, r.set.BallotsCast, r.set.Registered = line, ballots.count, registered
			storeStatistics(out, a)
		}
	}
	for _, c := range r.contests() {
		r.storeContest(out, c)
	}
	out.Add(r.set)
}

// storeStatistics stores a summary's progress, and its ballots by counting group and by party.
func storeStatistics(out format.Sink, a *area) {
	voters := map[string]record.Opt[int64]{}
	for _, s := range a.statistics {
		switch kind, of := s.statistic(); {
		case kind == precinctsCounted:
			progress := record.ResultProgress{Line: s.line, Item: "precincts", Closed: s.count}
			if m := outOf.FindStringSubmatch(s.label); m != nil {
				progress.Total = record.ParseCount(m[1])
			}
			out.Add(progress)
		case kind == registeredVoters && s.count.V > 0:
			voters[of] = s.count
		case kind == ballotsCast && of == "":
			for _, g := range s.groups {
				out.Add(record.ResultGroup{Line: s.line, Group: g.name, BallotsCast: record.Some(g.count)})
			}
		case kind == ballotsCast && !notParty.MatchString(of):
			out.Add(record.ResultGroup{Line: s.line, Party: of, Registered: voters[of], BallotsCast: s.count})
		}
	}
}

func (r *report) storeContest(out format.Sink, c *contest) {
	var over, under []record.Opt[int64]
	listed := map[[2]string]bool{}
	for i, t := range c.tallies {
		over, under = append(over, countOf(t.over)), append(under, countOf(t.under))
		for _, row := range t.choices {
			name, party := row.choice(t.party)
			choice := record.ResultChoice{Line: row.line, ContestID: c.name, ChoiceID: name, Name: name, Party: party}
			storeVotes(out, c.areas[i], choice, row, t.isDoubted)
			switch {
			case !r.byPrecinct:
				if choice.Votes = row.count; t.sharesOfVotes {
					choice.Percent, choice.Decimals = row.percent, row.decimals
				}
			case listed[[2]string{name, party}]:
				continue
			case r.isCut: // the precincts that were read have only some of its votes
				out.Add(record.ResultVotes{Line: row.line, ContestID: c.name, ChoiceID: name})
			}
			listed[[2]string{name, party}] = true
			out.Add(choice)
		}
	}
	first := c.tallies[0]
	stored := record.ResultContest{Line: first.line, ContestID: c.name, Name: c.name, VoteFor: first.voteFor}
	if !r.byPrecinct || !r.isCut {
		stored.Overvotes, stored.Undervotes = record.Sum(over...), record.Sum(under...)
	}
	out.Add(stored)
	if first.progress != nil && !r.byPrecinct {
		first.progress.ContestID = c.name
		out.Add(first.progress)
	}
}

// storeVotes stores a row by counting group where the groups make its total, and otherwise whole.
func storeVotes(out format.Sink, a *area, choice record.ResultChoice, r row, isDoubted bool) {
	votes := record.ResultVotes{
		Line: r.line, ContestID: choice.ContestID, ChoiceID: choice.ChoiceID,
		UnitID: a.id, UnitName: a.name, Votes: r.count,
	}
	if r.groups != nil && r.sumOfGroups() == r.count.V {
		for _, g := range r.groups {
			votes.Group, votes.Votes = g.name, record.Some(g.count)
			out.Add(&votes)
		}
		return
	}
	out.Add(&votes)
	switch ballots := a.statistic(ballotsCast); {
	case r.groups == nil, isDoubted:
	case ballots.groups == nil:
		out.Problem(r.line, record.Unread, "%s is given %d votes, but the counting groups read make %d",
			text.Quote(r.label), r.count.V, r.sumOfGroups())
	case ballots.sumOfGroups() == ballots.count.V:
		// Every column was read, and the ballots show that no group is hidden: the fault is the file's.
		item := choice.Name
		if a.id != "" {
			item += " in precinct " + a.id
		}
		out.Add(record.ResultSum{
			Line: r.line, ContestID: choice.ContestID, Item: item, Stated: r.count.V, Parts: r.sumOfGroups(),
		})
	}
}
