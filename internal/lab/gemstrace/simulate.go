package gemstrace

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"net/netip"
	"slices"
	"strconv"
	"time"
)

// Options describe a simulated central count. The same options give the same bytes.
type Options struct {
	Seed       uint64
	Scanners   int       // 2 if zero
	Ballots    int       // committed by the sound batches; planted faults add batches of their own
	BatchSize  int       // 200 if zero
	FirstBatch int       // the first batch's number; 1001 if zero
	Unit       uint16    // the ReportUnitId of every ballot; its batch's number if zero
	Start      time.Time // when the capture begins
	Plant      []string  // the rules to plant one fault each for
}

// Fault is a finding that an audit of the capture must give.
type Fault struct{ Rule, Subject string }

// Batch is a committed batch.
type Batch struct{ Number, Ballots int }

// Outcome is the answer key of a simulated count.
type Outcome struct {
	Faults  []Fault
	Batches []Batch
	Ballots int // in all of Batches
}

const (
	maxScanners = 200
	// One ballot in so many is rejected, and one has an undefined mark.
	ordinaryOdds = 100
)

// simulation is a count in progress.
type simulation struct {
	Options
	Outcome   Outcome
	trace     Trace
	random    *rand.Rand
	nextBatch int
}

// Simulate writes a pcap file of a central count. Its election file must give
// BatchStartCard and EnderCard.
func Simulate(w io.Writer, o Options) (*Outcome, error) {
	o.Scanners, o.BatchSize, o.FirstBatch = cmp.Or(o.Scanners, 2), cmp.Or(o.BatchSize, 200), cmp.Or(o.FirstBatch, 1001)
	if o.Start.IsZero() {
		o.Start = defaultStart
	}
	if o.Scanners < 0 || o.Scanners > maxScanners {
		return nil, fmt.Errorf("a simulated count has 1 to %d scanners, not %d", maxScanners, o.Scanners)
	}
	if o.BatchSize < 0 || o.FirstBatch < 0 || o.FirstBatch+o.Ballots/o.BatchSize+2*len(plants) > math.MaxUint16 {
		return nil, fmt.Errorf(
			"%d ballots in batches of %d cannot be numbered from %d",
			o.Ballots,
			o.BatchSize,
			o.FirstBatch,
		)
	}
	sim := &simulation{Options: o, trace: Trace{Start: o.Start}, random: rand.New(rand.NewPCG(o.Seed, serverPort)),
		nextBatch: o.FirstBatch}
	sim.trace.Segments = make([]Segment, 0, max(o.Ballots, 0)*9/4)

	scanners := make([]*scanner, o.Scanners)
	for i := range scanners {
		scanners[i] = sim.connect(i, 0, time.Duration(i)*1700*time.Millisecond)
	}
	for i, left := 0, o.Ballots; left > 0; i, left = i+1, left-o.BatchSize {
		sim.count(scanners[i%len(scanners)], sim.deck(min(left, o.BatchSize), ordinaryOdds, ordinaryOdds), nil)
	}
	for _, s := range scanners {
		s.disconnect()
	}
	sim.plant(scanners)
	sim.trace.sort()
	return &sim.Outcome, sim.trace.WritePcap(w)
}

// connect opens a scanner's nth connection.
func (sim *simulation) connect(index, nth int, at time.Duration) *scanner {
	address := netip.AddrPortFrom(netip.AddrFrom4([4]byte{192, 0, 2, byte(11 + index)}), uint16(1035+nth))
	s := newScanner(&sim.trace, address, at, sim.random)
	s.unit = sim.Unit
	s.connect(protocolVersion)
	return s
}

// deck returns n ballots that the server accepts, among others that it rejects.
func (sim *simulation) deck(n, rejectedOdds, undefinedOdds int) []ballot {
	deck := make([]ballot, 0, n+n/16)
	for n > 0 {
		b := randomBallot(sim.random, firstCard+uint16(sim.random.IntN(2)), math.MaxInt, ovalsInRace)
		if sim.random.IntN(undefinedOdds) == 0 {
			b.mark(sim.random.IntN(4*len(b.marks)), markUndefined)
		}
		if b.rejected = sim.random.IntN(rejectedOdds) == 0; b.rejected {
			b.mark(0, markVoted)
			b.mark(1, markVoted)
		} else {
			n--
		}
		deck = append(deck, b)
	}
	return deck
}

