package gemswire

import (
	"bytes"
	"net/netip"
	"slices"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
)

// content is what a frame was found to hold.
type content int

const (
	otherTraffic content = iota
	wholeSegment
	shortSegment // TCP, with less data than its IP header gives
	brokenHeader
	unknownLink
	packedPPP // compressed, encrypted or split over several links
)

// dissector takes frames apart without allocating.
type dissector struct {
	parsers  map[gopacket.LayerType]*gopacket.DecodingLayerParser
	found    []gopacket.LayerType
	ethernet layers.Ethernet
	vlan     layers.Dot1Q
	cooked   layers.LinuxSLL
	cooked2  layers.LinuxSLL2
	loopback layers.Loopback
	ip4      layers.IPv4
	ip6      layers.IPv6
	options  layers.IPv6ExtensionSkipper
	tcp      layers.TCP
	from, to netip.AddrPort
}

func firstLayer(frame []byte, link layers.LinkType) gopacket.LayerType {
	switch link {
	case layers.LinkTypeEthernet:
		return layers.LayerTypeEthernet
	case layers.LinkTypeLinuxSLL:
		return layers.LayerTypeLinuxSLL
	case layers.LinkTypeLinuxSLL2:
		return layers.LayerTypeLinuxSLL2
	case layers.LinkTypeNull, layers.LinkTypeLoop:
		return layers.LayerTypeLoopback
	case layers.LinkTypeRaw,
		layers.LinkTypeIPv4,
		layers.LinkTypeIPv6,
		12,
		14: // the last two are raw IP on some systems
		if len(frame) > 0 && frame[0]>>4 == 6 {
			return layers.LayerTypeIPv6
		}
		return layers.LayerTypeIPv4
	}
	return gopacket.LayerTypePayload
}

// dissect leaves a frame's TCP segment in d.tcp, and its ends in d.from and d.to. Their ports are 0 if unknown.
func (d *dissector) dissect(frame []byte, link layers.LinkType) content {
	d.tcp.SrcPort, d.tcp.DstPort, d.from, d.to = 0, 0, netip.AddrPort{}, netip.AddrPort{}
	if link == layers.LinkTypePPP || link == layers.LinkTypePPP_HDLC {
		return d.dissectPPP(frame)
	}
	first := firstLayer(frame, link)
	if first == gopacket.LayerTypePayload {
		return unknownLink
	}
	parser := d.parser(first)
	d.found = d.found[:0]
	err := parser.DecodeLayers(frame, &d.found)
	source, destination := d.ip4.SrcIP, d.ip4.DstIP
	if slices.Contains(d.found, layers.LayerTypeIPv6) {
		source, destination = d.ip6.SrcIP, d.ip6.DstIP
	}
	sourceAddr, _ := netip.AddrFromSlice(source)
	destinationAddr, _ := netip.AddrFromSlice(destination)
	d.from = netip.AddrPortFrom(sourceAddr, uint16(d.tcp.SrcPort))
	d.to = netip.AddrPortFrom(destinationAddr, uint16(d.tcp.DstPort))
	if err != nil || len(d.found) == 0 {
		return brokenHeader
	}
	switch last := d.found[len(d.found)-1]; {
	case last == layers.LayerTypeTCP && parser.Truncated:
		return shortSegment
	case last == layers.LayerTypeTCP:
		return wholeSegment
	case last == layers.LayerTypeEthernet && d.ethernet.EthernetType == layers.EthernetTypePPPoESession:
		return d.dissectPPP(d.ethernet.Payload[min(pppoeHeader, len(d.ethernet.Payload)):])
	case last == layers.LayerTypeDot1Q && d.vlan.Type == layers.EthernetTypePPPoESession:
		return d.dissectPPP(d.vlan.Payload[min(pppoeHeader, len(d.vlan.Payload)):])
	case last == layers.LayerTypeEthernet && len(d.ethernet.Payload) == 0,
		last == layers.LayerTypeIPv4 && len(d.ip4.Payload) == 0,
		last == layers.LayerTypeIPv6 && len(d.ip6.Payload) == 0:
		return brokenHeader
	}
	return otherTraffic
}

const pppoeHeader = 6

// dissectPPP takes a PPP frame, which may leave out its address, its control byte and a protocol's leading zero.
func (d *dissector) dissectPPP(frame []byte) content {
	frame = bytes.TrimPrefix(bytes.TrimPrefix(frame, []byte{0xff, 0x03}), []byte{0})
	if len(frame) == 0 {
		return brokenHeader
	}
	switch frame[0] {
	case 0x21, 0x57: // IPv4, IPv6
		return d.dissect(frame[1:], layers.LinkTypeRaw)
	case 0x2d, 0x2f, 0x3d, 0x53, 0x61, 0x63, 0xfb, 0xfd:
		return packedPPP
	}
	return otherTraffic
}

func (d *dissector) parser(first gopacket.LayerType) *gopacket.DecodingLayerParser {
	if d.parsers == nil {
		d.parsers = map[gopacket.LayerType]*gopacket.DecodingLayerParser{}
	}
	if d.parsers[first] == nil {
		d.parsers[first] = gopacket.NewDecodingLayerParser(first,
			&d.ethernet, &d.vlan, &d.cooked, &d.cooked2, &d.loopback, &d.ip4, &d.ip6, &d.options, &d.tcp)
		d.parsers[first].IgnoreUnsupported = true
	}
	return d.parsers[first]
}
