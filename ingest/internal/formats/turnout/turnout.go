// Package turnout reads a table of the ballots cast in each unit.
package turnout

import (
	"cmp"
	"strings"

	"tallytrace/ingest/internal/syntax/table"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

// Kind is the table that this package reads.
var Kind = &table.Kind{
	Name: "turnout-csv",
	Columns: table.Headings(append([]string{
		"ballots_cast: ballots, total ballots, total ballots cast, ballots counted",
		"registered: registered voters, registration, reg voters", "counting_group: group, vote type, method, mode",
	}, table.UnitHeadings...)...),
	Fits: func(has func(...string) bool) bool {
		return has("ballots_cast") && has("unit_id", "unit_name", "precinct")
	},
	Needs:     "ballots_cast, and precinct, unit_id or unit_name",
	IsResults: true,
	Read:      read,
}

func read(t *table.Table) error {
	set := record.ResultSet{Line: t.HeaderLine}
	var units []*record.ResultUnit
	byKey := map[[2]string]*record.ResultUnit{}
	err := t.Each(func(r table.Row) {
		id, name := r.Unit()
		isTotal := id+name == "" || table.IsTotal(id) || table.IsTotal(name) || table.IsTotal(r.Cells[0])
		if len(r.Cells) == 1 && strings.Contains(r.Cells[0], " ") && len(units) > 0 {
			t.Out.Problem(r.Line, record.Note, "a remark with no figures: %s", text.Quote(r.Cells[0]))
			return
		}
		u := &record.ResultUnit{
			Line:        r.Line,
			UnitID:      id,
			UnitName:    name,
			BallotsCast: r.Count("ballots_cast"),
			Registered:  r.Count("registered"),
		}
		switch earlier := byKey[[2]string{id, name}]; {
		case id+name == "" && !table.IsTotal(r.Cells[0]) && set.Line != t.HeaderLine:
			t.Out.Problem(r.Line, record.Unread, "the row names no unit, and line %d is already the total", set.Line)
			return
		case isTotal:
			set.Line, set.BallotsCast, set.Registered = r.Line, u.BallotsCast, u.Registered
			return
		case earlier == nil:
			byKey[[2]string{id, name}], units = u, append(units, u)
		case !t.Has("counting_group"):
			t.Out.Add(record.BadKey{Line: r.Line, Fault: record.KeyRepeated, Item: "unit", Key: cmp.Or(id, name)})
			t.Out.Problem(
				r.Line,
				record.Unread,
				"the unit %s is already on line %d, which is the one used",
				text.Quote(cmp.Or(id, name)),
				earlier.Line,
			)
			return
		case table.IsTotal(r.Get("counting_group")):
			*earlier = *u
		default:
			earlier.BallotsCast = record.Sum(earlier.BallotsCast, u.BallotsCast)
		}
		t.Out.Count(1)
	})
	for _, u := range units {
		t.Out.Add(u)
	}
	t.Out.Add(set)
	return err
}
