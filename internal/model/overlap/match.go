package overlap

import "math"

// match is two files' records of one key.
type match struct {
	first, second entry
	isSamePlace   bool
}

func (m match) hasSameMarks() bool {
	return m.first.marks == m.second.marks || m.first.isRedacted || m.second.isRedacted
}

func matches(first, second *Roll, pairs []match) []match {
	for a, b := first.entries, second.entries; len(a) > 0 && len(b) > 0; {
		switch {
		case a[0].key < b[0].key:
			a = a[1:]
		case a[0].key > b[0].key:
			b = b[1:]
		default:
			pairs = append(pairs, match{a[0], b[0], first.places[a[0].place].agrees(second.places[b[0].place])})
			a, b = a[1:], b[1:]
		}
	}
	return pairs
}

// areSameBallots reports whether an id stands for the same ballot in two files. Where numbers may restart, they are
// plainly other ballots only if most lie in other places, and their marks agree no more than chance allows. In doubt
// they are the same, since counting too few gives a bound, and counting too many accuses.
func areSameBallots(n Numbering, pairs []match) bool {
	numbered, placed, marked := 0, 0, 0
	for _, m := range pairs {
		if m.first.isLoose {
			continue
		}
		if numbered++; m.isSamePlace {
			placed++
		}
		if m.first.marks == m.second.marks {
			marked++
		}
	}
	switch {
	case numbered == 0:
		return false
	case !n.MayRestart, 2*placed >= numbered:
		return true
	}
	return 10*marked >= 9*numbered && isBeyondChance(pairs, numbered, marked)
}

// isBeyondChance reports whether other voters would agree so often less than once in 10,000 times, by Chernoff's
// bound.
func isBeyondChance(pairs []match, numbered, marked int) bool {
	times, alike := map[uint64]float64{}, 0.0
	for _, m := range pairs {
		if !m.first.isLoose {
			times[m.first.marks]++
		}
	}
	for _, m := range pairs {
		if !m.first.isLoose {
			alike += times[m.second.marks]
		}
	}
	n := float64(numbered)
	chance, seen := alike/n/n, float64(marked)/n
	surprise := seen * math.Log(seen/chance)
	if seen < 1 {
		surprise += (1 - seen) * math.Log((1-seen)/(1-chance))
	}
	return seen > chance && n*surprise > math.Log(1e4)
}
