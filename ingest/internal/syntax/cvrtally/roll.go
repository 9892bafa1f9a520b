package cvrtally

import (
	"regexp"
	"strconv"
	"strings"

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

// ID returns a record's id, or nothing if it has no digit, as a mask has none. A whole number is spelled plainly,
// however a spreadsheet wrote it.
func ID(id string) string {
	switch {
	case strings.Trim(id, digits) == "":
		return id
	case !strings.ContainsAny(id, digits):
		return ""
	case grouped.MatchString(id):
		return strings.NewReplacer(",", "", ".", "").Replace(id)
	}
	if n, err := strconv.ParseFloat(strings.Replace(id, ",", ".", 1), 64); err == nil && n < 1<<53 {
		return strconv.FormatFloat(n, 'f', -1, 64)
	}
	return id
}

const digits = "0123456789"

var grouped = regexp.MustCompile(`^[1-9]\d{0,2}([,.]\d{3})+$`)
