package logformat

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/internal/model/lexicon"
	"tallytrace/internal/model/record"
)

// plain is the layout of the lines that at writes: a time, and a text.
const plain = "\npattern: '^(?P<time>2024\\S+) (?P<description>.*)'"

func at(texts ...string) string {
	var log strings.Builder
	for minute, said := range texts {
		fmt.Fprintf(&log, "2024-11-05T07:%02d:00 %s\n", minute, said)
	}
	return log.String()
}

func readAs(t *testing.T, keys, log string) *formattest.Result {
	t.Helper()
	return formattest.Read(t, described(t, keys+plain).Format(), []byte(log))
}

func descriptions(r *formattest.Result) string {
	var all []string
	for _, e := range r.Events {
		all = append(all, e.Description)
	}
	return strings.Join(all, "|")
}

func problems(r *formattest.Result) string {
	var all []string
	for _, p := range r.Problems {
		all = append(all, fmt.Sprint(p.Line, " ", p.Kind))
	}
	return strings.Join(all, "; ")
}

func TestDeclarations(t *testing.T) {
	const keys = `role: central-scanner
system: hart
form: open
cast: sheet
follows: card
tests: mode
elections: poll
guessed_opening: It may be a restart.
digest: true
records: {results: Cumulative Report}
facts:
  - {name: machine, pattern: 'in (\w+)'}
  - {name: poll, pattern: 'for (\w+)'}
  - {name: test_mode, pattern: '(test)'}
  - {name: live_mode, pattern: '(live)'}`
	want := record.Declaration{
		System: record.Hart, Form: record.OpenForm, Cast: record.CastSheet, Follows: record.FollowsCard,
		Tests: record.ByMode, Elections: "poll", GuessedOpening: "It may be a restart.", HasDigest: true,
	}
	if got := described(t, keys+plain).Format().Declares; got != want {
		t.Errorf("it declares %+v\nwant %+v", got, want)
	}
	got := readAs(t, keys, at("in K1"))
	if names := formattest.Rows[record.RecordName](got); len(got.Problems) > 0 ||
		!reflect.DeepEqual(names, []record.RecordName{{Record: "results", Name: "Cumulative Report"}}) {
		t.Errorf("the records are %v, and the problems %v", names, got.Problems)
	}
	if kind := formattest.Rows[record.Device](got)[0].Type; kind != "scan-batch" {
		t.Errorf("a central scanner is a %q", kind)
	}
	for log, want := range map[string]bool{"in K1": true, "no machine is named": false} {
		if got := formattest.Rows[record.Log](readAs(t, keys, at(log)))[0].MayShowSwaps; got != want {
			t.Errorf("%q: MayShowSwaps is %t", log, got)
		}
	}
}

func TestWrongKeysAreErrorsWithALine(t *testing.T) {
	for keys, want := range map[string]string{
		"role: scanner":                                   "role must be one of central-scanner, marker,",
		"system: acme":                                    "system must be one of unity,",
		"form: closed":                                    "form must be one of fixed, open",
		"cast: card":                                      "cast must be one of ballot, sheet",
		"follows: voter":                                  "follows must be one of machine, card",
		"tests: never":                                    "tests must be one of zeroing, closing, pause, mode",
		"elections: [a, b]":                               "elections must be a single value",
		"guessed_opening: {a: b}":                         "guessed_opening must be a single value",
		"digest: sha256":                                  "digest must be true or false",
		"records: {tapes: Tapes}":                         `there is no record "tapes"; the records are results,`,
		"routine: ['(']":                                  "routine is not a regular expression",
		"continues: '['":                                  "continues is not a regular expression",
		"secrets: ['pin \\d+']":                           "secrets needs one group",
		"secrets: ['(a) (b)']":                            "secrets needs one group",
		"trailer: {bytes: 4}":                             "a trailer needs bytes, from 16 to 1024",
		"trailer: {bytes: many}":                          "a trailer needs bytes, from 16 to 1024",
		"trailer: {if: v5}":                               "a trailer needs bytes, from 16 to 1024",
		"trailer: {bytes: 32, if: '('}":                   "if is not a regular expression",
		"facts: [{name: a}]":                              "a fact needs a name and a pattern",
		"facts: [{pattern: (a)}]":                         "a fact needs a name and a pattern",
		"facts: [{name: a, pattern: b}]":                  "needs one group in round brackets, or one named value",
		"facts: [{name: a, pattern: '(?P<label>b)'}]":     "needs one group in round brackets, or one named value",
		"facts: [{name: a, pattern: (b), time: MM/dd}]":   "time has no year",
		"facts: [{name: a, pattern: (b), changes: some}]": "changes must be true or false",
		"facts: [{name: a, pattern: (b), unit: volts}]":   "unit",
	} {
		_, err := Parse([]byte("name: k\n" + keys + plain))
		if err == nil || !strings.HasPrefix(err.Error(), "line 2") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q on line 2", keys, err, want)
		}
	}
}

