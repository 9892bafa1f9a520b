// Package inventory reads the table that says which device served which unit.
package inventory

import (
	"slices"

	"tallytrace/ingest/internal/syntax/table"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

// Kind is the table that this package reads.
var Kind = &table.Kind{
	Name: "inventory",
	Columns: table.Headings(append([]string{
		"device_id: device, serial, serial no, serial number, machine, machine id, terminal, terminal id",
		"early_voting: early", "inferred: inferred from",
		"version: software version, firmware, firmware version",
	}, table.UnitHeadings...)...),
	Fits: func(has func(...string) bool) bool {
		return has("device_id") && has("unit_id", "unit_name", "precinct", "early_voting", "version") ||
			has("unit_id") && has("unit_name")
	},
	Needs: "device_id, and unit_id or unit_name",
	Read:  read,
}

func read(t *table.Table) error {
	first := map[string]record.InventoryItem{}
	return t.Each(func(r table.Row) {
		item := record.InventoryItem{Line: r.Line, DeviceID: r.ID("device_id"), Version: r.Get("version")}
		if item.UnitID, item.UnitName = r.Unit(); table.IsTotal(r.Cells[0]) ||
			item.DeviceID+item.UnitID+item.UnitName == "" && len(r.Cells) == 1 {
			return
		}
		item.IsInferred = r.Get("inferred") != ""
		item.EarlyVoting.Valid = t.Has("early_voting")
		switch answer := typed.Key(r.Get("early_voting")); {
		case slices.Contains([]string{"yes", "y", "true", "t", "1", "x", "early"}, answer):
			item.EarlyVoting.V = true
		case !slices.Contains([]string{"no", "n", "false", "f", "0", ""}, answer):
			t.Out.Problem(
				r.Line,
				record.Unread,
				"early_voting is %s; write yes or no",
				text.Quote(r.Get("early_voting")),
			)
		}
		if earlier, seen := first[item.DeviceID]; seen && item.DeviceID != "" {
			if earlier.UnitID != item.UnitID {
				t.Out.Problem(
					r.Line,
					record.Unread,
					"device %s is in another unit on line %d, which is the one used",
					text.Quote(item.DeviceID),
					earlier.Line,
				)
			}
		} else {
			first[item.DeviceID] = item
		}
		t.Out.Add(item)
		t.Out.Count(1)
	})
}
