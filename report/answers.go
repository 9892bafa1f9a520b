package report

import (
	"cmp"
	"fmt"
	"slices"

	"tallytrace/internal/base/text"
)

// answer is one of the four that open a report.
type answer struct {
	Question string
	Verdict  string // a few words
	Text     string
	IsAlarm  bool
}

const notKnown = "Not known."

func (r *Report) answers() []answer {
	return []answer{r.answerCounts(), r.answerMargins(), r.answerRequirementD(), r.answerUnchecked()}
}

// wereCompared reports whether any two counts of ballots could be set side by side.
func (r *Report) wereCompared() bool {
	s := r.Summary
	if s.Unexplained != nil && s.NotChecked < *s.Reported || s.Unexplained != nil && *s.Unexplained == 0 {
		return true
	} else if agree, differ := r.countComparedTabulators(); agree+differ > 0 {
		return true
	}
	return slices.ContainsFunc(r.Trace, func(s Step) bool {
		return s.Parts || s.Difference != nil && s.ComparedWith != "logs together"
	})
}

// isPartlyChecked reports whether some ballots were left out of the comparison of counts.
func (r *Report) isPartlyChecked() bool {
	s := r.Summary
	return s.Reported == nil || s.NotChecked+r.balance.Awaited > 0 || r.sayIncomplete() != "" ||
		r.Pool != nil && r.Pool.Status == notChecked || s.Logged != nil && r.tallyUnits().isMixed() ||
		r.equipment.Sheets > 0
}

func (r *Report) answerCounts() answer {
	a := answer{Question: "Do the counts agree?"}
	onCounts := slices.DeleteFunc(slices.Clone(r.Findings), func(f *Finding) bool { return !f.counts() })
	_, scanners := r.countComparedTabulators()
	differ := len(r.differingPlaces()) > 0 || scanners > 0 && r.equipment.Sheets > 0 || r.balance.Net != 0 ||
		slices.ContainsFunc(r.Trace, func(s Step) bool { return s.Parts })
	others := ""
	switch {
	case differ:
		a.Verdict, a.IsAlarm = "No.", true
	case len(onCounts) > 0:
		a.Verdict, a.IsAlarm = "Not all of them.", true
		others = fmt.Sprintf("%s on the counts %s below, first about %s.", text.Count(len(onCounts), "finding"),
			are(len(onCounts)), r.names.of(onCounts[0]))
	case !r.wereCompared():
		a.Verdict = notKnown
	case r.isPartlyChecked():
		a.Verdict = "Yes, as far as they could be checked."
	default:
		a.Verdict = "Yes."
	}
	settled := indices(r.Findings, func(f *Finding) bool { return f.Bearing == "count" && f.Explanation != "" })
	if n := len(settled); n > 0 {
		others = sentences(others, "The auditor has explained "+text.Count(n, "finding")+" on the counts.")
	}
	a.Text = sentences(r.sayTotals(), r.sayMatches(), r.sayLargest(), r.sayAgreeing(), r.sayPartings(), others,
		r.sayUncheckedBallots(), r.sayIncomplete())
	return a
}

// sayLargest names the places that differ most, where there are several.
func (r *Report) sayLargest() string {
	units := r.differingUnits()
	if len(units) == 0 || len(r.differingPlaces()) < 2 {
		return ""
	}
	var said []string
	for i, u := range units[:min(len(units), 3)] {
		gap := text.Number(u.apart()) + map[bool]string{true: " more", false: " fewer"}[*u.Unexplained > 0]
		if i == 0 {
			gap += " reported than logged"
		}
		said = append(said, r.names.precinct(u)+" ("+gap+")")
	}
	return "They differ most in " + series(said, "and", 3) + "."
}

func (r *Report) sayAgreeing() string {
	t := r.tallyUnits()
	switch {
	case t.agree == 0:
		return ""
	case t.agree == len(r.Reconciliation):
		return "So does every precinct."
	case t.differ == 0 && len(t.pooled)+len(t.unchecked) > 0: // or the rest would be taken to differ
		return fmt.Sprintf("The logs and results agree in %s of %s; the rest could not be compared one by one.",
			text.Number(t.agree), text.Count(len(r.Reconciliation), "precinct"))
	}
	return fmt.Sprintf("The logs and results agree in %s of %s.", text.Number(t.agree),
		text.Count(len(r.Reconciliation), "precinct"))
}

func (r *Report) answerMargins() answer {
	a := answer{Question: "Could that reach any margin of victory?"}
	n := r.Summary.InQuestion
	whole, local := r.marginsInReach()
	switch {
	case len(whole) > 0:
		a.Verdict, a.IsAlarm = "Yes.", true
	case len(local) > 0:
		a.Verdict, a.IsAlarm = "Yes, in this county.", true
	case !r.wereCompared() && n == 0, n > 0 && !r.hasMargins():
		a.Verdict = notKnown
	case r.isPartlyChecked() || !r.wereCompared() || n == 0 && r.answerCounts().IsAlarm:
		a.Verdict = "Not by what was found."
	default:
		a.Verdict = "No."
	}
	if a.Text = "No finding puts a ballot in question."; n > 0 {
		a.Text = fmt.Sprintf("%s %s in question, which means that the records disagree about %s. %s", ballots(n),
			are(n), agreeing(n, "it", "them"), r.sayReach())
	}
	if len(whole)+len(local) == 0 {
		a.Text = sentences(a.Text, r.sayClosest())
	}
	if !r.wereCompared() {
		a.Text += " No two counts of ballots could be compared."
	} else if unchecked := r.Summary.NotChecked; unchecked > 0 {
		a.Text += " Nothing is known of the " + ballots(unchecked) + " that could not be checked."
	}
	return a
}

