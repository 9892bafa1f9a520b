// Package gemswire decodes the traffic between central-count scanners and a
// GEMS server: packets into streams, streams into messages, messages into batches.
package gemswire

import (
	"cmp"
	"fmt"
	"slices"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/model/election"
	"tallytrace/internal/model/record"
)

// Formats lists this package's readers.
var Formats = []format.Format{
	{
		Name:     "gems-pcap",
		Declares: record.Declaration{System: record.GEMS, Locator: record.Packets},
		Unproven: true, Binary: true, Detect: isCapture, Read: readCapture, Depends: settingsOf,
	},
	{
		Name:     "gems-stream",
		Declares: record.Declaration{System: record.GEMS, Locator: record.Packets},
		Unproven: true,
		Binary:   true,
		Paired:   true,
		Detect:   isStream,
		Read:     readStream,
		Depends:  settingsOf,
	},
}

func settingsOf(s *format.Settings) string { return fmt.Sprint(s.GEMSPort, s.GEMS) }

// connection is both directions of one TCP connection.
type connection struct {
	index          int // among all in its file, even those that carried nothing
	client, server string
	scanner        string // the client without its port
	first          origin
	closed         origin // zero if it was not seen to close
	superseded     bool   // a later connection has the same ends
	last           origin
	requests       stream
	replies        stream
	clock
}

// origin is a packet: its number, and its time in microseconds, or 0 if that is unknown.
type origin struct {
	packet int32
	at     int64
}

// trace is a file's connections, as they become rows.
type trace struct {
	out      format.Sink
	cards    election.GEMS
	end      int64 // the time of the last packet of any kind
	masks    map[uint16][]*mask
	events   map[string][]record.Event // by scanner
	sessions map[int]*session          // by the connection's index
}

func (t *trace) hasControlCards() bool {
	return t.cards.BatchStartCard.Valid && t.cards.EnderCard.Valid
}

func newTrace(in *format.Input, out format.Sink) *trace {
	return &trace{out: out, cards: in.Settings.GEMS, masks: map[uint16][]*mask{},
		events: map[string][]record.Event{}, sessions: map[int]*session{}}
}

func (c *connection) decode() {
	c.requests.decode(true)
	c.replies.decode(false)
	pair(c)
}

// survey numbers the connections, and learns the masks in what they hold. It comes before any row, because a scanner
// may use a mask from another connection.
func (t *trace) survey(connections []*connection) {
	for i, c := range connections {
		c.decode()
		t.learnMasks(c)
		t.sessions[c.index] = &session{trace: t, number: i + 1, held: map[uint16]*mask{}}
	}
}

func (t *trace) sessionOf(c *connection) *session {
	s := t.sessions[c.index]
	if s == nil { // the file changed after it was surveyed
		s = &session{trace: t, number: len(t.sessions) + 1, held: map[uint16]*mask{}}
		t.sessions[c.index] = s
	}
	s.connection = c
	return s
}

// conclude adds the rows of what decoded connections still hold, and those of the whole trace.
func (t *trace) conclude(connections []*connection) {
	var scanners []string
	seen := map[string]bool{}
	for _, c := range connections {
		if !seen[c.scanner] {
			scanners, seen[c.scanner] = append(scanners, c.scanner), true
		}
		t.sessionOf(c).conclude()
	}
	for i, scanner := range scanners {
		events := t.events[scanner]
		slices.SortStableFunc(events, func(a, b record.Event) int {
			return cmp.Compare(a.Time.Local.V.UnixMicro(), b.Time.Local.V.UnixMicro())
		})
		for _, e := range events {
			e.Part = i + 1
			t.out.Event(&e)
			t.out.Count(-1) // the records of a trace are its messages
		}
		t.out.Add(record.Device{Part: i + 1, DeviceID: scanner, Type: "scan-batch"})
	}
	t.out.Add(record.Log{Dialect: "derived", Lexicon: "gems", HasSeconds: true, HasEventIDs: true})
	if !t.hasControlCards() && len(connections) > 0 {
		t.out.Problem(
			0,
			record.Note,
			"the election file does not give gems: batch_start_card and ender_card, so what became of each batch "+
				"is unknown",
		)
	}
}
