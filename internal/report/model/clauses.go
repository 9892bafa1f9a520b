package model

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

// ClauseVerdict is a row of the view clause_verdicts, which documents its codes.
type ClauseVerdict struct {
	Clause, Verdict, Ground  string
	Rules                    []struct{ Rule, Standing string }
	RulesNotRun              []string
	Lacking, Caveat          string
	IsOfFormat, IsOfElection bool
	Overall                  string
}

var onClause = map[string]string{"met": met, "not_met": notMet, "not_shown": notShown, "not_checked": notChecked}

func (r *Report) wordClauses() []Clause {
	rules, findings, verdicts := map[string]*Rule{}, map[string][]*Finding{}, map[string]ClauseVerdict{}
	for _, rule := range r.Rules {
		rules[rule.ID] = rule
	}
	for _, f := range r.Findings {
		findings[f.Rule] = append(findings[f.Rule], f)
	}
	for _, v := range r.ClauseVerdicts {
		verdicts[v.Clause] = v
	}
	clauses := slices.Clone(requirementD)
	for i := range clauses {
		c, v := &clauses[i], verdicts[clauses[i].Clause]
		c.Verdict, c.isOfFormat, c.isOfElection = onClause[v.Verdict], v.IsOfFormat, v.IsOfElection
		c.Detail, c.Rules = strings.Join(r.sayGrounds(v, rules, findings), "; "), []string{}
		for _, run := range v.Rules {
			c.Rules = append(c.Rules, run.Rule)
		}
	}
	return clauses
}

// sayGrounds words what decided a clause. Each rule's findings have the gravest first.
func (r *Report) sayGrounds(v ClauseVerdict, rules map[string]*Rule, findings map[string][]*Finding) []string {
	var breaches, unshown, undecided, covered []string
	for _, run := range v.Rules {
		rule := rules[run.Rule]
		switch run.Standing {
		case "breached":
			breaches = append(breaches, r.sayShortfall(findings[rule.ID]))
		case "not_shown":
			unshown = append(unshown, findings[rule.ID][0].Summary)
		case "undecided":
			undecided = append(undecided, cmp.Or(rule.Reason, "what "+rule.ID+" found is part of another finding"))
		}
		if rule.Coverage != "" {
			covered = append(covered, rule.Coverage)
		}
	}
	switch v.Ground {
	case "breaches":
		return append(breaches, covered...)
	case "no_rules":
		return []string{"its rules were not run"}
	case "rules_undecided":
		for _, id := range v.RulesNotRun {
			undecided = append(undecided, id+" was not run")
		}
		return slices.Compact(undecided)
	case "format":
		return unshown
	case "logs_lack":
		return []string{v.Lacking}
	}
	if v.Caveat != "" {
		return append(covered, v.Caveat)
	}
	return covered
}

// sayShortfall words a rule's gravest finding, and counts the rest. One of this election comes before any of a format.
func (r *Report) sayShortfall(findings []*Finding) string {
	f := findings[max(0, slices.IndexFunc(findings, func(f *Finding) bool {
		return !f.IsOfFormat && f.Severity == findings[0].Severity
	}))]
	where := r.Names.Of(f)
	if len(findings) > 1 {
		where += ", and " + text.Number(len(findings)-1) + " more"
	}
	return fmt.Sprintf("%s (%s)", strings.TrimSuffix(f.Summary, "."), where)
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
