package cvrtally

import (
	"tallytrace/internal/model/overlap"
	"tallytrace/internal/model/record"
)

// Call sets a record beside those of the case's other files, and returns what of it is left out.
func (t *Tally) Call(c overlap.Card) overlap.Fate {
	fate := t.Roll.Call(c)
	if !fate.HasCard() {
		t.leftOut++
	}
	return fate
}

// CallAt is Call for a record of a place. The count that it returns is thrown away if the card is left out, so that the
// card can still show which of its style come first.
func (t *Tally) CallAt(p record.CVRPlace, style string, c overlap.Card) (count *record.CVRCount, hasVotes bool) {
	c.Place = [4]string{p.UnitID, p.DeviceID, p.Batch, style}
	fate := t.Call(c)
	if !fate.HasCard() {
		return &t.nowhere, fate.HasVotes()
	}
	return t.Place(c.Line, p), fate.HasVotes()
}

// ID returns a record's id, or nothing if it has no digit, as a mask has none.
func ID(id string) string {
	for i := range len(id) {
		if id[i]-'0' <= 9 {
			return id
		}
	}
	return ""
}
