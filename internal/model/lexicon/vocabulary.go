package lexicon

import (
	"cmp"

	"tallytrace/internal/model/record"
)

// Word is something that a kind of device could log, and be understood.
type Word struct {
	ProfileID int32
	Meaning   record.Meaning
	Failed    bool
	IsStated  bool // by the election file
}

// Vocabulary returns what each kind of device could say, whether or not it did: the entries of its lexicon, and those
// of the election file that could match its events.
func (r *Resolver) Vocabulary(events []Event) map[Word]bool {
	type speaker struct {
		profile                      int32
		lexicon, manufacturer, model string
		hasID, hasType, usesNames    bool
	}
	words, seen := map[Word]bool{}, map[speaker]bool{}
	for _, e := range events {
		_, idIsName := meaningNamed(e.EventID)
		_, typeIsName := meaningNamed(e.Type)
		s := speaker{
			e.ProfileID, cmp.Or(e.Lexicon, vendorOf(e)), e.Manufacturer, e.Model,
			e.EventID != "", e.Type != "", e.Lexicon == ByName && (idIsName || typeIsName),
		}
		if seen[s] {
			continue
		}
		seen[s] = true
		for _, t := range []*table{r.election, r.lexicon(s.lexicon)} {
			for _, m := range t.matchers() {
				if m.Meaning != record.NoMeaning && selects(m.Manufacturer, e.Manufacturer) &&
					selects(m.Model, e.Model) && (s.hasID || m.EventID == "") && (s.hasType || m.Type == "") {
					words[Word{e.ProfileID, m.Meaning, m.Failed, t == r.election}] = true
				}
			}
		}
		if s.usesNames {
			for _, m := range record.Meanings() {
				words[Word{ProfileID: e.ProfileID, Meaning: m}] = true
			}
		}
	}
	return words
}

func (t *table) matchers() (all []matcher) {
	if t != nil {
		for _, some := range t.byID {
			all = append(all, some...)
		}
	}
	return all
}
