package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tallytrace/internal/base/text"
)

// The verdicts on a clause.
const (
	met        = "met"
	notMet     = "not met"
	notShown   = "not shown" // the logs have no place to show it
	notChecked = "not checked"
)

var requirementD = [][2]string{
	{"D.1", "System id"}, {"D.2", "Event id or type"}, {"D.3", "Timestamp"}, {"D.4", "Success or failure"},
	{"D.5", "User id"}, {"D.6", "Resources requested"}, {"D.i", "Times are generated"},
	{"D.ii", "Times order the events"}, {"D.iii", "Times have seconds"}, {"D.iv", "ISO 8601 with a zone"},
	{"D.v", "Only admins set clocks"}, {"D.vi", "Drift within limit"},
}

// clauseEvidence is a row of the view clause_evidence.
type clauseEvidence struct {
	Clause   string
	Rules    []string
	Breaches *int64
	Lacking  string
	Caveat   string
}

// clears reports whether all that a rule found concerns its other clauses.
func (e clauseEvidence) clears(rule *Rule) bool {
	return e.Breaches != nil && *e.Breaches == 0 && rule.Outcome == "findings" && slices.Contains(e.Rules, rule.ID)
}

func verdicts(rules []*Rule, findings []*Finding, evidence []clauseEvidence) []Clause {
	var clauses []Clause
	for _, d := range requirementD {
		var e clauseEvidence
		if i := slices.IndexFunc(evidence, func(e clauseEvidence) bool { return e.Clause == d[0] }); i >= 0 {
			e = evidence[i]
		}
		c := Clause{Clause: d[0], Demands: d[1], Rules: []string{}}
		c.judge(rules, findings, e)
		clauses = append(clauses, c)
	}
	return clauses
}

// judge gives a clause its verdict. findings has the gravest first.
func (c *Clause) judge(rules []*Rule, findings []*Finding, e clauseEvidence) {
	var failed, unshown, unchecked, covered []string
	for _, rule := range rules {
		if !slices.Contains(rule.Clauses, c.Clause) {
			continue
		}
		c.Rules = append(c.Rules, rule.ID)
		first := slices.IndexFunc(findings, func(f *Finding) bool { return f.rule == rule })
		switch {
		case e.clears(rule):
		case first >= 0 && findings[first].Severity != "info":
			failed = append(failed, fmt.Sprintf("%s of %s", text.Count(rule.Findings, "finding"), rule.ID))
		case first >= 0:
			unshown = append(unshown, findings[first].Summary)
		case rule.Outcome != "passed":
			unchecked = append(unchecked, cmp.Or(rule.Reason, "what "+rule.ID+" found is part of another finding"))
		}
		if rule.Coverage != "" {
			covered = append(covered, rule.Coverage)
		}
	}
	for _, id := range e.Rules {
		if !slices.Contains(c.Rules, id) {
			unchecked = append(unchecked, id+" was not run")
		}
	}
	var why []string
	switch {
	case len(failed) > 0:
		c.Verdict, why = notMet, append(failed, covered...)
	case len(c.Rules) == 0:
		c.Verdict, why = notChecked, []string{"its rules were not run"}
	case len(unchecked) > 0:
		c.Verdict, why = notChecked, slices.Compact(unchecked)
	case len(unshown) > 0:
		c.Verdict, why = notShown, unshown
	case e.Lacking != "":
		c.Verdict, why = notChecked, []string{e.Lacking}
	case e.Caveat != "":
		c.Verdict, why = met, append(covered, e.Caveat)
	default:
		c.Verdict, why = met, covered
	}
	c.Detail = strings.Join(why, "; ")
}
