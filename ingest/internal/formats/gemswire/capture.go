package gemswire

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"net/netip"
	"slices"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

const (
	pcapngMagic = "\x0a\x0d\x0d\x0a"
	maxPacket   = 1 << 20
)

func isCapture(head format.Head) bool {
	magic := string(head.Raw[:min(4, len(head.Raw))])
	if magic == pcapngMagic {
		return len(head.Raw) >= 12 &&
			slices.Contains([]string{"\x1a\x2b\x3c\x4d", "\x4d\x3c\x2b\x1a"}, string(head.Raw[8:12]))
	}
	return slices.Contains(
		[]string{"\xd4\xc3\xb2\xa1", "\xa1\xb2\xc3\xd4", "\x4d\x3c\xb2\xa1", "\xa1\xb2\x3c\x4d"},
		magic,
	)
}

// packets yields a capture's frames. Each is valid until the next.
type packets func() ([]byte, gopacket.CaptureInfo, layers.LinkType, error)

func openCapture(in *format.Input) (packets, error) {
	source := bufio.NewReaderSize(in.Raw(), 256<<10)
	if bytes.HasPrefix(in.Head.Raw, []byte(pcapngMagic)) {
		blocks := &checkedBlocks{source: source}
		r, err := pcapgo.NewNgReader(blocks, pcapgo.NgReaderOptions{WantMixedLinkType: true})
		return func() (frame []byte, info gopacket.CaptureInfo, link layers.LinkType, err error) {
			defer func() { // the library trusts the lengths of options, and a file's time resolution
				if recover() != nil {
					err = errors.New("a block is malformed")
				}
			}()
			if frame, info, err = r.ReadPacketData(); err == nil {
				link, _ = info.AncillaryData[0].(layers.LinkType)
			} else if blocks.err != nil {
				err = blocks.err
			}
			return frame, info, link, err
		}, err
	}
	r, err := pcapgo.NewReader(source)
	if err != nil {
		return nil, err
	}
	r.SetSnaplen(maxPacket) // as Wireshark does, and so that the header cannot size a buffer
	return func() ([]byte, gopacket.CaptureInfo, layers.LinkType, error) {
		frame, info, err := r.ZeroCopyReadPacketData()
		if errors.Is(err, io.EOF) && info.CaptureLength > 0 {
			err = io.ErrUnexpectedEOF
		}
		return frame, info, r.LinkType(), err
	}, nil
}

func readCapture(in *format.Input, out format.Sink) error {
	next, err := openCapture(in)
	if err != nil {
		return fmt.Errorf("the capture's header is cut short or damaged: %w", err)
	}
	t := &trace{out: out, cards: in.Settings.GEMS}
	a, d := newAssembler(), new(dissector)
	ignored := 0
	for number := 1; ; number++ {
		frame, info, link, readErr := next()
		if errors.Is(readErr, io.ErrUnexpectedEOF) {
			err = format.Errorf(number, "the capture is cut short in this packet")
		} else if readErr != nil && !errors.Is(readErr, io.EOF) {
			err = format.Errorf(number, "the capture is damaged at this packet: %w", readErr)
		}
		if readErr != nil {
			break
		}
		at := origin{packet: int32(number), at: max(0, info.Timestamp.UnixMicro())}
		t.end = max(t.end, at.at)
		switch from, to, ok := d.dissect(frame, link); {
		case ok && to.Port() == in.Settings.GEMSPort:
			a.add(from, to, true, &d.tcp, at)
		case ok && from.Port() == in.Settings.GEMSPort:
			a.add(to, from, false, &d.tcp, at)
		default:
			ignored++
		}
	}
	connections := a.finish()
	t.add(connections)
	if ignored > 0 {
		out.Problem(
			0,
			record.Note,
			"ignored as not TCP on port %d: %s",
			in.Settings.GEMSPort,
			text.Count(ignored, "packet"),
		)
	}
	if len(connections) == 0 && err == nil {
		out.Problem(
			0,
			record.Note,
			"the capture has no GEMS traffic; if the server used another port, give it with --gems-port",
		)
	}
	return err
}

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

// dissect leaves a frame's TCP segment in d.tcp.
func (d *dissector) dissect(frame []byte, link layers.LinkType) (from, to netip.AddrPort, ok bool) {
	first := firstLayer(frame, link)
	if d.parsers[first] == nil {
		if d.parsers == nil {
			d.parsers = map[gopacket.LayerType]*gopacket.DecodingLayerParser{}
		}
		d.parsers[first] = gopacket.NewDecodingLayerParser(
			first,
			&d.ethernet,
			&d.vlan,
			&d.cooked,
			&d.cooked2,
			&d.loopback,
			&d.ip4,
			&d.ip6,
			&d.options,
			&d.tcp,
		)
		d.parsers[first].IgnoreUnsupported = true
	}
	d.found = d.found[:0]
	if d.parsers[first].DecodeLayers(frame, &d.found) != nil || !slices.Contains(d.found, layers.LayerTypeTCP) {
		return from, to, false
	}
	source, destination := d.ip4.SrcIP, d.ip4.DstIP
	if slices.Contains(d.found, layers.LayerTypeIPv6) {
		source, destination = d.ip6.SrcIP, d.ip6.DstIP
	}
	sourceAddr, _ := netip.AddrFromSlice(source)
	destinationAddr, _ := netip.AddrFromSlice(destination)
	return netip.AddrPortFrom(
			sourceAddr,
			uint16(d.tcp.SrcPort),
		), netip.AddrPortFrom(
			destinationAddr,
			uint16(d.tcp.DstPort),
		), true
}
