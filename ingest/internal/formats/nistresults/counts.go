package nistresults

import (
	"maps"
	"slices"

	"tallytrace/ingest/internal/syntax/tree"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

// A file may give one count several times over: for a county and for its
// precincts, in total and by type. This file sorts out which figures are
// parts of which, so that each vote is added once.

// figure is one unit's count.
type figure struct {
	line   int
	unit   string
	total  record.Opt[int64]
	groups []group // they add up to total
	stated bool
}

type group struct {
	line  int
	name  string
	count record.Opt[int64]
}

// counts is a set of figures, arranged.
type counts struct {
	whole  *figure  // the jurisdiction's, if it is given
	leaves []figure // units that do not overlap
	sums   []record.ResultSum
}

func (c counts) total() record.Opt[int64] {
	if c.whole != nil {
		return c.whole.total
	}
	return sum(c.leaves)
}

func sum(figures []figure) record.Opt[int64] {
	totals := make([]record.Opt[int64], len(figures))
	for i, f := range figures {
		totals[i] = f.total
	}
	return record.Sum(totals...)
}

// tally arranges counts by unit and type. item names them in a finding.
func (r *report) tally(entries []entry, district, item string) counts {
	figures, at := make([]figure, 0, len(entries)), make(map[string]int, len(entries))
	for _, e := range entries {
		i, seen := at[e.unit]
		if !seen {
			i = len(figures)
			r.lookUp(&tree.Node{Line: e.line}, "unit", e.unit)
			at[e.unit], figures = i, append(figures, figure{line: e.line, unit: e.unit})
		}
		f := &figures[i]
		switch {
		case e.kind != "total":
			f.groups = append(f.groups, group{e.line, e.kind, e.count})
		case f.stated:
			r.out.Add(
				record.BadKey{
					Line:  e.line,
					Fault: record.KeyRepeated,
					Item:  "count of " + item + " for unit",
					Key:   e.unit,
				},
			)
		default:
			f.line, f.total, f.stated = e.line, e.count, true
		}
	}
	var sums []record.ResultSum
	for i := range figures {
		f := &figures[i]
		r.dropDivisions(f)
		switch total := sumOf(f.groups); {
		case !f.stated:
			f.total = total
		case total != f.total:
			if len(f.groups) > 1 && total.Valid && f.total.Valid && !slices.ContainsFunc(f.groups, overlaps) {
				sums = append(
					sums,
					record.ResultSum{Line: f.line, Item: item + " in " + f.unit, Stated: f.total.V, Parts: total.V},
				)
			}
			f.groups = nil
		}
	}
	c := r.arrange(figures, district, item)
	c.sums = append(c.sums, sums...)
	return c
}

// overlaps reports whether a type of count cuts across the others.
func overlaps(g group) bool { return g.name == "write-in" || g.name == "uocava" }

// ancestors returns the units that a unit is part of, at any remove.
func (r *report) ancestors(unit string) []string {
	above, known := r.above[unit]
	if !known {
		found := map[string]bool{}
		for queue := slices.Clone(r.parents[unit]); len(queue) > 0; queue = queue[1:] {
			if id := queue[0]; !found[id] && id != unit {
				found[id], queue = true, append(queue, r.parents[id]...)
			}
		}
		above = slices.Collect(maps.Keys(found))
		r.above[unit] = above
	}
	return above
}

func (r *report) isPrecinct(unit string) bool {
	return slices.Contains(
		[]string{"precinct", "split-precinct", "combined-precinct", "ballot-batch"},
		r.objects[unit].Get("Type"),
	)
}

func (r *report) arrange(figures []figure, district, item string) counts {
	var c counts
	whole := slices.IndexFunc(figures, func(f figure) bool { return f.unit == r.scope || f.unit == "" })
	if whole < 0 {
		whole = slices.IndexFunc(figures, func(f figure) bool { return f.unit == district && !r.isPrecinct(f.unit) })
	}
	if whole < 0 && !r.whole && len(figures) > 2 {
		// The file was cut, perhaps before it said what its units are. One that equals the rest is their total.
		all := sum(figures)
		whole = slices.IndexFunc(figures,
			func(f figure) bool { return r.objects[f.unit] == nil && all.V > 0 && 2*f.total.V == all.V })
	}
	if whole >= 0 {
		c.whole = new(figures[whole])
		figures = slices.Delete(figures, whole, whole+1)
	}
	divided := map[string]bool{}
	for _, f := range figures {
		for _, id := range r.ancestors(f.unit) {
			divided[id] = true
		}
	}
	// Districts overlap one another and the precincts, whether or not the file says what they are made of.
	hasPrecincts := slices.ContainsFunc(figures, func(f figure) bool { return r.isPrecinct(f.unit) })
	under := map[string][]record.Opt[int64]{}
	c.leaves = slices.Grow(c.leaves, len(figures))
	for _, f := range figures {
		if !divided[f.unit] && (!hasPrecincts || !r.isDistrict(f.unit)) {
			c.leaves = append(c.leaves, f)
			for _, id := range r.ancestors(f.unit) {
				under[id] = append(under[id], f.total)
			}
		}
	}
	r.chooseDistricts(&c, item)
	for _, f := range figures {
		if parts := record.Sum(under[f.unit]...); parts.Valid && f.total.Valid {
			c.sums = append(
				c.sums,
				record.ResultSum{Line: f.line, Item: item + " in " + f.unit, Stated: f.total.V, Parts: parts.V},
			)
		}
	}
	return c
}

// chooseDistricts is for districts that do not add up to the stated whole. Unless the file says that the whole is
// made of just these, they may overlap or leave gaps. So only a type of district that does add up is kept. The same
// goes for other units of several types, such as precincts and vote centers, if one type adds up.
func (r *report) chooseDistricts(c *counts, item string) {
	parts := sum(c.leaves)
	if c.whole == nil || !c.whole.total.Valid || !parts.Valid || parts == c.whole.total {
		return
	}
	var types, units []string
	byType := map[string][]figure{}
	for _, f := range c.leaves {
		kind := r.objects[f.unit].Get("Type")
		types, units, byType[kind] = append(types, kind), append(units, f.unit), append(byType[kind], f)
	}
	stated := ids(r.objects[c.whole.unit], "ComposingGpUnitIds")
	if len(byType) == 1 && slices.Equal(slices.Sorted(slices.Values(stated)), slices.Sorted(slices.Values(units))) {
		return
	}
	for _, kind := range types {
		if sum(byType[kind]) == c.whole.total {
			c.leaves = byType[kind]
			return
		}
	}
	if !slices.ContainsFunc(c.leaves, func(f figure) bool { return r.isDistrict(f.unit) }) {
		return
	}
	c.leaves = nil
	r.out.Problem(c.whole.line, record.Note,
		"the total for %s is %d and its districts make %d; they may overlap or leave gaps, so only the total is loaded",
		text.Quote(item), c.whole.total.V, parts.V)
}

func (r *report) isDistrict(unit string) bool {
	return slices.Contains(
		[]string{
			"country",
			"state",
			"county",
			"city",
			"town",
			"township",
			"village",
			"borough",
			"municipality",
			"ward",
			"congressional",
			"state-house",
			"state-senate",
			"city-council",
			"county-council",
			"judicial",
			"school",
			"water",
			"utility",
			"special",
		},
		r.objects[unit].Get("Type"),
	)
}
