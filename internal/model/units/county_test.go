package units

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"tallytrace/internal/model/record"
)

// ground is all that ties a made-up county's devices to their units.
type ground int

const (
	inventory ground = iota
	namedUploads
	countedUploads
	rounds
	nothing
	grounds
)

// county is made-up evidence in which every count agrees, with the truth about it.
type county struct {
	Evidence
	keyOf map[string]string // the key in the results of each device's unit
	// onlyCountsPair says that the results have neither the logs' ids nor their order.
	onlyCountsPair bool
}

// newCounty has up to twelve units, each with a medium that closed one device or two. The results give the units by id
// or only by name, in the logs' order or not. In some counties many units have the same count.
func newCounty(r *rand.Rand) county {
	c := county{keyOf: map[string]string{}}
	known, hasIDs, spread := ground(r.IntN(int(grounds))), r.IntN(2) == 0, []int64{4, 40, 900}[r.IntN(3)]
	lines := r.Perm(1 + r.IntN(12))
	if r.IntN(2) == 0 {
		slices.Sort(lines)
	}
	c.onlyCountsPair = !hasIDs && !slices.IsSorted(lines)
	for i, line := range lines {
		unit, key, medium := fmt.Sprint(i+1), fmt.Sprint("Ward ", i+1), fmt.Sprint("m", i+1)
		if hasIDs {
			key = unit
		}
		var ballots int64
		for j := range 1 + r.IntN(2) {
			d := Device{DeviceID: fmt.Sprintf("d%d-%d", i+1, j), Family: "dre", Ballots: 20 + r.Int64N(spread),
				GroupKey: "media " + medium, Medium: medium, MediaKey: medium}
			if known == inventory {
				d.UnitID, d.PlacedBy = unit, "inventory"
			}
			c.Devices, c.keyOf[d.DeviceID], ballots = append(c.Devices, d), key, ballots+d.Ballots
		}
		c.Reported = append(c.Reported, reported(key, ballots, line))
		upload := load(2*i+2, unit, "", ballots)
		switch known {
		case inventory:
			c.Listed = append(c.Listed, Listed{UnitID: unit, IsNumbered: true, HasAllLogs: true})
		case namedUploads:
			upload.MediaKey = medium
			c.Uploads = append(c.Uploads, upload)
		case rounds:
			c.Uploads = append(c.Uploads, reading(2*i+1, medium), upload)
		case countedUploads:
			c.Uploads = append(c.Uploads, upload)
		}
	}
	return c
}

// disturb adds what real counties have too: missing and changed records, loads made twice, typed totals and traces.
func (c *county) disturb(r *rand.Rand) {
	for range r.IntN(5) {
		d, unit := &c.Devices[r.IntN(len(c.Devices))], &c.Reported[r.IntN(len(c.Reported))]
		switch r.IntN(7) {
		case 0:
			d.Ballots = r.Int64N(60)
		case 1:
			d.GroupKey = ""
		case 2:
			d.GroupKey, d.Medium, d.MediaKey, d.IsStray = "device "+d.DeviceID, "", "", true
		case 3:
			unit.Ballots = record.Opt[int64]{}
		case 4:
			c.Typed = append(c.Typed, unit.UnitKey)
		case 5:
			c.Traced = append(c.Traced, Traced{[]string{"", unit.UnitKey}[r.IntN(2)], 1 + r.Int64N(60)})
		case 6:
			c.Uploads = append(c.Uploads, load(100+len(c.Uploads), []string{"", "1"}[r.IntN(2)], d.MediaKey, d.Ballots))
		}
	}
}

// standIns returns the units that the evidence cannot tell from one: itself, and those of the same count where only
// counts pair them, or where the pairing is marked as tied.
func (c *county) standIns(p Placing, unit Reported) []Reported {
	_, isTied := figuresOf(p, unit.UnitKey)
	return slices.DeleteFunc(slices.Clone(c.Reported), func(other Reported) bool {
		return other != unit && (other.Ballots != unit.Ballots || !isTied && !c.onlyCountsPair)
	})
}

func reported(key string, ballots int64, line int) Reported {
	return Reported{key, record.Some(ballots), Source{Line: record.Some(int32(line))}}
}

func load(step int, unit, medium string, ballots int64) Upload {
	return Upload{Step: step, Meaning: record.ResultsReceived, Counts: true, UnitID: unit, MediaKey: medium,
		Ballots: record.Some(ballots), Total: record.Some(ballots)}
}

func reading(step int, medium string) Upload {
	return Upload{Step: step, Meaning: record.MediaUploaded, Counts: true, MediaKey: medium}
}

func clone(e Evidence) Evidence {
	return Evidence{slices.Clone(e.Devices), slices.Clone(e.Uploads), slices.Clone(e.Reported), slices.Clone(e.Listed),
		slices.Clone(e.Typed), slices.Clone(e.Traced), e.IsInDoubt}
}

func shuffle[T any](r *rand.Rand, items []T) {
	r.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
}

// seeded yields the same sources of chance on every run.
func seeded(yield func(uint64, *rand.Rand) bool) {
	for seed := range uint64(2000) {
		if !yield(seed, rand.New(rand.NewPCG(seed, 0))) {
			return
		}
	}
}