func (sim *simulation) start(s *scanner) {
	s.wait(5 * time.Second)
	s.startBatch(uint16(sim.nextBatch))
	sim.nextBatch++
}

// count commits a deck as one batch, calling midway, if given, in the middle of it.
func (sim *simulation) count(s *scanner, deck []ballot, midway func()) {
	sim.start(s)
	s.feed(deck[:len(deck)/2])
	if midway != nil {
		midway()
	}
	s.feed(deck[len(deck)/2:])
	s.endBatch()
	batch := Batch{Number: int(s.batch)}
	for _, b := range deck {
		if !b.rejected {
			batch.Ballots++
		}
	}
	sim.Outcome.Batches = append(sim.Outcome.Batches, batch)
	sim.Outcome.Ballots += batch.Ballots
}

func (sim *simulation) ordinaryDeck() []ballot { return sim.deck(60, ordinaryOdds, ordinaryOdds) }

// plants lists the faults. Each gets a connection of its own, so that it gives one finding.
var plants = []struct {
	rule    string
	ofBatch bool // the subject is the connection's last batch
	plant   func(*simulation, *scanner)
}{
	{"gems.batch-uncommitted", true, func(sim *simulation, s *scanner) {
		sim.start(s)
		s.feed(sim.ordinaryDeck())
	}},
	{"gems.batch-repeated", true, func(sim *simulation, s *scanner) {
		deck := sim.ordinaryDeck()
		sim.count(s, deck, nil)
		sim.count(s, deck, nil)
	}},
	{"gems.rejections", true, func(sim *simulation, s *scanner) { sim.count(s, sim.deck(80, 2, ordinaryOdds), nil) }},
	{
		"gems.undefined-marks",
		true,
		func(sim *simulation, s *scanner) { sim.count(s, sim.deck(80, ordinaryOdds, 2), nil) },
	},
	{"gems.keepalive", false, func(sim *simulation, s *scanner) {
		sim.count(s, sim.ordinaryDeck(), func() { s.now += 18 * time.Second })
	}},
	{"gems.unanswered", false, func(sim *simulation, s *scanner) {
		s.mute = 1
		s.requestMask(firstCard, nil)
		s.wait(3 * time.Second)
		s.requestMask(firstCard, maskReply(firstCard, maskRow))
		sim.count(s, sim.ordinaryDeck(), nil)
	}},
	{"gems.mask", false, func(sim *simulation, s *scanner) {
		sim.count(s, sim.ordinaryDeck(), func() { s.requestMask(firstCard+50, maskNotFound()) })
	}},
	{"gems.protocol", false, func(sim *simulation, s *scanner) {
		deck := sim.ordinaryDeck()
		deck[len(deck)/2].button = 1
		sim.count(s, deck, nil)
	}},
	{"gems.capture-gap", false, func(sim *simulation, s *scanner) {
		sim.count(s, sim.ordinaryDeck(), func() {
			s.lose = 2
			s.ping()
		})
	}},
}

// Rules lists the rules that a fault can be planted for.
func Rules() []string {
	var rules []string
	for _, p := range plants {
		rules = append(rules, p.rule)
	}
	return rules
}

func (sim *simulation) plant(scanners []*scanner) {
	for i, p := range plants {
		if !slices.Contains(sim.Plant, p.rule) {
			continue
		}
		index := i % len(scanners)
		s := sim.connect(index, 1+i, scanners[index].now+time.Minute)
		p.plant(sim, s)
		s.disconnect()
		scanners[index] = s

		subject := s.link.Client.String()
		if p.ofBatch {
			subject = strconv.Itoa(int(s.batch))
		}
		sim.Outcome.Faults = append(sim.Outcome.Faults, Fault{p.rule, subject})
	}
}
