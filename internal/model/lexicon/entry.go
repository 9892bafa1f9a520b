// Package lexicon gives vendors' events their vendor-neutral meanings.
package lexicon

import (
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

// Entry gives a meaning to the events that match all of its non-empty
// selectors. The election file, users' log formats and the built-in lexicons
// share this form.
type Entry struct {
	Line int

	Manufacturer string
	Model        string
	EventID      string
	Type         string
	Pattern      string // a regular expression, matched against the description without regard to case

	Meaning record.Meaning
	Failed  bool // such an event records a failure, in a format with no field for outcomes

	Description string // shown for an event that has no text of its own
}

// IsCatchAll reports whether an entry takes any text at all. It stops meanings from being inferred, but is no knowledge
// of the events that it takes.
func (e Entry) IsCatchAll() bool {
	if e.EventID != "" || e.Type != "" || e.Pattern == "" || text.Clue(e.Pattern) != "" {
		return false
	}
	pattern, err := compilePattern(e.Pattern)
	return err == nil && pattern.MatchString("qzj xvk") && pattern.MatchString("7391")
}
