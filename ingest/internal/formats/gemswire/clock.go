package gemswire

import (
	"sort"
	"time"

	"github.com/gopacket/gopacket/layers"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/model/record"
)

// clock keeps a connection's time from running backwards when the capture's clock is set back. Pairing and silence
// go by this steady time. Rows show the time that the capture recorded.
type clock struct {
	steps    []step
	recorded int64 // the time of the connection's last packet
}

// step says how far the steady time is ahead of the recorded one, from a packet on.
type step struct {
	packet int32
	ahead  int64
}

func (c *clock) aheadAt(packet int32) int64 {
	if i := sort.Search(len(c.steps), func(i int) bool { return c.steps[i].packet > packet }); i > 0 {
		return c.steps[i-1].ahead
	}
	return 0
}

// timeOf returns a packet's time as the capture has it.
func (c *clock) timeOf(o origin) time.Time {
	if o.at == 0 {
		return time.Time{}
	}
	return time.UnixMicro(o.at - c.aheadAt(o.packet)).UTC()
}

// steady returns a segment's origin by the steady time. An early time alone shows no step, since a file can be out
// of order. It does when TCP's numbers prove that the segment was sent after one with a later time.
func (c *flows) steady(side int, tcp *layers.TCP, o origin) origin {
	if o.at == 0 {
		return o
	}
	own, other := &c.sides[side], &c.sides[1-side]
	was := c.aheadAt(o.packet)
	ahead := was
	if jump := o.at - c.recorded; ahead > 0 && jump >= ahead && jump < ahead+disorder {
		ahead = 0 // the clock was put right again, which is no silence
	}
	follow := func(earlier origin) {
		if o.at+ahead < earlier.at {
			ahead = earlier.at + 1 - o.at // strictly later, since pairing goes by which came first
		}
	}
	isNew := !own.ended && !before(tcp.Seq, own.high) && (len(tcp.Payload) > 0 || tcp.FIN)
	if own.hasData && (isNew || own.ended && tcp.Seq == own.high+1) {
		follow(own.tail)
	}
	if other.hasData && tcp.ACK && (!other.ended && tcp.Ack == other.high || other.ended && tcp.Ack == other.high+1) {
		follow(other.tail)
	}
	if ahead != was {
		c.steps = append(c.steps, step{o.packet, ahead})
	}
	c.recorded = o.at
	return origin{o.packet, o.at + ahead}
}

// reportSteps notes each step back of a second or more.
func (c *clock) reportSteps(out format.Sink) {
	var was int64
	for _, s := range c.steps {
		if back := time.Duration(s.ahead-was) * time.Microsecond; back >= time.Second {
			out.Problem(int(s.packet), record.Note,
				"the capture's clock steps back by about %s at this packet; times are shown as recorded",
				back.Round(time.Second))
		}
		was = s.ahead
	}
}
