package gemswire

import (
	"fmt"

	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

// session turns one connection's messages into rows, in the order of its requests.
type session struct {
	*trace
	*connection
	number int
	held   map[uint16]*mask // those that the scanner has
	batch  *batch
	runs   int
	blind  bool  // a start card may have been missed
	heard  int64 // when the scanner last sent anything
	row    record.GEMSMessage

	seenFromStart   bool
	asked, answered int // the messages of earlier stretches
}

// follow adds the rows of a stretch of the connection.
func (s *session) follow() {
	if !s.requests.isResumed {
		s.seenFromStart = s.requests.fromStart
	}
	holes := s.requests.holes
	for i := 0; ; i++ {
		for ; len(holes) > 0 && holes[0].before == i; holes = holes[1:] {
			s.missed(holes[0])
		}
		if i == len(s.requests.messages) {
			break
		}
		s.exchange(i)
	}
	for i := range s.replies.messages {
		if m := &s.replies.messages[i]; m.partner < 0 {
			s.addReply(i, nil)
		}
	}
	s.addHoles(s.requests.holes, true)
	s.addHoles(s.replies.holes, false)
	s.asked, s.answered = s.asked+len(s.requests.messages), s.answered+len(s.replies.messages)
}

// conclude follows the connection's last stretch.
func (s *session) conclude() {
	s.follow()
	s.finish()
	s.reportSteps(s.out)
	messages := s.asked + s.answered
	s.out.Count(messages)
	s.out.Add(
		record.GEMSConnection{
			Conn:            s.number,
			Client:          s.client,
			Server:          s.server,
			Packet:          int(s.first.packet),
			Started:         s.timeOf(s.first),
			Ended:           s.timeOf(s.last),
			SeenFromStart:   s.seenFromStart,
			Closed:          s.closed.packet > 0,
			Messages:        messages,
			HasControlCards: s.hasControlCards(),
		},
	)
	s.requests, s.replies = stream{}, stream{}
}

func (s *session) addHoles(holes []hole, toServer bool) {
	direction := map[bool]string{true: "from", false: "to"}[toServer] + " " + s.client
	for _, h := range holes {
		s.out.Add(
			record.GEMSGap{
				Conn:     s.number,
				Packet:   int(h.packet),
				ToServer: toServer,
				Kind:     h.kind,
				Bytes:    record.Opt[int]{V: h.bytes, Valid: h.bytes > 0},
			},
		)
		kind, message := record.Note, fmt.Sprintf("%s %s: ", text.Count(h.bytes, "byte"), direction)
		switch h.kind {
		case record.GapStart:
			message = "the capture lacks the start of the traffic " + direction
		case record.GapLost:
			message += "missing from the capture before this packet"
		case record.GapSkipped:
			if message += "skipped, as only part of a message"; s.first.at == 0 {
				kind = record.Cut // a raw stream has no other sign of a cut
			}
		case record.GapUndecodable:
			kind, message = record.Unread, message+"skipped, as no message of the protocol"
		}
		s.out.Problem(int(h.packet), kind, "%s", message)
	}
}

// lateReply is how long before the end of a capture a request can be and its reply still be to come.
const lateReply = 5_000_000

// start begins the row of a message.
func (s *session) start(own, other *stream, i int, toServer bool) wire {
	m := &own.messages[i]
	w, earlier := own.wire(m), s.answered
	if toServer {
		earlier = s.asked
	}
	s.row = record.GEMSMessage{
		Conn:      s.number,
		Position:  earlier + i + 1,
		Packet:    int(m.packet),
		Time:      s.timeOf(m.origin),
		MessageID: w[0],
		ToServer:  toServer,
	}
	if m.partner >= 0 {
		s.row.Partner = record.Some(other.messages[m.partner].packet)
	} else {
		s.row.Excused = other.mayHide(m.at) || toServer && s.closed.packet == 0 && m.at != 0 && s.end-m.at < lateReply
	}
	return w
}

// mayHide reports whether a message of about this time can be in one of a stream's holes.
func (s *stream) mayHide(at int64) bool {
	for _, h := range s.holes {
		if (h.before == 0 || s.messages[h.before-1].at <= at+lateReply) &&
			(h.before == len(s.messages) || at <= s.messages[h.before].at) {
			return true
		}
	}
	return false
}

func (s *session) exchange(i int) {
	m := &s.requests.messages[i]
	s.checkSilence(m.origin)
	w := s.start(&s.requests, &s.replies, i, true)
	var reply wire
	if m.partner >= 0 {
		reply = s.replies.wire(&s.replies.messages[m.partner])
	}
	r := &s.row
	switch w[0] {
	case idProtocol:
		r.Version = record.Some(w.word(1))
	case idMaskRequest, idWriteInRequest:
		r.Card, r.ElectionID = record.Some(w.word(1)), record.Some(w.word(3))
	case idImage, idWriteInImage:
		r.ButtonStatus, r.CardLength = record.Some(w[1]), record.Some(w[2])
		r.Card, r.Unit, r.ElectionID = record.Some(w.word(3)), record.Some(w.word(5)), record.Some(w.word(7))
		if reply != nil {
			r.Positive = record.Some(reply[1] == 1)
		}
		if w[0] == idImage {
			s.image(w[imageHeader:], m)
		} else {
			s.writeIns(w[imageHeader:])
		}
	}
	if s.batch != nil && !r.Run.Valid {
		r.Run = record.Some(int32(s.batch.Run))
	}
	s.out.Add(r)
	if reply != nil {
		s.addReply(int(m.partner), new(*r))
	}
}

func (s *session) writeIns(data []byte) {
	names, ok := writeInNames(unsized(data))
	if s.row.Data = unsized(data); !ok {
		if names, ok = writeInNames(data); ok {
			s.row.Data = data
		} else {
			s.row.Misfit = "the write-in names are malformed"
		}
	}
	for _, name := range names {
		name.Conn, name.Packet, name.Position = s.number, s.row.Packet, s.row.Position
		s.out.Add(name)
	}
}

func (s *session) addReply(i int, request *record.GEMSMessage) {
	w, r := s.start(&s.replies, &s.requests, i, false), &s.row
	if request != nil {
		r.Run, r.Card, r.IsControl = request.Run, request.Card, request.IsControl
	}
	switch w[0] {
	case idProtocol:
		r.Version = record.Some(w.word(1))
	case idDestination, idWriteInDestination:
		r.Positive, r.Text = record.Some(w[1] == 1), cString(w[destinationHeader:])
	case idMaskReply, idWriteInReply:
		if r.CardLength, r.Positive = record.Some(w[1]), record.Some(w[2] == 1); w[2] == 0 {
			r.Text = cString(w[maskHeader:])
		} else if r.Data = unsized(w[maskHeader:]); r.Card.Valid {
			s.addPositions(w)
		}
	}
	s.out.Add(r)
}

func (s *session) addPositions(w wire) {
	r := &s.row
	var positions []record.GEMSPosition
	if w[0] == idMaskReply {
		m := parseMask(r.Data, w[1])
		s.held[r.Card.V], r.Misfit = m, m.fault
		for oval, p := range m.ovals {
			positions = append(
				positions,
				record.GEMSPosition{Oval: oval, Column: record.Some(p.column), Row: record.Some(p.row)},
			)
		}
	} else if areas, ok := writeInAreas(r.Data); ok {
		positions = areas
	} else if positions, ok = writeInAreas(w[maskHeader:]); !ok {
		r.Misfit = "the write-in mask is malformed"
	}
	for _, p := range positions {
		p.Conn, p.Packet, p.Card = s.number, r.Packet, r.Card.V
		s.out.Add(p)
	}
}
