package dominionsovc

import (
	"regexp"
	"slices"
	"strings"

	"tallytrace/internal/model/record"
)

// A table is an outline, with no indents. A section runs from a heading X to a row "X - Total". A precinct is one
// row, or a heading with a row for each counting group and then "Total". Sections may give the same votes again.

var (
	groupName = regexp.MustCompile(`(?i)^(total|election day|vote by mail|(absentee|early|advanced?|provisional|` +
		`mail|in.person|av count\w+)\b.*)$`)
	everywhere = regexp.MustCompile(`(?i)^((election|county|city|state|parish) ?wide|county|.* county)$`)
)

// precinct is a precinct's rows.
type precinct struct {
	line   int
	name   string
	total  *row
	groups []*row
}

// parts adds up a column over the counting groups.
func (p *precinct) parts(column int) record.Opt[int64] {
	counts := make([]record.Opt[int64], len(p.groups))
	for i, g := range p.groups {
		counts[i] = g.get(column)
	}
	return record.Sum(counts...)
}

func (p *precinct) get(column int) record.Opt[int64] {
	if total := p.total.get(column); total.Valid {
		return total
	}
	return p.parts(column)
}

// outline is a table's rows, sorted out.
type outline struct {
	precincts  []*precinct
	total      *row // the jurisdiction's
	cumulative *row // what the report holds apart from the precincts
	leftOut    int  // the first line of the sections that divide the same votes in another way
}

func (o *outline) sum(column int) record.Opt[int64] {
	counts := make([]record.Opt[int64], len(o.precincts))
	for i, p := range o.precincts {
		counts[i] = p.get(column)
	}
	return record.Sum(counts...)
}

// closes returns the name of the section that a row ends.
func (r *row) closes() (string, bool) { return strings.CutSuffix(r.label, " - Total") }

// node is a section, or a precinct.
type node struct {
	precinct
	isSection bool
	children  []node
}

// nest gathers rows into sections and precincts.
func nest(rows []row) []node {
	var nodes []node
	for i := 0; i < len(rows); i++ {
		r := &rows[i]
		n := node{precinct: precinct{line: r.line, name: r.label}}
		name, isTotal := r.closes()
		switch {
		case isTotal || r.label == "Total": // it ends the section of the nearest such heading
			n.name, n.isSection, n.total = name, true, r
			if start := opening(nodes, name); start >= 0 {
				n.line, n.children = nodes[start].line, slices.Clone(nodes[start+1:])
				n.groups = nodes[start].groups
				n.isSection = len(n.groups) == 0 || len(n.children) > 0 || everywhere.MatchString(name) ||
					name == "Cumulative"
				nodes = nodes[:start]
			}
		case r.counts != nil:
			n.total = r
		default:
			i += n.takeGroups(rows[i+1:])
		}
		nodes = append(nodes, n)
	}
	return nodes
}

// opening finds the heading that a section's total answers. "Cumulative" heads both a section and its one member.
func opening(nodes []node, name string) int {
	return slices.IndexFunc(nodes, func(n node) bool {
		return !n.isSection && n.name == name && (n.total == nil || len(n.groups) > 0)
	})
}

// takeGroups takes the rows of counting groups that follow a heading, and returns how many there were.
func (p *precinct) takeGroups(rows []row) int {
	end := slices.IndexFunc(rows, func(r row) bool {
		_, isTotal := r.closes()
		return r.counts == nil || isTotal || r.label == "Total"
	})
	if end < 0 {
		end = len(rows)
	}
	hasTotal := end < len(rows) && rows[end].label == "Total" && rows[end].counts != nil
	areGroups := !slices.ContainsFunc(rows[:end], func(r row) bool { return !groupName.MatchString(r.label) })
	if !areGroups && (!hasTotal || everywhere.MatchString(p.name)) {
		return 0
	}
	for i := range end {
		p.groups = append(p.groups, &rows[i])
	}
	if hasTotal {
		p.total = &rows[end]
		return end + 1
	}
	return end
}

// outline finds the precincts and the total. They are those of the first section, up to the end of one that
// covers the whole jurisdiction.
func (g *grid) outline() *outline {
	o := new(outline)
	seen := map[string]bool{}
	complete, strange := false, 0
	var visit func(nodes []node, depth int)
	visit = func(nodes []node, depth int) {
		for i := range nodes {
			n := &nodes[i]
			switch isAgain := complete || o.total != nil || seen[n.name]; {
			case n.name == "Cumulative":
				if o.cumulative == nil {
					o.cumulative = n.total
				}
			case n.isSection:
				visit(n.children, depth+1)
				if depth == 0 && o.total == nil {
					o.total = n.total
				}
				complete = complete || everywhere.MatchString(n.name) && strings.HasSuffix(n.name, "wide") ||
					depth == 0 && everywhere.MatchString(n.name)
			case n.total == nil && len(n.groups) == 0:
			case isAgain:
				if o.leftOut == 0 {
					o.leftOut = n.line
				}
				if strange == 0 && !complete && !seen[n.name] {
					strange = n.line
				}
			case !g.byDistrict:
				seen[n.name], o.precincts = true, append(o.precincts, &n.precinct)
			}
		}
	}
	visit(nest(g.rows), 0)
	if strange > 0 {
		g.problem(
			strange,
			record.Unread,
			"the rows from here on follow what was taken for the total, and were not read",
		)
	}
	return o
}
