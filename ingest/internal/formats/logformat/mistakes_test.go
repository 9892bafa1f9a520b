package logformat

import (
	"fmt"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format/formattest"
)

func described(t *testing.T, rest string) *Definition {
	t.Helper()
	d, err := Parse([]byte("name: k\n" + rest))
	if err != nil {
		t.Fatal(err)
	}
	d.CheckLexicon(BuiltinLexicons())
	return d
}

func TestWhatWouldHaveNoEffectOrAWrongOneIsAMistake(t *testing.T) {
	const layout = "\njson: {time: t}"
	for rest, want := range map[string]string{
		"time: mm/dd/yyyy HH:mm:ss" + layout:                "the minutes twice, and no month;",
		"time: MM/dd/yyyy HH:MM:ss" + layout:                "the month twice, and no minutes;",
		"time: '%Y-%M-%d'" + layout:                         "has no month;",
		"time: MM/yyyy HH:mm" + layout:                      "has no day;",
		"time: MM/dd/yyyy hh:mm" + layout:                   "no AM or PM",
		"lexicon: foo" + layout:                             "ess-ds200, ess-el152",
		"dispositions: {OK: success}" + layout:              "no field named disposition",
		"dispositions: {OK: success, ok: failure}" + layout: "already stands for success",
		"lexicon: [{event_id: 1, meaning: login}]" + layout: "no field named event_id",
		"delimited: {fields: [time, details, details]}":     "details is listed twice",
		`json: {time: t, details: "*", description: "*"}`:   "only one field",
		"time: EEE dd MMM yyyy 'at' h:mm a" + layout:        "",
		"time: yyyyMMdd" + layout:                           "",
		"lexicon: ess-ds200" + layout:                       "",
		"lexicon: votingworks" + layout:                     "",
		"delimited: {fields: [_, time, _]}":                 "",
	} {
		got := described(t, rest).Mistakes()
		if (len(got) == 0) != (want == "") ||
			want != "" && (got[0].Line != 2 || !strings.Contains(got[0].Message, want)) {
			t.Errorf("%q: got %v, want %q on line 2", rest, got, want)
		}
	}
	for _, d := range builtin() {
		if len(d.Mistakes()) > 0 {
			t.Errorf("%s: %v", d.name, d.Mistakes())
		}
	}
}

func TestWhatAFormatDoesNotExplainIsTold(t *testing.T) {
	const layout = "json: {time: t, disposition: d}\n"
	for _, c := range []struct{ rest, members, want string }{
		{layout, `"d":"OK"`, ""},
		{layout, `"d":"REJ"`, `disposition "REJ"`},
		{layout + "dispositions: {ERR: failure}", `"d":"err"`, ""},
		{layout + "dispositions: {ERR: failure}", `"d":"OK"`, `disposition "OK"`},
		{layout, `"e":"OK"`, `no line has a value under "d"`},
		{"json: {time: t, mode: m}", `"m":"Replaced"`, ""},
		{"json: {time: t, mode: m}", `"m":"overwrite"`, `mode is "overwrite"`},
		{layout + "lexicon: foo", `"d":"OK"`, "may be misread"},
	} {
		log := `{"t":"2024-11-05T07:00:00",` + c.members + "}\n"
		got := formattest.Read(t, described(t, c.rest).Format(), []byte(log)).Problems
		if (len(got) == 0) != (c.want == "") || !strings.Contains(fmt.Sprint(got), c.want) {
			t.Errorf("%q on %s: got %v, want %q", c.rest, log, got, c.want)
		}
	}
}
