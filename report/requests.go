package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"tallytrace/internal/base/text"
	"tallytrace/internal/evidence/litter"
)

// request is a row of the view record_requests.
type request struct {
	Record                    string
	UncheckedBallots, Ballots int64
	Rules, Subjects           []string
}

func (r *Report) loadRequests(l *loader) {
	r.systems = load[string](l, "FROM voting_systems ORDER BY system")
	r.recordNames = map[string][]string{}
	for _, n := range load[struct{ Record, Name string }](l,
		"SELECT DISTINCT record, name FROM tt_raw.record_names ORDER BY ALL") {
		r.recordNames[n.Record] = append(r.recordNames[n.Record], n.Name)
	}
	r.requests = load[request](l, "SELECT * EXCLUDE (position) FROM record_requests ORDER BY position")
}

// awaitingRules returns the skipped rules that some record would help.
func (r *Report) awaitingRules() (ids []string) {
	for _, q := range r.requests {
		ids = append(ids, q.Rules...)
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

// recordName is what to call a record: what a format calls it, or else the vendor that the case shows.
func (r *Report) recordName(q request) string {
	kind := records[q.Record]
	own := slices.Clone(r.recordNames[q.Record])
	for _, system := range r.systems {
		if name := kind.called[system]; name != "" && r.recordNames[q.Record] == nil {
			own = append(own, name)
		}
	}
	if len(own) == 0 {
		return kind.name
	}
	return strings.Join(own, " or ")
}

// describe says what a record is, for the clerk who must find it.
func (r *Report) describe(q request) string {
	kind, subjects, others := records[q.Record], "", ""
	if len(q.Subjects) > 0 {
		subjects = "It is wanted for " + series(q.Subjects, "and", 40) + "."
	}
	if len(r.systems) == 0 {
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
	return sentences(kind.is, others, subjects)
}

func (r *Report) sayFirstRequests() string {
	var first []string
	for _, q := range r.requests[:min(len(r.requests), 3)] {
		name := r.recordName(q)
		if len(q.Subjects) > 0 && q.UncheckedBallots == 0 {
			name += " (for " + series(q.Subjects, "and", 2) + ")"
		}
		first = append(first, name)
	}
	if len(first) == 0 {
		return ""
	}
	return "Ask first for " + series(first, "and", 3) + "."
}

func (q request) sayGain() string {
	var gains []string
	if q.UncheckedBallots > 0 {
		gains = append(gains, text.Count(q.UncheckedBallots, "unchecked ballot"))
	} else if q.Ballots > 0 {
		gains = append(gains, "one more count of "+ballots(q.Ballots))
	}
	if len(q.Rules) > 0 {
		gains = append(gains, text.Count(len(q.Rules), "more check"))
	}
	return capitalise(strings.Join(gains, "; "))
}

func (r *Report) requestsTable() *table {
	t := &table{ID: "requests", Title: "Records to ask for", Header: []string{"Record", "It would show", "It adds"}}
	for _, q := range r.requests {
		name := capitalise(r.recordName(q))
		if len(q.Subjects) > 0 {
			name += ", for " + series(q.Subjects, "and", 4)
		}
		t.Rows = append(t.Rows, []cell{plain(name), plain(records[q.Record].shows), plain(q.sayGain())})
	}
	return t
}

// WriteRequests writes the records that the case lacks as text to paste into a public records request. Each paragraph
// is one line, so that it flows in a form or a message.
func (r *Report) WriteRequests(w io.Writer) error {
	p := &page{w: w}
	p.line("%s%s\n", litter.RequestMark, text.Printable(r.title()))
	if len(r.requests) == 0 {
		p.line("The case lacks no record that tallytrace could use.")
		return p.err
	}
	p.line("Under the public records law, I request copies of the following records of this election. They are in " +
		"order of importance.")
	for i, q := range r.requests {
		p.line("\n%d. %s", i+1, text.Printable(fmt.Sprintf("%s. %s", capitalise(r.recordName(q)), r.describe(q))))
	}
	p.line("\nPlease send each record as the file that the system exports, whole, and not printed and scanned. I do " +
		"not ask for any voter's name or any password. If a record does not exist or is withheld, please say which, " +
		"and why.")
	return p.err
}
