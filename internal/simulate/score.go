package simulate

// Reported is a finding of an audit, as `audit --format json` prints it.
type Reported struct {
	Finding
	Severity string `json:"severity"`
	Summary  string `json:"summary"`
}

// Score compares an audit with an answer key.
type Score struct {
	Found       []Fault
	Missed      []Fault
	FalseAlarms []Reported // above info, and neither a fault nor a side effect of one
}

// Score marks an audit's findings against the key.
func (k *Key) Score(findings []Reported) Score {
	reported := map[Finding]bool{}
	for _, r := range findings {
		reported[r.Finding] = true
	}
	var score Score
	expected := map[Finding]bool{}
	for _, fault := range k.Faults {
		if reported[fault.Finding] {
			score.Found = append(score.Found, fault)
		} else {
			score.Missed = append(score.Missed, fault)
		}
		expected[fault.Finding] = true
		for _, effect := range fault.SideEffects {
			expected[effect] = true
		}
	}
	for _, r := range findings {
		if r.Severity != "info" && !expected[r.Finding] {
			score.FalseAlarms = append(score.FalseAlarms, r)
		}
	}
	return score
}