func TestADeclarationThatCannotWorkIsAMistake(t *testing.T) {
	for keys, want := range map[string]string{
		"follows: card":   "follows needs a fact named machine",
		"elections: poll": "elections needs a fact named poll",
		"tests: mode\nfacts: [{name: test_mode, pattern: (a)}]": "tests needs a fact named live_mode",
		"tests: mode\nfacts: [{name: live_mode, pattern: (a)}]": "tests needs a fact named test_mode",
		"routine: ['.*']":                  "matches any text",
		"routine: [a]\nlexicon: ess-ds200": "routine has no effect",
	} {
		got := described(t, keys+plain).Mistakes()
		if len(got) != 1 || got[0].Line != 2 || !strings.Contains(got[0].Message, want) {
			t.Errorf("%q: got %v, want %q on line 2", keys, got, want)
		}
	}
}

func TestAnEarlierDescriptionInheritsFromTheOneThatItNames(t *testing.T) {
	d := described(t, "lexicon: dominion-ice\ncast: ballot"+plain)
	want := record.Declaration{System: record.Dominion, Cast: record.CastBallot, Tests: record.ByPause}
	if d.declares != want {
		t.Errorf("it declares %+v\nwant %+v", d.declares, want)
	}
	if got := d.masked("The username provided is: hunter2"); got != "The username provided is: "+withheld {
		t.Errorf("it shows %q", got)
	}
}

func TestRoutineLinesYieldToMeaningsAndGoBeforeACatchAll(t *testing.T) {
	entries, _ := described(t, `routine: ['^Polls', '^Fan']
facts: [{name: counter, pattern: 'Count (\d+)'}]
lexicon: [{pattern: '^Polls opened', meaning: polls_opened}, {pattern: '.', meaning: none}]`+plain).Lexicon()
	r, err := lexicon.NewResolver(nil, map[string][]lexicon.Entry{"k": entries})
	if err != nil {
		t.Fatal(err)
	}
	for said, want := range map[string]string{
		"Polls opened": "polls_opened false", "Polls menu": " true", "Fan on": " true", "Count 7": " true",
		"Battery low": " false",
	} {
		got := r.Resolve(lexicon.Event{Lexicon: "k", Description: said})
		if fmt.Sprintf("%s %t", got.Meaning, got.IsRoutine) != want {
			t.Errorf("%q is %+v, want %q", said, got, want)
		}
	}
}

func TestFacts(t *testing.T) {
	got := readAs(t, `facts:
  - {name: counter, pattern: 'count (\d+)'}
  - {name: setting, pattern: 'set (?P<key>\d) (?P<label>\w+)=(?P<value>.*)', changes: true}
  - {name: election_date, pattern: 'on (.*)', time: 'MMMM d, yyyy'}
  - {name: old_time, pattern: 'was (.*)', time: 'MM/dd/yyyy h:mm:ss a'}
  - {name: election, pattern: 'for (.*)'}`,
		at("count 4", "count 4", "set 1 Beep=loud", "set 1 Beep=loud", "set 2 Beep=loud", "set 1 Beep=off",
			"on November 5, 2024", "on Tuesday", "was 11/05/2024 7:01:02 PM", "for General"))
	var facts []string
	for _, f := range formattest.Rows[record.Fact](got) {
		facts = append(facts, fmt.Sprintf("%d %s/%s=%s", f.Line, f.Name, f.Key, f.Value))
	}
	if want := []string{
		"1 counter/=4", "2 counter/=4", "3 setting: Beep/1=loud", "5 setting: Beep/2=loud", "6 setting: Beep/1=off",
		"7 election_date/=2024-11-05", "9 old_time/=2024-11-05 19:01:02", "10 election/=General",
	}; !reflect.DeepEqual(facts, want) {
		t.Errorf("the facts are %q\nwant %q", facts, want)
	}
	if problems(got) != "8 note" || formattest.Rows[record.Log](got)[0].ElectionID != "General" {
		t.Errorf("the problems are %v, and the log %+v", got.Problems, formattest.Rows[record.Log](got))
	}
}

