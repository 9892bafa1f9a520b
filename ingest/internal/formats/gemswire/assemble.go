package gemswire

import (
	"encoding/binary"
	"net/netip"
	"slices"
	"sort"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/reassembly"
)

// assembler sorts segments into connections, and has gopacket put each
// direction in order. gopacket knows a connection only by its addresses, and
// drops what comes after a FIN. So each direction is given to it as a flow of
// its own, without FIN or RST, and a reused port is told here by its numbers.
type assembler struct {
	*reassembly.Assembler
	byEnds  map[[2]netip.AddrPort][]*flows
	all     []*flows
	current *flow
	count   uint64

	stretch    int               // see stretchPackets
	visit      func(*connection) // takes each stretch but a connection's last
	hasDrained bool
}

// flows is a connection while it is being assembled.
type flows struct {
	connection
	sides   [2]flow // to the server, and from it
	retryAt int     // how many packets of replies it must hold before it is offered again
}

// flow is one direction. It implements reassembly.Stream.
type flow struct {
	*stream
	id        gopacket.Flow
	known     bool   // low and high have values
	low, high uint32 // the sequence numbers that it has been seen to use
	ended     bool   // high is where its FIN lies
	acked     uint32 // the highest that the other side has acknowledged
	hasAck    bool
	next      uint32 // the number after the last byte assembled
	lowData   uint32
	hasData   bool
}

// segment implements reassembly.AssemblerContext.
type segment origin

// GetCaptureInfo carries the packet's number and time in fields that gopacket passes through.
func (s *segment) GetCaptureInfo() gopacket.CaptureInfo {
	return gopacket.CaptureInfo{InterfaceIndex: int(s.packet), Length: int(s.at)}
}

func newAssembler(stretch int, visit func(*connection)) *assembler {
	a := &assembler{byEnds: map[[2]netip.AddrPort][]*flows{}, stretch: stretch, visit: visit}
	a.Assembler = reassembly.NewAssembler(reassembly.NewStreamPool(a))
	// A page is one segment that waits for an earlier one, and takes 2 KB.
	a.MaxBufferedPagesPerConnection, a.MaxBufferedPagesTotal = 8192, 65536
	return a
}

// New implements reassembly.StreamFactory.
func (a *assembler) New(_, _ gopacket.Flow, _ *layers.TCP, _ reassembly.AssemblerContext) reassembly.Stream {
	return a.current
}

func before(a, b uint32) bool { return int32(a-b) < 0 }

// window is how far a sequence number may lie from those of its connection so far.
const window = 1 << 20

func (f *flow) holds(seq uint32) bool {
	return !before(seq, f.low-window) && before(seq, f.high+window)
}

// owns reports whether a segment can belong to a connection.
func (c *flows) owns(side int, tcp *layers.TCP, at origin) bool {
	own, other := &c.sides[side], &c.sides[1-side]
	switch {
	case tcp.SYN && c.closed.packet > 0 && at.at > c.closed.at:
		return false
	case tcp.SYN && own.known && own.fromStart:
		return tcp.Seq+1 == own.low
	case tcp.SYN && own.known:
		return own.holds(tcp.Seq) && before(tcp.Seq, own.low)
	case own.known:
		return own.holds(tcp.Seq)
	}
	return !other.known || !tcp.ACK || tcp.Ack == 0 || other.holds(tcp.Ack)
}

func (a *assembler) connectionOf(client, server netip.AddrPort, side int, tcp *layers.TCP, at origin) *flows {
	ends := [2]netip.AddrPort{client, server}
	earlier := a.byEnds[ends]
	for _, c := range slices.Backward(earlier[max(0, len(earlier)-4):]) {
		if c.owns(side, tcp, at) {
			return c
		}
	}
	if n := len(earlier); n > 0 && tcp.RST { // a reset need not carry a number in range
		return earlier[n-1]
	}
	c := &flows{
		connection: connection{
			client:  client.String(),
			server:  server.String(),
			scanner: client.Addr().String(),
			first:   at,
			index:   len(a.all),
		},
	}
	for i, s := range []*stream{&c.requests, &c.replies} {
		a.count++
		c.sides[i] = flow{
			stream: s,
			id:     gopacket.NewFlow(layers.EndpointIPv6, binary.BigEndian.AppendUint64(nil, a.count), nil),
		}
	}
	if n := len(earlier); n > 0 && tcp.SYN && earlier[n-1].closed.packet == 0 {
		earlier[n-1].superseded = true
	}
	a.byEnds[ends], a.all = append(earlier, c), append(a.all, c)
	return c
}

