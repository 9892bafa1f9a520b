package gemstrace

import (
	"math/rand/v2"
	"net/netip"
	"time"
)

const (
	latency    = 2 * time.Millisecond
	feedTime   = 400 * time.Millisecond
	pingPeriod = 9 * time.Second
	maskRow    = 4
)

var (
	ping, pong = []byte{idPing}, []byte{idPong}
	accepted   = destination(true, "OK")
	overvoted  = destination(false, "Overvoted race")
)

// scanner plays both ends of one connection, by a clock of its own.
type scanner struct {
	trace    *Trace
	link     *Link
	now      time.Duration
	next     struct{ client, server uint32 }
	election uint16
	masks    map[uint16]bool

	open     bool
	batch    uint16
	unit     uint16 // the ReportUnitId of ballots, if that is not the batch's number
	lastPing time.Duration

	lose int // how many of the next segments the capture misses
	mute int // how many of the next requests the server ignores
}

func newScanner(t *Trace, client netip.AddrPort, at time.Duration, r *rand.Rand) *scanner {
	server := netip.MustParseAddr("192.0.2.1")
	if client.Addr().Is6() {
		server = netip.MustParseAddr("2001:db8::1")
	}
	s := &scanner{trace: t, link: &Link{client, netip.AddrPortFrom(server, serverPort)}, now: at,
		election: electionID, masks: map[uint16]bool{}}
	s.next.client, s.next.server = r.Uint32(), r.Uint32()
	return s
}

func (s *scanner) send(segment Segment) {
	own, other := &s.next.client, &s.next.server
	if segment.FromServer {
		own, other = other, own
	}
	s.now += latency
	segment.Link, segment.At, segment.Seq = s.link, s.now, *own
	if segment.FromServer || !segment.SYN {
		segment.Ack = *other
	}
	*own += uint32(len(segment.Payload))
	if segment.SYN || segment.FIN {
		*own++
	}
	if s.lose > 0 {
		s.lose--
		return
	}
	s.trace.Segments = append(s.trace.Segments, segment)
}

func (s *scanner) exchange(request, reply []byte) {
	s.send(Segment{Payload: request})
	if s.mute > 0 {
		s.mute--
		return
	}
	s.send(Segment{FromServer: true, Payload: reply})
}

func (s *scanner) connect(version uint16) {
	s.send(Segment{SYN: true})
	s.send(Segment{SYN: true, FromServer: true})
	s.send(Segment{})
	greeting := words([]byte{idProtocol}, version)
	s.exchange(greeting, greeting)
}

func (s *scanner) disconnect() {
	s.send(Segment{FIN: true})
	s.send(Segment{FIN: true, FromServer: true})
	s.send(Segment{})
	s.open = false
}

func (s *scanner) ping() {
	s.lastPing = s.now
	s.exchange(ping, pong)
}

// wait lets time pass, with the pings that an open batch calls for.
func (s *scanner) wait(d time.Duration) {
	until := s.now + d
	for s.open && s.lastPing+pingPeriod <= until {
		s.now = max(s.now, s.lastPing+pingPeriod)
		s.ping()
	}
	s.now = max(s.now, until)
}

func (s *scanner) requestMask(card uint16, reply []byte) {
	s.masks[card] = true
	s.exchange(words([]byte{idMaskRequest}, card, s.election), reply)
}

func (s *scanner) controlCard(card uint16, reply []byte) {
	s.wait(feedTime)
	s.exchange((&ballot{card: card}).image(s.batch, s.election), reply)
}

func (s *scanner) startBatch(number uint16) {
	s.batch = number
	s.controlCard(BatchStartCard, destination(true, "Batch started"))
	s.open, s.lastPing = true, s.now
}

func (s *scanner) endBatch() {
	s.controlCard(EnderCard, destination(true, "Batch committed"))
	s.open = false
}

func (s *scanner) feed(deck []ballot) {
	unit := s.unit
	if unit == 0 {
		unit = s.batch
	}
	for i := range deck {
		b := &deck[i]
		s.wait(feedTime)
		if !s.masks[b.card] {
			s.requestMask(b.card, maskReply(b.card, maskRow))
		}
		reply := accepted
		if b.rejected {
			reply = overvoted
		}
		s.exchange(b.image(unit, s.election), reply)
	}
}
