package model

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tallytrace/internal/base/text"
)

func (r *Report) summarise() {
	for _, s := range []string{Sentences(r.sayOtherElections(), r.sayTotals(), r.sayUncheckedBallots()),
		r.sayVotes(), r.sayIncomplete(), r.sayTrace(),
		r.SayBatches(), r.SayFindings(), r.sayMargins(), r.SayAffected(),
		r.sayUnchecked(), r.Equipment.sayLeftOut(), r.Equipment.GuessedOpening, r.Equipment.sayUnproven(),
		r.sayUnderstood()} {
		if s != "" {
			r.Summary.Text = append(r.Summary.Text, s)
		}
	}
}

const totalsAgree = "The two agree."

func (r *Report) sayTotals() string {
	s, b := r.Summary, r.Balance
	switch {
	case s.Logged == nil && s.Reported != nil && r.Equipment.Sheets > 0:
		return Sentences(r.sayTabulators(), fmt.Sprintf(
			"The results report %s. The scanners' logs count sheets, so they could not check that.",
			ballots(*s.Reported),
		))
	case s.Logged == nil && s.Reported == nil && r.Equipment.Sheets > 0:
		return Sentences(r.sayTabulators(), fmt.Sprintf("The scanners' logs show %s, and %s.",
			text.Count(r.Equipment.Sheets, "cast"), r.sayNoReported()))
	case s.Logged == nil && s.CVRBallots != nil && s.Reported == nil:
		return fmt.Sprintf("The cast vote records hold %s. No log of ballots was read, and %s.",
			ballots(*s.CVRBallots), r.sayNoReported())
	case s.Logged == nil && s.CVRBallots != nil:
		return fmt.Sprintf("The results report %s, and the cast vote records hold %s. No log of ballots was read.",
			ballots(*s.Reported), text.Number(*s.CVRBallots))
	case s.Reported == nil && s.Logged == nil && len(r.Trace) > 0:
		return "No log of ballots was read, and " + r.sayNoReported() + "."
	case s.Logged == nil && s.Reported != nil && r.Decisions.WereCompared:
		return fmt.Sprintf("The results report %s. No log of ballots was read.", ballots(*s.Reported))
	case s.Reported == nil && s.Logged == nil:
		return "The evidence gives no count of ballots, so nothing could be reconciled."
	case s.Logged == nil:
		return fmt.Sprintf(
			"The results report %s. No log of ballots was read, so none could be checked.",
			ballots(*s.Reported),
		)
	case s.Reported == nil:
		return fmt.Sprintf("The logs account for %s, and %s.", ballots(*b.Accounted), r.sayNoReported())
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
	places, where := r.differingPlaces(), ""
	if len(places) == 1 {
		where = ", all in " + places[0]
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
	case s.NotChecked > 0 || b.Awaited > 0:
		said += "."
	default:
		said += ". " + totalsAgree
	}
	return said
}

func (r *Report) sayNoReported() string {
	switch {
	case slices.ContainsFunc(r.ResultSets, func(s ResultSet) bool { return s.ElectionNumber == 1 }):
		return "no count of ballots was read from the results"
	case len(r.ResultSets) > 0:
		return "the case has no results of that election"
	}
	return "the case has no results"
}

func (r *Report) sayUncheckedBallots() string {
	var said []string
	if n := r.Summary.NotChecked; n > 0 {
		said = append(said, ballots(n)+" could not be checked, for want of the records that would hold them.")
	}
	if n := r.Balance.Awaited; n > 0 {
		said = append(said, text.Count(n, "logged ballot")+" cannot be checked until the results are final and whole.")
	}
	return Sentences(said...)
}

func (r *Report) differingPlaces() (places []string) {
	for _, unit := range r.Balance.DifferingUnits {
		places = append(places, r.Names.unit(unit))
	}
	if r.Balance.PoolDiffers {
		pool := "precincts that could not be matched"
		if len(r.Pool.UnitNames) > 0 {
			pool += " (" + list(r.Pool.UnitNames, 3) + ")"
		}
		places = append(places, pool)
	}
	return places
}

// SayBatches says what became of a central count's batches.
func (r *Report) SayBatches() string {
	if len(r.Batches) == 0 {
		return ""
	}
	return fmt.Sprintf("In the central count, %s were committed, %s discarded and %s left in an unknown state.",
		ballots(r.Balance.Committed), text.Number(r.Balance.Discarded), text.Number(r.Balance.Undecided))
}

// SayFindings counts the findings by severity.
func (r *Report) SayFindings() string {
	if len(r.Findings) == 0 {
		return r.SayFindingCounts()
	}
	said := fmt.Sprintf("The checks gave %s: %s.", text.Count(len(r.Findings), "finding"),
		strings.Join(BySeverity(r.Findings), ", "))
	if n := explained(r.Findings); n > 0 {
		said += fmt.Sprintf(" The auditor has explained %s of them.", text.Number(n))
	}
	return Sentences(said, r.sayListed(), "A finding is something to look into, and is no proof of error or fraud.")
}

// SayFindingCounts is sayFindings in a line.
func (r *Report) SayFindingCounts() string {
	switch {
	case len(r.Findings) > 0 && r.OnlyStatus != "":
		return r.SayFindings()
	case len(r.Findings) > 0:
		return "Findings to look into, and no proof of error or fraud: " + strings.Join(BySeverity(r.Findings), ", ")
	case slices.ContainsFunc(r.Rules, func(rule *Rule) bool { return rule.Outcome == "passed" }):
		return "The checks that could run found nothing."
	}
	return "No check could run."
}

func (r *Report) sayMargins() string {
	n := r.Summary.InQuestion
	if n == 0 {
		return "No finding puts a ballot in question."
	}
	return fmt.Sprintf("Findings on the counts put %s in question, each counted once. %s", ballots(n), r.sayReach())
}

func (r *Report) hasMargins() bool {
	return slices.ContainsFunc(r.Results, func(c *Contest) bool {
		return (c.IsMain || c.InQuestion > 0) && (c.Margin != nil || c.TrueMargin != nil)
	})
}

// marginsInReach names the contests whose margins the ballots in question reach: true ones, and this county's.
func (r *Report) marginsInReach() (whole, local []string) {
	for _, c := range slices.SortedStableFunc(slices.Values(r.Results), byMargin) {
		if !c.IsWithinReach {
			continue
		}
		margin := text.Count(*cmp.Or(c.TrueMargin, c.Margin), "vote")
		if c.InQuestion != r.Summary.InQuestion {
			margin += ", against " + text.Number(c.InQuestion) + " of them"
		}
		if c.TrueMargin != nil {
			whole = append(whole, c.Contest+" ("+margin+")")
		} else {
			local = append(local, c.Contest+" ("+margin+")")
		}
	}
	return whole, local
}

// sayReach sets the ballots in question against the margins.
func (r *Report) sayReach() string {
	whole, local := r.marginsInReach()
	var said []string
	if !r.hasMargins() {
		return "There are no margins to set beside them."
	} else if len(whole)+len(local) == 0 && r.Decisions.LacksTrueMargins {
		return "They reach no contest's margin in this county. A contest that reaches beyond it may be closer."
	} else if len(whole)+len(local) == 0 {
		return "They reach the margin of no contest that they bear on."
	}
	if len(whole) > 0 {
		said = append(said, fmt.Sprintf("They reach the margin of %s.", Series(whole, "and", 3)))
	}
	if len(local) > 0 {
		said = append(said, fmt.Sprintf("They reach the margin in this county for %s. That says nothing of the "+
			"outcome of a contest that reaches beyond the county.", Series(local, "and", 3)))
	}
	return Sentences(said...)
}

// SayAffected counts the ballots that findings on procedure touch.
func (r *Report) SayAffected() string {
	if r.Summary.Affected == 0 {
		return ""
	}
	return fmt.Sprintf("Findings on procedure affect %s, and show no count of them to be wrong.",
		ballots(r.Summary.Affected))
}

// inferred gives the inferences on the election as a whole, and counts the rest by their kinds.
func (r *Report) inferred() (ofElection, others []string) {
	var kinds []string
	counts := map[string]int{}
	for _, i := range r.Inferences {
		if i.Subject == "election" {
			ofElection = append(ofElection, i.Kind+" "+i.Value)
		} else if counts[i.Kind]++; counts[i.Kind] == 1 {
			kinds = append(kinds, i.Kind)
		}
	}
	for _, kind := range kinds {
		others = append(others, fmt.Sprintf("%s (%s)", kind, text.Number(counts[kind])))
	}
	if n := len(r.Inferred); n > 0 {
		others = append(others, fmt.Sprintf("meaning of a log's wording (%s)", text.Number(n)))
	}
	return ofElection, others
}

func (r *Report) sayInferences() string {
	ofElection, others := r.inferred()
	return "Nobody supplied these, so they were inferred from the evidence: " +
		strings.Join(append(ofElection, others...), ", ") + ". The auditor can correct each of them."
}

// SayInferredBriefly names what was inferred, in a sentence.
func (r *Report) SayInferredBriefly() string {
	said, others := r.inferred()
	if len(said)+len(others) == 0 {
		return ""
	} else if len(said) == 0 {
		said = others
	} else if len(others) > 0 {
		said = append(said, text.Count(len(r.Inferences)+len(r.Inferred)-len(said), "other fact"))
	}
	return "Inferred from the evidence: " + Series(said, "and", len(said)) + "; see `tallytrace init`."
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
		{len(r.NotRun), "rule", Agreeing(len(r.NotRun), "was", "were") + " not asked for"},
		{unread, "file", "could not be read in full"}} {
		if p.n > 0 {
			parts = append(parts, text.Count(p.n, p.noun)+" "+p.what)
		}
	}
	if len(parts) == 0 {
		return ""
	}
	return "Not everything was checked: " + strings.Join(parts, ", and ") + "."
}
