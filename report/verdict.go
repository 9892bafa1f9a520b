package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tallytrace/internal/text"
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
	{"D.5", "User id"}, {"D.6", "Resources requested"}, {"D.i", "Times are generated"}, {"D.ii", "Times order the events"},
	{"D.iii", "Times have seconds"}, {"D.iv", "ISO 8601 with a zone"}, {"D.v", "Only admins set clocks"}, {"D.vi", "Drift within limit"},
}

func verdicts(rules []*Rule, findings []*Finding) []Clause {
	var clauses []Clause
	for _, d := range requirementD {
		c := Clause{Clause: d[0], Demands: d[1], Rules: []string{}}
		var failed, unshown, unchecked, covered []string
		for _, rule := range rules {
			if !slices.Contains(rule.Clauses, c.Clause) {
				continue
			}
			c.Rules = append(c.Rules, rule.ID)
			first := slices.IndexFunc(findings, func(f *Finding) bool { return f.rule == rule })
			switch {
			case first >= 0 && findings[first].Severity != "info":
				failed = append(failed, fmt.Sprintf("%s of %s", text.Count(rule.Findings, "finding"), rule.ID))
			case first >= 0:
				unshown = append(unshown, findings[first].Summary)
			case rule.Outcome != "passed":
				unchecked = append(unchecked, rule.Reason)
			}
			if rule.Coverage != "" {
				covered = append(covered, rule.Coverage)
			}
		}
		switch {
		case len(failed) > 0:
			c.Verdict, covered = notMet, append(failed, covered...)
		case len(unchecked) > 0, len(c.Rules) == 0:
			c.Verdict, covered = notChecked, []string{cmp.Or(strings.Join(slices.Compact(unchecked), "; "), "its rules were not run")}
		case len(unshown) > 0:
			c.Verdict, covered = notShown, unshown
		default:
			c.Verdict = met
		}
		c.Detail = strings.Join(covered, "; ")
		clauses = append(clauses, c)
	}
	return clauses
}
