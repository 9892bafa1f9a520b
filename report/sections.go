package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"tallytrace/internal/base/text"
)

// section is a part of the report that follows the findings. Every rendering but the workbook shows it alike.
type section struct {
	ID, Title string
	Lead      string
	Short     *table // what needs the reader's eye; nil if nothing does
	Full      []*table
	Offer     string // what the full tables add
}

// shortRows is how many rows a short table may have.
const shortRows = 10

// sections returns those that have something to say. In a full report none has a short table.
func (r *Report) sections() []*section {
	all := []*section{r.uncheckedSection(), r.clausesSection(), r.unitsSection(), r.tabulatorsSection(),
		r.batchesSection(), r.resultsSection(), r.inferencesSection(), r.filesSection(), r.rulesSection()}
	all = slices.DeleteFunc(all, func(s *section) bool { return s == nil })
	for _, s := range all {
		s.Full = slices.DeleteFunc(s.Full, func(t *table) bool { return len(t.Rows) == 0 })
		if s.Short == nil {
			continue
		}
		repeated := slices.IndexFunc(s.Full, func(t *table) bool { return t.ID == s.Short.ID })
		if len(s.Short.Rows) == 0 || r.All && repeated >= 0 {
			s.Short = nil
		}
	}
	return all
}

// only cuts a table to some of its rows, in the order given, and says so if even those are too many.
func (t *table) only(rows []int) *table {
	short := &table{ID: t.ID, Title: t.Title, Header: t.Header, Note: t.Note}
	for _, i := range rows[:min(len(rows), shortRows)] {
		short.Rows = append(short.Rows, t.Rows[i])
	}
	if len(rows) > shortRows {
		short.Note = sentences(fmt.Sprintf("These are the first %d of %s.", shortRows, text.Number(len(rows))), t.Note)
	}
	return short
}

// indices returns the places of the items that pass a test.
func indices[T any](items []T, passes func(T) bool) (found []int) {
	for i, item := range items {
		if passes(item) {
			found = append(found, i)
		}
	}
	return found
}

func (r *Report) uncheckedSection() *section {
	s := &section{ID: "not-checked", Title: "Records to ask for", Short: r.requestsTable(),
		Full: []*table{r.uncheckedTable()}, Offer: "Each check that did not run, and why",
		Lead: "A record that is not here is no fault of the county. Those that would let us check the most come " +
			"first, and the command \"tallytrace report --requests\" words them as a public records request."}
	if len(r.requests) == 0 {
		s.Lead = "No further record would let another check run."
	}
	return s
}

func (r *Report) clausesSection() *section {
	t := r.clausesTable()
	s := &section{ID: t.ID, Title: "Requirement D, clause by clause", Short: t, Lead: t.Note}
	t.Note = ""
	if !r.All && !slices.ContainsFunc(r.Clauses, func(c Clause) bool { return c.Verdict != notChecked }) {
		s.Lead += " No clause could be checked: " + r.Clauses[0].Detail + "."
		s.Short, s.Full, s.Offer = nil, []*table{t}, "Each clause"
	}
	return s
}

// unitTally counts units by their status.
type unitTally struct {
	agree, differ, byCount int
	pooled, unchecked      []string
}

// isMixed reports whether some units were compared and others were not.
func (t unitTally) isMixed() bool {
	return len(t.unchecked) > 0 && t.agree+t.differ+len(t.pooled) > 0
}

func (r *Report) tallyUnits() (t unitTally) {
	for _, u := range r.Reconciliation {
		switch name := r.names.precinct(u); u.Status {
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
		return !u.differs() || u.Unexplained == nil
	})
	slices.SortStableFunc(units, func(a, b *Unit) int { return cmp.Compare(b.apart(), a.apart()) })
	return units
}

