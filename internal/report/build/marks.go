package build

import (
	"slices"

	"tallytrace/internal/report/model"
)

// maxMarks is how many findings are named beside one contest.
const maxMarks = 10

// mark gives units and contests their findings.
func mark(l *loader, r *model.Report) {
	byUnit, inQuestion := map[string][]string{}, map[string]bool{}
	for _, f := range r.Findings {
		byUnit[f.UnitID] = append(byUnit[f.UnitID], f.ID)
		inQuestion[f.UnitID] = inQuestion[f.UnitID] || f.IsOnCounts()
	}
	for _, u := range r.Reconciliation {
		u.Findings, u.IsInQuestion = append([]string{}, byUnit[u.Key()]...), inQuestion[u.Key()]
	}
	type absence struct{ ContestID, UnitID string }
	absent := map[absence]bool{}
	touching := slices.DeleteFunc(slices.Clone(r.Findings), func(f *model.Finding) bool {
		return f.ContestID == "" && (!f.IsOnCounts() || f.Ballots == nil || *f.Ballots == 0)
	})
	for _, a := range loadIf[absence](l, len(touching) > 0 && len(r.Results) > 0,
		"FROM contest_absences WHERE unit_id IN (SELECT unit_id FROM findings)") {
		absent[a] = true
	}
	for _, c := range r.Results {
		c.Findings = []string{}
		var others []string
		for _, f := range touching {
			if f.ContestID != "" && f.ContestID == c.Subject {
				c.Findings, c.IsNamed = append(c.Findings, f.ID), true
			} else if f.ContestID == "" && c.IsMain && !absent[absence{c.ContestID, f.UnitID}] {
				others = append(others, f.ID)
			}
		}
		c.Findings = append(c.Findings, others...)
		c.FindingCount = len(c.Findings)
		c.Findings = slices.Clone(c.Findings[:min(c.FindingCount, maxMarks)])
	}
}
