package sheets

import (
	"slices"

	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

var inventory = kind{
	name: "inventory",
	columns: headings(append([]string{
		"device_id: device, serial, serial no, serial number, machine, machine id, terminal, terminal id",
		"early_voting: early", "inferred: inferred from",
		"version: software version, firmware, firmware version",
	}, unitHeadings...)...),
	fits: func(has func(...string) bool) bool {
		return has("device_id") && has("unit_id", "unit_name", "precinct", "early_voting", "version") || has("unit_id") && has("unit_name")
	},
	needs: "device_id, and unit_id or unit_name",
	read:  readInventory,
}

func readInventory(t *table) error {
	first := map[string]record.InventoryItem{}
	return t.each(func(r row) {
		item := record.InventoryItem{Line: r.line, DeviceID: r.id("device_id"), Version: r.get("version")}
		if item.UnitID, item.UnitName = r.unit(); totalLabel.MatchString(r.cells[0]) || item.DeviceID+item.UnitID+item.UnitName == "" && len(r.cells) == 1 {
			return
		}
		item.IsInferred = r.get("inferred") != ""
		item.EarlyVoting.Valid = t.has("early_voting")
		switch answer := typed.Key(r.get("early_voting")); {
		case slices.Contains([]string{"yes", "y", "true", "t", "1", "x", "early"}, answer):
			item.EarlyVoting.V = true
		case !slices.Contains([]string{"no", "n", "false", "f", "0", ""}, answer):
			t.out.Problem(r.line, record.Unread, "early_voting is %s; write yes or no", text.Quote(r.get("early_voting")))
		}
		if earlier, seen := first[item.DeviceID]; seen && item.DeviceID != "" {
			if earlier.UnitID != item.UnitID {
				t.out.Problem(r.line, record.Unread, "device %s is in another unit on line %d, which is the one used", text.Quote(item.DeviceID), earlier.Line)
			}
		} else {
			first[item.DeviceID] = item
		}
		t.out.Add(item)
		t.out.Count(1)
	})
}
