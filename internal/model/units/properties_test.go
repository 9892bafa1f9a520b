package units

import (
	"reflect"
	"slices"
	"testing"
)

func TestPlaceLeavesItsInputAloneAndIgnoresItsOrder(t *testing.T) {
	for seed, r := range seeded {
		c := newCounty(r)
		c.disturb(r)
		e := clone(c.Evidence)
		want := Place(e)
		if !reflect.DeepEqual(e, c.Evidence) {
			t.Fatalf("seed %d: the input became\n%+v\nfrom\n%+v", seed, e, c.Evidence)
		}
		shuffle(r, e.Devices)
		shuffle(r, e.Uploads)
		shuffle(r, e.Reported)
		shuffle(r, e.Listed)
		shuffle(r, e.Typed)
		shuffle(r, e.Traced)
		if got := Place(e); !reflect.DeepEqual(got, want) {
			t.Fatalf("seed %d: in another order it gives\n%+v\nand not\n%+v", seed, got, want)
		}
	}
}

func TestEveryBallotIsInOneUnitOrLoose(t *testing.T) {
	for seed, r := range seeded {
		c := newCounty(r)
		c.disturb(r)
		p := Place(c.Evidence)
		if len(p.Devices) != len(c.Devices) {
			t.Fatalf("seed %d: %d devices have %d placements", seed, len(c.Devices), len(p.Devices))
		}
		// The ballots of each unit and loose group, by the placements, less what the figures give it.
		left := map[string]int64{}
		for _, d := range c.Devices {
			if unit := placementOf(p, d.DeviceID).UnitID; d.GroupKey != "" && unit != "" {
				left["unit "+unit] += d.Ballots
			} else if d.GroupKey != "" {
				left[d.GroupKey] += d.Ballots
			}
		}
		for _, f := range p.Figures {
			left["unit "+f.UnitID] -= f.Logged
		}
		left[traceKey], left["in all"] = p.Leftovers.UnplacedTraced, p.Leftovers.Loose+p.Leftovers.CountedTwice
		for _, l := range p.Loose {
			left[l.GroupKey] -= l.Ballots
			left["in all"] -= l.Ballots
		}
		for where, ballots := range left {
			if ballots != 0 {
				t.Fatalf("seed %d: the ballots of %q are off by %d: %+v", seed, where, ballots, p)
			}
		}
	}
}

func TestACountyThatAgreesGetsNoDifferenceAndNoWrongUnit(t *testing.T) {
	for seed, r := range seeded {
		c := newCounty(r)
		p := Place(c.Evidence)
		for _, unit := range c.Reported {
			f, _ := figuresOf(p, unit.UnitKey)
			if f != nil && f.accounted() != unit.Ballots.V {
				t.Fatalf("seed %d: %s reports %d, and is given %+v", seed, unit.UnitKey, unit.Ballots.V, *f)
			}
			for _, d := range p.Devices {
				isItsOwn := func(u Reported) bool { return u.UnitKey == c.keyOf[d.DeviceID] }
				if f != nil && d.UnitID == f.UnitID && !slices.ContainsFunc(c.standIns(p, unit), isItsOwn) {
					t.Fatalf(
						"seed %d: %s is of %s, and is put in %s",
						seed,
						d.DeviceID,
						c.keyOf[d.DeviceID],
						unit.UnitKey,
					)
				}
			}
		}
	}
}

// Half of the changes give the unit the very count of another, which invites a pairing that would hide them.
func TestAChangedCountNeverVanishesIntoAMatch(t *testing.T) {
	tried := 0
	for seed, r := range seeded {
		c := newCounty(r)
		d := &c.Devices[r.IntN(len(c.Devices))]
		at := slices.IndexFunc(c.Reported, func(u Reported) bool { return u.UnitKey == c.keyOf[d.DeviceID] })
		unit := &c.Reported[at]
		change := r.Int64N(21) - 10
		if r.IntN(2) == 0 {
			change = c.Reported[r.IntN(len(c.Reported))].Ballots.V - unit.Ballots.V
		}
		if change == 0 || d.Ballots+change <= 0 {
			continue
		} else if isConfirmed(Place(c.Evidence), *unit) {
			tried++
		}
		if r.IntN(2) == 0 {
			unit.Ballots.V += change
		} else {
			d.Ballots += change
		}
		p := Place(c.Evidence)
		if !slices.ContainsFunc(c.standIns(p, *unit), func(u Reported) bool { return !isConfirmed(p, u) }) {
			t.Fatalf("seed %d: %s agrees with its logs after a change of %d: %+v", seed, unit.UnitKey, change, p)
		}
	}
	if tried < 1000 {
		t.Errorf("only %d of the units agreed before they were changed", tried)
	}
}

// isConfirmed reports whether the logs of the devices that a unit is given have just its ballots.
func isConfirmed(p Placing, unit Reported) bool {
	f, _ := figuresOf(p, unit.UnitKey)
	return f != nil && f.Logged == unit.Ballots.V && f.UnloggedUploads == 0
}

// figuresOf returns what a unit of the results is compared with, if anything.
func figuresOf(p Placing, key string) (f *Figures, isTied bool) {
	if at := slices.IndexFunc(p.Links, func(l Link) bool { return l.ResultKey == key }); at >= 0 {
		key, isTied = p.Links[at].LogUnit, p.Links[at].IsTied
	}
	if at := slices.IndexFunc(p.Figures, func(f Figures) bool { return f.UnitID == key }); at >= 0 {
		f = &p.Figures[at]
	}
	return f, isTied
}

func placementOf(p Placing, device string) Placement {
	return p.Devices[slices.IndexFunc(p.Devices, func(d Placement) bool { return d.DeviceID == device })]
}
