package gemswire

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/internal/lab/corpus"
	"tallytrace/internal/lab/gemstrace"
	"tallytrace/internal/model/record"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func play(script string) *gemstrace.Trace {
	return must(gemstrace.Play("connect 192.0.2.11:1035\n" + strings.ReplaceAll(script, ";", "\n")))
}

func pcap(trace *gemstrace.Trace) []byte {
	var b bytes.Buffer
	must(0, trace.WritePcap(&b))
	return b.Bytes()
}

func input(t *testing.T, data []byte) *format.Input {
	in := formattest.Input(t, data)
	in.Settings.GEMS.BatchStartCard = record.Some[uint16](gemstrace.BatchStartCard)
	in.Settings.GEMS.EnderCard = record.Some[uint16](gemstrace.EnderCard)
	return in
}

func decode(t *testing.T, data []byte) *formattest.Result {
	return formattest.ReadInput(Formats[0], input(t, data))
}

func batches(r *formattest.Result) string {
	var all []string
	for _, b := range formattest.Rows[record.GEMSBatch](r) {
		all = append(
			all,
			fmt.Sprintf(
				"%d %d+%d %s%s",
				b.Batch,
				b.Accepted,
				b.Rejected,
				b.State,
				map[bool]string{false: " incomplete"}[b.IsComplete],
			),
		)
	}
	return strings.Join(all, "; ")
}

// tables is all that was decoded, without what depends on how it was cut into packets.
func tables(r *formattest.Result) string {
	var rows []string
	for _, m := range formattest.Rows[record.GEMSMessage](r) {
		m.Conn, m.Packet, m.Partner.V, m.Time = 0, 0, 0, m.Time.Truncate(1<<62)
		rows = append(rows, fmt.Sprint(m))
	}
	for _, o := range formattest.Rows[record.GEMSOval](r) {
		o.Conn = 0
		rows = append(rows, fmt.Sprint(o))
	}
	rows = append(rows, strings.Split(batches(r), "; ")...)
	slices.Sort(rows)
	return fmt.Sprint(rows, formattest.Rows[record.GEMSGap](r), r.Err)
}

func TestTheSpecificationsExamples(t *testing.T) {
	var ovals []position
	for _, run := range [][3]int{{2, 4, 11}, {16, 4, 8}, {16, 22, 25}} {
		for row := run[1]; row <= run[2]; row++ {
			ovals = append(ovals, position{run[0], row})
		}
	}
	if m := parseMask(
		unsized([]byte{12, 0, 2, 2, 0x0f, 0xf0, 0, 16, 4, 0x0f, 0x80, 0x03, 0xc0}),
		41,
	); !slices.Equal(m.ovals, ovals) ||
		m.fault != "" {
		t.Errorf("the mask is %+v", m)
	}
	areas, ok := writeInAreas(unsized([]byte{12, 12, 3, 54, 5, 2, 27, 0, 40, 3, 60, 5, 2}))
	if !ok || len(areas) != 3 || areas[1].Oval != 27 || areas[1].Y1.V != 54 || areas[2].Y1.V != 60 {
		t.Errorf("the write-in areas are %+v", areas)
	}
	names, ok := writeInNames(unsized([]byte("\x16\x0c\x0aJohn Smith\x1b\x08Jane Doe")))
	if !ok || !slices.Equal(names, []record.GEMSWriteIn{{Oval: 12, Name: "John Smith"}, {Oval: 27, Name: "Jane Doe"}}) {
		t.Errorf("the names are %+v", names)
	}
}

func TestSizeBytesAndNULsAreOptional(t *testing.T) {
	// Eight ovals. The image's first byte could pass for a Size byte, and the mask settles that it is not.
	r := decode(
		t,
		pcap(
			play(
				"start 1; client 02 6500 0600; server 03 29 01 0400 000201ff; "+
					"client 04 00 29 6500 0100 0600 0200 0155; server 05 01 0200 4f4b 00;"+
					"client 04 00 29 6500 0100 0600 0300 020155; server 05 00 0200 4e6f; client 07 6500 0600; "+
					"server 08 29 01 0500 0c03360502;"+
					"client 09 00 29 6500 0100 0600 0400 0c02416c; server 0a 01 0100 00; end",
			),
		),
	)
	var said []string
	for _, m := range formattest.Rows[record.GEMSMessage](r) {
		if m.Voted.Valid || m.MessageID == idDestination && !m.IsControl {
			said = append(said, fmt.Sprint(m.Voted.V, m.Text, m.Misfit))
		}
	}
	if got := fmt.Sprint(
		said,
		batches(r),
		formattest.Rows[record.GEMSWriteIn](r)[0].Name,
		r.Problems,
	); got != "[5 0OK 5 0No]1 1+1 committedAl[]" {
		t.Errorf("got %s", got)
	}
}

