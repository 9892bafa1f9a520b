// Package gemstrace writes simulated captures of the traffic between
// central-count scanners and a GEMS server, for the demo, the benchmarks and
// tests. It shares no code with the reader, so that each checks the other.
package gemstrace

import (
	"bufio"
	"cmp"
	"io"
	"net"
	"net/netip"
	"slices"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"
)

// The control cards of every simulated count, for the election file.
const (
	BatchStartCard = 8190
	EnderCard      = 8191
)

const (
	serverPort = 3030
	snapLength = 262144
)

// defaultStart is when a trace begins unless it is told otherwise.
var defaultStart = time.Date(2024, time.November, 6, 1, 0, 0, 0, time.UTC)

// Link is the two ends of a TCP connection.
type Link struct{ Client, Server netip.AddrPort }

// Segment is one TCP segment.
type Segment struct {
	*Link
	At            time.Duration // since the trace's start
	Seq, Ack      uint32
	FromServer    bool
	SYN, FIN, RST bool
	Payload       []byte
}

// Trace is a capture that has not been written yet.
type Trace struct {
	Start    time.Time
	Segments []Segment
}

// sort interleaves the scanners' segments by time.
func (t *Trace) sort() {
	slices.SortStableFunc(t.Segments, func(a, b Segment) int { return cmp.Compare(a.At, b.At) })
}

// WritePcap writes the segments, in their present order, as Ethernet frames.
func (t *Trace) WritePcap(w io.Writer) error {
	buffered := bufio.NewWriterSize(w, 1<<16)
	file := pcapgo.NewWriter(buffered)
	if err := file.WriteFileHeader(snapLength, layers.LinkTypeEthernet); err != nil {
		return err
	}
	buffer := gopacket.NewSerializeBuffer()
	for i := range t.Segments {
		s := &t.Segments[i]
		if err := s.serialize(buffer); err != nil {
			return err
		}
		frame := buffer.Bytes()
		info := gopacket.CaptureInfo{Timestamp: t.Start.Add(s.At), CaptureLength: len(frame), Length: len(frame)}
		if err := file.WritePacket(info, frame); err != nil {
			return err
		}
	}
	return buffered.Flush()
}

func (s *Segment) serialize(buffer gopacket.SerializeBuffer) error {
	from, to := s.Client, s.Server
	if s.FromServer {
		from, to = to, from
	}
	source, destination := from.Addr().AsSlice(), to.Addr().AsSlice()
	ethernet := layers.Ethernet{
		SrcMAC:       macOf(source),
		DstMAC:       macOf(destination),
		EthernetType: layers.EthernetTypeIPv4,
	}
	var ip interface {
		gopacket.NetworkLayer
		gopacket.SerializableLayer
	}
	if from.Addr().Is4() {
		ip = &layers.IPv4{Version: 4, TTL: 64, Protocol: layers.IPProtocolTCP, SrcIP: source, DstIP: destination}
	} else {
		ethernet.EthernetType = layers.EthernetTypeIPv6
		ip = &layers.IPv6{Version: 6, HopLimit: 64, NextHeader: layers.IPProtocolTCP, SrcIP: source, DstIP: destination}
	}
	tcp := layers.TCP{SrcPort: layers.TCPPort(from.Port()), DstPort: layers.TCPPort(to.Port()), Seq: s.Seq, Ack: s.Ack,
		SYN: s.SYN, FIN: s.FIN, RST: s.RST, ACK: s.FromServer || !s.SYN, PSH: len(s.Payload) > 0, Window: 8192}
	if err := tcp.SetNetworkLayerForChecksum(ip); err != nil {
		return err
	}
	options := gopacket.SerializeOptions{FixLengths: true, ComputeChecksums: true}
	return gopacket.SerializeLayers(buffer, options, &ethernet, ip, &tcp, gopacket.Payload(s.Payload))
}

// macOf makes a locally administered hardware address from an IP address.
func macOf(ip []byte) net.HardwareAddr {
	return append(net.HardwareAddr{2, 0}, ip[len(ip)-4:]...)
}
