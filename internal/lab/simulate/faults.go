package simulate

import (
	"fmt"
	"slices"
	"strings"
)

// planter plants a fault for one rule.
type planter struct {
	rule string
	// plant changes the county's plan and describes the change, or returns nil
	// if the county has no room for it.
	plant func(*county) *Fault
	// once marks a fault of something that the county has only one of.
	once bool
}

// catalogue lists the faults in the order of planting. The most telling come
// first, as those are all that a small county has room for.
func catalogue() []planter {
	all := slices.Concat(
		reconcileFaults,
		deviceFaults,
		procedureFaults,
		vvsgFaults,
		integrityFaults,
		resultsFaults,
		centralFaults(),
	)
	first := []string{
		"reconcile.total", "reconcile.unit-total", "device.swap", "vvsg.order", "vvsg.drift", "integrity.sequence-gap",
		"procedure.late-open", "procedure.long-lines",
	}
	place := func(p planter) int {
		if i := slices.Index(first, p.rule); i >= 0 {
			return i
		}
		return len(first)
	}
	slices.SortStableFunc(all, func(a, b planter) int { return place(a) - place(b) })
	return all
}

// OnRequest lists the rules whose faults are planted only when named, because
// they spoil the rest: a cut file makes an audit incomplete, and results
// without units cannot show the faults of units.
func OnRequest() []string { return []string{"integrity.incomplete", "reconcile.total"} }

// Rules lists, in order, the rules that a fault can be planted for.
func Rules() []string {
	var rules []string
	for _, p := range catalogue() {
		rules = append(rules, p.rule)
	}
	slices.Sort(rules)
	return rules
}

func selects(name, rule string) bool {
	return name == rule || (name == "all" || strings.HasPrefix(rule, name+".")) && !slices.Contains(OnRequest(), rule)
}

func checkSelection(names []string) error {
	for _, name := range names {
		if !slices.ContainsFunc(Rules(), func(rule string) bool { return selects(name, rule) }) {
			return unknownFault(name, Rules())
		}
	}
	return nil
}

func unknownFault(name string, known []string) error {
	return fmt.Errorf("no fault can be planted for %q: name a pack, or one of %s", name, strings.Join(known, ", "))
}

func (c *county) plantFaults() {
	names := c.Plant
	if len(names) == 0 {
		names = []string{"all"}
	}
	chosen := slices.DeleteFunc(catalogue(), func(p planter) bool {
		return !slices.ContainsFunc(names, func(name string) bool { return selects(name, p.rule) })
	})
	for round := range max(1, c.Rounds) {
		for _, p := range chosen {
			if p.once && round > 0 {
				continue
			}
			if f := p.plant(c); f != nil {
				f.Rule = p.rule
				c.key.Faults = append(c.key.Faults, *f)
			} else if round == 0 {
				c.key.NotPlanted = append(c.key.NotPlanted, p.rule)
			}
		}
	}
	slices.SortStableFunc(c.key.Faults, func(a, b Fault) int { return strings.Compare(a.Rule, b.Rule) })
	slices.Sort(c.key.NotPlanted)
}

func fault(subject, format string, args ...any) *Fault {
	return &Fault{Finding: Finding{Subject: subject}, Planted: fmt.Sprintf(format, args...)}
}

// onDevice is a fault that has a device to itself. A nil fits accepts any.
func onDevice(rule string, fits func(*device) bool, plant func(*county, *device) *Fault) planter {
	return planter{rule: rule, plant: func(c *county) *Fault {
		if d := c.takeDevice(fits); d != nil {
			return plant(c, d)
		}
		return nil
	}}
}

// edited is a fault that only changes what happens on a device.
func edited(rule string, fits func(*device) bool, planted string, edit func(*journal)) planter {
	return onDevice(rule, fits, func(_ *county, d *device) *Fault {
		d.edit(edit)
		return fault(d.id, "%s", planted)
	})
}

// inDialects is a fault of a device that only some dialects can show.
func inDialects(rule string, dialects []Dialect, plant func(*county, *device) *Fault) planter {
	return planter{rule: rule, plant: func(c *county) *Fault {
		if c.Dialect != Mixed && !slices.Contains(dialects, c.Dialect) {
			return nil
		}
		d := c.takeDevice(nil)
		if d == nil {
			return nil
		}
		if !slices.Contains(dialects, d.file.dialect) {
			d.file.dialect = dialects[0]
		}
		return plant(c, d)
	}}
}

// onUnit is a fault that has a unit to itself, though not the unit's devices.
func onUnit(rule string, fits func(*unit) bool, plant func(*county, *unit) *Fault) planter {
	return planter{rule: rule, plant: func(c *county) *Fault {
		if u := c.takeUnit(fits); u != nil {
			return plant(c, u)
		}
		return nil
	}}
}

func isTouchScreen(d *device) bool { return d.model == touchScreen }

func isUploaded(d *device) bool { return d.unit.upload != uploadForgotten }

func inFreeUnit(d *device) bool { return !d.unit.taken }

// takeDevice reserves a device that has a log file of its own.
func (c *county) takeDevice(fits func(*device) bool) *device {
	for len(c.freeDevices) > 0 && c.freeDevices[0].taken {
		c.freeDevices = c.freeDevices[1:]
	}
	for _, d := range c.freeDevices {
		if !d.taken && (fits == nil || fits(d)) {
			d.taken = true
			return d
		}
	}
	return nil
}

func (c *county) takeUnit(fits func(*unit) bool) *unit {
	for _, u := range c.freeUnits {
		if !u.taken && (fits == nil || fits(u)) {
			u.taken = true
			return u
		}
	}
	return nil
}

// takeWholeUnit reserves a unit and all its devices.
func (c *county) takeWholeUnit() *unit {
	u := c.takeUnit(
		func(u *unit) bool { return !slices.ContainsFunc(u.devices, func(d *device) bool { return d.taken }) },
	)
	if u != nil {
		for _, d := range u.devices {
			d.taken = true
		}
	}
	return u
}

// Comparing a device with the others of its model takes a county of this size.
const devicesForComparison = 20

// amongPeers limits a fault to counties with enough devices to compare.
func amongPeers(p planter) planter {
	return p.only(func(c *county) bool { return c.Devices >= devicesForComparison })
}

// only limits a fault to some counties.
func (p planter) only(fits func(*county) bool) planter {
	plant := p.plant
	p.plant = func(c *county) *Fault {
		if !fits(c) {
			return nil
		}
		return plant(c)
	}
	return p
}

// miscounts notes that a fault puts a unit's total out, and keeps other such faults off the unit.
func (c *county) miscounts(f *Fault, u *unit) *Fault {
	u.taken = true
	for _, d := range u.devices {
		f.Devices = append(f.Devices, d.id)
	}
	return f.may(u.id, unitTotal)
}
