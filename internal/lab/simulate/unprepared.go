package simulate

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

// This file makes a county's records arrive as a real county's do. Its logs
// number the units, its results name them, and no file has both.

// Order is how an unprepared county's results list its units.
type Order string

// The orders. The seed chooses one.
const (
	AsNumbered Order = "as-numbered"
	Shuffled   Order = "shuffled"
	BySize     Order = "by-size"
)

func orderOf(seed uint64) Order { return []Order{BySize, AsNumbered, Shuffled}[seed%3] }

var placeNames = strings.Fields(`Alder Aspen Beech Birch Cedar Cherry Cypress Dogwood Elm Fir Hawthorn Hazel
	Hickory Juniper Larch Laurel Magnolia Maple Oak Poplar Rowan Spruce Sycamore Willow`)

// placeName names a polling place, from 0. A number in the name is not the unit's.
func placeName(i int) string {
	name := placeNames[i%len(placeNames)]
	if round := i / len(placeNames); round > 0 {
		name += " " + strconv.Itoa(round+1)
	}
	return name
}

// resultsID is what the results call a unit in their references.
func (c *county) resultsID(u *unit) string {
	if c.Unprepared {
		return strings.ToLower(strings.ReplaceAll(u.name, " ", "-"))
	}
	return "unit-" + u.id
}

// listUnits returns the units' indexes in the order of the results, and tells the key their names.
func (c *county) listUnits() []int {
	order := make([]int, len(c.units))
	for i := range order {
		order[i] = i
	}
	if !c.Unprepared {
		return order
	}
	c.key.Unprepared = &Unprepared{Order: orderOf(c.Seed)}
	for _, u := range c.units {
		c.key.Unprepared.Units = append(c.key.Unprepared.Units, UnitNames{u.id, u.name, c.resultsID(u)})
	}
	switch orderOf(c.Seed) {
	case Shuffled:
		shuffle(rand.New(rand.NewPCG(c.Seed, 1)), order)
	case BySize:
		slices.SortStableFunc(
			order,
			func(a, b int) int { return cmp.Compare(c.units[b].reported, c.units[a].reported) },
		)
	case AsNumbered:
	}
	return order
}

// addAbsentees gives the county a central count whose scanner hands over no log.
func (c *county) addAbsentees() {
	c.central.unlogged = &unit{id: fmt.Sprintf("%04d", len(c.units)+1), name: "Absentee", lean: 500}
	c.units = append(c.units, c.central.unlogged)
	c.key.HardNegatives = append(c.key.HardNegatives,
		HardNegative{c.central.unlogged.id, "Its ballots are counted centrally, on a scanner that has no log."})
}

// tabulateAbsentees loads them straight from the scanner, in a few batches.
func (c *county) tabulateAbsentees(t *tabulator) {
	const batches = 3
	u := c.central.unlogged
	for range batches {
		ballots := mailPerBatch + c.rng.IntN(mailPerBatch)
		u.reported += ballots
		t.receive(u, upload{equipment: "scan-batch", ballots: ballots}, "added", u.reported)
	}
}
