package clarity

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

// The text file and the workbook have the same tables: one of turnout, and then one for each contest.

var totalRow = regexp.MustCompile(`(?i)^Totals?:$`)

// gridRow is a unit, or the totals, with a cell for each of its table's labels.
type gridRow struct {
	line  int
	unit  string
	cells []string
	// isRunTogether says that the name touched the first figure, and that we chose where to part them.
	isRunTogether bool
}

func (r gridRow) isTotal() bool { return totalRow.MatchString(r.unit) }

// layout stores the rows of one kind of table.
type layout interface {
	row(r gridRow, figures []count)
	finish(isWhole bool)
}

// grid reads the rows under one header, and proves the reading against the row of totals.
type grid struct {
	*results
	layout
	labels []string // without the heading of the units' column

	firstColumn  count // its sum so far
	runTogether  int   // the first line with such a row
	hasUnreadRow bool
}

func labelled(labels []string, wanted ...string) int {
	return slices.IndexFunc(labels, func(label string) bool {
		return slices.ContainsFunc(wanted, func(want string) bool { return strings.EqualFold(label, want) })
	})
}

func isChoiceTotal(label string) bool {
	return strings.EqualFold(label, "Choice Total") || strings.EqualFold(label, "Total Votes")
}

func isTurnoutHeader(labels []string) bool {
	return labelled(labels, "Ballots Cast", "Voter Turnout") >= 0 && !slices.ContainsFunc(labels, isChoiceTotal)
}

func (r *results) newGrid(labels []string, l layout) *grid {
	return &grid{results: r, layout: l, labels: labels, firstColumn: record.Some[int64](0)}
}

// add reads a row, and reports whether it was the totals, which end the table.
func (g *grid) add(r gridRow) bool {
	figures := make([]count, len(r.cells))
	for i, cell := range r.cells {
		if !strings.HasSuffix(cell, "%") && !strings.EqualFold(g.labels[i], "Voter Turnout") {
			figures[i] = g.count(r.line, cell)
		}
	}
	g.row(r, figures)
	g.out.Count(1)
	if !r.isTotal() {
		if g.firstColumn = record.Sum(g.firstColumn, figures[0]); r.isRunTogether && g.runTogether == 0 {
			g.runTogether = r.line
		}
		return false
	}
	if stated := figures[0]; g.runTogether > 0 && stated.Valid && g.firstColumn.Valid && stated != g.firstColumn {
		g.out.Problem(g.runTogether, record.Unread,
			"names run into their figures, which may be misread: as read, the column %s makes %d, and its total is %d",
			text.Quote(g.labels[0]), g.firstColumn.V, stated.V)
		g.hasUnreadRow = true
	}
	g.finish(!g.hasUnreadRow)
	return true
}

// skip reports a row that does not fit the header.
func (g *grid) skip(at int, written string) {
	g.hasUnreadRow = true
	g.out.Problem(at, record.Unread, "the row does not have a name and %d figures: %s", len(g.labels),
		text.Quote(name(written)))
}

// abandon closes a table that has had no row of totals.
func (g *grid) abandon(at int, kind record.ProblemKind) {
	g.out.Problem(at, kind, "the table ends before its totals")
	g.finish(false)
}

// turnoutLayout has the places of its columns, or -1. Any others divide the ballots by vote type.
type turnoutLayout struct {
	*results
	registered, ballots, percent int
}

func (r *results) newTurnoutGrid(at int, labels []string) *grid {
	r.set.Line = at
	return r.newGrid(labels, turnoutLayout{
		r, labelled(labels, "Registered Voters"), labelled(labels, "Ballots Cast"), labelled(labels, "Voter Turnout"),
	})
}

func (t turnoutLayout) row(r gridRow, figures []count) {
	u := record.ResultUnit{Line: r.line, UnitName: r.unit}
	if t.registered >= 0 {
		u.Registered = figures[t.registered]
	}
	if t.ballots >= 0 {
		u.BallotsCast = figures[t.ballots]
	}
	if r.isTotal() {
		t.set.Line, t.set.Registered, t.set.BallotsCast = r.line, u.Registered, u.BallotsCast
		u.UnitName = "all precincts"
	} else {
		t.addUnit(u)
	}
	if t.percent < 0 {
		return
	}
	switch p, ok := statedTurnout(u, r.cells[t.percent]); {
	case !ok:
	case r.isRunTogether && math.Abs(p.Percent-100*float64(p.Part)/float64(p.Whole)) > math.Pow10(-p.Decimals):
		t.out.Problem(
			r.line,
			record.Unread,
			"the name runs into its figure, which may be misread: %d registered does not give the stated turnout",
			p.Whole,
		)
	default:
		t.out.Add(p)
	}
}

