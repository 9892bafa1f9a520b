package openelections

import (
	"cmp"
	"slices"

	"tallytrace/internal/model/record"
)

// headcount is one unit's ballots or registered voters, under each heading that gives them.
type headcount struct {
	whole   record.Opt[int64]
	parties map[string]int64
}

func (h *headcount) add(party string, n int64) {
	if party == "" {
		h.whole = record.Some(max(h.whole.V, n))
		return
	}
	if h.parties == nil {
		h.parties = map[string]int64{}
	}
	h.parties[party] = max(h.parties[party], n)
}

// value returns the count for all parties. A figure with no party that is less than theirs is of voters with none.
// The parties alone give the ballots, but not the registration, which has voters of no party.
func (h *headcount) value(what role) record.Opt[int64] {
	var sum int64
	for _, n := range h.parties {
		sum += n
	}
	if h.whole.V >= sum && h.whole.Valid {
		return h.whole
	}
	if what == ballots && h.parties != nil {
		return record.Some(sum + h.whole.V)
	}
	return record.Opt[int64]{}
}

// writeUnits stores the units and the file's own ballots and registration.
func (f *file) writeUnits(c *contest) {
	byUnit := map[role][]headcount{
		ballots:    make([]headcount, len(f.units)),
		registered: make([]headcount, len(f.units)),
	}
	stated := map[role]*headcount{ballots: {}, registered: {}}
	set := record.ResultSet{Line: f.HeaderLine, Jurisdiction: f.jurisdiction}
	for _, s := range c.series {
		sums, hasUnits := map[int32]int64{}, slices.ContainsFunc(s.rows, f.isPrecinct)
		for _, r := range s.rows {
			switch {
			case r.dropped:
			case r.votes < 0:
				f.note(r.line, "the row gives no figure for %q", s.choice)
			case hasUnits:
				sums[r.unit] += r.votes
				f.isUsed[r.unit] = true
			default:
				sums[-1] += r.votes
			}
		}
		for at, n := range sums {
			if at < 0 {
				stated[s.role].add(s.party, n)
				set.UnitsPartial = true
			} else {
				byUnit[s.role][at].add(s.party, n)
			}
		}
		if s.total != nil && s.total.dropped && f.isComparable(s) && !f.manyCounties {
			stated[s.role].add(s.party, s.total.votes)
			set.UnitsPartial = set.UnitsPartial || s.party != ""
		}
	}
	set.BallotsCast, set.Registered = stated[ballots].value(ballots), stated[registered].value(registered)
	var counted int
	var given int64
	var uncounted []*row
	for i := range f.rows {
		r := &f.rows[i]
		if u := f.units[r.unit]; f.isUsed[r.unit] {
			f.isUsed[r.unit] = false
			out := record.ResultUnit{
				Line:     int(r.line),
				UnitID:   u.id,
				UnitName: u.name,
				BallotsCast: byUnit[ballots][r.unit].value(
					ballots,
				),
				Registered: byUnit[registered][r.unit].value(registered),
			}
			if u.id == "" {
				out.UnitName = cmp.Or(u.name, "(no precinct)")
			}
			if f.Out.Add(out); out.BallotsCast.Valid {
				counted, given = counted+1, given+out.BallotsCast.V
			} else {
				uncounted = append(uncounted, r)
			}
		}
	}
	fullest, voters := f.fullestContest()
	switch {
	case counted == 0 || set.BallotsCast.Valid:
	case len(uncounted) > 0 && given >= voters && (voters > 0 || 10*len(uncounted) <= counted):
		set.BallotsCast, set.UnitsPartial = record.Some(given), true
		f.note(
			uncounted[0].line,
			someBallots+"so their total is a lower bound",
			counted,
			len(uncounted),
			f.place(uncounted[0]),
		)
	case len(uncounted) > 0:
		f.note(
			uncounted[0].line,
			someBallots+"so their total is unknown",
			counted,
			len(uncounted),
			f.place(uncounted[0]),
		)
	case given < voters:
		f.note(fullest.line, "%q has %d votes and the rows of ballots cast make %d, so those may leave out some modes "+
			"of voting", fullest.name, voters, given)
	}
	f.Out.Add(set)
}

const someBallots = "ballots cast are given for %d units and not for %d, such as %q, "

// fullestContest returns the contest with the most votes, among those in which a ballot has only one.
func (f *file) fullestContest() (fullest *contest, most int64) {
	for _, c := range f.contests[1:] {
		var votes int64
		isSingle := c.voteFor == 1 || c.voteFor == 0 && oneSeat.MatchString(c.name)
		for _, s := range c.series {
			if s.role.isChoice() {
				votes, isSingle = votes+f.parts(s).votes, isSingle || s.role == answer
			}
		}
		if isSingle && votes > most {
			fullest, most = c, votes
		}
	}
	return fullest, most
}
