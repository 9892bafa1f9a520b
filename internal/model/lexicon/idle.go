package lexicon

import (
	"cmp"
	"slices"
)

// Idle is an entry of the election file that decides no event's meaning.
type Idle struct {
	Line        int
	EventID     string
	OutrankedBy int // the line of an entry that takes its events; 0 if it matches none
}

// IdleEntries returns the election file's entries that have no effect on these events, in order of line.
func (r *Resolver) IdleEntries(events []Event) []Idle {
	used := map[*matcher]bool{}
	for _, e := range events {
		used[r.election.find(e)] = true
	}
	var all []Idle
	for _, matchers := range r.election.byID {
		for i := range matchers {
			m := &matchers[i]
			if used[m] {
				continue
			}
			idle := Idle{Line: m.Line, EventID: m.EventID}
			if at := slices.IndexFunc(events, m.takes); at >= 0 {
				idle.OutrankedBy = r.election.find(events[at]).Line
			}
			all = append(all, idle)
		}
	}
	slices.SortFunc(all, func(a, b Idle) int { return cmp.Or(a.Line-b.Line, cmp.Compare(a.EventID, b.EventID)) })
	return all
}
