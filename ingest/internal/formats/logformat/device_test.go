package logformat

import (
	"strings"
	"testing"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/internal/model/record"
)

func TestWhereADeviceGetsItsID(t *testing.T) {
	d, err := Parse([]byte(`name: k
skip: ['^#']
json: {time: t, device_id: d}
device: {folder: '^unit_(.+)', placeholders: ['0'], lines: ['^# (\w+)'], file: '^log-(\d+)'}`))
	if err != nil {
		t.Fatal(err)
	}
	const unnamed, named = `{"t":"2024-11-05T07:00:00","d":0}`, `{"t":"2024-11-05T08:00:00","d":"K"}`
	for _, c := range []struct{ path, log, want string }{
		{"unit_A/x.zip/unit_B/day/log-1", unnamed + "\n" + named, "B"},
		{"log-1", "# H\n" + unnamed + "\n\x00\x00" + named, "K"},
		{"log-1", "# H\n" + unnamed + unnamed, "H"},
		{"a/log-1", unnamed + "\x00" + unnamed, "1"},
		{"a/audit.txt", unnamed + "\n" + unnamed, "a/audit"},
		{"a/audit.2", unnamed + "\n" + unnamed, "a/audit.2"},
	} {
		in := formattest.Input(t, []byte(c.log))
		in.Path = c.path
		got := formattest.ReadInput(d.Format(), in)
		devices := formattest.Rows[record.Device](got)
		if !got.OK() || got.Records != 2 || len(devices) != 1 || devices[0].DeviceID != c.want {
			t.Errorf("%s %q: got %+v, want two events of %s", c.path, c.log, got, c.want)
		}
	}
	_, err = Parse([]byte("name: k\njson: {time: t}\ndevice: {folder: unit_}"))
	if err == nil || !strings.Contains(err.Error(), "line 3: folder needs one group") {
		t.Errorf("a pattern with no group gives %v", err)
	}
}

func TestAStrayLineThatMayBeABallotIsUnread(t *testing.T) {
	for _, f := range Formats() {
		for stray, ok := range map[string]bool{
			"at Main.run\n": true, "5:00 - Ballot cast successfully\n": false,
			"5:00 - Ballot\u00a0cast\u00a0successfully\n": false,
		} {
			if f.Name != "dominion-icx" {
				continue
			}
			if got := formattest.Read(t, f, append(formattest.File(t, "icx.log"), stray...)); got.OK() != ok {
				t.Errorf("%q gives %v", stray, got.Problems)
			}
		}
	}
}
