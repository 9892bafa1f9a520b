package gemswire

import (
	"slices"
	"sort"
)

// A long connection is taken in stretches, so that memory does not grow with the capture.
const (
	// stretchPackets is how many packets of replies make a stretch. A capture with fewer is taken in one piece.
	stretchPackets = 4096
	// A stretch with a hole or an unpaired message waits until it is this many times as long.
	unsoundWait = 8
	// keptMessages is how many requests are left for the next stretch, since what follows can change their reading.
	keptMessages = 2 * chainLength
)

// isAtRest reports whether everything that either side has sent is assembled.
func (c *flows) isAtRest() bool {
	return c.sides[0].next == c.sides[0].high && c.sides[1].next == c.sides[1].high
}

// drain gives a connection's settled messages to visit, decoded and paired, and drops their bytes. It does nothing
// if there is no place to divide both streams, or if mustBeSound and there is a hole or an unpaired message.
func (c *connection) drain(mustBeSound bool, visit func(*connection)) bool {
	requests, replies := c.requests, c.replies
	c.decode()
	asked, answered, ok := c.division()
	if !ok || mustBeSound && (!c.requests.isSound() || !c.replies.isSound()) {
		c.requests, c.replies = requests, replies
		return false
	}
	requests, replies = requests.from(c.requests.cutAt(asked)), replies.from(c.replies.cutAt(answered))
	visit(c)
	c.requests, c.replies = requests, replies
	return true
}

// division finds a request near the end, and its reply, such that no pair has a message on each side of them.
func (c *connection) division() (asked, answered int, ok bool) {
	asked = len(c.requests.messages) - keptMessages
	if asked < 1 || c.requests.messages[asked].partner < 1 {
		return 0, 0, false
	}
	answered = int(c.requests.messages[asked].partner)
	for i, m := range c.requests.messages {
		if m.partner >= 0 && (i < asked) != (int(m.partner) < answered) {
			return 0, 0, false
		}
	}
	return asked, answered, true
}

func (s *stream) isSound() bool {
	return len(s.holes) == 0 && !slices.ContainsFunc(s.messages, func(m message) bool { return m.partner < 0 })
}

// cutAt drops the messages from an index on, with the holes among them, and returns where the first one starts.
func (s *stream) cutAt(index int) (offset int) {
	offset, s.messages = s.messages[index].offset, s.messages[:index]
	s.holes = slices.DeleteFunc(s.holes, func(h hole) bool { return h.before > index })
	return offset
}

// from returns a copy of what an undecoded stream holds from the start of a message on.
func (s *stream) from(offset int) stream {
	rest := stream{data: slices.Clone(s.data[offset:]), tail: s.tail, fromStart: s.fromStart, isResumed: true}
	first := sort.Search(len(s.marks), func(i int) bool { return s.marks[i].offset > offset }) - 1
	for _, m := range s.marks[first:] {
		rest.marks = append(rest.marks, mark{m.offset - offset, m.origin})
	}
	for _, g := range s.gaps {
		if g.offset > offset {
			rest.gaps = append(rest.gaps, gap{g.offset - offset, g.lost})
		}
	}
	return rest
}

// offer drains a connection that has grown long, or that is closing in a long capture.
func (a *assembler) offer(c *flows, isClosing bool, at origin) {
	held := len(c.replies.marks)
	isDue := held >= max(a.stretch, c.retryAt) || isClosing && int(at.packet) > a.stretch
	if !isDue || !c.isAtRest() {
		return
	}
	if c.drain(!isClosing && held < unsoundWait*a.stretch, a.visit) {
		c.retryAt, a.hasDrained = 0, true
	} else {
		c.retryAt = held + held/2
	}
}
