package openelections

import (
	"cmp"
	"math/bits"
	"slices"
)

// evidence is how far a unit's figures are sums of other rows.
type evidence struct {
	agree, differ int // figures
	strength      int // of those that agree with two parts or more, the binary digits: chance halves with each
}

func (e *evidence) add(votes int64, agrees, hasParts bool) {
	switch {
	case !agrees:
		e.differ++
	case hasParts:
		e.strength += bits.Len64(uint64(votes)) - 1
		fallthrough
	default:
		e.agree++
	}
}

// The strength that shows a unit to be a total when its name does not. A subtotal needs more, since any run of rows
// may make it.
const (
	totalStrength    = 10
	subtotalStrength = 40
)

func (f *file) eachSeries(visit func(*series)) {
	for _, c := range f.contests {
		for _, s := range c.series {
			visit(s)
		}
	}
}

// findTotals drops the rows that are sums of other rows.
func (f *file) findTotals() {
	f.dropSubtotals()
	proof := make([]evidence, len(f.units))
	f.eachSeries(func(s *series) {
		all := f.sum(s, func(u unit) bool { return u.label < countyTotal })
		for _, r := range s.rows {
			others := all
			if f.units[r.unit].label < countyTotal {
				others.votes, others.nonzero = all.votes-r.votes, all.nonzero-1
			}
			if !r.dropped && r.votes > 0 && others.nonzero > 0 && (all.gaps == 0 || others.votes >= r.votes) {
				proof[r.unit].add(r.votes, others.votes == r.votes, others.nonzero > 1)
			}
		}
	})
	for _, c := range f.contests {
		blanks := f.blankTotals(c, proof)
		for _, s := range c.series {
			f.takeTotal(s, proof, blanks[s.scope])
		}
	}
}

// takeTotal finds a series' row of totals. With no other row beside it, it stays as the only part.
func (f *file) takeTotal(s *series, proof []evidence, blankIsTotal bool) {
	var totals []*row
	hasParts := false
	for _, r := range s.rows {
		e, label := proof[r.unit], f.units[r.unit].label
		switch mostly := e.agree > e.differ; {
		case r.dropped:
		case label >= countyTotal, label == blank && blankIsTotal,
			label == countyName && mostly && e.strength > 0,
			label != blank && mostly && e.agree > 1 && e.strength >= totalStrength*(1+e.differ):
			totals = append(totals, r)
		default:
			hasParts = true
		}
	}
	slices.SortStableFunc(totals, func(a, b *row) int { return cmp.Compare(b.votes, a.votes) })
	for i, r := range totals {
		r.dropped = hasParts || i > 0 || f.units[r.unit].label == grandTotal
		if e := proof[r.unit]; i == 0 && r.votes >= 0 {
			s.total, s.isProved = r, e.agree >= max(1, e.differ) && f.units[r.unit].label == countyTotal
		}
	}
}

// blankTotals returns the counties in which a contest's rows with no precinct are its totals.
func (f *file) blankTotals(c *contest, proof []evidence) map[name]bool {
	type sides struct {
		blank, named int64
		first        *row
	}
	var scopes []name
	byScope, isTotal := map[name]*sides{}, map[name]bool{}
	for _, s := range c.series {
		at := slices.IndexFunc(s.rows, func(r *row) bool { return f.units[r.unit].label == blank })
		if at < 0 {
			continue
		}
		if byScope[s.scope] == nil {
			byScope[s.scope], scopes = &sides{first: s.rows[at]}, append(scopes, s.scope)
		}
		if named := f.sum(s, func(u unit) bool { return u.label != blank && u.label < countyTotal }); named.rows > 0 {
			byScope[s.scope].blank += f.sum(s, func(u unit) bool { return u.label == blank }).votes
			byScope[s.scope].named += named.votes
		}
	}
	for _, scope := range scopes {
		b := byScope[scope]
		e, gap := proof[b.first.unit], max(b.blank-b.named, b.named-b.blank)
		isTotal[scope] = 50*gap <= b.named || e.agree > e.differ && 2*b.blank > b.named
		if !isTotal[scope] && b.blank > 0 {
			f.note(
				b.first.line,
				"rows with no precinct make %d and the precincts %d, so they are taken for more votes "+
					"and not for totals",
				b.blank,
				b.named,
			)
		}
	}
	return isTotal
}

