package election

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"tallytrace/internal/model/record"
)

const sample = `name: Doña Example County
date: 2024-11-05
timezone: America/New_York # a comment
polls: {open: "07:00", close: "19:00"}
inventory: lists\inventory.csv
administrators: [admin, 007, 1e3]
clock_readings:
  - {device: 0042, shown: "2024-11-05T19:11:10-05:00", actual: 11/5/2024 7:08:00 PM}
gems: {batch_start_card: 8190, ender_card: 0x1FFF}
rules:
  procedure.late-close: {grace_minutes: 45}
explained:
  - {id: 00123456, reason: "Typed in, from the tape"}
  - finding: 12E45678
    reason: >
      Two
      lines
`

func parse(t *testing.T, source string) *File {
	t.Helper()
	f, err := Parse([]byte(source))
	if err != nil {
		t.Fatalf("%q: %v", source, err)
	}
	return f
}

var electionDay = time.Date(2024, 11, 5, 0, 0, 0, 0, time.UTC)

func TestParseReadsEveryKeyInEveryEncoding(t *testing.T) {
	want := &File{
		Name: "Doña Example County", Date: electionDay, Timezone: "America/New_York", DateLine: 2, PollsLine: 4,
		PollsOpen: record.Some(7 * time.Hour), PollsClose: record.Some(19 * time.Hour),
		Inventory: "lists/inventory.csv", Administrators: []string{"admin", "007", "1e3"}, AdministratorsLine: 6,
		ClockReadings: []ClockReading{{
			Line: 8, Device: "0042", Shown: record.ParseISO("2024-11-05T19:11:10-05:00"),
			Actual: record.WallClock("11/5/2024 7:08:00 PM", 2024, 11, 5, 19, 8, 0),
		}},
		GEMS:      GEMS{record.Some[uint16](8190), record.Some[uint16](8191)},
		Rules:     []RuleSetting{{11, "procedure.late-close", "grace_minutes", "45"}},
		Explained: []Explanation{{13, "00123456", "Typed in, from the tape"}, {14, "12e45678", "Two lines"}},
	}
	for _, e := range []encoding.Encoding{unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)} {
		for _, end := range []string{"\n", "\r\n", "\r", " \t\n"} {
			saved, err := e.NewEncoder().String(strings.ReplaceAll(sample, "\n", end))
			if err != nil {
				t.Fatal(err)
			}
			if diff := cmp.Diff(want, parse(t, saved)); diff != "" {
				t.Errorf("%v with %q:\n%s", e, end, diff)
			}
		}
	}
}

func TestSpellingsOfOneFile(t *testing.T) {
	for clean, forms := range map[string][]string{
		"": {"# nothing yet\n", "---\n", "name:\npolls:\nrules:\n", "%YAML 1.2\n---\n{}"},
		`polls: {open: "07:00", close: "19:00"}`: {
			"polls: {open: 7:00 AM, close: " +
				"7:00 PM}", "polls: {open: 7am, close: 7pm}", "polls: {open: 0700, close: 1900}",
			"polls: {open: 7:00, close: 19:00}", "Polls:\n  Open: 7\n" +
				"  Close: 7 p.m.", "polls: 7am - 7pm", "polls: 07:00 to 19:00",
			"polls: {open: “07:00”, close: " +
				"7:00\u202fPM}", "polls:\n  open: 7.00\n  close: 19.00", "polls:\t{open: 700, close: 19h00}",
		},
		"timezone: America/New_York\ndate: 2024-11-05": {
			"Time Zone: america/new york\nDATE: 11/5/2024", "date: November 5, 2024\ntimezone: AMERICA/NEW_YORK",
			"  date: 11/05/24\n  timezone: America/New_York", `{"date": "5 Nov 2024", "timezone": "America/New_York"}`,
		},
		"date: 2024-11-05": {"date: 20241105", "date: Tuesday 5/11/2024", "date: 2024-11-05 " +
			"00:00:00", "date: 2024/11/5"},
		"administrators: [a, b]": {"administrators: a, b", "administrators:\n- a\n- b\n-\n"},
		"explained: [{id: 00123456, reason: x}]": {
			"explained: {00123456: x}", "explained: [00123456: x]", "explained: {finding: 00123456, reason: x}",
		},
	} {
		for _, form := range forms {
			if diff := cmp.Diff(parse(t, clean), parse(t, form), cmpopts.IgnoreFields(File{}, "DateLine")); diff != "" {
				t.Errorf("%q:\n%s", form, diff)
			}
		}
	}
}

func TestCloseAtMidnightEndsTheDay(t *testing.T) {
	if got := parse(
		t,
		"polls: {open: noon, close: midnight}",
	); got.PollsOpen.V != 12*time.Hour ||
		got.PollsClose.V != 24*time.Hour-time.Second {
		t.Errorf("got %v to %v", got.PollsOpen, got.PollsClose)
	}
}

