package lexicon

import (
	"os"
	"slices"
	"strings"
	"testing"

	"tallytrace/internal/model/record"
)

// outcome writes a result as testdata/wordings.txt heads its sections.
func outcome(r Result) string {
	switch {
	case r.Meaning == "":
		return "none"
	case r.Failed:
		return string(r.Meaning) + " failed"
	}
	return string(r.Meaning)
}

func TestInferenceFromWordings(t *testing.T) {
	source, err := os.ReadFile("testdata/wordings.txt")
	if err != nil {
		t.Fatal(err)
	}
	r := resolver(t, "", nil)
	want, covered := "", map[string]bool{}
	for line := range strings.Lines(string(source)) {
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			continue
		}
		if heading, ok := strings.CutPrefix(line, "== "); ok {
			want, covered[heading] = heading, true
			continue
		}
		for wording := range strings.SplitSeq(line, " | ") {
			for _, e := range []Event{{EventID: "7", Description: wording}, {EventID: "7", Documented: wording},
				{EventID: wording}} {
				if got := outcome(r.Resolve(e)); got != want {
					t.Errorf("%q is %s, want %s", wording, got, want)
					break
				}
			}
		}
	}
	// These are of use only with fields that a reader gives, or are too easily mistaken, so only a lexicon gives them.
	neverInferred := []record.Meaning{
		record.BatchDeleted, record.ResultsOutput, record.MediaWritten, record.UnknownChange,
		record.BallotReturned, record.CheckIn, record.CheckInCancelled,
	}
	for _, m := range record.Meanings() {
		if !covered[string(m)] && !slices.Contains(neverInferred, m) {
			t.Errorf("no wording is tried for %s", m)
		}
	}
}

func TestInferenceWeighsAllOfAnEventsTexts(t *testing.T) {
	for _, c := range []struct {
		event Event
		want  string
	}{
		{Event{Documented: "Open polls", Description: "Polls open failed"}, "polls_opened failed"},
		{Event{Documented: "Close polls", Description: "Operation failed"}, "polls_closed failed"},
		{Event{Documented: "Attempting to close poll", Description: "Close poll"}, "none"},
		{Event{Documented: "Ballot cast", Description: "Test ballot cast"}, "none"},
		{Event{Documented: "Ballot cast", Description: "Waiting for the next voter"}, "ballot_cast"},
		{Event{Documented: "Paper jam", Description: "Ballot accepted"}, "error"},
		{Event{EventID: "POLLS_OPEN", Description: "Attempting to open polls"}, "none"},
		{Event{EventID: "CLOSE_POLLS", Description: "Disk write error"}, "polls_closed failed"},
		{Event{EventID: "LOGIN", Description: "Wrong password"}, "login failed"},
		{Event{EventID: "ballot-cast", Description: "Sheet 52"}, "ballot_cast"},
		{Event{EventID: "polls-close-init", Description: "Close polls"}, "none"},
		{Event{Type: "PollsOpened"}, "polls_opened"},
		{Event{EventID: "17", Type: "Login"}, "none"},
	} {
		if got := outcome(resolver(t, "", nil).Resolve(c.event)); got != c.want {
			t.Errorf("%+v is %s, want %s", c.event, got, c.want)
		}
	}
}

func TestAnActLoggedInStagesCountsOnce(t *testing.T) {
	cases := []struct {
		profile    int32
		text, want string
	}{
		{1, "Ballot accepted", "none"},
		{1, "Ballot cast", "ballot_cast"},
		{1, "Provisional ballot cast", "ballot_cast"},
		{1, "Voting session complete", "none"},
		{1, "Power on", "none"},
		{1, "System startup", "startup"},
		{1, "Application started", "none"},
		{2, "Ballot accepted", "ballot_cast"},
		{2, "Audio ballot cast", "ballot_cast"},
		{2, "Failed to cast ballot", "ballot_cast failed"},
		{2, "Power on", "startup"},
		{3, "Sheet in the bin", "ballot_cast"},
		{3, "Ballot accepted", "none"},
	}
	var events []Event
	for _, c := range cases {
		events = append(events, Event{ProfileID: c.profile, Description: c.text})
	}
	for i, got := range resolver(t, "- {pattern: in the bin, meaning: ballot_cast}", nil).ResolveAll(events) {
		if outcome(got) != cases[i].want {
			t.Errorf("%+v: got %s", cases[i], outcome(got))
		}
	}
}

func FuzzInfer(f *testing.F) {
	f.Add("Polls open failed: door (left) ajar", "POLLS_OPEN")
	f.Add("\xff?É", "ACPower")
	r := resolver(f, "", nil)
	f.Fuzz(func(t *testing.T, description, id string) {
		got := r.Resolve(Event{EventID: id, Description: description})
		if _, ok := meaningNamed(string(got.Meaning)); ok != (got.Source == Inferred) {
			t.Errorf("got %+v", got)
		}
	})
}
