package simulate

import (
	"fmt"
	"math/rand/v2"
	"strconv"
)

const (
	countyName   = "Simulated County"
	electionName = countyName + " general election"
	electionID   = "SIMULATED-2024-GENERAL"
	notice       = "Simulated by tallytrace demo. No real election, equipment or person is described."
)

// county is the plan of a simulation. Faults change the plan; events are made
// from it one polling place at a time, so that a large county needs little memory.
type county struct {
	Options
	rng *rand.Rand
	key *Key

	units    []*unit
	spares   []*device // that stayed in the warehouse
	contests []*contest
	readings []clockReading
	changes  []manualChange
	publish  publication
	central  centralCount

	// What faults and hard negatives have not yet taken, in random order.
	freeDevices []*device
	freeUnits   []*unit
	serial      int
}

// unit is a polling place.
type unit struct {
	id, name     string
	devices      []*device
	early        bool
	sharedLogger bool
	taken        bool

	upload      uploadHabit
	typedIn     int  // ballots added by hand
	underListed bool // its registration is given as less than its ballots
	reported    int  // set by the tabulation
	registered  int
	lean        int // the first candidate's share of the first contest, in thousandths
}

// device is a voting device and the plan of its election.
type device struct {
	id      string
	seed    uint64
	model   *model
	version string
	unit    *unit
	file    *logFile
	taken   bool

	expected                  int // ballots, on average
	opens, lastBallot, closes instant
	openingMedia              string
	closingMedia              string
	printsZero                bool
	hashes                    bool
	edits                     []func(*journal) // change what happens
	tampers                   []func(*journal) // change the log once it is numbered and hashed

	replaces     *device // it has no journal of its own, and continues that one's
	unlisted     bool    // left out of the inventory
	notCollected bool    // its audit data is never read
	lostBefore   instant // earlier ballots are not in its totals
	lostImages   int
	counted      int // ballots in its totals, set when its log is written
}

func (d *device) edit(f func(*journal))   { d.edits = append(d.edits, f) }
func (d *device) tamper(f func(*journal)) { d.tampers = append(d.tampers, f) }

// pollingPlaces is the cycle of equipment that precincts get.
var pollingPlaces = []struct {
	model        *model
	devices      int
	sharedLogger bool
}{
	{touchScreen, 3, false}, {scanner, 2, false}, {touchScreen, 3, true}, {touchScreen, 3, false},
	{touchScreen, 4, false}, {scanner, 2, false}, {touchScreen, 3, false}, {touchScreen, 2, false},
}

// An early voting site takes two devices, where there are this many.
const devicesForEarlyVoting = 10

func newCounty(o Options) *county {
	c := &county{
		Options: o,
		rng:     rand.New(rand.NewPCG(o.Seed, 0)),
		key: &Key{
			Version: keyVersion, Notice: notice, Seed: o.Seed, Dialect: o.Dialect,
			Faults: []Fault{}, NotPlanted: []string{}, HardNegatives: []HardNegative{},
		},
		contests: newContests(),
		serial:   4100000,
	}
	left := o.Devices
	if left >= devicesForEarlyVoting {
		left -= 2
	}
	earlyDevices := o.Devices - left
	for i := 0; left > 0; i++ {
		place := pollingPlaces[i%len(pollingPlaces)]
		n := min(place.devices, left)
		left -= n
		u := &unit{
			name:         fmt.Sprintf("Precinct %d", i+1),
			sharedLogger: place.sharedLogger && n > 1 && o.Layout == ByUseCase,
		}
		if o.Unprepared {
			u.name = placeName(i)
		}
		c.addUnit(u, place.model, n)
		c.freeUnits = append(c.freeUnits, u)
		if !u.sharedLogger {
			c.freeDevices = append(c.freeDevices, u.devices...)
		}
	}
	if earlyDevices > 0 {
		c.addUnit(&unit{name: "Early Voting Center", early: true}, touchScreen, earlyDevices)
	}
	c.addCentralCount()
	shuffle(c.rng, c.freeDevices)
	shuffle(c.rng, c.freeUnits)
	return c
}

func shuffle[T any](rng *rand.Rand, s []T) {
	rng.Shuffle(len(s), func(i, j int) { s[i], s[j] = s[j], s[i] })
}

// addUnit equips a polling place. One master cartridge opens and closes all of
// its touch screens, while each scanner has a card of its own.
func (c *county) addUnit(u *unit, m *model, devices int) {
	u.id = fmt.Sprintf("%04d", len(c.units)+1)
	u.lean = 380 + c.rng.IntN(300)
	c.units = append(c.units, u)
	turnout := 75 + c.rng.IntN(51)
	for i := range devices {
		d := c.newDevice(m)
		d.unit = u
		d.expected = max(1, c.Ballots*turnout*(85+c.rng.IntN(31))/10000)
		d.opens = onTheDay(6, 30) + between(c.rng, 0, 15*minute)
		d.lastBallot = pollsClose - minute
		d.closes = pollsClose + between(c.rng, 4*minute, 22*minute)
		d.openingMedia = "M" + u.id
		if m == scanner {
			d.openingMedia = "C" + d.id
		}
		d.closingMedia = d.openingMedia
		d.printsZero = i == 0 || m == scanner
		if u.sharedLogger && i > 0 {
			d.file = u.devices[0].file
		} else if u.sharedLogger {
			d.file.name = "precinct-" + u.id
		}
		u.devices = append(u.devices, d)
	}
}

func (c *county) newDevice(m *model) *device {
	c.serial += 1 + c.rng.IntN(9)
	d := &device{id: strconv.Itoa(c.serial), seed: c.rng.Uint64(), model: m, version: m.version}
	d.file = &logFile{name: d.id, dialect: c.Dialect, electionID: electionID, generated: auditDay + 9*hour}
	// Drawn in any case, so that the dialect changes nothing else.
	if dialect := Dialects()[c.rng.IntN(len(Dialects()))]; c.Dialect == Mixed {
		d.file.dialect = dialect
	}
	return d
}

func between(rng *rand.Rand, low, high instant) instant {
	return low + instant(rng.Int64N(int64(high-low)+1))
}