func (r *Report) sayClosest() string {
	contests := slices.DeleteFunc(slices.Clone(r.Results), func(c *Contest) bool {
		return !c.IsMain || c.IsIncomplete || cmp.Or(c.TrueMargin, c.Margin) == nil
	})
	if len(contests) == 0 {
		return ""
	}
	c, where := slices.MinFunc(contests, byMargin), " in this county"
	if c.TrueMargin != nil {
		where = ""
	}
	return fmt.Sprintf("The closest contest is %s, with a margin of %s%s.", c.Contest,
		text.Count(*cmp.Or(c.TrueMargin, c.Margin), "vote"), where)
}

func (r *Report) answerRequirementD() answer {
	a := answer{Question: "Do the logs meet Requirement D?"}
	counts := map[string]int{}
	var ofFormat, ofElection []string
	for _, c := range r.Clauses {
		counts[c.Verdict]++
		if c.isOfElection && !slices.Contains(ofElection, c.topic) {
			ofElection = append(ofElection, c.topic)
		} else if c.isOfFormat && !slices.Contains(ofFormat, c.topic) {
			ofFormat = append(ofFormat, c.topic)
		}
	}
	switch {
	case len(ofElection) > 0 && counts[notMet] > 0:
		a.Verdict, a.IsAlarm = "No.", true
	case counts[notMet] > 0:
		a.Verdict = "No, because of the vendor's format."
	case len(ofFormat) > 0:
		a.Verdict = "Not fully, because of the vendor's format."
	case counts[met] == len(r.Clauses):
		a.Verdict = "Yes."
	case counts[met] == 0:
		a.Verdict = notKnown
	default:
		a.Verdict = "No breach was found."
	}
	const about = "Requirement D is the federal guideline on what voting system logs must record."
	var parts []string
	for _, p := range []struct {
		n    int
		what string
	}{{counts[met], met}, {counts[notMet], notMet}, {counts[notShown] + counts[notChecked], "not known"}} {
		if p.n > 0 {
			parts = append(parts, fmt.Sprintf("%d %s %s", p.n, are(p.n), p.what))
		}
	}
	a.Text = fmt.Sprintf("%s Of its %d clauses, %s.", about, len(r.Clauses), series(parts, "and", 3))
	if counts[met]+counts[notMet] == 0 {
		a.Text = about + " These records cannot show whether any of its clauses is met."
	}
	if len(ofElection) > 0 {
		a.Text += " Logs of this election fall short in " + series(ofElection, "and", 4) + "."
	}
	if len(ofFormat) > 0 {
		a.Text += " The vendor's format falls short in " + series(ofFormat, "and", 7) +
			", as it would in any election."
	}
	return a
}

func (r *Report) answerUnchecked() answer {
	a := answer{Question: "What could not be checked?"}
	var failed, parts, said []string
	skipped, partly := 0, 0
	for _, rule := range r.Rules {
		skipped += btoi(rule.Outcome == "skipped")
		partly += btoi(rule.IsPartial)
		if rule.Outcome == "error" {
			failed = append(failed, rule.ID)
		}
	}
	if n := r.Summary.NotChecked; n > 0 {
		parts = append(parts, ballots(n))
	}
	if n := skipped + len(failed) + len(r.NotRun); n > 0 {
		parts = append(parts, fmt.Sprintf("%s of %s", text.Number(n), text.Count(len(r.Rules)+len(r.NotRun), "check")))
	}
	if len(failed) > 0 {
		a.IsAlarm = true
		said = append(said, fmt.Sprintf("%s ended in error: %s.", text.Count(len(failed), "check"), list(failed, 3)))
	}
	if unread := r.filesWith("rejected", "partial"); len(unread) > 0 {
		a.IsAlarm, parts = true, append(parts, text.Count(len(unread), "file"))
		said = append(said, "Not read in full: "+list(unread, 3)+".")
	}
	if unknown := r.filesWith("unrecognized"); len(unknown) > 0 {
		said = append(said, "Not in a format that tallytrace reads: "+list(unknown, 2)+".")
	}
	said = append(said, r.saySkipped(skipped, partly), r.sayFirstRequests())
	a.Verdict = series(parts, "and", 3) + "."
	if a.Text = sentences(said...); len(parts) == 0 {
		a.Verdict = "Every check ran."
	}
	return a
}

func (r *Report) saySkipped(skipped, partly int) string {
	var said []string
	awaiting := len(r.awaitingRules())
	for _, p := range []struct {
		n    int
		what string
	}{
		{awaiting, agreeing(awaiting, "waits", "wait") + " for records that the county may hold"},
		{skipped - awaiting, agreeing(skipped-awaiting, "needs", "need") + " other equipment or more detailed records"},
		{len(r.NotRun), agreeing(len(r.NotRun), "was", "were") + " not asked for"},
		{partly, "ran only in part"},
	} {
		if p.n > 0 {
			said = append(said, text.Count(p.n, "check")+" "+p.what+".")
		}
	}
	return sentences(said...)
}

func (r *Report) filesWith(statuses ...string) (paths []string) {
	for _, f := range r.Files {
		if slices.Contains(statuses, f.Status) {
			paths = append(paths, f.Path)
		}
	}
	return paths
}

// cautions are what a reader must know before trusting the figures.
func (r *Report) cautions() []string {
	return slices.DeleteFunc(
		[]string{r.equipment.sayLeftOut(), r.equipment.GuessedOpening, r.equipment.sayUnproven()},
		func(s string) bool { return s == "" })
}