func (a *assembler) add(client, server netip.AddrPort, toServer bool, tcp *layers.TCP, at origin) {
	side := 1
	if toServer {
		side = 0
	}
	c := a.connectionOf(client, server, side, tcp, at)
	at = c.steady(side, tcp, at)
	if c.first.at = min(c.first.at, at.at); at.at >= c.last.at {
		c.last = at
	}
	if (tcp.FIN || tcp.RST) && (c.closed.packet == 0 || at.at < c.closed.at) {
		c.closed = at
	}
	if isClosing := c.closed == at; isClosing || !toServer && len(tcp.Payload) > 0 {
		defer a.offer(c, isClosing, at)
	}
	if tcp.RST {
		return
	}
	f, other := &c.sides[side], &c.sides[1-side]
	if tcp.ACK && tcp.Ack != 0 && (!other.hasAck || before(other.acked, tcp.Ack)) {
		other.acked, other.hasAck = tcp.Ack, true
	}
	f.note(tcp, at)
	if tcp.SYN || len(tcp.Payload) > 0 {
		a.current, tcp.FIN = f, false
		a.AssembleWithContext(f.id, tcp, new(segment(at)))
	}
}

// note keeps track of the numbers that a direction has used.
func (f *flow) note(tcp *layers.TCP, at origin) {
	start := tcp.Seq
	if tcp.SYN {
		start++
		f.fromStart = true
	}
	end := start + uint32(len(tcp.Payload))
	if !f.known || before(start, f.low) {
		f.low = start
	}
	if len(tcp.Payload) > 0 && (!f.hasData || before(start, f.lowData)) {
		f.lowData, f.hasData = start, true
	}
	if !f.known || tcp.FIN || !f.ended && before(f.high, end) {
		f.high, f.tail = end, at
	}
	f.known, f.ended = true, f.ended || tcp.FIN
}

// Accept implements reassembly.Stream. Without a SYN, gopacket holds segments
// back until it must let go, so one that comes late still takes its place.
func (*flow) Accept(
	*layers.TCP,
	gopacket.CaptureInfo,
	reassembly.TCPFlowDirection,
	reassembly.Sequence,
	*bool,
	reassembly.AssemblerContext,
) bool {
	return true
}

// ReassemblyComplete implements reassembly.Stream.
func (*flow) ReassemblyComplete(reassembly.AssemblerContext) bool { return true }

// ReassembledSG implements reassembly.Stream.
func (f *flow) ReassembledSG(sg reassembly.ScatterGather, _ reassembly.AssemblerContext) {
	size, _ := sg.Lengths()
	_, _, _, skip := sg.Info()
	if skip < 0 || len(f.data) == 0 && len(f.gaps) == 0 {
		if f.next = f.low; skip < 0 {
			f.next = f.lowData
		}
	}
	if skip > 0 {
		f.gaps = append(f.gaps, gap{offset: len(f.data), lost: skip})
		f.next += uint32(skip)
	}
	for at := 0; at < size; {
		info := sg.CaptureInfo(at)
		f.marks = append(f.marks, mark{len(f.data) + at, origin{int32(info.InterfaceIndex), int64(info.Length)}})
		at += 1 + sort.Search(
			size-at-1,
			func(i int) bool { return sg.CaptureInfo(at+1+i).InterfaceIndex != info.InterfaceIndex },
		)
	}
	f.data, f.next = append(f.data, sg.Fetch(size)...), f.next+uint32(size)
}

// finish returns the connections that carried anything.
func (a *assembler) finish() []*connection {
	a.FlushAll()
	var all []*connection
	for _, c := range a.all {
		if len(c.requests.data)+len(c.replies.data) == 0 {
			continue
		}
		for i := range c.sides {
			c.sides[i].noteLostEnd(c.first)
		}
		all = append(all, &c.connection)
	}
	return all
}

// noteLostEnd records bytes that were sent after the last that was captured.
func (f *flow) noteLostEnd(fallback origin) {
	if !f.known {
		f.tail = fallback
		return
	}
	if len(f.data) == 0 {
		f.next = f.low
	}
	end := f.high
	if !f.ended {
		if f.hasAck && f.holds(f.acked) && before(end, f.acked) {
			end = f.acked
		}
		end-- // the last number may be that of a FIN which was not captured
	}
	if before(f.next, end) {
		f.gaps = append(f.gaps, gap{offset: len(f.data), lost: int(end - f.next)})
	}
}