func (turnoutLayout) finish(bool) {}

// contestLayout has a group of columns for each choice: its vote types, and then their total.
type contestLayout struct {
	*contest
	labels []string
	groups []columnGroup
	totals []count // the row of totals
	at     int     // its line, or until then that of the names
}

type columnGroup struct {
	name         string
	first, total int
}

// columnGroups finds the choices' columns, and leaves their names to the caller.
func (c *contest) columnGroups(labels []string) []columnGroup {
	var groups []columnGroup
	first := 0
	for i, label := range labels {
		switch {
		case isChoiceTotal(label):
			groups, first = append(groups, columnGroup{first: first, total: i}), i+1
		case i == first && (strings.EqualFold(label, "Registered Voters") || c.tally(label) != nil):
			first++
		}
	}
	return groups
}

func (c *contest) newGrid(namesAt int, labels []string, groups []columnGroup) *grid {
	for i := range groups {
		if groups[i].name == "" {
			c.out.Problem(namesAt, record.Unread, "choice %d has no name", i+1)
			groups[i].name = "choice " + strconv.Itoa(i+1)
		}
	}
	rest := labels
	if len(groups) > 0 {
		rest = labels[groups[len(groups)-1].total+1:]
	}
	for _, label := range rest {
		if c.tally(label) == nil && labelled([]string{label}, "Total", "Registered Voters") < 0 {
			c.out.Problem(namesAt, record.Unread, "the column %s belongs to no choice", text.Quote(label))
		}
	}
	return c.results.newGrid(labels,
		&contestLayout{contest: c, labels: labels, groups: groups, totals: make([]count, len(labels)), at: namesAt})
}

func (c *contestLayout) row(r gridRow, figures []count) {
	if r.isTotal() {
		c.totals, c.at = figures, r.line
	} else {
		c.noteUnit(r.line, r.unit)
	}
	var totals []count
	var unvoted int64
	for _, g := range c.groups {
		if c.tally(g.name) != nil {
			unvoted += figures[g.total].V
			continue
		}
		totals = append(totals, figures[g.total])
		c.compare(r, g.name, figures[g.total], record.Sum(figures[g.first:g.total]...))
		if !r.isTotal() {
			c.addGroup(r, g, figures)
		}
	}
	all := labelled(c.labels, "Total")
	if all < 0 || r.isTotal() {
		return
	}
	sum := record.Sum(totals...)
	if figures[all] != sum { // it may include what is not a vote
		for i, label := range c.labels {
			if c.tally(label) != nil {
				unvoted += figures[i].V
			}
		}
		if figures[all].V == sum.V+unvoted {
			sum.V += unvoted
		}
	}
	c.compare(r, "all choices", figures[all], sum)
}

// addGroup stores a unit's votes for a choice by vote type, or all together if the types have no columns.
func (c *contestLayout) addGroup(r gridRow, g columnGroup, figures []count) {
	if g.first == g.total {
		c.addVotes(r.line, g.name, r.unit, "", figures[g.total])
	}
	for i := g.first; i < g.total; i++ {
		c.addVotes(r.line, g.name, r.unit, c.labels[i], figures[i])
	}
}

// compare blames the file for a row that does not add up only if no figure of votes in it was our own guess.
func (c *contestLayout) compare(r gridRow, item string, stated, parts count) {
	isGuess := r.isRunTogether && labelled(c.labels, "Registered Voters") != 0
	if isGuess && stated.Valid && parts.Valid && stated != parts {
		c.isIncomplete = true
		c.out.Problem(r.line, record.Unread,
			"the name runs into its figure, which may be misread: the total for %s is %d, and its parts make %d",
			text.Quote(item), stated.V, parts.V)
		return
	}
	c.addSum(r.line, item+" in "+r.unit, stated, parts)
}

func (c *contestLayout) finish(isWhole bool) {
	for i, label := range c.labels {
		switch tally := c.tally(label); {
		case tally != nil:
			c.setTally(tally, c.totals[i])
		case strings.EqualFold(label, "Registered Voters"):
			c.record.Registered = c.totals[i]
		case i == labelled(c.labels, "Total"):
			c.record.Votes = c.totals[i]
		}
	}
	for _, g := range c.groups {
		c.addChoice(record.ResultChoice{Line: c.at, Name: g.name, Votes: c.totals[g.total]})
	}
	c.isIncomplete = c.isIncomplete || !isWhole
	c.close()
}
