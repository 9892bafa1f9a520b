package model

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"tallytrace/internal/base/text"
)

// Answer is one of the four that open a report.
type Answer struct {
	Question string
	Verdict  string // a few words
	Text     string
	IsAlarm  bool
}

// Decisions is the row of the view answers, which documents its codes.
type Decisions struct {
	Counts, Margins, Unchecked      string
	WereCompared                    bool
	VotesCompared, LacksTrueMargins bool
	TypedIn                         int64 `db:"ballots_typed_in"`
	InQuestion                      int64 `db:"ballots_in_question"`
	Affected                        int64 `db:"ballots_affected"`
	Contests                        []Stake
}

// Stake is one contest's ballots in question, set against its margin.
type Stake struct {
	ResultID      int
	ContestID     string
	TrueMargin    *int64
	InQuestion    int64 `db:"ballots_in_question"`
	IsWithinReach bool
}

// The words for the codes of each answer.
var (
	onCounts = map[string]Answer{
		"differ":        {Verdict: "No.", IsAlarm: true},
		"findings":      {Verdict: "Some are in question.", IsAlarm: true},
		"unknown":       {Verdict: "Not known."},
		"agree_in_part": {Verdict: "Yes, as far as they could be checked."},
		"agree":         {Verdict: "Yes."},
	}
	onMargins = map[string]Answer{
		"reached":           {Verdict: "Yes.", IsAlarm: true},
		"reached_in_county": {Verdict: "Not known from one county's results."},
		"unknown":           {Verdict: "Not known."},
		"not_by_findings":   {Verdict: "Not by what was found."},
		"out_of_reach":      {Verdict: "No."},
	}
	onRequirementD = map[string]Answer{
		"not_met":             {Verdict: "No.", IsAlarm: true},
		"not_met_by_format":   {Verdict: "No, because of the vendor's format."},
		"not_shown_by_format": {Verdict: "Not fully, because of the vendor's format."},
		"met":                 {Verdict: "Yes."},
		"unknown":             {Verdict: "Not known."},
		"no_breach":           {Verdict: "No breach was found."},
	}
)

// Answers words the four answers.
func (r *Report) Answers() []Answer {
	return []Answer{r.answerCounts(), r.answerMargins(), r.answerRequirementD(), r.answerUnchecked()}
}

func (r *Report) answerCounts() Answer {
	a, others := onCounts[r.Decisions.Counts], ""
	a.Question = "Do the counts agree?"
	if r.Decisions.Counts == "agree" && !r.Decisions.VotesCompared {
		a.Verdict = "Yes, in numbers of ballots."
	}
	if r.Decisions.Counts == "findings" {
		found := indices(r.Findings, (*Finding).IsOnCounts)
		others = fmt.Sprintf("%s on the counts %s below, first about %s.", text.Count(len(found), "finding"),
			are(len(found)), r.Names.Of(r.Findings[found[0]]))
	}
	settled := indices(r.Findings, func(f *Finding) bool { return f.Bearing == "count" && f.Explanation != "" })
	if n := len(settled); n > 0 {
		others = Sentences(others, "The auditor has explained "+text.Count(n, "finding")+" on the counts.")
	}
	a.Text = Sentences(r.sayOtherElections(), r.sayTotals(), r.sayMatches(), r.sayLargest(), r.sayAgreeing(),
		r.sayPartings(), others, r.sayUncheckedBallots(), r.sayIncomplete())
	if !a.IsAlarm {
		a.Text = Sentences(a.Text, r.sayVotes())
	}
	return a
}

// sayVotes keeps counts of ballots that agree from being taken for a check of the votes.
func (r *Report) sayVotes() string {
	switch {
	case r.Decisions.VotesCompared:
		return "Published votes were compared with the cast vote records."
	case r.Decisions.WereCompared:
		return "These are counts of ballots: no vote was compared."
	}
	return ""
}

// sayInQuestion says how many ballots are in question, and what that means.
func (r *Report) sayInQuestion() string {
	n, typed := r.Summary.InQuestion, r.Decisions.TypedIn
	said := ballots(n) + " " + are(n) + " in question"
	unborne := fmt.Sprintf("%s typed in, and no other record bears %s out.", Agreeing(typed, "was", "were"),
		Agreeing(typed, "it", "them"))
	switch typed {
	case 0:
		return said + ": the records do not bear out " + Agreeing(n, "its", "their") + " count."
	case n:
		return said + ". " + Agreeing(n, "It ", "They ") + unborne
	}
	return said + ". Of those, " + text.Number(typed) + " " + unborne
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
		said = append(said, r.Names.precinct(u)+" ("+gap+")")
	}
	return "They differ most in " + Series(said, "and", 3) + "."
}

