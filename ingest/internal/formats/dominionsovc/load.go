package dominionsovc

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

// reading is a table whose outline has been set against its totals.
type reading struct {
	*grid
	*outline
	// isSound says that the rows were taken rightly, so that a sum which fails is the file's own fault.
	isSound bool
	// addsCumulative says that the total is the precincts and the cumulative section together.
	addsCumulative bool
}

func (s *statement) load(g *grid) {
	isContest := g.index(choice) >= 0 || g.index(totalVotes) >= 0
	if isContest && g.byDistrict && s.contests[contestName(g.title)] > 0 || !isContest && s.hasTurnout {
		s.note(g, g.line, "a further table divides the same figures in another way, and is not loaded")
		return
	}
	r := reading{grid: g, outline: g.outline()}
	r.prove()
	if g.masked > 0 {
		s.note(g, g.masked, "cells are suppressed (****), here and perhaps in later sheets; their figures are unknown")
	}
	if r.leftOut > 0 || g.byDistrict {
		s.note(g, cmp.Or(r.leftOut, g.line), "the figures by district are not loaded, since districts overlap")
	}
	if isContest {
		s.contest(r)
	} else {
		s.turnout(r)
	}
}

// prove adds up each column. A row that was missed or taken twice spoils the count of ballots and most other
// columns, while a wrong figure in the file spoils its own.
func (r *reading) prove() {
	if r.total == nil {
		r.problem(r.line, record.Cut, "the table ends without its row of totals")
		return
	}
	agree, differ, first, ballotsAgree := 0, 0, -1, false
	for i, c := range r.columns {
		stated, parts, apart := r.total.get(i), r.sum(i), r.cumulative.get(i)
		switch {
		case c.role == registered || !stated.Valid || !parts.Valid || stated.V+parts.V == 0:
		case stated.V == parts.V || stated.V == parts.V+apart.V:
			agree++
			r.addsCumulative = r.addsCumulative || stated.V != parts.V
			ballotsAgree = ballotsAgree || c.role == timesCast
		default:
			if differ++; first < 0 {
				first = i
			}
		}
	}
	if r.isSound = differ == 0 || ballotsAgree || agree > differ; !r.isSound {
		r.problem(r.total.line, record.Unread,
			"the total for %s is %d, and the rows taken for precincts make %d; the layout may have been misread",
			text.Quote(typed.Squeeze(r.columns[first].heading)), r.total.get(first).V, r.sum(first).V)
	}
}

func (s *statement) turnout(r reading) {
	s.hasTurnout = true
	ballots, roll := r.index(voters), r.index(registered)
	if ballots < 0 {
		s.note(r.grid, r.line, "no column gives the voters cast, and cards are not taken for ballots")
	}
	s.set.Line, s.set.BallotsCast, s.set.Registered = r.line, r.total.get(ballots), r.total.get(roll)
	if r.total != nil {
		s.set.Line = r.total.line
	}
	s.set.UnitsPartial = !r.isSound || r.addsCumulative
	var groups []record.ResultGroup
	for _, p := range r.precincts {
		unit := record.ResultUnit{Line: p.line, Registered: p.total.get(roll), BallotsCast: p.get(ballots)}
		if p.total == nil { // each group's row repeats the precinct's registration
			unit.Registered = p.groups[0].get(roll)
		}
		s.unit(p, unit)
		r.checkGroups(p, ballots, "", "ballots cast")
		for _, g := range p.groups {
			at := slices.IndexFunc(groups, func(known record.ResultGroup) bool { return known.Group == g.label })
			if at < 0 {
				groups = append(groups, record.ResultGroup{Line: g.line, Group: g.label, BallotsCast: g.get(ballots)})
			} else {
				groups[at].BallotsCast = record.Sum(groups[at].BallotsCast, g.get(ballots))
			}
		}
	}
	for _, g := range groups {
		if g.BallotsCast.Valid && !s.set.UnitsPartial && r.total != nil {
			s.out.Add(g)
		}
	}
	s.out.Count(1)
}

// unitID returns a precinct's name if that is a number.
func (p *precinct) unitID() string {
	if strings.Trim(p.name, "0123456789") == "" {
		return p.name
	}
	return ""
}

// unit adds a precinct, the first time that it is met.
func (s *statement) unit(p *precinct, unit record.ResultUnit) {
	if !s.units[p.name] {
		s.units[p.name], unit.UnitID, unit.UnitName = true, p.unitID(), p.name
		s.out.Add(unit)
		s.out.Count(1)
	}
}

// checkGroups reports whether a precinct's counting groups can stand for its total in a column.
func (r reading) checkGroups(p *precinct, column int, contestID, item string) bool {
	stated, parts := p.total.get(column), p.parts(column)
	if stated.Valid && parts.Valid && stated != parts {
		if r.isSound && !slices.ContainsFunc(p.groups, func(g *row) bool { return !groupName.MatchString(g.label) }) {
			r.out.Add(record.ResultSum{Line: p.total.line, ContestID: contestID, Item: item + " in " + p.name,
				Stated: stated.V, Parts: parts.V})
		} else {
			r.problem(p.total.line, record.Unread,
				"the total for %s is %d, and the rows taken for its counting groups make %d",
				text.Quote(item+" in "+p.name), stated.V, parts.V)
		}
	}
	return len(p.groups) > 0 && (!stated.Valid || stated == parts)
}