func TestEverySecretIsWithheld(t *testing.T) {
	got := readAs(t, `secrets: ['pin=(\S+)']`+"\n"+`facts: [{name: login, pattern: 'user (.*)'}]`,
		at("user a pin=hunter2", "old pin=hunter2 new pin=hunter3", "none")+"torn pin=hunter2\n")
	if all := fmt.Sprint(got); strings.Contains(all, "hunter") ||
		descriptions(got) != "user a pin=[withheld]|old pin=[withheld] new pin=[withheld]|none" ||
		len(formattest.Rows[record.MaskedLine](got)) != 3 {
		t.Errorf("it reads as %s", all)
	}
}

func TestATextMayGoOnInTheNextLines(t *testing.T) {
	got := readAs(t, "continues: '^more'", "more of nothing\n"+at("a\nmore 1\nmore 2", "b\nstray", "c\nmore 3"))
	if descriptions(got) != "a more 1 more 2|b|c more 3" || problems(got) != "1 unread; 6 unread" ||
		got.Events[0].Line != 2 || got.Events[0].EndLine != 4 {
		t.Errorf("the events are %+v, and the problems %v", got.Events, got.Problems)
	}
}

func TestTrailersAndSecondCopies(t *testing.T) {
	const keys, once = "trailer: {bytes: 32, if: v5}", "v5|b|c|d|e|f|g"
	end, log := strings.Repeat("\xf7\x01q\x99", 8), at(strings.Split(once, "|")...)
	start := at(strings.Split(once, "|")[:6]...)
	for name, c := range map[string]struct{ log, events, problems string }{
		"whole":                      {log + end, once, ""},
		"cut at a line's end":        {log, once, "7 cut"},
		"of a version that has none": {at("v4", "b"), "v4|b", ""},
		"doubled":                    {log + end + log + end, once, "8 note"},
		"three times":                {strings.Repeat(log+end, 3), once, "8 note; 15 note"},
		"an early copy, then all":    {start + log + end, once, "7 note"},
		"doubled, with another line": {log + end + strings.Replace(log, " f\n", " x\n", 1) + end, once,
			"13 unread; 8 note"},
		"a torn copy, then all":       {start + "2024-11-05T07:06:00 to" + log + end, once, "7 unread; 7 note"},
		"only its first line repeats": {log + at("v5") + end, once + "|v5", ""},
	} {
		if got := readAs(t, keys, c.log); descriptions(got) != c.events || problems(got) != c.problems {
			t.Errorf("%s: the events are %s, and the problems %v", name, descriptions(got), got.Problems)
		}
	}
}

// A trailer is a signature, so it may hold line ends, NULs or anything else.
func TestAnyTrailerIsPassedOver(t *testing.T) {
	reader, random := described(t, "trailer: {bytes: 32}"+plain).Format(), rand.NewChaCha8([32]byte{})
	log, end := at("a", "b", "c", "d", "e", "f"), make([]byte, 32)
	for range 3000 {
		_, _ = random.Read(end) // it never fails
		for copies := 1; copies <= 2; copies++ {
			got := formattest.Read(t, reader, []byte(strings.Repeat(log+string(end), copies)))
			if descriptions(got) != "a|b|c|d|e|f" || !got.OK() || len(got.Problems) != copies-1 {
				t.Fatalf(
					"%d with %q: the events are %s, and the problems %v",
					copies,
					end,
					descriptions(got),
					got.Problems,
				)
			}
		}
	}
}

func TestNULsAreALossWhereTheyAreVital(t *testing.T) {
	for vital, want := range map[string]string{"cast": "2 note", `cast|\x00`: "2 unread"} {
		got := readAs(t, "vital: '"+vital+"'", at("a", "b\x00\x00\x00", "c"))
		if descriptions(got) != "a|b|c" || problems(got) != want {
			t.Errorf("%s: the events are %s, and the problems %v", vital, descriptions(got), got.Problems)
		}
	}
}

func TestOfTwoIDsTheOneThatNamesTheFileCounts(t *testing.T) {
	reader := described(t, `device: {lines: ['unit (\d+)'], file: '^(\d+)'}`+plain).Format()
	for name, want := range map[string]string{"1.log": "1", "2.log": "2", "3.log": "2", "a.log": "2"} {
		in := formattest.Input(t, []byte(at("unit 1", "unit 2")))
		in.Path = name
		if got := formattest.Rows[record.Device](formattest.ReadInput(reader, in))[0].DeviceID; got != want {
			t.Errorf("%s is of %s, want %s", name, got, want)
		}
	}
}
