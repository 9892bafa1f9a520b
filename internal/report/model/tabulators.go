package model

import (
	"fmt"

	"tallytrace/internal/base/text"
)

// tabulatorsWith returns the ids of the tabulators that have a status, and their records.
func (r *Report) tabulatorsWith(status string) (ids []string, records int64) {
	for _, t := range r.Tabulators {
		if t.Status == status {
			if ids = append(ids, t.DeviceID); t.Records != nil {
				records += *t.Records
			}
		}
	}
	return ids, records
}

// sayTabulators sets the scanners' logs beside their cast vote records.
func (r *Report) sayTabulators() string {
	same, records := r.tabulatorsWith("agrees")
	differing, _ := r.tabulatorsWith("differs")
	if len(same)+len(differing) == 0 {
		return ""
	}
	said := fmt.Sprintf(
		"On %s of the %s with both a log and cast vote records, the casts since the last zero equal the "+
			"records, which number %s.",
		text.Number(len(same)),
		text.Count(len(same)+len(differing), "scanner"),
		text.Number(records),
	)
	if len(differing) > 0 {
		said += " They differ on " + Series(differing, "and", 3) + "."
	}
	for _, gap := range []struct{ status, what string }{
		{"no export", "no cast vote records"}, {"no log", "no log"}, {notChecked, "only a damaged log or export"},
	} {
		if ids, _ := r.tabulatorsWith(gap.status); len(ids) > 0 {
			said += fmt.Sprintf(" The case has %s for %s %s.", gap.what, Agreeing(len(ids), "tabulator", "tabulators"),
				Series(ids, "and", 3))
		}
	}
	return said
}

func (r *Report) tabulatorsSection() *Section {
	if len(r.Tabulators) == 0 {
		return nil
	}
	t := &Table{ID: "tabulators", Title: "Scanner by scanner",
		Header: []string{"Tabulator", "Casts", "Since the last zero", "Records", "Status"}}
	for _, one := range r.Tabulators {
		t.Rows = append(t.Rows, []Cell{Plain(one.DeviceID), number(one.Casts), number(one.Held), number(one.Records),
			Plain(one.Status).flaggedIf(one.Status == "differs")})
	}
	odd := indices(r.Tabulators, func(t Tabulator) bool {
		return t.Status == "differs" || t.Casts != nil && *t.Casts != *t.Held
	})
	odd = append(odd, indices(r.Tabulators, func(t Tabulator) bool {
		return t.Status != "differs" && t.Status != "agrees" && (t.Casts == nil || *t.Casts == *t.Held)
	})...)
	return &Section{ID: t.ID, Title: t.Title, Lead: r.sayTabulators(), Short: t.only(odd), Full: []*Table{t},
		Offer: "All " + text.Count(len(t.Rows), "tabulator")}
}
