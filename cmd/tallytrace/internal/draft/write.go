package draft

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"strconv"

	"tallytrace/internal/base/text"
	"tallytrace/internal/model/election"
)

// Inventory returns the inventory as CSV, or nil if the evidence shows no device and names no unit.
func (d *Draft) Inventory() ([]byte, error) {
	if len(d.rows) == 0 {
		return nil, nil
	}
	records := [][]string{{"device_id", "unit_id", "unit_name", "early_voting", "inferred"}}
	for _, r := range d.rows {
		records = append(records,
			[]string{text.Cell(r.Device), text.Cell(r.Unit), text.Cell(r.Name), r.Early, text.Cell(r.Ground)})
	}
	var b bytes.Buffer
	err := csv.NewWriter(&b).WriteAll(records)
	return b.Bytes(), err
}

// page is YAML being written. Evidence enters it only through comment and strconv.Quote, whose escapes are YAML's too.
type page struct{ bytes.Buffer }

func (p *page) line(format string, args ...any) { fmt.Fprintf(p, format+"\n", args...) }

func (p *page) comment(format string, args ...any) {
	p.line("# %s", text.Printable(fmt.Sprintf(format, args...)))
}

// Election returns the election file. withInventory says that the drafted inventory stands beside it.
func (d *Draft) Election(withInventory bool) []byte {
	p := new(page)
	p.comment("Drafted by `tallytrace init` from the evidence. Correct what is wrong: an audit obeys this file.")
	p.comment("To use an example, remove its # and put in the true value.")
	for _, section := range []func(*page){d.writeDate, d.writePolls, d.writeCentralCounts} {
		p.line("")
		section(p)
	}
	if withInventory {
		p.line("")
		p.comment("Drafted too. The column `inferred` gives each row's ground. Empty it once you have checked the row.")
		for _, unit := range d.unnamed {
			p.comment("Unit %s is given no name there: %s.", strconv.Quote(unit.Value), unit.Ground)
		}
		p.line("inventory: %s", InventoryName)
	}
	p.line("")
	d.writeUnknowns(p)
	return p.Bytes()
}

func (d *Draft) writeDate(p *page) {
	switch {
	case d.day.Value == "":
		p.comment("The evidence does not show election day.")
		p.comment("date: 2024-11-05")
	case d.day.Firm && parses("date: "+d.day.Value):
		p.comment("Inferred: %s.", d.day.Ground)
		p.line("date: %s", d.day.Value)
	default:
		p.comment("The evidence leaves election day in doubt. This is the likeliest: %s.", d.day.Ground)
		p.comment("date: %s", d.day.Value)
	}
}

func (d *Draft) writePolls(p *page) {
	var hours page
	known := false
	for _, h := range []struct {
		key, example string
		inference
	}{{"open", "07:00", d.opens}, {"close", "19:00", d.closes}} {
		entry := fmt.Sprintf("  %s: %q", h.key, h.Value)
		if h.Firm && parses("polls:\n"+hours.String()+entry) {
			known = true
			hours.line("  # Inferred: %s.", text.Printable(h.Ground))
			hours.line("%s", entry)
		} else {
			hours.line("  # %s: %q", h.key, h.example)
		}
	}
	if !known {
		p.comment("The evidence does not show the polling hours.")
		p.comment(`polls: {open: "07:00", close: "19:00"}`)
		return
	}
	p.line("polls:\n%s", bytes.TrimRight(hours.Bytes(), "\n"))
}

func (d *Draft) writeCentralCounts(p *page) {
	p.comment("Every unit that is counted at the election office, and so has no polling place's log.")
	if len(d.central) == 0 {
		p.comment(`central_count: ["Absentee"]`)
		return
	}
	p.line("central_count:")
	for _, unit := range d.central {
		p.line("  # Inferred: %s.", text.Printable(unit.Ground))
		p.line("  - %s", strconv.Quote(unit.Value))
	}
}

func (d *Draft) writeUnknowns(p *page) {
	if d.timezone != "" {
		p.comment("Given with --tz.")
		p.line("timezone: %s\n", strconv.Quote(d.timezone))
	}
	p.comment("The evidence cannot tell the rest. These are examples.")
	if d.timezone == "" {
		p.comment("timezone: America/New_York")
	}
	p.comment("administrators: [admin]")
	p.comment("sheets_per_ballot: 2")
	p.comment("clock_readings:")
	p.comment(`  - {device: K1042, shown: "2024-11-05 19:11:10", actual: "2024-11-05 19:08:00"}`)
	p.line("")
	p.comment("The margin of each whole contest. For one that reaches beyond these results, it is not the one here.")
	p.comment("contests:")
	if len(d.contests) == 0 {
		p.comment(`  - {name: "Governor", margin: 59971}`)
	}
	for _, c := range d.contests {
		p.comment("  - {name: %s, margin: }  # %s in these results", strconv.Quote(c.Name), text.Number(c.Margin))
	}
}

// parses reports whether an election file may say this. An hour such as 03:00, for one, is refused as a likely slip.
func parses(source string) bool {
	_, err := election.Parse([]byte(source))
	return err == nil
}