func TestErrorsNameTheLineAndTheCause(t *testing.T) {
	var keys strings.Builder
	for i := range maxKeys + 1 {
		fmt.Fprintf(&keys, "k%d: 1\n", i)
	}
	for _, c := range []struct {
		source string
		line   int
		want   string
	}{
		{"name: x\nsheets_per_ballot: 0", 2, "not a number of sheets"},
		{"sheets_per_ballot: two", 1, "not a number of sheets"},
		{"name: x\ntimzone: UTC", 2, `unknown key "timzone"; did you mean timezone?`},
		{"# note\n\nelection_date: 2024-11-05", 3, "did you mean date?"},
		{"colour: red", 1, "the keys here are name, timezone"},
		{"polls:\n  open: 7am\n  cloze: 7pm", 3, "did you mean close?"},
		{"polls:\nopen: 7am", 2, "indented under it"},
		{"date: 2024-11-05\nDate: 2024-11-06", 2, "already given on line 1"},
		{"date: 11/5/2024", 1, "could be 5 November 2024 or 11 May 2024"},
		{"timezone: America/New_York\ndate: 05/11/2024", 2, "ambiguous"},
		{"timezone: Europe/London\ndate: 11/5/2024", 2, "ambiguous"},
		{"date: 2024-02-30", 1, "not a day of the calendar"},
		{"date: Monday, November 5, 2024", 1, "not a day of the calendar"},
		{"polls: {open: 6:00, close: 8:00}", 1, "add AM or PM, or write 20:00"},
		{"polls: {open: 7pm, close: 7am}", 1, "not after they open"},
		{"polls: {close: 25:00}", 1, "not a time of day"},
		{"\ntimezone: EST", 2, "America/New_York"},
		{"polls:\n\topen: 7am", 2, "spaces, not tabs"},
		{"name: x\ndate:2024-11-05\n", 2, "space after the colon"},
		{"date:2024-11-05\nname: x\n", 1, "space after the colon"},
		{"name: General: 2024", 1, "put quotes around"},
		{"name: x\npolls: {open: 7am", 2, "brackets"},
		{"name: [a, b]", 1, "a single value"},
		{"name: x\n---\nname: y", 3, "second YAML document"},
		{"gems: {ender_card: 70000}", 1, "0 to 65535"},
		{"gems: {ender_card: 1, batch_start_card: 1}", 1, "cannot both be 1"},
		{"rules:\n  vvsg.drift: 45", 2, "expected keys and values"},
		{"rules:\n  a.b: {x: 1}\n  a.b: {x: 2}", 3, "already given on line 2"},
		{"clock_readings:\n  - {device: K1, shown: 2024-11-05 19:00}", 2, "lacks actual"},
		{"clock_readings:\n  - {device: K1, shown: 2024-11-05, actual: 2024-11-05}", 2, "not a date with a time"},
		{"clock_readings:\n  - {device: K1, shown: 11/5/2024 7pm, actual: 11/5/2024 7pm}", 2, "ambiguous"},
		{"explained:\n  - id: 3f9a1c07", 2, "give the reason"},
		{"explained:\n  - reason: x", 2, "give one finding's id"},
		{"explained:\n  - {id: 3f9a1c07, reason: seen, and fine}", 2, "quotes around a reason"},
		{"explained:\n  3f9a1c07: x\n  3F9A1C07: y", 3, "already explained on line 2"},
		{"name: x\na: &a [x, x]\nb: &b [*a, *a]\nc: [*b, *b]", 2, "aliases"},
		{"name: " + strings.Repeat("[", 100_000), 1, "nested over 16"},
		{strings.Repeat("- ", 100_000) + "x", 1, "nested over 16"},
		{keys.String(), maxKeys + 1, "over 10,000 keys"},
		{strings.Repeat("#", maxBytes+1), 0, "bytes at most"},
		{`{\rtf1 name: x}`, 0, "plain text"},
	} {
		_, err := Parse([]byte(c.source))
		got, ok := errors.AsType[*Error](err)
		if !ok || got.Line != c.line || !strings.Contains(got.Message, c.want) {
			t.Errorf("%.60q: got %v, want line %d: %s", c.source, err, c.line, c.want)
		}
	}
}

func TestDetect(t *testing.T) {
	for source, want := range map[string]bool{
		sample:                                 true,
		"# ours\n---\ngems: {ender_card: 1}\n": true,
		"name: x\ndate: 2024-11-05\ntimzone: UTC\n": true,
		"name: x\n": false,
		"name: x\nlexicon: []\nfields: []\ntime: a": false,
		"Date: Monday\nFrom: a\nTo: b\n":            false,
		"device_id,unit_id\ndate: x\n":              false,
		"":                                          false,
	} {
		if got := Detect([]byte(source)); got != want {
			t.Errorf("%q: got %v", source, got)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(sample))
	f.Add([]byte("polls: 7am-7pm\nexplained: {1: a}\nlexicon: [{event_id: 1, meaning: login}]"))
	f.Fuzz(func(t *testing.T, data []byte) {
		Detect(data)
		file, err := Parse(data)
		if _, ok := errors.AsType[*Error](err); ok == (file != nil) {
			t.Fatalf("got %v and %v", file, err)
		}
	})
}