func (r *Report) unitsSection() *section {
	if len(r.Reconciliation) == 0 {
		return nil
	}
	t, tally := r.unitsTable(), r.tallyUnits()
	var said []string
	if n := tally.agree; n > 0 {
		said = append(
			said,
			fmt.Sprintf("%s %s with %s logs.", text.Count(n, "precinct"), agreeing(n, "agrees", "agree"),
				agreeing(n, "its", "their")),
		)
	}
	if n := tally.byCount; n > 0 {
		said = append(said, fmt.Sprintf("For %s of them only the count itself shows which logs belong, which is "+
			"weaker evidence.", text.Number(n)))
	}
	if n := tally.differ; n > 0 {
		said = append(said, fmt.Sprintf("%s %s.", text.Count(n, "precinct"), agreeing(n, "differs", "differ")))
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
	rows := indices(r.Reconciliation, func(u *Unit) bool { return u.differs() || u.isInQuestion })
	slices.SortStableFunc(rows, func(a, b int) int {
		return cmp.Compare(r.Reconciliation[b].apart(), r.Reconciliation[a].apart())
	})
	return &section{ID: t.ID, Title: "Precinct by precinct", Lead: sentences(said...), Short: t.only(rows),
		Full: []*table{t}, Offer: "All " + text.Count(len(t.Rows), "precinct")}
}

func (r *Report) batchesSection() *section {
	if len(r.Batches) == 0 {
		return nil
	}
	t := r.batchesTable()
	t.Note = ""
	return &section{ID: t.ID, Title: t.Title, Lead: r.sayBatches(), Full: []*table{t},
		Short: t.only(indices(r.Batches, func(b Batch) bool { return b.State != "committed" })),
		Offer: "Every batch"}
}

func (r *Report) resultsSection() *section {
	if len(r.Results) == 0 {
		return nil
	}
	full, short := r.resultsTable(true), r.resultsTable(false)
	full.Note, short.Note = marginNote, marginNote
	rows := indices(r.Results, func(c *Contest) bool { return c.IsWithinReach || c.named })
	slices.SortStableFunc(rows, func(a, b int) int {
		one, other := r.Results[a], r.Results[b]
		return cmp.Or(btoi(other.IsWithinReach)-btoi(one.IsWithinReach), byMargin(one, other))
	})
	others := ""
	if n := len(r.Results) - len(rows); n > 0 {
		others = fmt.Sprintf("No finding is about, or reaches the margin of, %s of the %s.", text.Number(n),
			text.Count(len(r.Results), "contest"))
	}
	return &section{ID: full.ID, Title: "Contests and their margins", Lead: sentences(others, r.sayResults()),
		Short: short.only(rows), Full: []*table{full}, Offer: "All " + text.Count(len(r.Results), "contest")}
}

func (r *Report) inferencesSection() *section {
	if len(r.Inferences)+len(r.Inferred) == 0 {
		return nil
	}
	return &section{ID: "inferences", Title: "What was inferred", Lead: r.sayInferences(),
		Full: []*table{r.inferencesTable(), r.inferredTable()}, Offer: "Each inference, with its ground"}
}

// sayFiles says what was read.
func (r *Report) sayFiles() string {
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
	if r.events > 0 {
		said += fmt.Sprintf(", with %s from %s", text.Count(r.events, "event"), text.Count(r.devices, "device"))
	}
	return sentences(said+".", r.sayUnderstood())
}

func (r *Report) filesSection() *section {
	t, problems := r.filesTable(), r.problemsTable()
	s := &section{ID: t.ID, Title: "The records that were read", Full: []*table{t, problems},
		Offer: "Every file with its SHA-256, and each note on reading it"}
	s.Short = t.only(indices(r.Files, func(f *File) bool { return len(r.Files) <= shortRows || f.Status != "ok" }))
	if s.Lead = r.sayFiles(); len(problems.Rows) > 0 {
		s.Lead += " Reading them gave " + text.Count(len(problems.Rows), "note") + "."
	}
	s.Lead = sentences(append([]string{s.Lead}, r.Warnings...)...)
	return s
}

func (r *Report) rulesSection() *section {
	t := r.rulesTable()
	passed := len(indices(r.Rules, func(rule *Rule) bool { return rule.Outcome == "passed" }))
	s := &section{ID: t.ID, Title: "The checks", Full: []*table{t}, Offer: "Every check, with its settings",
		Lead: text.Count(passed, "check") + " ran and found nothing."}
	s.Short = t.only(indices(r.Rules, func(rule *Rule) bool { return !rule.BuiltIn && rule.SHA256 != "" }))
	if len(s.Short.Rows) > 0 {
		s.Lead += " These are not built into tallytrace:"
	}
	return s
}

// tables returns those of a section that a short or a full report shows.
func (s *section) tables(all bool) (shown []*table) {
	if s.Short != nil {
		shown = append(shown, s.Short)
	}
	if all {
		shown = append(shown, s.Full...)
	}
	return shown
}
