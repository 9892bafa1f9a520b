package gemswire

import (
	"bytes"
	"fmt"
	"slices"
	"testing"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/internal/lab/gemstrace"
)

func TestReadingInStretchesChangesNoRow(t *testing.T) {
	var planted bytes.Buffer
	must(gemstrace.Simulate(&planted, gemstrace.Options{Seed: 1, Ballots: 600, Plant: gemstrace.Rules()}))
	captures := [][]byte{planted.Bytes()}
	for _, fault := range []string{
		"ping", "lose 2", "mute 1", "client 7f0400", "silence 35", "close; connect 192.0.2.11:1036; start 2",
	} {
		captures = append(captures,
			pcap(play("start 1; ballots 70 rejected=3;"+fault+"; ballots 300 cached; end; close")))
	}
	for i, data := range captures {
		rows := func(stretch int) (all []string) {
			f := Formats[0]
			f.Read = func(in *format.Input, out format.Sink) error { return readInStretches(in, out, stretch) }
			r := formattest.ReadInput(f, input(t, data))
			for _, row := range r.Rows {
				all = append(all, fmt.Sprintf("%T %+v", row, row))
			}
			for _, p := range r.Problems {
				all = append(all, fmt.Sprint(p))
			}
			return slices.Sorted(slices.Values(append(all, fmt.Sprint(r.Records, r.Err, r.Events))))
		}
		want := rows(1 << 20)
		for _, stretch := range []int{10, 11, 37} {
			if got := rows(stretch); !slices.Equal(got, want) {
				extra := slices.DeleteFunc(got, func(row string) bool { return slices.Contains(want, row) })
				t.Errorf("capture %d differs in stretches of %d: %.600s", i, stretch, fmt.Sprint(extra))
			}
		}
	}
}

func TestALongConnectionIsNotHeld(t *testing.T) {
	const stretch = 20
	most := 0
	a := newAssembler(stretch, func(c *connection) { most = max(most, len(c.requests.messages)) })
	data := pcap(play("start 1; ballots 1000; mute 1; ballots 1000; end"))
	must(scan(must(openCapture(input(t, data))), format.DefaultGEMSPort, a))
	if left := len(a.finish()[0].requests.marks); max(most, left) > 2*unsoundWait*stretch {
		t.Errorf("a stretch had %d requests, and %d were left", most, left)
	}
}