func TestWhatBecomesOfABatch(t *testing.T) {
	for script, want := range map[string]string{
		"start 1; ballots 5 rejected=2; end":                   "1 3+2 committed",
		"start 1; ballots 5; close":                            "1 5+0 discarded",
		"start 1; ballots 5; reset":                            "1 5+0 discarded",
		"start 1; ballots 5":                                   "1 5+0 unknown",
		"start 1; ballots 5; connect 192.0.2.12:1035 after=31": "1 5+0 discarded",
		"start 1; ballots 5; start 2; ballots 1; end":          "1 5+0 discarded; 2 1+0 committed",
		"start 1; ballots 5; silence 35; end":                  "1 5+0 unknown",
		"start 1; ballots 5; end rejected; close":              "1 5+0 discarded",
		"start 1; ballots 5; mute 1; end; close":               "1 5+0 unknown",
		"start 1; ballots 5; lose 2; end; close":               "1 5+0 unknown incomplete",
		"start 1; ballots 2; lose 2; ballots 3; end":           "1 4+0 committed incomplete",
		"start 1; ballots 2; lose 2; ping; ballots 3; end":     "1 5+0 committed",
		"start 1; ballots 2; lose 4; end; start 2; ballots " +
			"3; end": "1 5+0 unknown incomplete; 2 0+0 committed incomplete",
		"lose 2; start 1; ballots 3; end":                                      "1 3+0 committed incomplete",
		"start 1; ballots 2; client 7f0400; ballots 3; end":                    "1 5+0 committed incomplete",
		"start 1; ballots 2; client 0400296500010006 00ffff; ballots 3; end":   "1 5+0 committed incomplete",
		"start 1; ballots 2; connect 192.0.2.11:1035; start 1; ballots 3; end": "1 2+0 discarded; 1 3+0 committed",
	} {
		if got := batches(decode(t, pcap(play(script)))); got != want {
			t.Errorf("%s: got %s, want %s", script, got, want)
		}
	}
	r := formattest.Read(t, Formats[0], pcap(play("start 1; ballots 2; end; start 2; ballots 3; end")))
	if got := batches(r); got != "1 2+0 unknown; 2 3+0 unknown" {
		t.Errorf("with no control cards: got %s", got)
	}
}

func TestACaptureThatStartsMidConnectionOrIsCut(t *testing.T) {
	trace := play("start 1; ballots 5; end; close")
	whole := pcap(trace)
	trace.Segments = trace.Segments[11:]
	trace.Segments[0].Payload, trace.Segments[0].Seq = trace.Segments[0].Payload[4:], trace.Segments[0].Seq+4
	if got := batches(decode(t, pcap(trace))); got != "1 3+0 committed incomplete" {
		t.Errorf("got %s", got)
	}
	r := decode(t, whole[:len(whole)-330])
	if located, ok := errors.AsType[*format.Error](r.Err); !ok || located.Line != 20 || batches(r) != "1 5+0 unknown" {
		t.Errorf("got %s and %v", batches(r), r.Err)
	}
}

func TestSplittingRepeatingAndReorderingChangeNothing(t *testing.T) {
	const script = "start 1; ballots 30 rejected=2 undefined=3; end; start 2; ballots 4; close; " +
		"connect 192.0.2.11:1035; start 3; ballots 9 cached; end;" +
		"connect [2001:db8::2]:1035 after=0; start 4; ballots 6 card=102; end; close"
	want := tables(decode(t, pcap(play(script))))
	for seed := range uint64(300) {
		random, trace := rand.New(rand.NewPCG(seed, 0)), play(script)
		wrap := -trace.Segments[0].Seq - random.Uint32N(400) // the first connection's numbers pass zero
		var segments []gemstrace.Segment
		for _, s := range trace.Segments {
			s.Seq, s.Ack = s.Seq+wrap, s.Ack+wrap
			whole := s
			for len(s.Payload) > 1 && random.IntN(2) == 0 {
				cut, piece := 1+random.IntN(len(s.Payload)-1), s
				piece.Payload = s.Payload[:cut+random.IntN(len(s.Payload)-cut)] // it may overlap the next
				s.Payload, s.Seq, segments = s.Payload[cut:], s.Seq+uint32(cut), append(segments, piece)
			}
			if segments = append(segments, s); random.IntN(4) == 0 {
				segments = append(segments, whole)
			}
		}
		for i, reach := 0, 1+random.IntN(40); i < len(segments); i++ {
			if j := min(i+random.IntN(reach), len(segments)-1); random.IntN(3) == 0 {
				segments[i], segments[j] = segments[j], segments[i]
			}
		}
		trace.Segments = segments
		if r := decode(t, pcap(trace)); tables(r) != want {
			t.Fatalf("seed %d changes the tables: %s, %v", seed, batches(r), r.Problems)
		}
	}
}