// dropRunningTotals drops the rows with no precinct, or with the one name "Total", that close each town's rows.
func (f *file) dropRunningTotals() {
	var proof evidence
	var closing, odd []*row
	f.eachSeries(func(s *series) {
		var rows []*row
		var sums []int64
		var run, all int64
		for _, r := range s.rows {
			if label := f.units[r.unit].label; label == blank || label == countyTotal {
				rows, sums, run = append(rows, r), append(sums, run), 0
			} else {
				run, all = run+max(r.votes, 0), all+max(r.votes, 0)
			}
		}
		if len(rows) < 2 || slices.Contains(sums, all) {
			return
		}
		for i, r := range rows {
			if r.votes == all {
				continue // the county's
			}
			if closing = append(closing, r); r.votes != sums[i] {
				odd = append(odd, r)
			}
			proof.add(r.votes, r.votes == sums[i], false)
		}
	})
	if proof.agree <= 2*proof.differ {
		return
	}
	for _, r := range closing {
		r.dropped = true
	}
	for _, r := range odd {
		f.note(
			r.line,
			"the row is left out as a total, like others of its kind, but is not the sum of the rows above it",
		)
	}
	f.eachSeries(func(s *series) { s.rows = slices.DeleteFunc(s.rows, func(r *row) bool { return r.dropped }) })
}

// dropSubtotals drops the units that are sums of the rows just above them, and any other that is called a total
// and is not of one mode of voting.
func (f *file) dropSubtotals() {
	proof := make([]evidence, len(f.units))
	var running []int64
	f.eachSeries(func(s *series) {
		running = append(running[:0], 0)
		for _, r := range s.rows {
			if r.dropped || r.votes <= 0 {
				continue
			}
			sum := running[len(running)-1]
			at, found := slices.BinarySearch(running, sum-r.votes)
			proof[r.unit].add(r.votes, found, at > 0 && at < len(running)-2)
			if f.units[r.unit].label != someTotal || !found {
				running = append(running, sum+r.votes)
			}
		}
	})
	isSubtotal, isTold := make([]bool, len(f.units)), make([]bool, len(f.units))
	for i, u := range f.units {
		e := proof[i]
		isTold[i] = e.differ == 0 || u.label != someTotal
		isSubtotal[i] = u.label == someTotal && (e.agree > e.differ || !modeWord.MatchString(u.name)) ||
			u.label < someTotal && u.label != blank && e.differ == 0 && e.strength >= subtotalStrength
	}
	f.eachSeries(func(s *series) {
		hasParts := slices.ContainsFunc(s.rows, func(r *row) bool { return !isSubtotal[r.unit] })
		for _, r := range s.rows {
			if hasParts && isSubtotal[r.unit] {
				if r.dropped = true; !isTold[r.unit] {
					isTold[r.unit] = true
					f.note(
						r.line,
						"%q is left out as a total, though it is not always the sum of the rows above it",
						f.place(r),
					)
				}
			}
		}
	})
}

// tally is a sum of rows.
type tally struct {
	votes               int64
	rows, nonzero, gaps int
}

// sum adds up the parts of a series in some units.
func (f *file) sum(s *series, in func(unit) bool) (t tally) {
	for _, r := range s.rows {
		if r.dropped || !in(f.units[r.unit]) {
			continue
		}
		if t.rows++; r.votes < 0 {
			t.gaps++
		} else if r.votes > 0 {
			t.votes, t.nonzero = t.votes+r.votes, t.nonzero+1
		}
	}
	return t
}

func (f *file) parts(s *series) tally { return f.sum(s, func(unit) bool { return true }) }