func (r *Report) sayAgreeing() string {
	t := r.tallyUnits()
	switch {
	case t.agree == 0:
		return ""
	case t.agree == len(r.Reconciliation) && strings.HasSuffix(r.sayTotals(), totalsAgree):
		return "So does every precinct."
	case t.agree == len(r.Reconciliation):
		return "The logs and results agree in every precinct."
	case t.differ == 0 && len(t.pooled)+len(t.unchecked) > 0: // or the rest would be taken to differ
		return fmt.Sprintf("The logs and results agree in %s of %s; the rest could not be compared one by one.",
			text.Number(t.agree), text.Count(len(r.Reconciliation), "precinct"))
	}
	return fmt.Sprintf("The logs and results agree in %s of %s.", text.Number(t.agree),
		text.Count(len(r.Reconciliation), "precinct"))
}

func (r *Report) answerMargins() Answer {
	a, n := onMargins[r.Decisions.Margins], r.Summary.InQuestion
	a.Question = "Could that reach any margin of victory?"
	if a.Text = "No finding puts a ballot in question."; n > 0 {
		a.Text = Sentences(r.sayInQuestion(), r.sayReach())
	}
	if r.Decisions.Margins == "out_of_reach" && r.Decisions.LacksTrueMargins {
		a.Verdict = "Not in this county."
	}
	if !slices.ContainsFunc(r.Results, func(c *Contest) bool { return c.IsWithinReach }) {
		a.Text = Sentences(a.Text, r.sayClosest())
	}
	if !r.Decisions.WereCompared {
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

func (r *Report) answerRequirementD() Answer {
	var a Answer
	if len(r.ClauseVerdicts) > 0 {
		a = onRequirementD[r.ClauseVerdicts[0].Overall]
	}
	a.Question = "Do the logs meet Requirement D?"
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
	a.Text = fmt.Sprintf("%s Of its %d clauses, %s.", about, len(r.Clauses), Series(parts, "and", 3))
	if counts[met]+counts[notMet] == 0 {
		a.Text = about + " These records cannot show whether any of its clauses is met."
	}
	if len(ofElection) > 0 {
		a.Text += " Logs of this election fall short in " + Series(ofElection, "and", 4) + "."
	}
	if len(ofFormat) > 0 {
		a.Text += " The vendor's format falls short in " + Series(ofFormat, "and", 7) +
			", as it would in any election."
	}
	return a
}

func (r *Report) answerUnchecked() Answer {
	a := Answer{Question: "What could not be checked?", IsAlarm: r.Decisions.Unchecked == "failures"}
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
		said = append(said, fmt.Sprintf("%s ended in error: %s.", text.Count(len(failed), "check"), list(failed, 3)))
	}
	if unread := r.filesWith("rejected", "partial"); len(unread) > 0 {
		parts = append(parts, text.Count(len(unread), "file"))
		said = append(said, "Not read in full: "+list(unread, 3)+".")
	}
	if unknown := r.filesWith("unrecognized"); len(unknown) > 0 {
		said = append(said, "Not in a format that tallytrace reads: "+list(unknown, 2)+".")
	}
	said = append(said, r.saySkipped(skipped, partly), r.sayFirstRequests())
	a.Verdict = Series(parts, "and", 3) + "."
	if a.Text = Sentences(said...); r.Decisions.Unchecked == "nothing" {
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
		{awaiting, Agreeing(awaiting, "waits", "wait") + " for records that the county may hold"},
		{skipped - awaiting, Agreeing(skipped-awaiting, "needs", "need") + " other equipment or more detailed records"},
		{len(r.NotRun), Agreeing(len(r.NotRun), "was", "were") + " not asked for"},
		{partly, "ran only in part"},
	} {
		if p.n > 0 {
			said = append(said, text.Count(p.n, "check")+" "+p.what+".")
		}
	}
	return Sentences(said...)
}

func (r *Report) filesWith(statuses ...string) (paths []string) {
	for _, f := range r.Files {
		if slices.Contains(statuses, f.Status) {
			paths = append(paths, f.Path)
		}
	}
	return paths
}

// Cautions are what a reader must know before trusting the figures.
func (r *Report) Cautions() []string {
	return slices.DeleteFunc(
		[]string{r.Equipment.sayLeftOut(), r.Equipment.GuessedOpening, r.Equipment.sayUnproven()},
		func(s string) bool { return s == "" })
}