var (
	rankedTitle = regexp.MustCompile(`(?i)\b(rcv|ranked.choice)\b`)
	writeInMark = regexp.MustCompile(`(?i)\s+qualified\s+write.in\s*$`)
	partyMark   = regexp.MustCompile(`\s*\n\s*\(([^()]*)\)$|\s+\(([A-Z]{1,4})\)$`)
)

// contestName reads a title. A primary's party, which follows the number to vote for, becomes part of the name.
func contestName(title string) string {
	title, _, _ = strings.Cut(title, "**")
	m := contestTitle.FindStringSubmatch(title)
	if m == nil {
		return typed.Squeeze(title)
	}
	name, party := typed.Squeeze(m[1]), strings.Trim(typed.Squeeze(m[3]), "()- ")
	if party != "" && !strings.Contains(name, "("+party+")") && !slices.Contains(strings.Fields(name), party) {
		name += " (" + party + ")"
	}
	return name
}

func (s *statement) contest(r reading) {
	name := cmp.Or(contestName(r.title), r.sheet)
	stated := func(of role) record.Opt[int64] { return r.total.get(r.index(of)) }
	c := record.ResultContest{Line: r.line, ContestID: name, Name: name, Ballots: stated(timesCast),
		Registered: stated(registered), Undervotes: stated(undervotes), Overvotes: stated(overvotes),
		Blanks: stated(blanks), Invalid: stated(invalid)}
	if s.contests[name]++; s.contests[name] > 1 {
		c.ContestID = fmt.Sprintf("%s #%d", name, s.contests[name])
	}
	if m := contestTitle.FindStringSubmatch(r.title); m != nil {
		c.VoteFor = record.ParseCount(m[2])
	}
	if rankedTitle.MatchString(r.title) {
		c.Kind = record.RankedContest
	}
	for _, p := range r.precincts {
		s.unit(p, record.ResultUnit{Line: p.line})
	}
	for i, column := range r.columns {
		if column.role == choice || column.role == unresolved && r.total.get(i).V > 0 {
			r.choice(i, c.ContestID)
		}
	}
	r.proveChoices()
	s.out.Add(c)
	s.out.Count(1)
}

// proveChoices sets the choices against Total Votes, which counts write-ins in some reports and not in others.
// A difference may mean that a column of some other count was taken for a choice.
func (r reading) proveChoices() {
	at := r.index(totalVotes)
	stated := r.total.get(at)
	var named, all, open int64
	for i, c := range r.columns {
		count := r.total.get(i)
		switch {
		case c.role == unresolved:
			open += count.V
		case c.role != choice:
		case !count.Valid || r.sum(i).Valid && r.sum(i) != count && !r.addsCumulative:
			return // unknown, or already shown not to add up
		case i < at:
			named, all = named+count.V, all+count.V
		default:
			all += count.V
		}
	}
	if stated.Valid && !slices.Contains([]int64{named, all, all + open}, stated.V) {
		r.problem(r.total.line, record.Unread,
			"Total Votes is %d, and the columns taken for choices make %d; one may have been misread", stated.V, all)
	}
}

func (r reading) choice(column int, contestID string) {
	name := writeInMark.ReplaceAllString(r.columns[column].heading, "")
	c := record.ResultChoice{Line: r.line, ContestID: contestID, Votes: r.total.get(column),
		IsWriteIn: r.columns[column].role == unresolved}
	c.ChoiceID = typed.Squeeze(name)
	if m := partyMark.FindStringSubmatch(name); m != nil {
		name, c.Party = strings.TrimSuffix(name, m[0]), typed.Squeeze(m[1]+m[2])
	}
	if c.Name = typed.Squeeze(name); r.total != nil {
		c.Line = r.total.line
	}
	r.out.Add(c)
	r.out.Count(1)

	part := record.ResultVotes{ContestID: contestID, ChoiceID: c.ChoiceID}
	add := func(from *row, group string) {
		part.Line, part.Group, part.Votes = from.line, group, from.get(column)
		r.out.Add(&part)
		if slices.Contains(from.masked, column) {
			r.out.Add(record.ResultGap{Line: from.line, ContestID: contestID, ChoiceID: c.ChoiceID})
		}
	}
	for _, p := range r.precincts {
		part.UnitID, part.UnitName = p.unitID(), p.name
		if !r.checkGroups(p, column, contestID, c.Name) {
			add(p.total, "")
			continue
		}
		for _, g := range p.groups {
			add(g, g.label)
		}
	}
	part.UnitID, part.UnitName = "", ""
	switch {
	case !r.isSound: // an unknown part, so that the rest are not taken for the whole
		add(&row{line: c.Line}, "")
	case r.addsCumulative:
		add(r.cumulative, "Cumulative")
	}
}
