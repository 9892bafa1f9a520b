package gemswire

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gopacket/gopacket/layers"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/internal/lab/corpus"
	"tallytrace/internal/model/record"
)

func hasOneProblem(r *formattest.Result, kind record.ProblemKind, words string) bool {
	return len(r.Problems) == 1 && r.Problems[0].Kind == kind && strings.Contains(r.Problems[0].Message, words)
}

func TestOneSessionCapturedFourWays(t *testing.T) {
	read := func(name string) *formattest.Result {
		return decode(t, must(os.ReadFile(corpus.Path(t, "cases/reading/"+name+".pcap"))))
	}
	sound := read("sound")
	for _, name := range []string{"sound", "clock-step", "ppp-link"} {
		r, paired := read(name), 0
		for _, m := range formattest.Rows[record.GEMSMessage](r) {
			if m.MessageID == idImage && m.Partner.Valid {
				paired++
			}
		}
		if batches(r) != "7 6+0 committed" || paired != 8 || tables(r) != tables(sound) {
			t.Errorf("%s gives %s, with %d images paired and %v", name, batches(r), paired, r.Problems)
		}
	}
	if r := read("clock-step"); !hasOneProblem(r, record.Note, "steps back") {
		t.Errorf("the step gives %v", r.Problems)
	}
	if r := read("snaplen-54"); !hasOneProblem(r, record.Unread, "capture length") {
		t.Errorf("headers alone give %v", r.Problems)
	}
}

func TestAClockThatStepsBackChangesOnlyTheTimes(t *testing.T) {
	for _, script := range []string{
		"start 1; ballots 5 rejected=1; end; close",
		"start 1; ballots 2; lose 2; ballots 3; end",
		"start 1; ballots 5; close",
	} {
		want := batches(decode(t, pcap(play(script))))
		for from := 4; from < len(play(script).Segments); from++ {
			for _, back := range []time.Duration{time.Second, time.Hour} {
				trace := play(script)
				for i := range trace.Segments[from:] {
					trace.Segments[from+i].At -= back
				}
				r := decode(t, pcap(trace))
				if batches(r) != want {
					t.Errorf("%s, %v back at %d: got %s, want %s", script, back, from, batches(r), want)
				}
				for _, m := range formattest.Rows[record.GEMSMessage](r) {
					if off := m.Time.Sub(formattest.Rows[record.GEMSConnection](r)[0].Started) -
						(trace.Segments[m.Packet-1].At - trace.Segments[0].At); off.Abs() > time.Millisecond {
						t.Fatalf("%s, %v back at %d: packet %d is shown %v off", script, back, from, m.Packet, off)
					}
				}
			}
		}
	}
}

func TestPPPIsReadAndOtherLinksAreNamed(t *testing.T) {
	data := pcap(play("start 1; ballots 2; end"))
	behind := func(link layers.LinkType, header string) *formattest.Result {
		return decode(t, asPcapng(data, link, func(f []byte) []byte { return slices.Concat([]byte(header), f[14:]) }))
	}
	for header, link := range map[string]layers.LinkType{
		"\xff\x03\x00\x21": layers.LinkTypePPP_HDLC,
		"\x21":             layers.LinkTypePPP,
		strings.Repeat("\x02", 12) + "\x88\x64\x11\x00\x00\x01\x00\x00\x00\x21": layers.LinkTypeEthernet,
	} {
		if r := behind(link, header); fmt.Sprint(batches(r), r.Problems) != "1 2+0 committed[]" {
			t.Errorf("%x gives %s, %v", header, batches(r), r.Problems)
		}
	}
	if r := behind(layers.LinkTypePPP, "\x00\xfd"); !hasOneProblem(r, record.Unread, "compressed") {
		t.Errorf("compressed PPP gives %v", r.Problems)
	}
	if r := behind(layers.LinkTypeFDDI, ""); r.Records != 0 || !hasOneProblem(r, record.Cut, "10 (FDDI)") {
		t.Errorf("FDDI gives %v", r.Problems)
	}
}
