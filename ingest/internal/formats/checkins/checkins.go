// Package checkins reads a table of the voters whom the poll books checked in, by unit.
package checkins

import (
	"strings"

	"tallytrace/ingest/internal/syntax/table"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

// Kind is the table that this package reads.
var Kind = &table.Kind{
	Name: "check-ins-csv",
	Columns: table.Headings(append([]string{
		"check_ins: check in, total check ins, check in count, checked in, voters checked in, signatures, " +
			"poll book count, poll book signatures, voters signed in",
	}, table.UnitHeadings...)...),
	Fits: func(has func(...string) bool) bool {
		return has("check_ins") && has("unit_id", "unit_name", "precinct")
	},
	Needs: "check_ins, and precinct, unit_id or unit_name",
	Read:  read,

	Declares: record.Declaration{NamesVoters: true},
}

// read adds a row for each line, so a unit with several poll books or days has their sum.
func read(t *table.Table) error {
	var sum, rows int64
	var totals table.Totals
	err := t.Each(func(r table.Row) {
		id, name := r.Unit()
		voters := r.Count("check_ins")
		switch {
		case len(r.Cells) == 1 && !voters.Valid && strings.Count(r.Cells[0], " ") > 1:
			t.Out.Problem(r.Line, record.Note, "a remark with no figures: %s", text.Quote(r.Cells[0]))
		case !voters.Valid:
			if table.HasNoFigure(r.Get("check_ins")) { // Count has reported anything else
				t.Out.Problem(r.Line, record.Unread, "the row gives no count of check-ins")
			}
		case totals.IsUnit(r, id, name, "", voters):
			sum, rows = sum+voters.V, rows+1
			t.Out.Add(record.CheckIns{Line: r.Line, UnitID: id, UnitName: name, Voters: voters.V})
			t.Out.Count(1)
		}
	})
	if row, total := totals.Stated(sum); total.Valid && rows == 0 {
		t.Out.Add(record.CheckIns{Line: row.Line, Voters: total.V})
		t.Out.Count(1)
	} else if total.Valid && total.V != sum {
		t.Out.Problem(row.Line, record.Unread, "the total is given as %s, and the rows that were read make %s",
			text.Number(total.V), text.Number(sum))
	}
	return err
}
