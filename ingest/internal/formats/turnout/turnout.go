// Package turnout reads a table of the ballots cast in each unit.
package turnout

import (
	"cmp"
	"strings"

	"tallytrace/ingest/internal/syntax/table"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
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

// unit gathers a unit's rows.
type unit struct {
	record.ResultUnit
	lines map[string]int // by counting group
	parts []record.Opt[int64]
	total record.Opt[int64] // its own row of totals
}

const allGroups = "total"

func read(t *table.Table) error {
	var totals table.Totals
	var units []*unit
	byKey, registered := map[[2]string]*unit{}, map[int]record.Opt[int64]{}
	err := t.Each(func(r table.Row) {
		id, name := r.Unit()
		if len(r.Cells) == 1 && strings.Contains(r.Cells[0], " ") && len(units) > 0 {
			t.Out.Problem(r.Line, record.Note, "a remark with no figures: %s", text.Quote(r.Cells[0]))
			return
		}
		ballots, roll, group := r.Count("ballots_cast"), r.Count("registered"), r.Get("counting_group")
		if !totals.IsUnit(r, id, name, group, ballots) {
			registered[r.Line] = roll
			return
		}
		u := byKey[[2]string{id, name}]
		if u == nil {
			u = &unit{ResultUnit: record.ResultUnit{Line: r.Line, UnitID: id, UnitName: name}, lines: map[string]int{}}
			byKey[[2]string{id, name}], units = u, append(units, u)
		}
		u.add(r, group, ballots, roll)
	})
	var sum int64
	for _, u := range units {
		u.settle(t)
		t.Out.Add(&u.ResultUnit)
		sum += u.BallotsCast.V
	}
	row, stated := totals.Stated(sum)
	t.Out.Add(record.ResultSet{
		Line: cmp.Or(row.Line, t.HeaderLine), BallotsCast: stated, Registered: registered[row.Line],
	})
	return err
}

func (u *unit) add(r table.Row, group string, ballots, registered record.Opt[int64]) {
	key, label := strings.ToLower(typed.Squeeze(group)), cmp.Or(u.UnitID, u.UnitName)
	if table.IsTotal(group) {
		key = allGroups
	}
	if earlier := u.lines[key]; earlier > 0 {
		if !r.Has("counting_group") {
			r.Out.Add(record.BadKey{Line: r.Line, Fault: record.KeyRepeated, Item: "unit", Key: label})
		}
		r.Out.Problem(r.Line, record.Unread, "the unit %s is already on line %d, which is the one used",
			text.Quote(strings.TrimSpace(label+" "+group)), earlier)
		return
	}
	if u.lines[key] = r.Line; key == allGroups {
		u.Line, u.total = r.Line, ballots
	} else {
		u.parts = append(u.parts, ballots)
	}
	if registered.Valid && (u.Registered.V == 0 || key == allGroups) {
		u.Registered = registered
	}
	r.Out.Count(1)
}

// settle takes a unit's own total, wherever that row stands, and otherwise the sum of its groups.
func (u *unit) settle(t *table.Table) {
	parts := record.Sum(u.parts...)
	if u.BallotsCast = cmp.Or(u.total, parts); parts.Valid && parts != u.BallotsCast {
		t.Out.Problem(u.Line, record.Note, "the total for %s is %d, which is used, and its groups make %d",
			text.Quote(cmp.Or(u.UnitID, u.UnitName)), u.total.V, parts.V)
	}
}
