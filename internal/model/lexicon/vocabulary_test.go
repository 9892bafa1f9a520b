package lexicon

import (
	"maps"
	"testing"

	"tallytrace/internal/model/record"
)

func TestVocabularyIsWhatADeviceCouldSay(t *testing.T) {
	r := resolver(t, `
- {model: K2, pattern: '^drawer', meaning: error}
- {event_id: 7, meaning: cleared}
`, map[string][]Entry{"acme": {
		{Pattern: "^boot", Meaning: record.Startup},
		{Pattern: "^no zero", Meaning: record.ZeroReport, Failed: true},
		{Type: "POLL", Meaning: record.PollsOpened},
		{Pattern: "^fan", Meaning: record.NoMeaning},
	}})
	got := r.Vocabulary([]Event{
		{ProfileID: 1, Lexicon: "acme", Model: "K2", Description: "Fan on"},
		{ProfileID: 2, Lexicon: "acme", Model: "K3", Type: "FAN", EventID: "1"},
		{ProfileID: 3, Description: "Polls closed"}, // an inferred meaning is no word of a lexicon
	})
	want := map[Word]bool{
		{1, record.Startup, false, false}: true, {1, record.ZeroReport, true, false}: true,
		{1, record.Error, false, true}:    true,
		{2, record.Startup, false, false}: true, {2, record.ZeroReport, true, false}: true,
		{2, record.PollsOpened, false, false}: true, {2, record.Cleared, false, true}: true,
	}
	if !maps.Equal(got, want) {
		t.Errorf("got %v\nwant %v", got, want)
	}
}

func TestALogThatNamesOneMeaningCouldNameAny(t *testing.T) {
	r := resolver(t, "[]", nil)
	for id, want := range map[string]int{"ballot_cast": len(record.Meanings()), "K310": 0} {
		if got := r.Vocabulary([]Event{{Lexicon: ByName, EventID: id}}); len(got) != want {
			t.Errorf("%s: %d words, want %d", id, len(got), want)
		}
	}
}