// asPcapng writes a pcap file again as pcapng, with another link layer.
func asPcapng(data []byte, link layers.LinkType, relink func(frame []byte) []byte) []byte {
	var b bytes.Buffer
	r, w := must(pcapgo.NewReader(bytes.NewReader(data))), must(pcapgo.NewNgWriter(&b, link))
	for {
		frame, info, err := r.ReadPacketData()
		if errors.Is(err, io.EOF) {
			return must(b.Bytes, w.Flush())()
		}
		frame = relink(must(frame, err))
		info.CaptureLength, info.Length = len(frame), len(frame)
		must(0, w.WritePacket(info, frame))
	}
}

func TestPcapngAndEveryLinkLayer(t *testing.T) {
	data := must(os.ReadFile(corpus.Path(t, "corpus/gems-traces/two-scanners.pcap")))
	want := decode(t, data)
	for link, relink := range map[layers.LinkType]func([]byte) []byte{
		// with a VLAN
		layers.LinkTypeEthernet: func(f []byte) []byte { return slices.Concat(f[:12], []byte{0x81, 0, 0, 7}, f[12:]) },
		layers.LinkTypeRaw:      func(f []byte) []byte { return f[14:] },
		layers.LinkTypeLinuxSLL: func(f []byte) []byte {
			return slices.Concat([]byte{0, 0, 0, 1, 0, 6}, f[:8],
				f[12:])
		},
		layers.LinkTypeLinuxSLL2: func(f []byte) []byte {
			return slices.Concat(f[12:14], []byte{0, 0, 0, 0, 0, 1, 0, 1, 0, 6}, f[:8], f[14:])
		},
	} {
		converted := asPcapng(data, link, relink)
		if got := decode(
			t,
			converted,
		); fmt.Sprint(got.Rows, got.Err) != fmt.Sprint(want.Rows, nil) ||
			!isCapture(input(t, converted).Head) {
			t.Errorf("%v gives %s, %v", link, batches(got), got.Err)
		}
		if cut := decode(t, converted[:len(converted)-3]); cut.Err == nil || cut.Records != want.Records {
			t.Errorf("%v cut in its last packet gives %d messages and %v", link, cut.Records, cut.Err)
		}
	}
}

func TestALengthFieldSizesNoAllocation(t *testing.T) {
	data := pcap(play("ping"))
	ng := asPcapng(data, layers.LinkTypeEthernet, func(f []byte) []byte { return f })
	binary.LittleEndian.PutUint32(data[24+8:], 1<<31)
	binary.LittleEndian.PutUint32(ng[len(ng)-int(binary.LittleEndian.Uint32(ng[len(ng)-4:]))+capturedLength:], 1<<31)
	for _, file := range [][]byte{data, ng} {
		if err := decode(t, file).Err; err == nil || !strings.Contains(err.Error(), "damaged") {
			t.Errorf("got %v", err)
		}
	}
}

func TestOtherPortsAreCounted(t *testing.T) {
	in := input(t, pcap(play("ping")))
	in.Settings.GEMSPort = 4040
	if r := formattest.ReadInput(
		Formats[0],
		in,
	); r.Records != 0 ||
		!strings.Contains(fmt.Sprint(r.Problems), "7 packets") {
		t.Errorf("got %d messages and %v", r.Records, r.Problems)
	}
}

func TestAPairOfRawStreams(t *testing.T) {
	sides := map[bool][]byte{}
	for _, s := range play("start 1; ballots 20 rejected=3; end; start 2; ballots 2").Segments {
		sides[s.FromServer] = append(sides[s.FromServer], s.Payload...)
	}
	client, server := input(t, sides[false]), input(t, sides[true])
	if !isStream(client.Head) || !isStream(server.Head) || formattest.ReadInput(Formats[1], client).Problems == nil {
		t.Error("a stream is not recognised, or passes without its other half")
	}
	client.Peers, server.Peers = []*format.Input{server}, []*format.Input{client}
	if got := batches(
		formattest.ReadInput(Formats[1], client),
	) + batches(
		formattest.ReadInput(Formats[1], server),
	); got != "1 17+3 committed; 2 2+0 unknown" {
		t.Errorf("got %s", got)
	}
}
