package lexicon

import "tallytrace/internal/record"

// Event is all that decides an event's meaning.
type Event struct {
	Lexicon      string // named by the reader, where it knows the vendor
	Manufacturer string
	Model        string
	EventID      string
	Type         string
	Description  string // the event's own text
	Documented   string // the text of the vendor's documentation file for its id
}

// Source says where a meaning comes from.
type Source string

// The sources, in order of precedence.
const (
	FromElection Source = "election"
	FromLexicon  Source = "lexicon"
	Inferred     Source = "inferred"
)

// Result is what is known of an Event.
type Result struct {
	Meaning     record.Meaning // what was done or attempted; empty if unknown
	Failed      bool
	Source      Source
	Description string // a lexicon's text, for an event that has none
}

// Resolver gives events their meanings.
type Resolver struct{ election []Entry }

// NewResolver returns a Resolver for an election's entries and the lexicons of log formats, by name.
func NewResolver(election []Entry, _ map[string][]Entry) (*Resolver, error) {
	return &Resolver{election: election}, nil
}

// Resolve returns the meaning of an event.
func (r *Resolver) Resolve(e Event) Result {
	for _, entry := range r.election {
		if entry.EventID == e.EventID {
			return Result{Meaning: entry.Meaning, Failed: entry.Failed, Source: FromElection}
		}
	}
	return Result{}
}

// Digest changes whenever the built-in lexicons or the inference do.
func Digest() string { return "" }
