package model

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"tallytrace/internal/base/text"
)

// Section is a part of the report that follows the findings. Every rendering but the workbook shows it alike.
type Section struct {
	ID, Title string
	Lead      string
	Short     *Table // what needs the reader's eye; nil if nothing does
	Full      []*Table
	Offer     string // what the full tables add
}

// shortRows is how many rows a short table may have.
const shortRows = 10

// Sections returns those that have something to say. In a full report none has a short table.
func (r *Report) Sections() []*Section {
	all := []*Section{r.uncheckedSection(), r.clausesSection(), r.unitsSection(), r.tabulatorsSection(),
		r.batchesSection(), r.resultsSection(), r.inferencesSection(), r.filesSection(), r.rulesSection()}
	all = slices.DeleteFunc(all, func(s *Section) bool { return s == nil })
	for _, s := range all {
		s.Full = slices.DeleteFunc(s.Full, func(t *Table) bool { return len(t.Rows) == 0 })
		if s.Short == nil {
			continue
		}
		repeated := slices.IndexFunc(s.Full, func(t *Table) bool { return t.ID == s.Short.ID })
		if len(s.Short.Rows) == 0 || r.All && repeated >= 0 {
			s.Short = nil
		}
	}
	return all
}

func (r *Report) uncheckedSection() *Section {
	s := &Section{ID: "not-checked", Title: "Records to ask for", Short: r.requestsTable(),
		Full: []*Table{r.uncheckedTable()}, Offer: "Each check that did not run, and why",
		Lead: "A record that is not here is no fault of the county. Those that would let us check the most come " +
			"first, and the command \"tallytrace report --requests\" words them as a public records request."}
	if len(r.Requests) == 0 {
		s.Lead = "No further record would let another check run."
	}
	return s
}

func (r *Report) clausesSection() *Section {
	t := r.ClausesTable()
	s := &Section{ID: t.ID, Title: "Requirement D, clause by clause", Short: t, Lead: t.Note}
	t.Note = ""
	if !r.All && !slices.ContainsFunc(r.Clauses, func(c Clause) bool { return c.Verdict != notChecked }) {
		s.Lead += " No clause could be checked: " + r.Clauses[0].Detail + "."
		s.Short, s.Full, s.Offer = nil, []*Table{t}, "Each clause"
	}
	return s
}

// unitTally counts units by their status.
type unitTally struct {
	agree, differ, byCount int
	pooled, unchecked      []string
}

func (r *Report) tallyUnits() (t unitTally) {
	for _, u := range r.Reconciliation {
		switch name := r.Names.precinct(u); u.Status {
		case "agrees":
			t.agree++
			t.byCount += btoi(u.MatchedBy != nil && *u.MatchedBy == "count")
		case "differs":
			t.differ++
		case "pooled":
			t.pooled = append(t.pooled, name)
		default:
			t.unchecked = append(t.unchecked, name)
		}
	}
	return t
}

// apart is the size of the difference between a unit's results and its logs.
func (u *Unit) apart() int64 {
	if u.Unexplained == nil {
		return 0
	}
	return max(*u.Unexplained, -*u.Unexplained)
}

// differingUnits returns those whose results differ from their logs, the most first.
func (r *Report) differingUnits() []*Unit {
	units := slices.DeleteFunc(slices.Clone(r.Reconciliation), func(u *Unit) bool {
		return !u.Differs() || u.Unexplained == nil
	})
	slices.SortStableFunc(units, func(a, b *Unit) int { return cmp.Compare(b.apart(), a.apart()) })
	return units
}

func (r *Report) unitsSection() *Section {
	if len(r.Reconciliation) == 0 {
		return nil
	}
	t, tally := r.unitsTable(), r.tallyUnits()
	var said []string
	if n := tally.agree; n > 0 {
		said = append(
			said,
			fmt.Sprintf("%s %s with %s logs.", text.Count(n, "precinct"), Agreeing(n, "agrees", "agree"),
				Agreeing(n, "its", "their")),
		)
	}
	if n := tally.byCount; n > 0 {
		said = append(said, fmt.Sprintf("For %s of them only the count itself shows which logs belong, which is "+
			"weaker evidence.", text.Number(n)))
	}
	if n := tally.differ; n > 0 {
		said = append(said, fmt.Sprintf("%s %s.", text.Count(n, "precinct"), Agreeing(n, "differs", "differ")))
	}
	if n := len(tally.pooled); n > 0 && r.Pool != nil {
		said = append(said, fmt.Sprintf("%s could not be matched with logs, and %s compared as one (%s): %s reported, "+
			"and %s logged.", text.Count(n, "precinct"), are(n), list(tally.pooled, 5), text.Number(r.Pool.Reported),
			text.Number(r.Pool.Accounted)))
	}
	if n := len(tally.unchecked); n > 0 {
		said = append(said, fmt.Sprintf("%s could not be compared with logs: %s.", text.Count(n, "precinct"),
			list(tally.unchecked, 5)))
	}
	rows := indices(r.Reconciliation, func(u *Unit) bool { return u.Differs() || u.IsInQuestion })
	slices.SortStableFunc(rows, func(a, b int) int {
		return cmp.Compare(r.Reconciliation[b].apart(), r.Reconciliation[a].apart())
	})
	return &Section{ID: t.ID, Title: "Precinct by precinct", Lead: Sentences(said...), Short: t.only(rows),
		Full: []*Table{t}, Offer: "All " + text.Count(len(t.Rows), "precinct")}
}

