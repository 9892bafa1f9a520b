package simulate

import (
	"slices"
	"strings"
)

// The steps of a ballot's trace at which counts can part.
const (
	atDevices    = "device logs"
	atTabulation = "tabulation log"
	atRecords    = "cast vote records"
	atResults    = "published results"
)

const checkInsRule = "reconcile.check-ins"

// modernPlanter plants one fault in a modern county.
type modernPlanter struct {
	rule, variant string
	step          string // empty if it changes no count
	// onRequest marks a fault that would hide others, and is planted only when named.
	onRequest bool
	// plant returns nil if the county has no room for the fault.
	plant func(*modernCounty) *Fault
}

func (p modernPlanter) name() string { return strings.TrimSuffix(p.rule+"."+p.variant, ".") }

func (p modernPlanter) isSelectedBy(name string) bool {
	return name == p.name() || !p.onRequest && (name == "all" || strings.HasPrefix(p.name(), name+"."))
}

var modernFaults = []modernPlanter{
	{rule: checkInsRule, step: atDevices, plant: atPollingPlace(func(m *modernCounty, b *batch) *Fault {
		n := m.few()
		m.checkIns[b.unit] -= n
		return fault(b.unit.id, "%d more ballots are scanned than voters are checked in.", n)
	})},
	{rule: unitTotal, variant: "never-loaded", step: atTabulation,
		plant: atPollingPlace(func(_ *modernCounty, b *batch) *Fault {
			b.neverLoaded = true
			return fault(b.unit.id, "The medium of scanner %s, with %d ballots, is never loaded.", b.scanner,
				len(b.ballots))
		})},
	{rule: unitTotal, variant: "loaded-short", step: atTabulation,
		plant: atPollingPlace(func(m *modernCounty, b *batch) *Fault {
			b.lost = m.few()
			return fault(b.unit.id, "The medium of scanner %s is loaded %d ballots short.", b.scanner, b.lost)
		})},
	{rule: "reconcile.cvr-total", step: atRecords, plant: func(m *modernCounty) *Fault {
		b := m.batchesOf(m.mail)[0]
		b.notExported = true
		return fault(m.mail.id, "Batch %s, of %d ballots, is left out of the records.", b.name(), len(b.ballots))
	}},
	{rule: "reconcile.cvr-votes", step: atResults, plant: func(m *modernCounty) *Fault {
		// More than other faults' added ballots could explain.
		m.movedVotes = m.checkIns[m.mail] / 5
		k := m.contests[0]
		return fault(k.id, "The results give %d of %s's votes to %s.", m.movedVotes, k.choices[0].name,
			k.choices[1].name)
	}},
	{rule: unitTotal, variant: "added", step: atResults, plant: atPollingPlace(func(m *modernCounty, b *batch) *Fault {
		m.addedBallots[b.unit] = m.few()
		return fault(b.unit.id, "%d ballots are added to its results.", m.addedBallots[b.unit])
	})},
	{rule: "reconcile.total", step: atResults, onRequest: true, plant: func(m *modernCounty) *Fault {
		m.publish.totalsOnly, m.addedBallots[m.mail] = true, m.few()
		return fault("case", "%d ballots are added to results that give no units.", m.addedBallots[m.mail])
	}},
	{rule: "tabulation.early-results", plant: func(m *modernCounty) *Fault {
		m.printsEarly = true
		return fault(tabulationComputer, "The mail's results are printed on the day before the election.")
	}},
	{rule: "tabulation.removed", step: atTabulation, plant: func(m *modernCounty) *Fault {
		b := m.batchesOf(m.mail)[3]
		b.deleted = true
		return fault(b.name(), "Its %d ballots are deleted, and never scanned again.", len(b.ballots)).
			may(m.mail.id, checkInsRule)
	}},
	{rule: "tabulation.test-not-cleared", step: atTabulation, onRequest: true, plant: func(m *modernCounty) *Fault {
		m.testStays = true
		return fault(tabulationComputer, "A test deck of %d ballots is never cleared, and is published as mail.",
			testDeck)
	}},
	{rule: "tabulation.no-test", onRequest: true, plant: func(m *modernCounty) *Fault {
		if m.testStays {
			return nil
		}
		m.untested = true
		return fault("case", "No test deck is ever scanned or loaded.")
	}},
}

// tabulationComputer is what an audit calls the computer, which its report does not name.
const tabulationComputer = "electionware-simulated-2024-11-05"

// atPollingPlace is a fault that has a polling place to itself. It gets the batch of the place's last scanner.
func atPollingPlace(plant func(*modernCounty, *batch) *Fault) func(*modernCounty) *Fault {
	return func(m *modernCounty) *Fault {
		if len(m.spare) == 0 {
			return nil
		}
		batches := m.batchesOf(m.spare[0])
		m.spare = m.spare[1:]
		return plant(m, batches[len(batches)-1])
	}
}

func (m *modernCounty) few() int { return 3 + m.rng.IntN(6) }

// ModernFaults names the faults of a modern county. A name is a rule's id, and then a word if the rule has several.
func ModernFaults() []string {
	var names []string
	for _, p := range modernFaults {
		names = append(names, p.name())
	}
	return names
}

func checkModernSelection(names []string) error {
	for _, name := range names {
		if !slices.ContainsFunc(modernFaults, func(p modernPlanter) bool { return p.isSelectedBy(name) }) {
			return unknownFault(name, ModernFaults())
		}
	}
	return nil
}

func (m *modernCounty) plantFaults() {
	names := m.Plant
	if len(names) == 0 {
		names = []string{"all"}
	}
	for _, p := range modernFaults {
		if !slices.ContainsFunc(names, p.isSelectedBy) {
			continue
		}
		if f := p.plant(m); f != nil {
			f.Rule, f.Step = p.rule, p.step
			m.key.Faults = append(m.key.Faults, *f)
		} else {
			m.key.NotPlanted = append(m.key.NotPlanted, p.name())
		}
	}
}
