// Package lexicon gives vendors' events their vendor-neutral meanings.
package lexicon

import "tallytrace/internal/model/record"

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
