package report

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"tallytrace/internal/base/text"
	"tallytrace/internal/evidence/litter"
)

// How much a terminal report shows, so that a county fits on about two screens.
const (
	shownFiles    = 8
	shownHigh     = 8 // findings of each rule
	shownUnits    = 15
	shownContests = 12
	shownBatches  = 8
)

// WriteTerminal prints the report for a terminal of 100 columns.
func (r *Report) WriteTerminal(w io.Writer, colour bool) error {
	p := &page{w: w, colour: colour}
	p.line("%s", p.styled("heading", litter.TextMark+text.Clip(text.Printable(r.title()), width-len(litter.TextMark))))
	p.line("")
	for _, s := range r.Summary.Text {
		p.wrap("", "", s)
	}
	r.printTrace(p)
	r.printFiles(p)
	p.heading("Requirement D")
	if slices.ContainsFunc(
		r.Clauses,
		func(c Clause) bool { return c.Verdict != notChecked || c.Detail != r.Clauses[0].Detail },
	) {
		p.table(r.clausesTable(), 6, 22, 11, 53)
	} else {
		p.wrap("  ", "  ", "Not checked: "+r.Clauses[0].Detail)
	}
	r.printFindings(p)
	r.printUnits(p)
	r.printBatches(p)
	r.printResults(p)
	r.printUnchecked(p)
	p.line(
		"\nFor all of it, with the evidence: add --report report.html. For one finding: add --db CASE, and run\n" +
			"`tallytrace show --db CASE ID`.",
	)
	return p.err
}

func (r *Report) printFiles(p *page) {
	p.heading("Read")
	formats := map[string]int{}
	var troubled []*File
	for _, f := range r.Files {
		if f.Format != "" {
			formats[f.Format]++
		}
		if f.Status != "ok" {
			troubled = append(troubled, f)
		}
	}
	var kinds []string
	for _, name := range slices.Sorted(maps.Keys(formats)) {
		kinds = append(kinds, text.Number(formats[name])+" "+name)
	}
	p.wrap(
		"  ",
		"  ",
		fmt.Sprintf(
			"%s (%s), with %s from %s.",
			text.Count(len(r.Files), "file"),
			cmp.Or(strings.Join(kinds, ", "), "none readable"),
			text.Count(r.events, "event"),
			text.Count(r.devices, "device"),
		),
	)
	if len(r.Inferred) > 0 {
		p.wrap("  ", "  ", text.Count(len(r.Inferred), "meaning")+" inferred from wording; a full report lists them.")
	}
	if said := r.sayInferences(); said != "" {
		p.wrap("  ", "  ", said)
	}
	order := []string{"rejected", "partial", "invalid", "unrecognized", "duplicate"}
	slices.SortStableFunc(
		troubled,
		func(a, b *File) int { return slices.Index(order, a.Status) - slices.Index(order, b.Status) },
	)
	for _, f := range troubled[:min(len(troubled), shownFiles)] {
		p.wrap("  ", "    ", f.Status+": "+f.Path)
	}
	if len(troubled) > shownFiles {
		p.line("  and %s more that are not ok", text.Number(len(troubled)-shownFiles))
	}
}

// printFindings groups findings by severity and rule. Every subject of a rule is named, up to a line or two.
func (r *Report) printFindings(p *page) {
	p.heading("Findings")
	if len(r.Findings) == 0 {
		p.line("  None.")
	}
	type key struct {
		severity, rule string
		explained      bool
	}
	var keys []key
	groups := map[key][]*Finding{}
	for _, f := range r.Findings {
		k := key{f.Severity, f.Rule, f.Explanation != ""}
		if groups[k] == nil {
			keys = append(keys, k)
		}
		groups[k] = append(groups[k], f)
	}
	for _, k := range keys {
		group, shown := groups[k], 1
		if k.severity == "high" || k.explained || len(group) == 2 {
			shown = min(len(group), shownHigh)
		}
		for _, f := range group[:shown] {
			said := fmt.Sprintf("%s, %s %s: %s", f.Rule, f.SubjectKind, f.Subject, f.Summary)
			if f.Ballots != nil && *f.Ballots > 0 && !strings.Contains(f.Summary, text.Number(*f.Ballots)+" ") {
				said += " [" + ballots(*f.Ballots) + "]"
			}
			if k.explained {
				said += " Explained: " + f.Explanation
			}
			if f == group[shown-1] && len(group) > shown {
				var others []string
				for _, other := range group[shown:] {
					others = append(others, other.Subject)
				}
				said += " Also: " + list(others, 9) + "."
			}
			var paragraph strings.Builder
			(&page{w: &paragraph}).wrap(fmt.Sprintf("  %-6s %s ", f.Severity, f.ID), strings.Repeat(" ", 9), said)
			p.line(
				"%s",
				strings.Replace(
					strings.TrimSuffix(paragraph.String(), "\n"),
					f.Severity,
					p.styled(f.Severity, f.Severity),
					1,
				),
			)
		}
	}
}

