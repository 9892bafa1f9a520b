package simulate

import (
	"fmt"
	"math/rand/v2"
	"slices"
)

// modernCounty votes on paper. Polling places have DS200 scanners, mail is scanned centrally with no log of its own,
// and Electionware adds both up. Each record is made from the one before it, so a fault shows from its step onward.
type modernCounty struct {
	*county // its units, contests and key
	mail    *unit

	scanned  []*batch      // one for each scanner, and then the mail's
	checkIns map[*unit]int // voters
	spare    []*unit       // polling places that no fault has taken
	held     []*batch      // what the tabulation computer holds in the end

	// Faults.
	untested, testStays, printsEarly bool
	addedBallots                     map[*unit]int // to the results
	movedVotes                       int           // in the results, between the first contest's two candidates
}

// batch is the ballots that one scanner wrote to a medium at one time.
type batch struct {
	unit    *unit
	place   string // the poll place, to the tabulation computer
	scanner string
	number  int // on a central scanner; zero on a polling place's
	medium  int
	ballots []ballot

	// Faults.
	neverLoaded, deleted, notExported bool
	lost                              int // ballots that are not loaded
}

// ballot has, for each contest, a bit for each choice that is marked.
type ballot []uint8

const (
	mailName       = "Vote By Mail"
	centralScanner = "9500000001"
)

func (b *batch) isCentral() bool { return b.number > 0 }

// name is the batch's in Electionware.
func (b *batch) name() string {
	if b.isCentral() {
		return fmt.Sprintf("A%04d-%s - %d", b.number, b.place, b.medium)
	}
	return fmt.Sprintf("%s - %d", b.place, b.medium)
}

func (b *batch) loaded() []ballot { return b.ballots[:len(b.ballots)-b.lost] }

func newModernCounty(o Options) *modernCounty {
	m := &modernCounty{
		county: &county{
			Options:  o,
			rng:      rand.New(rand.NewPCG(o.Seed, 0x6d6f6465726e)),
			contests: slices.Delete(newContests(), 2, 7),
			key: &Key{Version: keyVersion, Notice: notice, Seed: o.Seed, Modern: true, Devices: o.Devices,
				Faults: []Fault{}, NotPlanted: []string{}},
		},
		checkIns:     map[*unit]int{},
		addedBallots: map[*unit]int{},
	}
	for len(m.scanned) < o.Devices {
		u := m.addPlace(fmt.Sprintf("Precinct %03d", len(m.units)+1))
		scanners := 1
		if len(m.units)%4 == 0 {
			scanners = min(2, o.Devices-len(m.scanned))
		}
		for medium := range scanners {
			m.scan(&batch{unit: u, scanner: fmt.Sprintf("03%08d", len(m.scanned)+1), medium: medium + 1}, o.Ballots)
		}
	}
	m.spare = slices.Clone(m.units)
	shuffle(m.rng, m.spare)

	m.mail = m.addPlace(mailName)
	for i := range 4 + o.Devices/8 {
		m.scan(&batch{unit: m.mail, scanner: centralScanner, number: i + 1, medium: 1 + i/3}, o.Ballots/2)
	}
	for _, u := range m.units {
		u.registered = 2*m.checkIns[u] - m.rng.IntN(m.checkIns[u]/4+1)
	}
	m.key.Units = len(m.units)
	return m
}

func (m *modernCounty) addPlace(name string) *unit {
	u := &unit{id: fmt.Sprintf("%04d", len(m.units)+1), name: name}
	m.units = append(m.units, u)
	return u
}

// scan fills a batch with about so many ballots, and checks their voters in.
func (m *modernCounty) scan(b *batch, usual int) {
	b.place, b.ballots = b.unit.name, m.mark(max(10, usual*3/4+m.rng.IntN(usual/2+1)))
	m.checkIns[b.unit] += len(b.ballots)
	m.scanned = append(m.scanned, b)
}

// mark returns the ballots of n voters. A few leave a contest blank, or use only one of two votes.
func (m *modernCounty) mark(n int) []ballot {
	ballots := make([]ballot, n)
	for i := range ballots {
		ballots[i] = make(ballot, len(m.contests))
		for j, k := range m.contests {
			for range k.voteFor {
				draw := m.rng.IntN(1030)
				for place, option := range k.choices {
					if draw -= option.share; draw < 0 {
						ballots[i][j] |= 1 << place
						break
					}
				}
			}
		}
	}
	return ballots
}

func writeModern(out *folder, o Options) *Key {
	unprepared := o.Unprepared
	o.Unprepared = false // the results number their units either way
	m := newModernCounty(o)
	if !o.Clean {
		m.plantFaults()
	}
	m.writeCheckIns(out)
	m.writeScannerLogs(out)
	writeAuditReport(out, m.tabulate())
	m.writeCastVoteRecords(out)
	m.writeResults(out)
	if !unprepared {
		m.writeInventory(out)
		m.writeElectionFile(out)
	}
	return m.key
}

func (m *modernCounty) lawful(subject, planted string) {
	m.key.HardNegatives = append(m.key.HardNegatives, HardNegative{subject, planted})
}