func (r *Report) batchesSection() *Section {
	if len(r.Batches) == 0 {
		return nil
	}
	t := r.batchesTable()
	t.Note = ""
	return &Section{ID: t.ID, Title: t.Title, Lead: r.SayBatches(), Full: []*Table{t},
		Short: t.only(indices(r.Batches, func(b Batch) bool { return b.State != "committed" })),
		Offer: "Every batch"}
}

func (r *Report) resultsSection() *Section {
	if len(r.Results) == 0 {
		return nil
	}
	full, short := r.resultsTable(true), r.resultsTable(false)
	full.Note, short.Note = marginNote, marginNote
	rows := indices(r.Results, func(c *Contest) bool { return c.IsWithinReach || c.IsNamed })
	slices.SortStableFunc(rows, func(a, b int) int {
		one, other := r.Results[a], r.Results[b]
		return cmp.Or(btoi(other.IsWithinReach)-btoi(one.IsWithinReach), byMargin(one, other))
	})
	others := ""
	if n := len(r.Results) - len(rows); n > 0 {
		others = fmt.Sprintf("No finding is about, or reaches the margin of, %s of the %s.", text.Number(n),
			text.Count(len(r.Results), "contest"))
	}
	return &Section{ID: full.ID, Title: "Contests and their margins", Lead: Sentences(others, r.SayResults()),
		Short: short.only(rows), Full: []*Table{full}, Offer: "All " + text.Count(len(r.Results), "contest")}
}

func (r *Report) inferencesSection() *Section {
	if len(r.Inferences)+len(r.Inferred) == 0 {
		return nil
	}
	return &Section{ID: "inferences", Title: "What was inferred", Lead: r.sayInferences(),
		Full: []*Table{r.inferencesTable(), r.inferredTable()}, Offer: "Each inference, with its ground"}
}

// SayFiles says what was read.
func (r *Report) SayFiles() string {
	statuses := map[string]int{}
	for _, f := range r.Files {
		statuses[f.Status]++
	}
	delete(statuses, "ok")
	var odd []string
	for _, status := range slices.Sorted(maps.Keys(statuses)) {
		odd = append(odd, text.Number(statuses[status])+" "+status)
	}
	said := "The audit was given " + text.Count(len(r.Files), "file")
	if len(odd) > 0 {
		said += " (" + strings.Join(odd, ", ") + ")"
	}
	if r.Events > 0 {
		said += fmt.Sprintf(", with %s from %s", text.Count(r.Events, "event"), text.Count(r.Devices, "device"))
	}
	return Sentences(said+".", r.sayUnderstood())
}

func (r *Report) filesSection() *Section {
	t, problems := r.filesTable(), r.problemsTable()
	s := &Section{ID: t.ID, Title: "The records that were read", Full: []*Table{t, problems},
		Offer: "Every file with its SHA-256, and each note on reading it"}
	s.Short = t.only(indices(r.Files, func(f *File) bool { return len(r.Files) <= shortRows || f.Status != "ok" }))
	if s.Lead = r.SayFiles(); len(problems.Rows) > 0 {
		s.Lead += " Reading them gave " + text.Count(len(problems.Rows), "note") + "."
	}
	s.Lead = Sentences(append([]string{s.Lead}, r.Warnings...)...)
	return s
}

func (r *Report) rulesSection() *Section {
	t := r.rulesTable()
	passed := len(indices(r.Rules, func(rule *Rule) bool { return rule.Outcome == "passed" }))
	s := &Section{ID: t.ID, Title: "The checks", Full: []*Table{t}, Offer: "Every check, with its settings",
		Lead: text.Count(passed, "check") + " ran and found nothing."}
	s.Short = t.only(indices(r.Rules, func(rule *Rule) bool { return !rule.BuiltIn && rule.SHA256 != "" }))
	if len(s.Short.Rows) > 0 {
		s.Lead += " These are not built into tallytrace:"
	}
	return s
}

// Tables returns those of a section that a short or a full report shows.
func (s *Section) Tables(all bool) (shown []*Table) {
	if s.Short != nil {
		shown = append(shown, s.Short)
	}
	if all {
		shown = append(shown, s.Full...)
	}
	return shown
}
