package sheets

import (
	"cmp"
	"strings"

	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

var turnout = kind{
	name: "turnout-csv",
	columns: headings(append([]string{
		"ballots_cast: ballots, total ballots, total ballots cast, ballots counted",
		"registered: registered voters, registration, reg voters", "counting_group: group, vote type, method, mode",
	}, unitHeadings...)...),
	fits: func(has func(...string) bool) bool {
		return has("ballots_cast") && has("unit_id", "unit_name", "precinct")
	},
	needs: "ballots_cast, and precinct, unit_id or unit_name",
	read:  readTurnout,
}

func readTurnout(t *table) error {
	set := record.ResultSet{Line: t.headerLine}
	var units []*record.ResultUnit
	byKey := map[[2]string]*record.ResultUnit{}
	err := t.each(func(r row) {
		id, name := r.unit()
		isTotal := id+name == "" || totalLabel.MatchString(id) || totalLabel.MatchString(name) || totalLabel.MatchString(r.cells[0])
		if len(r.cells) == 1 && strings.Contains(r.cells[0], " ") && len(units) > 0 {
			t.out.Problem(r.line, record.Note, "a remark with no figures: %s", text.Quote(r.cells[0]))
			return
		}
		u := &record.ResultUnit{Line: r.line, UnitID: id, UnitName: name, BallotsCast: r.count("ballots_cast"), Registered: r.count("registered")}
		switch earlier := byKey[[2]string{id, name}]; {
		case id+name == "" && !totalLabel.MatchString(r.cells[0]) && set.Line != t.headerLine:
			t.out.Problem(r.line, record.Unread, "the row names no unit, and line %d is already the total", set.Line)
			return
		case isTotal:
			set.Line, set.BallotsCast, set.Registered = r.line, u.BallotsCast, u.Registered
			return
		case earlier == nil:
			byKey[[2]string{id, name}], units = u, append(units, u)
		case !t.has("counting_group"):
			t.out.Add(record.BadKey{Line: r.line, Fault: record.KeyRepeated, Item: "unit", Key: cmp.Or(id, name)})
			t.out.Problem(r.line, record.Unread, "the unit %s is already on line %d, which is the one used", text.Quote(cmp.Or(id, name)), earlier.Line)
			return
		case totalLabel.MatchString(r.get("counting_group")):
			*earlier = *u
		default:
			earlier.BallotsCast = record.Sum(earlier.BallotsCast, u.BallotsCast)
		}
		t.out.Count(1)
	})
	for _, u := range units {
		t.out.Add(u)
	}
	t.out.Add(set)
	return err
}