// keep cuts a table to some of its rows, which stay in their order. rank gives a row's claim, lowest first.
func (t *table) keep(most int, rank func(a, b int) int) (left int) {
	order := make([]int, len(t.Rows))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, rank)
	order = order[:min(len(order), most)]
	slices.Sort(order)
	var rows [][]cell
	for _, i := range order {
		rows = append(rows, t.Rows[i])
	}
	left, t.Rows = len(t.Rows)-len(rows), rows
	return left
}

func (r *Report) byDifference(a, b int) int {
	size := func(u *Unit) int64 {
		if u.Unexplained == nil {
			return 0
		}
		return max(*u.Unexplained, -*u.Unexplained)
	}
	return cmp.Compare(size(r.Reconciliation[b]), size(r.Reconciliation[a]))
}

func (r *Report) printUnits(p *page) {
	if !slices.ContainsFunc(r.Reconciliation, func(u *Unit) bool { return u.Logged != nil }) {
		return
	}
	p.heading("Reconciliation")
	t := r.unitsTable()
	left, s := t.keep(shownUnits, r.byDifference), r.Summary
	t.Rows = append(
		t.Rows,
		[]cell{
			plain("Total"),
			{},
			number(s.Logged),
			number(&s.UnloggedUploads),
			number(s.Reported),
			number(s.Unexplained),
			{},
			{},
			{},
		},
	)
	p.table(t, 12, 22, 9, 13, 9, 11, 0, 11)
	if left > 0 {
		p.line("  The total includes %s with no larger difference.", text.Count(left, "more unit"))
	}
}

func (r *Report) printBatches(p *page) {
	if len(r.Batches) == 0 {
		return
	}
	p.heading("Central count batches")
	t := r.batchesTable()
	left := t.keep(shownBatches, func(a, b int) int {
		return btoi(r.Batches[a].State == "committed") - btoi(r.Batches[b].State == "committed")
	})
	if p.table(t, 5, 22, 8, 8, 9, 36); left > 0 {
		p.line("  and %s more", text.Number(left))
	}
}

func (r *Report) printResults(p *page) {
	if len(r.Results) == 0 {
		return
	}
	p.heading("Results")
	p.wrap("  ", "  ", r.sayResults())
	t := r.resultsTable()
	t.Header[3] = "In question"
	widths := []int{31, 54, 9}
	if r.Summary.InQuestion > 0 {
		widths = []int{22, 50, 7, 11}
	}
	for i, c := range r.Results {
		t.Rows[i][0].Text = text.Abridge(t.Rows[i][0].Text, widths[0])
		t.Rows[i][1] = plain(c.votes(2, 17))
	}
	left := t.keep(shownContests, func(i, j int) int {
		a, b := r.Results[i], r.Results[j]
		return cmp.Or(
			btoi(b.named)-btoi(a.named),
			btoi(b.IsWithinReach)-btoi(a.IsWithinReach),
			btoi(b.IsMain)-btoi(a.IsMain),
			byMargin(a, b),
		)
	})
	if p.table(t, widths...); left > 0 {
		p.wrap(
			"  ",
			"  ",
			fmt.Sprintf(
				"These are the closest, and any that a finding names. --format markdown shows the other %s.",
				text.Number(left),
			),
		)
	}
}

func (r *Report) printUnchecked(p *page) {
	reasons, rules := r.unchecked()
	var skipped []string
	for _, rule := range r.Rules {
		if strings.Contains(rule.Coverage, "not checked") {
			skipped = append(skipped, rule.ID+": "+rule.Coverage+".")
		}
	}
	if len(reasons)+len(skipped) > 0 {
		p.heading("Not checked")
	}
	for _, reason := range reasons {
		if strings.HasPrefix(reason, "error") {
			p.wrap("  ", "    ", list(rules[reason], 5)+": "+reason)
		} else {
			skipped = append(skipped, list(rules[reason], 1+btoi(len(rules[reason]) == 2))+": "+reason+".")
		}
	}
	if len(skipped) > 0 {
		p.wrap("  ", "  ", strings.Join(skipped, " "))
	}
}
