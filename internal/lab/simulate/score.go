package simulate

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
)

const unitTotal = "reconcile.unit-total"

// Audit is what is scored of the output of `audit --format json`.
type Audit struct {
	Findings []Reported `json:"findings"`
	Rules    []RuleRun  `json:"rules"`
	Pool     *Pool      `json:"unit_pool"`
	Trace    []Step     `json:"trace"`
}

// Step is one of the counts that a ballot leaves.
type Step struct {
	Step  string `json:"step"`
	Parts bool   `json:"parts"`
}

// PartsAt returns the first step at which the audit says that the counts part, or "" if they never do.
func (a Audit) PartsAt() string {
	for _, s := range a.Trace {
		if s.Parts {
			return s.Step
		}
	}
	return ""
}

// Pool is the units and devices that an audit could not match, and compared as one.
type Pool struct {
	Subject string   `json:"subject"`
	UnitIDs []string `json:"unit_ids"`
	Devices []string `json:"devices"`
}

// RuleRun is what became of a rule.
type RuleRun struct {
	ID       string `json:"id"`
	Outcome  string `json:"outcome"`
	Coverage string `json:"coverage"`
}

var (
	checkedDevices = regexp.MustCompile(
		`.*\b(\d+) of (?:[\d,]+ devices|them since the last set)(?: \((.*?)\))?(?:;|$)`)
	deviceID = regexp.MustCompile(`\d{7}`)
)

// disclaims reports whether the audit says that this rule could not check the subject: the rule was skipped, or
// it names every device that it checked during the election, and the subject is not among them.
func (r RuleRun) disclaims(subject string) bool {
	m := checkedDevices.FindStringSubmatch(r.Coverage)
	if m == nil {
		return r.Outcome == "skipped"
	}
	named := deviceID.FindAllString(m[2], -1)
	return strconv.Itoa(len(named)) == m[1] && !slices.Contains(named, subject)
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
	NotChecked  []Fault // the county is unprepared, and the audit says that it could not check this
	Missed      []Fault
	FalseAlarms []Reported // above info, and neither a fault nor a side effect of one
}

// Score marks an audit's findings against the key. Every fault that they lack is missed.
func (k *Key) Score(findings []Reported) Score { return k.ScoreAudit(Audit{Findings: findings}) }

// ScoreAudit marks an audit against the key. A fault's own finding must stand: it is missed if it is only related
// to another. A prepared county has all that the rules need, so there a skipped rule misses its fault.
func (k *Key) ScoreAudit(audit Audit) Score {
	expected := map[Finding]bool{}
	for _, fault := range k.Faults {
		expected[fault.Finding] = true
		for _, effect := range fault.SideEffects {
			expected[effect] = true
		}
		for _, device := range fault.Devices {
			expected[Finding{unitTotal, device}] = true
		}
	}
	var score Score
	numbered := k.numbering()
	reported := map[Finding]bool{}
	for _, r := range audit.Findings {
		isExpected := false
		for _, f := range audit.claims(r) {
			reported[numbered(f)] = true
			isExpected = isExpected || expected[numbered(f)]
		}
		if r.Severity != "info" && !isExpected {
			score.FalseAlarms = append(score.FalseAlarms, r)
		}
	}
	for _, fault := range k.Faults {
		disclaimed := func(r RuleRun) bool { return r.ID == fault.Rule && r.disclaims(fault.Subject) }
		switch {
		case reported[fault.Finding]:
			score.Found = append(score.Found, fault)
		case k.Unprepared != nil && slices.ContainsFunc(audit.Rules, disclaimed):
			score.NotChecked = append(score.NotChecked, fault)
		default:
			score.Missed = append(score.Missed, fault)
		}
	}
	return score
}

// claims returns what a finding says is at fault. That of the pool says so of its units and devices, unless it is
// only info, which says that they agree.
func (a Audit) claims(r Reported) []Finding {
	if a.Pool == nil || r.Finding != (Finding{unitTotal, a.Pool.Subject}) {
		return []Finding{r.Finding}
	}
	if r.Severity == "info" {
		return nil
	}
	var members []Finding
	for _, member := range slices.Concat(a.Pool.UnitIDs, a.Pool.Devices) {
		members = append(members, Finding{unitTotal, member})
	}
	return members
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

// Misplaced says how an audit fails to pin down the one fault of a modern county, or returns "". The counts must
// first part at the fault's step, and no second finding may be above low.
func (k *Key) Misplaced(audit Audit) string {
	var want string
	if len(k.Faults) > 0 {
		want = k.Faults[0].Step
	}
	var grave []Finding
	for _, r := range audit.Findings {
		if r.Severity != "info" && r.Severity != "low" {
			grave = append(grave, r.Finding)
		}
	}
	switch got := audit.PartsAt(); {
	case got != want:
		return fmt.Sprintf("the counts part at %q, not at %q", got, want)
	case len(grave) > 1:
		return fmt.Sprintf("%d findings are above low: %v", len(grave), grave)
	}
	return ""
}
