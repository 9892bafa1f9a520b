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

var requirementD = []Clause{
	{Clause: "D.1", Demands: "System id", asks: "A log names its device", topic: "device ids"},
	{Clause: "D.2", Demands: "Event id or type", asks: "Each event has a code", topic: "event codes"},
	{Clause: "D.3", Demands: "Timestamp", asks: "Each event has a time", topic: "times of events"},
	{Clause: "D.4", Demands: "Success or failure", asks: "An action says whether it worked", topic: "outcomes"},
	{Clause: "D.5", Demands: "User id", asks: "An action says who did it", topic: "user names"},
	{Clause: "D.6", Demands: "Resources requested", asks: "A request says what it was for", topic: "requests"},
	{Clause: "D.i", Demands: "Times are generated", asks: "The device supplies the times", topic: "times of events"},
	{
		Clause:  "D.ii",
		Demands: "Times order the events",
		asks:    "Times put the events in order",
		topic:   "order of events",
	},
	{Clause: "D.iii", Demands: "Times have seconds", asks: "Times give the seconds", topic: "seconds"},
	{Clause: "D.iv", Demands: "ISO 8601 with a zone", asks: "Times are in the standard form, with a time zone",
		topic: "time zones"},
	{Clause: "D.v", Demands: "Only admins set clocks", asks: "Only administrators set clocks", topic: "clock setting"},
	{Clause: "D.vi", Demands: "Drift within limit", asks: "Clocks keep time to a minute in 15 hours",
		topic: "timekeeping"},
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

func (r *Report) verdicts(evidence []clauseEvidence) []Clause {
	byRule := map[*Rule][]*Finding{}
	for _, f := range r.Findings {
		byRule[f.rule] = append(byRule[f.rule], f)
	}
	clauses := slices.Clone(requirementD)
	for n := range clauses {
		var e clauseEvidence
		c := &clauses[n]
		if i := slices.IndexFunc(evidence, func(e clauseEvidence) bool { return e.Clause == c.Clause }); i >= 0 {
			e = evidence[i]
		}
		c.Rules = []string{}
		r.judge(c, byRule, e)
	}
	return clauses
}

// sayShortfall words a rule's gravest finding, and counts the rest. One of this election comes before any of a format.
func (r *Report) sayShortfall(findings []*Finding) string {
	f := findings[max(0, slices.IndexFunc(findings, func(f *Finding) bool {
		return !f.isOfFormat && f.Severity == findings[0].Severity
	}))]
	where := r.names.of(f)
	if len(findings) > 1 {
		where += ", and " + text.Number(len(findings)-1) + " more"
	}
	return fmt.Sprintf("%s (%s)", strings.TrimSuffix(f.Summary, "."), where)
}

// judge gives a clause its verdict. Each rule's findings have the gravest first.
func (r *Report) judge(c *Clause, byRule map[*Rule][]*Finding, e clauseEvidence) {
	var failed, unshown, unchecked, covered []string
	for _, rule := range r.Rules {
		if !slices.Contains(rule.Clauses, c.Clause) {
			continue
		}
		c.Rules = append(c.Rules, rule.ID)
		findings := byRule[rule]
		switch {
		case e.clears(rule):
			findings = nil
		case len(findings) > 0 && findings[0].Severity != "info":
			failed = append(failed, r.sayShortfall(findings))
		case len(findings) > 0:
			unshown = append(unshown, findings[0].Summary)
		case rule.Outcome != "passed":
			unchecked = append(unchecked, cmp.Or(rule.Reason, "what "+rule.ID+" found is part of another finding"))
		}
		for _, f := range findings {
			c.isOfFormat = c.isOfFormat || f.isOfFormat
			c.isOfElection = c.isOfElection || !f.isOfFormat && f.Severity != "info"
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

// cause says where a clause's shortfalls come from.
func (c Clause) cause() string {
	switch {
	case c.isOfFormat && c.isOfElection:
		return "both"
	case c.isOfFormat:
		return "the format"
	case c.isOfElection:
		return "this election"
	}
	return ""
}
