package gemswire

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"

	"tallytrace/ingest/internal/format"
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
	return readInStretches(in, out, stretchPackets)
}

// readInStretches reads a long capture twice: for its masks and connections, and then for its rows.
func readInStretches(in *format.Input, out format.Sink, stretch int) error {
	next, err := openCapture(in)
	if err != nil {
		return fmt.Errorf("the capture's header is cut short or damaged: %w", err)
	}
	t, port := newTrace(in, out), in.Settings.GEMSPort
	a := newAssembler(stretch, t.learnMasks)
	seen, err := scan(next, port, a)
	connections := a.finish()
	t.end = seen.end
	t.survey(connections)
	if a.hasDrained {
		if next, err = openCapture(in); err != nil {
			return err
		}
		a = newAssembler(stretch, func(c *connection) { t.sessionOf(c).follow() })
		seen, err = scan(next, port, a)
		connections = a.finish()
		for _, c := range connections {
			c.decode()
		}
	}
	t.conclude(connections)
	seen.missed.report(out, port)
	if len(connections) == 0 && err == nil && !seen.missed.mayHideTraffic() {
		out.Problem(0, record.Note,
			"the capture has no GEMS traffic; if the server used another port, give it with --gems-port")
	}
	return err
}

// scanned is what a pass over a capture finds, beside its connections.
type scanned struct {
	end    int64 // the time of the last packet
	missed missedPackets
}

// scan gives an assembler each segment to or from a port.
func scan(next packets, port uint16, a *assembler) (seen scanned, err error) {
	d, missed := new(dissector), &seen.missed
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
		if at.at > seen.end || at.at != 0 && seen.end-at.at > disorder { // the latter when the clock was set back
			seen.end = at.at
		}
		found := d.dissect(frame, link)
		isOurs := d.to.Port() == port || d.from.Port() == port
		isSegment, isCut := found == wholeSegment || found == shortSegment, info.CaptureLength < info.Length
		switch {
		case found == unknownLink:
			missed.link(link).add(number)
		case found == packedPPP:
			missed.packed.add(number)
		case isCut && (found == shortSegment && isOurs || found == brokenHeader && (isOurs || d.to.Port() == 0)):
			missed.cut.add(number)
		case !isSegment || !isOurs:
			missed.ignored++
		}
		if isSegment && d.to.Port() == port {
			a.add(d.from, d.to, true, &d.tcp, at)
		} else if isSegment && isOurs {
			a.add(d.to, d.from, false, &d.tcp, at)
		}
	}
	return seen, err
}
