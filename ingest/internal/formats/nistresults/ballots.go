package nistresults

import (
	"cmp"
	"slices"
	"strings"

	"tallytrace/ingest/internal/syntax/tree"
	"tallytrace/internal/model/record"
)

// sameDayPrimaries returns the elections whose ballots are the file's: all of them where each is a different party's
// primary on one day and in one place, and otherwise the first.
func sameDayPrimaries(elections []*tree.Node) []*tree.Node {
	seen := map[string]bool{}
	for _, e := range elections {
		parties := primaryParties(e)
		if len(parties) != 1 || seen[parties[0]] ||
			e.Get("StartDate") != elections[0].Get("StartDate") ||
			e.Get("ElectionScopeId") != elections[0].Get("ElectionScopeId") {
			return elections[:1]
		}
		seen[parties[0]] = true
	}
	return elections
}

func primaryParties(elections ...*tree.Node) []string {
	var parties []string
	for _, e := range elections {
		for _, contest := range e.All("Contest") {
			parties = append(parties, ids(contest, "PrimaryPartyIds")...)
		}
	}
	slices.Sort(parties)
	return slices.Compact(parties)
}

// ballotEntries returns the counts of ballots. Version 2 gives them in the election, and version 1 in each unit.
func (r *report) ballotEntries(elections []*tree.Node, root *tree.Node) []entry {
	var entries []entry
	for _, e := range elections {
		entries = append(entries, r.counted(e, ballotsCast)...)
	}
	if len(entries) > 0 {
		return entries
	}
	for _, unit := range root.All("GpUnit") {
		for _, e := range r.counted(unit, ballotsCast) {
			e.unit = cmp.Or(e.unit, idOf(unit))
			entries = append(entries, e)
		}
	}
	return entries
}

// addParties adds up the counts that share a unit and a type. The format has no field for a ballot's party, so a
// primary gives one such count for each party, perhaps one for voters of none, and perhaps their total.
func addParties(entries []entry, parties int) []entry {
	type key struct{ unit, kind string }
	var firsts []entry
	sets := map[key][]record.Opt[int64]{}
	for _, e := range entries {
		k := key{e.unit, e.kind}
		if sets[k] == nil {
			firsts = append(firsts, e)
		}
		sets[k] = append(sets[k], e.count)
	}
	largest := func(set []record.Opt[int64]) record.Opt[int64] {
		return slices.MaxFunc(set, func(a, b record.Opt[int64]) int { return cmp.Compare(a.V, b.V) })
	}
	most, hasTotals := 0, true
	for _, set := range sets {
		most = max(most, len(set))
		hasTotals = hasTotals && (len(set) == 1 || record.Sum(set...).V == 2*largest(set).V)
	}
	hasTotals = hasTotals && most > parties
	if !hasTotals && most > parties+1 {
		return entries
	}
	for i, e := range firsts {
		set := sets[key{e.unit, e.kind}]
		if firsts[i].count = record.Sum(set...); hasTotals {
			firsts[i].count = largest(set)
		}
	}
	return firsts
}

// partyCount returns how many parties may have ballots of their own. It is 0 unless the election is a primary.
func partyCount(elections []*tree.Node, root *tree.Node) int {
	if n := len(primaryParties(elections...)); n > 0 {
		return n
	}
	if len(elections) > 0 && strings.Contains(elections[0].Get("Type"), "primary") {
		return len(root.All("Party"))
	}
	return 0
}

func (r *report) ballots(elections []*tree.Node, root *tree.Node, set *record.ResultSet) {
	given := r.ballotEntries(elections, root)
	entries := given
	if parties := partyCount(elections, root); parties > 0 {
		entries = addParties(given, parties)
	}
	if !r.whole && len(entries) == len(given) {
		entries = withoutRepeats(entries)
	}
	counts := r.tally(entries, "", "ballots cast")
	if len(entries) < len(given) {
		r.doubt(&counts, set)
	}
	if len(counts.leaves) == 0 {
		var participated []figure
		for _, unit := range root.All("GpUnit") {
			if unit.Get("VotersParticipated") != "" {
				participated = append(participated,
					figure{line: unit.Line, unit: idOf(unit), total: unit.Count("VotersParticipated", r.out)})
			}
		}
		if voters := r.arrange(participated, "", "voters"); counts.whole == nil || len(voters.leaves) > 0 {
			counts = voters
		}
	}
	for _, sum := range counts.sums {
		r.out.Add(sum)
	}
	if counts.whole != nil {
		set.Line, set.BallotsCast = counts.whole.line, counts.whole.total
		for _, g := range counts.whole.groups {
			r.out.Add(record.ResultGroup{Line: g.line, Group: g.name, BallotsCast: g.count})
		}
	}
	for _, f := range counts.leaves {
		unit := r.unit(f.unit, f.line)
		unit.Line, unit.BallotsCast = f.line, f.total
		r.out.Count(1)
	}
}

// withoutRepeats makes repeated totals one unknown total. A cut file may have lost what shows them to be parties'.
func withoutRepeats(entries []entry) []entry {
	var kept []entry
	at := map[string]int{}
	for _, e := range entries {
		if e.kind == "total" {
			if i, seen := at[e.unit]; seen {
				kept[i].count = record.Opt[int64]{}
				continue
			}
			at[e.unit] = len(kept)
		}
		kept = append(kept, e)
	}
	return kept
}

// doubt makes problems of the sums that fail, since taking repeated counts for parties' was our own inference.
func (r *report) doubt(c *counts, set *record.ResultSet) {
	if parts := sum(c.leaves); c.whole != nil && c.whole.total.Valid && parts.Valid && parts != c.whole.total {
		set.UnitsPartial = true
		c.sums = append(c.sums,
			record.ResultSum{Line: c.whole.line, Item: "ballots cast", Stated: c.whole.total.V, Parts: parts.V})
	}
	c.sums = slices.DeleteFunc(c.sums, func(s record.ResultSum) bool {
		if s.Stated != s.Parts {
			r.out.Problem(s.Line, record.Unread,
				"repeated counts of ballots were added as one for each party, which may be wrong: "+
					"the total for %s is then %d, and its parts make %d", s.Item, s.Stated, s.Parts)
		}
		return s.Stated != s.Parts
	})
}
