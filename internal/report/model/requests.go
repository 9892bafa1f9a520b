package model

import (
	"slices"
	"strings"

	"tallytrace/internal/base/text"
)

// Request is a row of the view record_requests.
type Request struct {
	Record                    string
	UncheckedBallots, Ballots int64
	Rules, Subjects           []string
}

// awaitingRules returns the skipped rules that some record would help.
func (r *Report) awaitingRules() (ids []string) {
	for _, q := range r.Requests {
		ids = append(ids, q.Rules...)
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

// RecordName is what to call a record: what a format calls it, or else the vendor that the case shows.
func (r *Report) RecordName(q Request) string {
	kind := records[q.Record]
	own := slices.Clone(r.RecordNames[q.Record])
	for _, system := range r.Systems {
		if name := kind.called[system]; name != "" && r.RecordNames[q.Record] == nil {
			own = append(own, name)
		}
	}
	if len(own) == 0 {
		return kind.name
	}
	return strings.Join(own, " or ")
}

// Describe says what a record is, for the clerk who must find it.
func (r *Report) Describe(q Request) string {
	kind, subjects, others := records[q.Record], "", ""
	if len(q.Subjects) > 0 {
		subjects = "It is wanted for " + Series(q.Subjects, "and", 40) + "."
	}
	if len(r.Systems) == 0 {
		var called []string
		for _, v := range vendors {
			if name := kind.called[v.system]; name != "" {
				called = append(called, "in "+v.name+", "+name)
			}
		}
		if len(called) > 0 {
			others = "Its name is, " + strings.Join(called, "; ") + "."
		}
	}
	return Sentences(kind.is, others, subjects)
}

func (r *Report) sayFirstRequests() string {
	var first []string
	for _, q := range r.Requests[:min(len(r.Requests), 3)] {
		name := r.RecordName(q)
		if len(q.Subjects) > 0 && q.UncheckedBallots == 0 {
			name += " (for " + Series(q.Subjects, "and", 2) + ")"
		}
		first = append(first, name)
	}
	if len(first) == 0 {
		return ""
	}
	return "Ask first for " + Series(first, "and", 3) + "."
}

func (q Request) sayGain() string {
	var gains []string
	if q.UncheckedBallots > 0 {
		gains = append(gains, text.Count(q.UncheckedBallots, "unchecked ballot"))
	} else if q.Ballots > 0 {
		gains = append(gains, "one more count of "+ballots(q.Ballots))
	}
	if len(q.Rules) > 0 {
		gains = append(gains, text.Count(len(q.Rules), "more check"))
	}
	return Capitalise(strings.Join(gains, "; "))
}

func (r *Report) requestsTable() *Table {
	t := &Table{ID: "requests", Title: "Records to ask for", Header: []string{"Record", "It would show", "It adds"}}
	for _, q := range r.Requests {
		name := Capitalise(r.RecordName(q))
		if len(q.Subjects) > 0 {
			name += ", for " + Series(q.Subjects, "and", 4)
		}
		t.Rows = append(t.Rows, []Cell{Plain(name), Plain(records[q.Record].shows), Plain(q.sayGain())})
	}
	return t
}
