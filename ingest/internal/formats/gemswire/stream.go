package gemswire

import (
	"sort"

	"tallytrace/internal/model/record"
)

// stream is the bytes of one direction, with where each came from.
type stream struct {
	data      []byte
	marks     []mark
	gaps      []gap
	tail      origin // the last packet that showed how far it had got
	fromStart bool
	isResumed bool // it starts at a message, and what came before has been drained

	messages []message
	holes    []hole
}

// mark says that the bytes from an offset on came in one packet.
type mark struct {
	offset int
	origin
}

// gap is bytes that are missing before an offset.
type gap struct{ offset, lost int }

// message is a message's place in its stream.
type message struct {
	offset int
	origin
	size    uint16
	partner int32 // its index in the other stream, or -1
}

// hole is a stretch that was not decoded, before the message of an index.
type hole struct {
	before int
	origin
	kind  record.GapKind
	bytes int // 0 if unknown
}

func (s *stream) wire(m *message) wire { return s.data[m.offset : m.offset+int(m.size)] }

// markAt returns the mark of the packet that holds an offset.
func (s *stream) markAt(offset int) mark {
	i := sort.Search(len(s.marks), func(i int) bool { return s.marks[i].offset > offset })
	if i == 0 || offset >= len(s.data) {
		return mark{offset, s.tail}
	}
	return s.marks[i-1]
}

func (s *stream) skip(offset int, kind record.GapKind, bytes int) {
	s.holes = append(s.holes, hole{len(s.messages), s.markAt(offset).origin, kind, bytes})
}

// decode divides the stream into messages.
func (s *stream) decode(toServer bool) {
	inStep := s.fromStart || s.isResumed || len(s.data) >= 3 && s.data[0] == idProtocol && wire(s.data).isTelling()
	if s.fromStart = inStep; !inStep {
		s.skip(0, record.GapStart, 0)
	}
	from := 0
	for _, g := range s.gaps {
		s.decodeRun(from, g.offset, inStep, toServer)
		s.skip(g.offset, record.GapLost, g.lost)
		from, inStep = g.offset, false
	}
	s.decodeRun(from, len(s.data), inStep, toServer)
	s.marks = nil
}

// decodeRun decodes bytes that have no gap among them.
func (s *stream) decodeRun(at, end int, inStep, toServer bool) {
	if !inStep {
		next := s.findStep(at, end, toServer)
		if next > at {
			s.skip(at, record.GapSkipped, next-at)
		}
		at = next
	}
	for at < end {
		size := wire(s.data[at:end]).measure(toServer)
		if size > 0 {
			s.messages = append(
				s.messages,
				message{offset: at, origin: s.markAt(at).origin, size: uint16(size), partner: -1},
			)
			at += size
			continue
		}
		next, kind := s.findStep(at+1, end, toServer), record.GapUndecodable
		if size == incomplete && (next == end || end-at < imageHeader) {
			next, kind = end, record.GapSkipped
		}
		s.skip(at, kind, next-at)
		at = next
	}
}

// chainLength is how many messages in a row show that the decoder has found its place.
const chainLength = 4

// findStep returns the next offset at which messages start again. The protocol
// has no framing, and a blank ballot's zeros look like pings. So the first
// message must be a telling one or start a packet, and others must follow it.
func (s *stream) findStep(from, end int, toServer bool) int {
	for start := from; start < end; start++ {
		at, count, telling := start, 0, false
		for at < end && count < chainLength {
			size := wire(s.data[at:end]).measure(toServer)
			if size <= 0 {
				if size == incomplete && telling {
					at = end
				}
				break
			}
			w := wire(s.data[at : at+size])
			if telling = telling || w.isTelling(); count == 0 && !telling && !s.fillsPacket(start, size) {
				break
			}
			at, count = at+size, count+1
		}
		if count == chainLength || at == end && count > 0 {
			return start
		}
	}
	return end
}

func (s *stream) fillsPacket(offset, size int) bool {
	return s.markAt(offset).offset == offset && s.markAt(offset+size).offset == offset+size
}
