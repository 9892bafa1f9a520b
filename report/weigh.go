package report

import (
	"cmp"
	"slices"
)

// This file sets findings beside the totals that they touch.

// counts reports whether a finding's ballots are in question.
func (f *Finding) counts() bool {
	return f.Bearing == "count" && f.Explanation == "" && (f.Severity == "high" || f.Severity == "medium")
}

func (u *Unit) key() string {
	if u.UnitID != nil {
		return *u.UnitID
	}
	return u.UnitName
}

// maxMarks is how many findings are named beside one contest.
const maxMarks = 10

// mark gives units and contests their findings.
func (r *Report) mark(l *loader) {
	byUnit, inQuestion := map[string][]string{}, map[string]bool{}
	for _, f := range r.Findings {
		byUnit[f.UnitID] = append(byUnit[f.UnitID], f.ID)
		inQuestion[f.UnitID] = inQuestion[f.UnitID] || f.counts()
	}
	for _, u := range r.Reconciliation {
		u.Findings, u.isInQuestion = append([]string{}, byUnit[u.key()]...), inQuestion[u.key()]
	}
	type absence struct{ ContestID, UnitID string }
	absent := map[absence]bool{}
	for _, a := range load[absence](l, "FROM contest_absences WHERE unit_id IN (SELECT unit_id FROM findings)") {
		absent[a] = true
	}
	touching := slices.DeleteFunc(slices.Clone(r.Findings), func(f *Finding) bool {
		return f.ContestID == "" && (!f.counts() || f.Ballots == nil || *f.Ballots == 0)
	})
	for _, c := range r.Results {
		c.Findings = []string{}
		var others []string
		for _, f := range touching {
			if f.ContestID != "" && f.ContestID == c.Subject {
				c.Findings, c.named = append(c.Findings, f.ID), true
			} else if f.ContestID == "" && c.IsMain && !absent[absence{c.ContestID, f.UnitID}] {
				others = append(others, f.ID)
			}
		}
		c.Findings = append(c.Findings, others...)
		c.FindingCount = len(c.Findings)
		c.Findings = slices.Clone(c.Findings[:min(c.FindingCount, maxMarks)])
	}
}

func byMargin(a, b *Contest) int {
	one, other := cmp.Or(a.TrueMargin, a.Margin), cmp.Or(b.TrueMargin, b.Margin)
	if one == nil || other == nil {
		return cmp.Compare(btoi(one == nil), btoi(other == nil))
	}
	return cmp.Compare(*one, *other)
}

func btoi(b bool) int {
	if b {
		return 1
	}
	return 0
}
