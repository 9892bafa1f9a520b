package simulate

import "slices"

// Audit is what is scored of the output of `audit --format json`.
type Audit struct {
	Findings []Reported `json:"findings"`
	Rules    []RuleRun  `json:"rules"`
}

// RuleRun is what became of a rule.
type RuleRun struct {
	ID      string `json:"id"`
	Outcome string `json:"outcome"`
}

// Reported is a finding of an audit.
type Reported struct {
	Finding
	Severity string `json:"severity"`
	Summary  string `json:"summary"`
}

// Score compares an audit with an answer key.
type Score struct {
	Found       []Fault
	NotChecked  []Fault // the county is unprepared, and the audit says that it skipped the rule
	Missed      []Fault
	FalseAlarms []Reported // above info, and neither a fault nor a side effect of one
}

// Score marks an audit's findings against the key. Every fault that they lack is missed.
func (k *Key) Score(findings []Reported) Score { return k.ScoreAudit(Audit{Findings: findings}) }

// ScoreAudit marks an audit against the key. A prepared county has all that
// the rules need, so there a skipped rule misses its fault.
func (k *Key) ScoreAudit(audit Audit) Score {
	numbered := k.numbering()
	reported := map[Finding]bool{}
	for _, r := range audit.Findings {
		reported[numbered(r.Finding)] = true
	}
	var score Score
	expected := map[Finding]bool{}
	for _, fault := range k.Faults {
		switch {
		case reported[fault.Finding]:
			score.Found = append(score.Found, fault)
		case k.Unprepared != nil && slices.Contains(audit.Rules, RuleRun{fault.Rule, "skipped"}):
			score.NotChecked = append(score.NotChecked, fault)
		default:
			score.Missed = append(score.Missed, fault)
		}
		expected[fault.Finding] = true
		for _, effect := range fault.SideEffects {
			expected[effect] = true
		}
	}
	for _, r := range audit.Findings {
		if r.Severity != "info" && !expected[numbered(r.Finding)] {
			score.FalseAlarms = append(score.FalseAlarms, r)
		}
	}
	return score
}

// numbering returns a function that puts a unit's number for its name in the results.
func (k *Key) numbering() func(Finding) Finding {
	numbers := map[string]string{}
	if k.Unprepared != nil {
		for _, u := range k.Unprepared.Units {
			numbers[u.Name], numbers[u.ResultsID] = u.Number, u.Number
		}
	}
	return func(f Finding) Finding {
		if number, ok := numbers[f.Subject]; ok {
			f.Subject = number
		}
		return f
	}
}
