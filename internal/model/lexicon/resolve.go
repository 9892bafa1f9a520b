package lexicon

import (
	"cmp"
	"fmt"

	"tallytrace/internal/model/record"
)

// Event is all that decides an event's meaning.
type Event struct {
	ProfileID    int32  // the same for the events of one kind of device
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
	IsRoutine   bool   // a lexicon knows it, and gives it no meaning
}

// Resolver gives events their meanings. Only one goroutine may use it at a time.
type Resolver struct {
	election *table
	named    map[string]*table
	readings map[string]reading // by normalised text
}

// NewResolver returns a Resolver for an election's entries and the lexicons of
// log formats, by name. These hide built-in lexicons of the same name.
func NewResolver(election []Entry, named map[string][]Entry) (*Resolver, error) {
	r := &Resolver{named: map[string]*table{"": nil}, readings: map[string]reading{}}
	var err error
	if r.election, err = newTable(election); err != nil {
		return nil, fmt.Errorf("the election file's lexicon: %w", err)
	}
	for name, entries := range named {
		if r.named[name], err = newTable(entries); err != nil {
			return nil, fmt.Errorf("the lexicon of %s: %w", name, err)
		}
	}
	return r, nil
}

// Resolve returns the meaning of an event, taken alone.
func (r *Resolver) Resolve(e Event) Result { return r.ResolveAll([]Event{e})[0] }

// ResolveAll returns the meanings of all the wordings in a case. A device may
// log one act in stages, as "Ballot accepted" and then "Ballot cast". Only the
// surest stage that its kind of device logs gets an inferred meaning, so that
// the act counts once.
func (r *Resolver) ResolveAll(events []Event) []Result {
	type act struct {
		profile int32
		meaning record.Meaning
	}
	results, stages := make([]Result, len(events)), make([]int, len(events))
	surest := map[act]int{}
	for i, e := range events {
		var shown int
		if result, ok := r.lookUp(e); ok {
			results[i], shown = result, listedStage
		} else if found := r.infer(e); found.meaning != "" {
			results[i], stages[i] = Result{Meaning: found.meaning, Failed: found.failed, Source: Inferred}, found.stage
			if !found.qualified {
				shown = found.stage
			}
		}
		if key := (act{e.ProfileID, results[i].Meaning}); !results[i].Failed {
			surest[key] = max(surest[key], shown)
		}
	}
	for i, e := range events {
		if stages[i] > 0 && stages[i] < surest[act{e.ProfileID, results[i].Meaning}] {
			results[i] = Result{IsRoutine: true}
		}
	}
	return results
}

// listedStage is the stage of a meaning from a lexicon: as sure as the surest phrase.
const listedStage = 5

func (r *Resolver) lookUp(e Event) (Result, bool) {
	source, entry := FromElection, r.election.find(e)
	if entry == nil {
		source, entry = FromLexicon, r.lexicon(cmp.Or(e.Lexicon, vendorOf(e))).find(e)
	}
	if entry == nil && e.Lexicon == ByName {
		for _, name := range []string{e.EventID, e.Type} {
			if m, ok := meaningNamed(name); ok {
				entry = &matcher{Entry: Entry{Meaning: m}}
			}
		}
	}
	if entry == nil {
		return Result{}, false
	}
	result := Result{Meaning: entry.Meaning, Failed: entry.Failed, Source: source, Description: entry.Description}
	if entry.Meaning == record.NoMeaning {
		result.Meaning, result.IsRoutine = "", !entry.isCatchAll
	}
	return result, true
}

// lexicon loads a built-in lexicon when it is first named, since a case uses few of them.
func (r *Resolver) lexicon(name string) *table {
	t, ok := r.named[name]
	if !ok {
		var err error
		if t, err = builtin(name); err != nil {
			panic(fmt.Sprintf("built-in lexicon %s: %v", name, err))
		}
		r.named[name] = t
	}
	return t
}
