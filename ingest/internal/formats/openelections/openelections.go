// Package openelections reads results in the CSV layout of the OpenElections project: a row for each unit and choice.
package openelections

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"tallytrace/ingest/internal/syntax/table"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

var groupColumns = strings.Fields(
	"election_day early_voting early absentee mail vote_by_mail absentee_by_mail provisional advance limited",
)

// Kind is the table that this package reads.
var Kind = &table.Kind{
	Name: "openelections-csv",
	Columns: table.Headings(
		slices.Concat(
			strings.Fields("county office district party candidate votes"),
			groupColumns,
			table.UnitHeadings,
		)...),
	Fits:      func(has func(...string) bool) bool { return has("office") && has("candidate") && has("votes") },
	Needs:     "office, candidate and votes",
	IsResults: true,
	Read:      read,
}

// tally gathers what OpenElections spreads over rows. Its statistics are rows too, under an office or a candidate of
// their own.
type tally struct {
	*table.Table
	counties map[string]bool
	spelled  spellings
	set      record.ResultSet
	units    ordered[[2]string, record.ResultUnit]
	contests ordered[string, record.ResultContest]
	choices  ordered[[3]string, record.ResultChoice]
}

// spellings holds the first spelling of each name. Files typed by hand vary in
// case and spacing from row to row, which must not split a candidate's votes.
type spellings map[[2]string]string

func (s spellings) of(column, name string) string {
	name = typed.Squeeze(name)
	key := [2]string{
		column,
		strings.TrimSuffix(strings.ToLower(norm.NFKC.String(strings.ReplaceAll(name, ". ", " "))), "."),
	}
	if _, seen := s[key]; !seen {
		s[key] = name
	}
	return s[key]
}

func (y *tally) name(r table.Row, column string) string { return y.spelled.of(column, r.Get(column)) }

// ordered is a map that remembers the order of its keys.
type ordered[K comparable, V record.Row] struct {
	byKey map[K]*V
	all   []*V
}

func (o *ordered[K, V]) get(key K, initial V) *V {
	if o.byKey[key] == nil {
		if o.byKey == nil {
			o.byKey = map[K]*V{}
		}
		o.byKey[key], o.all = &initial, append(o.all, &initial)
	}
	return o.byKey[key]
}

func (o *ordered[K, V]) write(t *table.Table) {
	for _, v := range o.all {
		t.Out.Add(*v)
	}
}

func read(t *table.Table) error {
	y := &tally{Table: t, counties: map[string]bool{}, spelled: spellings{}, set: record.ResultSet{Line: t.HeaderLine}}
	hasUnits := false
	t.Survey(func(r table.Row) {
		if r.Line > t.HeaderLine && !r.IsHeader() {
			if county := y.name(r, "county"); county != "" && !table.IsTotal(county) {
				y.counties[county], y.set.Jurisdiction = true, county
			}
			hasUnits = hasUnits || strings.TrimSpace(r.Get("precinct")+r.Get("unit_id")+r.Get("unit_name")) != ""
		}
	})
	if len(y.counties) > 1 {
		y.set.Jurisdiction = ""
	}
	err := t.Each(func(r table.Row) { y.add(r, hasUnits) })
	y.units.write(t)
	y.contests.write(t)
	y.choices.write(t)
	t.Out.Add(y.set)
	return err
}

// place returns a row's unit, or nil for a row of totals.
func (y *tally) place(r table.Row, hasUnits bool) *record.ResultUnit {
	id, name := r.Unit()
	name, county := y.spelled.of("unit", name), y.name(r, "county")
	switch {
	case table.IsTotal(id),
		table.IsTotal(name),
		table.IsTotal(county),
		id+name == "" && (hasUnits || len(y.counties) < 2):
		return nil
	case len(y.counties) > 1:
		id, name = "", strings.TrimSpace(county+" "+cmp.Or(name, id))
	}
	return y.units.get([2]string{id, name}, record.ResultUnit{Line: r.Line, UnitID: id, UnitName: name})
}

func (y *tally) add(r table.Row, hasUnits bool) {
	office, candidate, party := y.name(r, "office"), y.name(r, "candidate"), y.name(r, "party")
	if office == "" && table.IsTotal(r.Cells[0]) {
		return // a sum of the votes column, which means nothing
	}
	y.Out.Count(1)
	unit, votes := y.place(r, hasUnits), r.Count("votes")
	registered, ballots := &y.set.Registered, &y.set.BallotsCast
	if unit != nil {
		registered, ballots = &unit.Registered, &unit.BallotsCast
	} else if len(y.counties) > 1 && y.counties[y.name(r, "county")] {
		return // one county's subtotal
	}
	switch key := typed.Key(office); {
	case key == "registeredvoters", key == "ballotscast", key == "ballotscasttotal":
		if party != "" {
			return
		}
		if key == "registeredvoters" {
			*registered = votes
		} else {
			*ballots = votes
		}
		return
	case strings.HasPrefix(key, "ballotscast"), strings.HasPrefix(key, "registeredvoters"):
		return // by party, or blank
	}

	name := strings.TrimSpace(office + " " + y.name(r, "district"))
	contest := y.contests.get(name, record.ResultContest{Line: r.Line, ContestID: name, Name: name})
	if statistic, is := statisticOf(contest, candidate); is {
		if statistic != nil && (unit != nil || len(y.units.all) == 0) {
			*statistic = record.Some(statistic.V + votes.V)
		}
		return
	}
	candidate = cmp.Or(candidate, party, "(no name)")
	choice := y.choices.get([3]string{name, candidate, party},
		record.ResultChoice{Line: r.Line, ContestID: name, ChoiceID: candidate, Name: candidate, Party: party})
	if unit == nil {
		choice.Line, choice.Votes = r.Line, votes
		return
	}
	y.addVotes(r, record.ResultVotes{Line: r.Line, ContestID: name, ChoiceID: candidate, Party: choice.Party,
		UnitID: unit.UnitID, UnitName: unit.UnitName, Votes: votes})
}

// statisticOf reports whether a candidate is really a statistic, and where it is kept if it is kept.
func statisticOf(c *record.ResultContest, candidate string) (*record.Opt[int64], bool) {
	switch strings.TrimSuffix(typed.Key(candidate), "s") {
	case "undervote":
		return &c.Undervotes, true
	case "overvote":
		return &c.Overvotes, true
	case "blank", "blankvote", "blankballot":
		return &c.Blanks, true
	case "void", "voidvote", "spoiled":
		return &c.Invalid, true
	case "ballotscast", "totalballot":
		return &c.Ballots, true
	case "total", "totalvote", "totalvotescast", "votescast", "registeredvoter":
		return nil, true
	}
	return nil, false
}

// addVotes keeps a row by counting group where its groups account for all its votes.
func (y *tally) addVotes(r table.Row, votes record.ResultVotes) {
	var groups []string
	var counts []record.Opt[int64]
	for _, column := range groupColumns {
		if r.Get(column) != "" {
			groups, counts = append(groups, column), append(counts, r.Count(column))
		}
	}
	if len(groups) == 0 || record.Sum(counts...) != votes.Votes {
		y.Out.Add(&votes)
		return
	}
	for i := range groups {
		votes.Group, votes.Votes = groups[i], counts[i]
		y.Out.Add(&votes)
	}
}
