package lexicon

import (
	"io/fs"
	"os"
	"regexp"
	"strings"
	"testing"

	"tallytrace/internal/base/yamlnode"
	"tallytrace/internal/lab/corpus"
	"tallytrace/internal/model/record"
)

func parse(source string) ([]Entry, error) {
	list, err := yamlnode.Parse([]byte(source))
	if err != nil {
		return nil, err
	}
	return ParseEntries(list)
}

func resolver(t testing.TB, election string, named map[string][]Entry) *Resolver {
	t.Helper()
	entries, err := parse(election)
	if err != nil {
		t.Fatal(err)
	}
	r, err := NewResolver(entries, named)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestPrecedence(t *testing.T) {
	r := resolver(t, `
- {event_id: K310, meaning: polls_closed}
- {model: K 2, event_id: K310, meaning: Polls Opened}
- {event_id: 0001511, meaning: none}
- {event_id: [010, 1e3, 0x1F, 1.50, true], meaning: cleared, failed: yes}
- {pattern: '^drawer', meaning: error}
`, map[string][]Entry{"acme": {{EventID: "9", Meaning: record.Startup, Description: "Boot"}}})
	for _, c := range []struct {
		event Event
		want  Result
	}{
		{Event{EventID: "K310", Model: "k2"}, Result{Meaning: record.PollsOpened, Source: FromElection}},
		{Event{EventID: " K310 ", Model: "K3"}, Result{Meaning: record.PollsClosed, Source: FromElection}},
		{Event{EventID: "010"}, Result{Meaning: record.Cleared, Failed: true, Source: FromElection}},
		{Event{EventID: "0x1F"}, Result{Meaning: record.Cleared, Failed: true, Source: FromElection}},
		{Event{EventID: "1.50"}, Result{Meaning: record.Cleared, Failed: true, Source: FromElection}},
		{Event{EventID: "10"}, Result{}},
		{Event{Documented: "Drawer open"}, Result{Meaning: record.Error, Source: FromElection}},
		{Event{Lexicon: "ess-el152", EventID: "0001511", Description: "Vote cast"},
			Result{Source: FromElection, IsRoutine: true}},
		{Event{Lexicon: "ess-el152", EventID: "0001510"}, Result{Meaning: record.BallotCast, Source: FromLexicon}},
		{Event{Lexicon: "ess-el152", EventID: "0009999", Description: "Battery low"},
			Result{Meaning: record.BatteryLow, Source: Inferred}},
		{Event{EventID: "0001510"}, Result{}},
		{Event{Lexicon: "acme", EventID: "9"}, Result{Meaning: record.Startup, Source: FromLexicon,
			Description: "Boot"}},
		{Event{Lexicon: ByName, EventID: "manual_change"}, Result{Meaning: record.ManualEntry, Source: FromLexicon}},
		{Event{Lexicon: ByName, EventID: "none", Description: "Polls opened"},
			Result{Source: FromLexicon, IsRoutine: true}},
	} {
		if got := r.Resolve(c.event); got != c.want {
			t.Errorf("%+v: got %+v, want %+v", c.event, got, c.want)
		}
	}
}

func TestMistakesAreLocated(t *testing.T) {
	for entry, want := range map[string]string{
		"- {event_id: 1, meaning: opened}":      `line 2: "opened" is not a meaning`,
		"- {event: 1, meaning: error}":          `line 2: a lexicon entry has no key "event"`,
		"- {event_id: 1}":                       "line 2: this lexicon entry has no meaning",
		"- {model: K2, meaning: error}":         "line 2: this lexicon entry needs an event_id",
		"- {event_id: '', meaning: error}":      "line 2: event_id is empty",
		"- meaning: error\n  pattern: '('":      "line 3: the pattern is not a regular expression",
		"- {type: [a], meaning: error}":         "line 2: type must be a single value",
		"- {type: a, meaning: none, failed: 2}": "line 2: failed must be true or false",
		"- polls_opened":                        "line 2: a lexicon entry must be written as keys with values",
	} {
		if _, err := parse(
			"- {event_id: 0, meaning: none}\n" + entry,
		); err == nil ||
			!strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", entry, err, want)
		}
	}
}

func TestBuiltinLexiconsLoad(t *testing.T) {
	paths, _ := fs.Glob(data, "builtin/*.yaml")
	for _, path := range paths {
		table, err := builtin(strings.TrimSuffix(strings.TrimPrefix(path, "builtin/"), ".yaml"))
		if err != nil || len(table.byID) == 0 {
			t.Fatalf("%s: %v", path, err)
		}
		for id, entries := range table.byID {
			if id != "" && len(entries) > 1 && entries[0].selectors == entries[1].selectors {
				t.Errorf("%s lists %s twice", path, id)
			}
		}
	}
}

func TestBuiltinLexiconsCoverThePublishedCodes(t *testing.T) {
	r := resolver(t, "", nil)
	iVotronic := regexp.MustCompile(`(?m)^ (\d{7}) (.*)$`)
	for _, c := range []struct {
		lexicon, path string
		row           *regexp.Regexp
		codes         int
	}{
		{"ess-el152", "corpus/peer-output/buell/horry_20101102_EventLogText.txt", iVotronic, 146},
		{"ess-el152", "corpus/peer-output/buell/mccormick_20101102_EventLogText.txt", iVotronic, 78},
		{"votingworks", "specs/votingworks-event-ids.csv", regexp.MustCompile(`(?m)^([a-z-]+),(\w+-\w+)`), 128},
	} {
		source, err := os.ReadFile(corpus.Path(t, c.path))
		if err != nil {
			t.Fatal(err)
		}
		rows := c.row.FindAllStringSubmatch(string(source), -1)
		if len(rows) != c.codes {
			t.Errorf("%s has %d codes, want %d", c.path, len(rows), c.codes)
		}
		for _, row := range rows {
			if got := r.Resolve(
				Event{Lexicon: c.lexicon, EventID: row[1], Description: row[2]},
			); got.Source != FromLexicon {
				t.Errorf("%s lacks %s", c.lexicon, row[0])
			}
		}
	}
}

func TestVotingWorksPrecinctScannerBallots(t *testing.T) {
	r := resolver(t, "", nil)
	for message, want := range map[string]record.Meaning{
		`Transitioned to: "accepted"`:                     record.BallotCast,
		`Transitioned to: {"accepted":"scanning_paused"}`: record.BallotCast,
		`Transitioned to: {"accepting":"starting"}`:       "",
		`Transitioned to: "ready_to_accept"`:              "",
	} {
		got := r.Resolve(
			Event{Lexicon: "votingworks", EventID: "scanner-state-machine-transition", Description: message},
		)
		if got.Meaning != want {
			t.Errorf("%s is %q, want %q", message, got.Meaning, want)
		}
	}
}

func FuzzParseEntries(f *testing.F) {
	f.Add("- {model: K2, event_id: [01, b], pattern: 'a+', meaning: login, failed: true}")
	f.Add("- &a\n  type: !!str 3\n  meaning: |\n    none\n- *a")
	f.Fuzz(func(t *testing.T, source string) {
		entries, err := parse(source)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "line ") {
				t.Errorf("the error has no line: %v", err)
			}
		} else if _, err := NewResolver(entries, nil); err != nil {
			t.Errorf("entries that parsed do not load: %v", err)
		}
	})
}
