package simulate

import (
	"bufio"
	"slices"
	"strconv"

	"tallytrace/internal/lab/gemstrace"
)

// centralCount is the plan for mail ballots, which are scanned into a GEMS server and captured on the wire.
type centralCount struct {
	unit       *unit
	unlogged   *unit    // in its place, where nobody made a capture
	faults     []string // the rules of the gems pack to plant for
	unreported int      // committed ballots that the results leave out
}

const (
	centralUnit  = 60000 // beyond the number of any polling place
	mailBallots  = 900
	mailPerBatch = 150
)

// addCentralCount gives one to a county that is laid out as a real one.
func (c *county) addCentralCount() {
	switch {
	case c.Layout != ByUseCase || c.Devices < devicesForEarlyVoting:
	case c.Unprepared:
		c.addAbsentees()
	default:
		c.central.unit = &unit{id: strconv.Itoa(centralUnit), name: "Mail ballots", lean: 500}
		c.units = append(c.units, c.central.unit)
	}
}

func hasCentralCount(c *county) bool { return c.central.unit != nil }

// centralFaults are planted when the capture is written, which is when their subjects are known.
func centralFaults() []planter {
	all := []planter{withUnitResults(planter{rule: "reconcile.batch-total", once: true, plant: func(c *county) *Fault {
		c.central.unreported = 7
		return fault(c.central.unit.id, "%d committed mail ballots are left out of the results.", c.central.unreported)
	}})}
	for _, rule := range gemstrace.Rules() {
		all = append(all, planter{rule: rule, once: true, plant: func(c *county) *Fault {
			c.central.faults = append(c.central.faults, rule)
			return fault("", "The capture of the central count has a connection with this fault.")
		}})
	}
	for i := range all {
		all[i] = all[i].only(hasCentralCount)
	}
	return all
}

func (c *county) writeCapture(out *folder) {
	if !hasCentralCount(c) {
		return
	}
	out.write("central-count.pcap", func(w *bufio.Writer) {
		outcome, err := gemstrace.Simulate(
			w,
			gemstrace.Options{Seed: c.Seed, Ballots: mailBallots, BatchSize: mailPerBatch,
				Unit: centralUnit, Start: onTheDay(14, 0).local(), Plant: c.central.faults},
		)
		if out.fail(err); err != nil {
			return
		}
		c.central.unit.reported = outcome.Ballots - c.central.unreported
		for _, planted := range outcome.Faults {
			at := slices.IndexFunc(c.key.Faults, func(f Fault) bool { return f.Rule == planted.Rule })
			c.key.Faults[at].Subject = planted.Subject
		}
	})
}
