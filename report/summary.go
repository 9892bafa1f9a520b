package report

import (
	"fmt"
	"slices"
	"strings"

	"tallytrace/internal/base/text"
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

func (r *Report) summarise() {
	for _, s := range []string{r.sayTotals(), r.sayIncomplete(), r.sayTrace(),
		r.sayBatches(), r.sayFindings(), r.sayMargins(), r.sayAffected(),
		r.sayUnchecked(), r.equipment.sayMarkers(), r.equipment.sayGuess(), r.equipment.sayUnproven()} {
		if s != "" {
			r.Summary.Text = append(r.Summary.Text, s)
		}
	}
}

func (r *Report) sayTotals() string {
	s, b := r.Summary, r.balance
	switch {
	case s.Logged == nil && s.CVRBallots != nil && s.Reported == nil:
		return fmt.Sprintf("The cast vote records hold %s. No log or results were given to set beside them.",
			ballots(*s.CVRBallots))
	case s.Logged == nil && s.CVRBallots != nil:
		return fmt.Sprintf("The results report %s, and the cast vote records hold %s. No log of ballots was given.",
			ballots(*s.Reported), text.Number(*s.CVRBallots))
	case s.Reported == nil && s.Logged == nil:
		return "The evidence gives no count of ballots, so nothing could be reconciled."
	case s.Logged == nil:
		return fmt.Sprintf(
			"The results report %s. No log of ballots was given, so none could be checked.",
			ballots(*s.Reported),
		)
	case s.Reported == nil:
		return fmt.Sprintf(
			"The logs account for %s. No count of ballots was reported to set beside them.",
			ballots(*b.Accounted),
		)
	}
	said := fmt.Sprintf(
		"The results report %s. The logs account for %s",
		ballots(*s.Reported),
		text.Number(*b.Accounted),
	)
	if *s.Logged > 0 && s.UnloggedUploads > 0 {
		said += fmt.Sprintf(
			": %s cast on devices with logs, and %s uploaded from other equipment",
			text.Number(*s.Logged),
			text.Number(s.UnloggedUploads),
		)
	}
	over, under, net := b.Surplus, b.Shortfall, b.Net
	places, where, unchecked := r.differingPlaces(), "", ""
	if len(places) == 1 {
		where = ", all in " + places[0]
	}
	if s.NotChecked > 0 {
		unchecked = fmt.Sprintf(" %s could not be checked, because the case lacks the records that would hold them.",
			ballots(s.NotChecked))
	}
	switch {
	case over > 0 && under > 0:
		said += fmt.Sprintf(". In %d places the two differ: %s %s explained by no log, and %s that were logged are "+
			"not in the results.", len(places), ballots(over), are(over), text.Number(under))
	case net > 0:
		said += fmt.Sprintf(". %s %s explained by no log%s.", ballots(net), are(net), where)
	case net < 0:
		said += fmt.Sprintf(". %s in the logs %s not in the results%s.", ballots(-net), are(-net), where)
	case len(places) > 0:
		said += fmt.Sprintf(". The totals agree, but not in %s.", list(places, 3))
	case s.NotChecked > 0:
		said += "."
	default:
		said += ". The two agree."
	}
	return said + unchecked
}

func (r *Report) differingPlaces() (places []string) {
	for _, unit := range r.balance.DifferingUnits {
		places = append(places, "unit "+unit)
	}
	if r.balance.PoolDiffers {
		pool := "units that could not be matched"
		if len(r.Pool.UnitNames) > 0 {
			pool += " (" + list(r.Pool.UnitNames, 3) + ")"
		}
		places = append(places, pool)
	}
	return places
}

func (r *Report) sayBatches() string {
	if len(r.Batches) == 0 {
		return ""
	}
	return fmt.Sprintf("In the central count, %s were committed, %s discarded and %s left in an unknown state.",
		ballots(r.balance.Committed), text.Number(r.balance.Discarded), text.Number(r.balance.Undecided))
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

func (r *Report) sayMargins() string {
	n := r.Summary.InQuestion
	if n == 0 {
		return "No finding puts a ballot in question."
	}
	said := fmt.Sprintf("Findings on the counts put %s in question, each counted once.", ballots(n))
	var whole, local []string
	for _, c := range slices.SortedStableFunc(slices.Values(r.Results), byMargin) {
		if c.IsWithinReach && c.TrueMargin != nil {
			whole = append(whole, fmt.Sprintf("%s (%s)", c.Contest, text.Number(*c.TrueMargin)))
		} else if c.IsWithinReach {
			local = append(local, fmt.Sprintf("%s (%s)", c.Contest, text.Number(*c.Margin)))
		}
	}
	if !slices.ContainsFunc(r.Results, func(c *Contest) bool { return c.Margin != nil || c.TrueMargin != nil }) {
		return said + " There are no margins to set beside them."
	} else if len(whole)+len(local) == 0 {
		said += " They reach no contest's margin in this county, and no margin that the election file gives."
	}
	if len(whole) > 0 {
		said += fmt.Sprintf(" They reach the margin of %s.", list(whole, 3))
	}
	if len(local) > 0 {
		said += fmt.Sprintf(" They reach the margin in this county for %s. That says nothing of the outcome of a "+
			"contest that reaches beyond the county.", list(local, 3))
	}
	return said
}

func (r *Report) sayAffected() string {
	if r.Summary.Affected == 0 {
		return ""
	}
	return fmt.Sprintf("Findings on procedure affect %s, and show no count of them to be wrong.",
		ballots(r.Summary.Affected))
}

// sayInferences gives the inferences on the election as a whole, and counts the rest.
func (r *Report) sayInferences() string {
	var said, kinds []string
	counts := map[string]int{}
	for _, i := range r.Inferences {
		if i.Subject == "election" {
			said = append(said, i.Kind+" "+i.Value)
		} else if counts[i.Kind]++; counts[i.Kind] == 1 {
			kinds = append(kinds, i.Kind)
		}
	}
	for _, kind := range kinds {
		said = append(said, fmt.Sprintf("%s (%s)", kind, text.Number(counts[kind])))
	}
	if len(said) == 0 {
		return ""
	}
	return "Inferred from the evidence: " + strings.Join(said, ", ") + ". `tallytrace init` writes them out to correct."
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
