package openelections

import (
	"cmp"
	"slices"

	"tallytrace/ingest/internal/syntax/table"
	"tallytrace/internal/model/record"
)

// repeat is the rows of one series that name the same unit.
type repeat struct {
	series *series
	rows   []*row
}

// settleRepeats decides what the rows that repeat a key in a contest are. One unit's repeats are judged together,
// since two parts of a unit are now and then equal by chance.
func (f *file) settleRepeats(c *contest) {
	var units []int32
	byUnit := map[int32][]repeat{}
	for _, s := range c.series {
		rows := slices.Clone(s.rows)
		slices.SortStableFunc(rows, func(a, b *row) int { return cmp.Compare(a.unit, b.unit) })
		for len(rows) > 0 {
			n, at := 1, rows[0].unit
			for n < len(rows) && rows[n].unit == at {
				n++
			}
			if n > 1 && !f.settleNamedTotal(rows[:n]) {
				if byUnit[at] == nil {
					units = append(units, at)
				}
				byUnit[at] = append(byUnit[at], repeat{s, rows[:n]})
			}
			rows = rows[n:]
		}
	}
	for _, at := range units {
		f.settle(c, byUnit[at])
	}
}

// settleNamedTotal is for a unit's rows of one choice where a further column calls one of them the total, as beside
// modes of voting. It keeps that row or the others, and reports whether there was one.
func (f *file) settleNamedTotal(rows []*row) bool {
	var totals []*row
	var sum int64
	for _, r := range rows {
		if r.variant != 0 && table.IsTotal(f.variants.text(r.variant)) {
			totals = append(totals, r)
		} else {
			sum += max(r.votes, 0)
		}
	}
	if len(totals) != 1 {
		return false
	}
	total := totals[0]
	keepsTotal := total.votes >= 0 && total.votes != sum
	for _, r := range rows {
		r.dropped = (r == total) != keepsTotal
	}
	if keepsTotal {
		f.note(total.line, "the row gives a total of %d, which is used, and its parts make %d", total.votes, sum)
	}
	return true
}

func (f *file) settle(c *contest, repeats []repeat) {
	// A contest may have several lines for write-ins, and a statistic for each of them.
	telling := slices.DeleteFunc(slices.Clone(repeats), func(p repeat) bool {
		return !c.ofUnits && p.series.role > answer
	})
	reading := record.RepeatAdded
	switch {
	case len(telling) == 0:
	case !slices.ContainsFunc(telling, func(p repeat) bool { return !p.isCopy() }):
		reading = record.RepeatCopy
	case !slices.ContainsFunc(telling, func(p repeat) bool { return p.total() == nil }):
		reading = record.RepeatTotal
	}
	for _, p := range repeats {
		p.series.isDoubtful = true
		first, total, taken := p.rows[0], p.total(), record.RepeatAdded
		switch {
		case reading != record.RepeatAdded && total != nil:
			total.dropped, taken = true, record.RepeatTotal
		case reading == record.RepeatCopy && p.isCopy():
			for _, r := range p.rows[1:] {
				r.dropped, taken = true, record.RepeatCopy
			}
		}
		isExplained := first.variant != p.rows[1].variant ||
			f.units[first.unit].label == blank && taken == record.RepeatAdded
		if len(telling) > 0 && !isExplained && (p.series.role.isChoice() || c.ofUnits) {
			f.Out.Add(record.ResultRepeat{
				Line: int(p.rows[1].line), FirstLine: int(first.line), ContestID: c.name,
				Item: p.series.choice + " in " + f.place(first), Reading: taken,
			})
		}
	}
}

func (p repeat) isCopy() bool {
	first := p.rows[0]
	return !slices.ContainsFunc(
		p.rows,
		func(r *row) bool { return r.votes != first.votes || r.variant != first.variant },
	)
}

// total returns the last or first row, if it is the sum of at least two others.
func (p repeat) total() *row {
	var sum int64
	for _, r := range p.rows {
		sum += max(r.votes, 0)
	}
	for _, r := range []*row{p.rows[len(p.rows)-1], p.rows[0]} {
		if len(p.rows) > 2 && 2*r.votes == sum {
			return r
		}
	}
	return nil
}
