package report

import (
	"fmt"
	"slices"
	"strings"

	"tallytrace/internal/text"
)

var severities = []string{"high", "medium", "low", "info"}

func ballots(n int64) string { return text.Count(n, "ballot") }

func are(n int64) string {
	if n == 1 {
		return "is"
	}
	return "are"
}

// list joins the first few of some names.
func list(names []string, most int) string {
	if len(names) > most {
		return fmt.Sprintf("%s and %s more", strings.Join(names[:most], ", "), text.Number(len(names)-most))
	}
	return strings.Join(names, ", ")
}

func (r *Report) summarise(high int64) {
	for _, s := range []string{r.sayTotals(), r.sayBatches(), r.sayFindings(), r.sayMargins(high), r.sayUnchecked()} {
		if s != "" {
			r.Summary.Text = append(r.Summary.Text, s)
		}
	}
}

func (r *Report) sayTotals() string {
	s := r.Summary
	switch {
	case s.Reported == nil && s.Logged == nil:
		return "The evidence gives no count of ballots, so nothing could be reconciled."
	case s.Logged == nil:
		return fmt.Sprintf("The results report %s. No log of ballots was given, so none could be checked.", ballots(*s.Reported))
	case s.Reported == nil:
		return fmt.Sprintf("The logs account for %s. No count of ballots was reported to set beside them.", ballots(*s.Logged+s.UnloggedUploads))
	}
	said := fmt.Sprintf("The results report %s. The logs account for %s", ballots(*s.Reported), text.Number(*s.Logged+s.UnloggedUploads))
	if *s.Logged > 0 && s.UnloggedUploads > 0 {
		said += fmt.Sprintf(": %s cast on devices with logs, and %s uploaded from other equipment", text.Number(*s.Logged), text.Number(s.UnloggedUploads))
	}
	var over, under int64
	var units []string
	for _, u := range r.Reconciliation {
		if u.differs() {
			over, under, units = over+max(0, *u.Unexplained), under-min(0, *u.Unexplained), append(units, u.key())
		}
	}
	net, where := *s.Unexplained, ""
	if len(units) == 1 && over-under == net {
		where = ", all in unit " + units[0]
	}
	switch {
	case over > 0 && under > 0:
		return fmt.Sprintf("%s. In %d units the two differ: %s %s explained by no log, and %s that were logged are not in the results.",
			said, len(units), ballots(over), are(over), text.Number(under))
	case net > 0:
		return fmt.Sprintf("%s. %s %s explained by no log%s.", said, ballots(net), are(net), where)
	case net < 0:
		return fmt.Sprintf("%s. %s in the logs %s not in the results%s.", said, ballots(-net), are(-net), where)
	case len(units) > 0:
		return fmt.Sprintf("%s. The totals agree, but %s do not.", said, text.Count(len(units), "unit"))
	}
	return said + ". The two agree."
}

func (r *Report) sayBatches() string {
	if len(r.Batches) == 0 {
		return ""
	}
	accepted := map[string]int64{}
	for _, b := range r.Batches {
		accepted[b.State] += b.Accepted
	}
	return fmt.Sprintf("In the central count, %s were committed, %s discarded and %s left in an unknown state.",
		ballots(accepted["committed"]), text.Number(accepted["discarded"]), text.Number(accepted["unknown"]))
}

func (r *Report) sayFindings() string {
	if !slices.ContainsFunc(r.Rules, func(rule *Rule) bool { return rule.Outcome == "passed" || rule.Findings > 0 }) {
		return "No check could run."
	} else if len(r.Findings) == 0 {
		return "The checks that could run found nothing."
	}
	counts, explained := map[string]int{}, 0
	for _, f := range r.Findings {
		counts[f.Severity]++
		explained += btoi(f.Explanation != "")
	}
	var parts []string
	for _, severity := range severities {
		if counts[severity] > 0 {
			parts = append(parts, text.Number(counts[severity])+" "+severity)
		}
	}
	said := fmt.Sprintf("The checks gave %s: %s.", text.Count(len(r.Findings), "finding"), strings.Join(parts, ", "))
	if explained > 0 {
		said += fmt.Sprintf(" The auditor has explained %s of them.", text.Number(explained))
	}
	return said + " A finding is something to look into, and is no proof of error or fraud."
}

func (r *Report) sayMargins(high int64) string {
	n := r.Summary.InQuestion
	if n == 0 {
		return "No finding puts a ballot in question."
	}
	said := fmt.Sprintf("High and medium findings put %s in question, each counted once", ballots(n))
	if high > 0 && high < n {
		said += fmt.Sprintf(" (%s by high findings alone)", text.Number(high))
	}
	var narrow []string
	for _, c := range slices.SortedStableFunc(slices.Values(r.Results), byMargin) {
		if c.isClose() {
			narrow = append(narrow, fmt.Sprintf("%s (%s)", c.Contest, text.Number(*c.Margin)))
		}
	}
	switch {
	case !slices.ContainsFunc(r.Results, func(c *Contest) bool { return c.Margin != nil }):
		return said + ". There are no margins to set beside them."
	case len(narrow) == 0:
		return said + ". Every contest's margin is larger than the ballots in question in it."
	}
	return fmt.Sprintf("%s. In %s, the margin in these results is no larger than the ballots in question: %s.", said, text.Count(len(narrow), "contest"), list(narrow, 3))
}

func (r *Report) sayUnchecked() string {
	outcomes, unread := map[string]int{}, 0
	for _, rule := range r.Rules {
		outcomes[rule.Outcome]++
	}
	for _, f := range r.Files {
		unread += btoi(f.Status == "partial" || f.Status == "rejected")
	}
	var parts []string
	for _, p := range []struct {
		n    int
		noun string
		what string
	}{{outcomes["error"], "rule", "ended in error"}, {outcomes["skipped"], "rule", "lacked the evidence to run"},
		{len(r.NotRun), "rule", "were not asked for"}, {unread, "file", "could not be read in full"}} {
		if p.n > 0 {
			parts = append(parts, text.Count(p.n, p.noun)+" "+p.what)
		}
	}
	if len(parts) == 0 {
		return ""
	}
	return "Not everything was checked: " + strings.Join(parts, ", and ") + "."
}
