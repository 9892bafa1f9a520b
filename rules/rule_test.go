package rules

import "testing"

func FuzzRuleDescription(f *testing.F) {
	f.Add(
		"title: T\nseverity: low\nneeds: [logs, {sql: S, lacking: L}]\nparameters:\n" +
			"  n: {default: 2, description: D}\nclauses: [D.1]\nhide_evidence: yes\n",
	)
	f.Fuzz(func(t *testing.T, source string) {
		r := &Rule{pack: &pack{needs: Needs()}}
		if r.parse([]byte(source)) == nil && (r.Title == "" || r.Severity.Rank() < 0) {
			t.Errorf("accepted a rule with the title %q and the severity %q", r.Title, r.Severity)
		}
	})
}
