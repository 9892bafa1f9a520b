package gemswire

import (
	"fmt"
	"maps"
	"slices"

	"tallytrace/internal/model/record"
)

// patience is how long the server waits for a silent scanner, in microseconds.
const patience = 30_000_000

// batch is an open batch.
type batch struct {
	record.GEMSBatch
	last   origin
	ovals  map[uint16][]record.GEMSOval // by card
	hidden bool                         // an ender card can be in bytes that were not decoded
	silent origin                       // the first message after a silence that should have ended it
}

func (s *session) open(number uint16, at origin, complete bool) {
	s.runs++
	s.batch = &batch{last: at, ovals: map[uint16][]record.GEMSOval{}, GEMSBatch: record.GEMSBatch{
		Conn:       s.number,
		Run:        s.runs,
		Batch:      number,
		Packet:     int(at.packet),
		Started:    s.timeOf(at),
		IsComplete: complete,
	}}
	s.blind = false
	s.event("batch-start", at, "Batch %d started", number)
}

func (s *session) event(id string, at origin, description string, args ...any) {
	e := record.Event{Line: int(at.packet), Details: fmt.Sprintf(description, args...)}
	e.EventID, e.Type, e.Description = id, "gems", map[string]string{
		"batch-start": "Batch started", "batch-committed": "Batch committed", "batch-discarded": "Batch discarded",
	}[id]
	if at.at != 0 {
		e.Time = record.Instant(s.timeOf(at))
	}
	s.events[s.scanner] = append(s.events[s.scanner], e)
}

func (s *session) close(state record.BatchState, at origin, reason string) {
	b := s.batch
	if b == nil {
		return
	}
	if state == record.Discarded && b.hidden {
		state, reason = record.UnknownState, "bytes that were not decoded may hold its ender card"
	}
	b.State, b.Reason, b.EndPacket, b.Ended = state, reason, int(at.packet), s.timeOf(at)
	s.out.Add(b.GEMSBatch)
	for _, card := range slices.Sorted(maps.Keys(b.ovals)) {
		for oval, total := range b.ovals[card] {
			total.Conn, total.Run, total.Card, total.Oval = b.Conn, b.Run, card, oval
			s.out.Add(total)
		}
	}
	if state != record.UnknownState {
		s.event("batch-"+string(state), at, "Batch %d, of %d accepted ballots: %s", b.Batch, b.Accepted, reason)
	}
	s.batch = nil
}

// missed notes a hole among the requests. One too small for a card changes nothing.
func (s *session) missed(h hole) {
	s.heard = 0
	if h.kind == record.GapLost && h.bytes < imageHeader &&
		!slices.ContainsFunc(s.requests.holes, func(other hole) bool {
			return other.before == h.before && other.kind != record.GapLost
		}) {
		return
	}
	if s.blind = true; s.batch != nil {
		s.batch.hidden, s.batch.IsComplete = true, false
	}
}

func (s *session) checkSilence(at origin) {
	if b := s.batch; b != nil && s.heard != 0 && at.at-s.heard > patience && b.silent.packet == 0 {
		b.silent = origin{b.last.packet, s.heard + patience}
	}
	if s.heard = max(s.heard, at.at); s.batch != nil && s.batch.silent.packet == 0 {
		s.batch.last = at
	}
}

const silence = "the scanner was silent for 30 s"

// image follows the server as it takes the card in s.row.
func (s *session) image(data []byte, m *message) {
	r := &s.row
	card, unit, accepted := r.Card.V, r.Unit.V, r.Positive
	switch {
	case !s.hasControlCards():
		if s.batch == nil || s.batch.Batch != unit {
			s.close(record.UnknownState, m.origin, noCards)
			s.open(unit, m.origin, !s.blind)
		}
		r.IsControl = s.cards.BatchStartCard == r.Card || s.cards.EnderCard == r.Card || len(unsized(data)) == 0
	case card == s.cards.BatchStartCard.V:
		if r.IsControl = true; accepted.V || !accepted.Valid {
			s.abandon(m.origin, "another batch was started before its ender card")
			s.open(unit, m.origin, true)
		}
	case card == s.cards.EnderCard.V:
		r.IsControl = true
		s.ender(unit, accepted, m)
	case s.batch == nil && s.blind:
		s.open(unit, m.origin, false)
	}
	if !r.IsControl {
		s.ballot(data, m.at)
	}
}

const noCards = "the election file does not name the control cards"

func (s *session) ender(unit uint16, accepted record.Opt[bool], m *message) {
	if s.batch != nil && s.batch.hidden && s.batch.Batch != unit {
		s.close(record.UnknownState, m.origin, "bytes that were not decoded hide its end, and the start of another")
		s.blind = true
	}
	if s.batch == nil && s.blind {
		s.open(unit, m.origin, false)
	}
	b := s.batch
	if b == nil {
		return
	}
	s.row.Run = record.Some(int32(b.Run))
	switch {
	case !accepted.Valid && (b.silent.packet == 0 || s.row.Excused):
		b.hidden = true // it stays open, in case the card is fed again
	case !accepted.V:
	case b.silent.packet != 0:
		s.close(
			record.UnknownState,
			m.origin,
			"its ender card was accepted, but only after a silence of over 30 s, which should have discarded it",
		)
	default:
		s.close(record.Committed, s.replies.messages[m.partner].origin, "its ender card was accepted")
	}
}

// abandon ends a batch that the server will have discarded by now.
func (s *session) abandon(at origin, reason string) {
	if s.batch != nil && s.batch.silent.packet != 0 {
		at, reason = s.batch.silent, silence
	}
	s.close(record.Discarded, at, reason)
}

func (s *session) ballot(data []byte, at int64) {
	r := &s.row
	m, known := s.held[r.Card.V]
	if !known {
		m = s.earlierMask(r.Card.V, s.scanner, at)
		s.held[r.Card.V] = m
	}
	var ovals int
	r.Data, ovals, r.Misfit = marksOf(data, r.CardLength.V, m)
	var totals []record.GEMSOval
	switch b := s.batch; {
	case b == nil:
	case !r.Positive.Valid:
		b.IsComplete = false
	case !r.Positive.V:
		b.Rejected++
	default:
		b.Accepted++
		if totals = b.ovals[r.Card.V]; len(totals) < ovals {
			totals = append(totals, make([]record.GEMSOval, ovals-len(totals))...)
			b.ovals[r.Card.V] = totals
		}
	}
	var counts [4]uint16
	for oval := range ovals {
		mark := markOf(r.Data, oval)
		if counts[mark]++; totals != nil && mark == voted {
			totals[oval].Votes++
		} else if totals != nil && mark == undefined {
			totals[oval].Undefined++
		}
	}
	r.Voted = record.Some(counts[voted])
	r.Undefined = record.Some(counts[undefined])
	r.Invalid = record.Some(counts[invalid])
}

// finish settles a batch that is still open at the end of its connection.
func (s *session) finish() {
	b := s.batch
	switch {
	case b == nil:
	case !s.hasControlCards():
		s.close(record.UnknownState, b.last, noCards)
	case s.closed.packet > 0 && s.closed.at-s.heard >= patience-disorder && s.heard != 0:
		s.abandon(s.closed, silence)
	case s.closed.packet > 0:
		s.abandon(s.closed, "the connection closed before its ender card")
	case s.heard != 0 && s.end-s.heard >= patience, b.silent.packet != 0:
		s.abandon(origin{b.last.packet, s.heard + patience}, silence)
	case s.superseded:
		s.abandon(b.last, "the scanner connected again before its ender card")
	default:
		s.close(record.UnknownState, b.last, "the trace ends while it is open")
	}
}
