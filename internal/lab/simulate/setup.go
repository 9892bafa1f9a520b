package simulate

import (
	"bufio"
	"fmt"

	"tallytrace/internal/lab/gemstrace"
)

// This file writes what is settled before the election: the definition, the
// inventory and the auditor's election file.

const definitionFile = "definition.txt"

// writeDefinition writes the election in GEMS Standard Import Format 1.5.
func (c *county) writeDefinition(out *folder) {
	out.write(definitionFile, func(w *bufio.Writer) {
		put := func(format string, args ...any) { fmt.Fprintf(w, format+"\r\n", args...) }
		put(`0, "GEMS Import Data", 1, 5, 0, 0, 0, 0`)
		put("# %s", notice)
		put("1, %q, %q", electionName, electionDay.local().Format("2006/01/02"))
		put("2, -1, 1, %q", countyName)
		for i, u := range c.units {
			put("3, 0, %d, %q", i+1, u.name)
		}
		for i, u := range c.units {
			center := i + 1
			if c.publish.undefinedCenter && i == 0 {
				center = len(c.units) + 100
			}
			put("4, %d, %q, %d, %q, %d, %q", center, u.id, i+1, u.name, u.registered, u.name)
		}
		for i := range c.units {
			put("5, %d, 1", i+1)
		}
		for i, party := range parties {
			put(`6, %d, %q, "P%[1]d", %[1]d, %[2]q`, i+1, party)
		}
		for i, k := range c.contests {
			raceType := 0
			if k.measure {
				raceType = 1
			}
			put("7, %d, %q, %d, 0, 1, %d, 0, %[2]q, 0, 0", i+1, k.name, raceType, k.voteFor)
		}
		for i, k := range c.contests {
			const candidate = "8, %d, %d, %q, 0, %[2]d, %[4]d, %[3]q"
			for j, option := range k.choices {
				put(candidate, i+1, j+1, option.name, option.party)
			}
			if k.extraCandidate {
				put(candidate, i+1, len(k.choices)+1, "Candidate Z", 0)
			}
		}
	})
}

func (c *county) writeInventory(out *folder) {
	out.write("inventory.csv", func(w *bufio.Writer) {
		fmt.Fprintln(w, "device_id,unit_id,unit_name,early_voting,version")
		for _, u := range c.units {
			early := "no"
			if u.early {
				early = "yes"
			}
			for _, d := range u.devices {
				if !d.unlisted {
					fmt.Fprintf(w, "%s,%s,%s,%s,%s\n", d.id, u.id, u.name, early, d.model.version)
				}
			}
		}
	})
}

func (c *county) writeElectionFile(out *folder) {
	out.write("election.yaml", func(w *bufio.Writer) {
		fmt.Fprintf(w, "# %s\nname: %s\ndate: %s\ntimezone: %s\n", notice, electionName, electionDay.date(), timezone)
		fmt.Fprintf(
			w,
			"polls: {open: %q, close: %q}\n",
			pollsOpen.local().Format("15:04"),
			pollsClose.local().Format("15:04"),
		)
		fmt.Fprintf(w, "inventory: inventory.csv\nadministrators: [%s]\n", administrator)
		if hasCentralCount(c) {
			fmt.Fprintf(
				w,
				"gems: {batch_start_card: %d, ender_card: %d}\n",
				gemstrace.BatchStartCard,
				gemstrace.EnderCard,
			)
		}
		if len(c.readings) > 0 {
			fmt.Fprintln(w, "clock_readings:")
		}
		for _, r := range c.readings {
			fmt.Fprintf(w, "  - {device: %q, shown: %q, actual: %q}\n", r.device, r.actual+r.fast, r.actual)
		}
	})
}
