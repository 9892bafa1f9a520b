package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"tallytrace/internal/base/text"
)

// table is a part of the report that Markdown, HTML and XLSX all show in the same way.
type table struct {
	ID, Title string
	Note      string
	Header    []string
	Rows      [][]cell
}

// cell is text, a number or links to findings.
type cell struct {
	Text     string
	Number   *int64
	Findings []string
	Flagged  bool // it needs the reader's eye
	Code     bool
}

func plain(s string) cell { return cell{Text: s} }

func number(n *int64) cell {
	if n == nil {
		return cell{}
	}
	return cell{Text: text.Number(*n), Number: n}
}

func marks(ids []string, count int) cell {
	c := cell{Findings: ids[:min(len(ids), 4)]}
	if more := count - len(c.Findings); more > 0 {
		c.Text = "and " + text.Number(more) + " more"
	}
	return c
}

func (c cell) flaggedIf(flag bool) cell {
	c.Flagged = flag
	return c
}

func (c cell) String() string { return strings.TrimSpace(strings.Join(c.Findings, " ") + " " + c.Text) }

// IsNumeric reports whether a column holds numbers.
func (t *table) IsNumeric(column int) bool {
	return slices.ContainsFunc(t.Rows, func(row []cell) bool { return row[column].Number != nil })
}

// findingsColumn is the heading of a column of links to findings.
const findingsColumn = "Findings"

func (r *Report) clausesTable() *table {
	t := &table{ID: "requirement-d", Title: "Requirement D",
		Header: []string{"Clause", "Demands", "Verdict", "Why", "Comes from"},
		Note: "Requirement D is part of the federal Voluntary Voting System Guidelines (VVSG 1.1, volume 1, " +
			"2.1.5.1). \"Not shown\" means that the log's format has no place to show it."}
	for _, c := range r.Clauses {
		t.Rows = append(t.Rows, []cell{plain(c.Clause), plain(c.asks), plain(c.Verdict).flaggedIf(c.Verdict == notMet),
			plain(capitalise(c.Detail)), plain(c.cause())})
	}
	return t
}

func (r *Report) findingsTable() *table {
	t := &table{Title: "Findings", Header: strings.Fields("id rule severity subject_kind subject summary count " +
		"ballots unit_id explanation evidence sha256 quoted innocent_causes next_step bearing related")}
	lines := func(all []string) cell { return plain(strings.Join(all, "\n")) }
	for _, f := range r.Findings {
		var places, digests, quoted []string
		for _, e := range f.Evidence {
			places = append(places, e.where())
			digests = append(digests, e.SHA256)
			quoted = append(quoted, e.Text+e.Withheld)
		}
		t.Rows = append(t.Rows, []cell{
			plain(f.ID), plain(f.Rule), plain(f.Severity), plain(f.SubjectKind), plain(f.Subject), plain(f.Summary),
			number(&f.Count), number(f.Ballots), plain(f.UnitID), plain(f.Explanation),
			lines(places), lines(slices.Compact(digests)), lines(quoted),
			plain(strings.Join(f.rule.InnocentCauses, " ")), plain(f.rule.NextStep), plain(f.Bearing),
			lines(r.names.related(f)),
		})
	}
	return t
}

func (r *Report) unitsTable() *table {
	t := &table{ID: "reconciliation", Title: "Reconciliation",
		Header: []string{"Unit", "Name", "Logged", "Other uploads", "Reported", "Unexplained", findingsColumn, "Status",
			"Matched by"},
		Note: "Unexplained is the ballots reported, less those in the devices' logs and those uploaded from " +
			"equipment that has no log. \"Matched by\" is how its logs were told from the others; a match by count " +
			"cannot confirm that count by itself."}
	for _, u := range r.Reconciliation {
		t.Rows = append(t.Rows, []cell{plain(*cmp.Or(u.UnitID, new(""))), plain(u.UnitName), number(u.Logged),
			number(&u.UnloggedUploads), number(u.Reported), number(u.Unexplained).flaggedIf(u.differs()),
			marks(u.Findings, len(u.Findings)), plain(u.Status), plain(*cmp.Or(u.MatchedBy, new("")))})
	}
	for _, column := range []struct {
		name  string
		count func(*Unit) *int64
	}{
		{"Check-ins", func(u *Unit) *int64 { return u.CheckIns }},
		{"Cast vote records", func(u *Unit) *int64 { return u.CVRBallots }},
	} {
		if slices.ContainsFunc(r.Reconciliation, func(u *Unit) bool { return column.count(u) != nil }) {
			t.Header = append(t.Header, column.name)
			for i, u := range r.Reconciliation {
				t.Rows[i] = append(t.Rows[i], number(column.count(u)))
			}
		}
	}
	return t
}

func (u *Unit) differs() bool { return u.Status == "differs" }

func (r *Report) batchesTable() *table {
	t := &table{
		ID:     "batches",
		Title:  "Central count batches",
		Note:   r.sayBatches(),
		Header: []string{"Batch", "Scanner", "Accepted", "Rejected", "State", "Why"},
	}
	for _, b := range r.Batches {
		t.Rows = append(
			t.Rows,
			[]cell{plain(fmt.Sprint(b.Batch)), plain(b.Connection), number(&b.Accepted), number(&b.Rejected),
				plain(b.State).flaggedIf(b.State != "committed"), plain(b.Reason)},
		)
	}
	return t
}

func (c *Contest) name() string {
	name := c.Contest
	if !c.IsMain {
		name += " (another election)"
	}
	if c.IsIncomplete {
		name += " (incomplete)"
	}
	return name
}

// votes lists the choices with their votes: all of them, or those down to the first loser.
func (c *Contest) votes(all bool) string {
	shown := len(c.Choices)
	if !all {
		shown = min(shown, int(*cmp.Or(c.VoteFor, new(int64(1))))+1)
	}
	var parts []string
	for _, choice := range c.Choices[:max(0, shown)] {
		parts = append(parts, choice.Choice+" "+cmp.Or(number(choice.Votes).Text, "unknown"))
	}
	return strings.Join(parts, "; ")
}

const marginNote = "A margin is the gap between the last winner and the first loser in this county, unless the " +
	"election file gives that of the whole contest. It is marked where the ballots in question reach it."

func (r *Report) resultsTable(allChoices bool) *table {
	t := &table{ID: "results", Title: "Results", Note: sentences(r.sayResults(), marginNote),
		Header: []string{"Contest", "Votes", "Margin", "Ballots in question", findingsColumn}}
	for _, c := range r.Results {
		t.Rows = append(t.Rows, []cell{plain(c.name()), plain(c.votes(allChoices)),
			number(cmp.Or(c.TrueMargin, c.Margin)).flaggedIf(c.IsWithinReach), number(&c.InQuestion),
			marks(c.Findings, c.FindingCount)})
	}
	return t
}

// unchecked groups the rules that gave no verdict by their reason. Errors come first.
func (r *Report) unchecked() (reasons []string, rules map[string][]string) {
	rules = map[string][]string{}
	for _, outcome := range []string{"error", "skipped"} {
		for _, rule := range r.Rules {
			if rule.Outcome != outcome {
				continue
			}
			reason := rule.Reason
			if outcome == "error" {
				reason = "error: " + reason
			}
			if rules[reason] == nil {
				reasons = append(reasons, reason)
			}
			rules[reason] = append(rules[reason], rule.ID)
		}
	}
	if len(r.NotRun) > 0 {
		reasons, rules["not asked for"] = append(reasons, "not asked for"), r.NotRun
	}
	return reasons, rules
}

func (r *Report) uncheckedTable() *table {
	t := &table{
		ID:     "not-checked",
		Title:  "What was not checked",
		Note:   "These rules gave no verdict, or only a partial one.",
		Header: []string{"Why", "Rules"},
	}
	reasons, rules := r.unchecked()
	for _, reason := range reasons {
		t.Rows = append(
			t.Rows,
			[]cell{
				plain(reason).flaggedIf(strings.HasPrefix(reason, "error")),
				plain(strings.Join(rules[reason], ", ")),
			},
		)
	}
	for _, rule := range r.Rules {
		if rule.Coverage != "" {
			t.Rows = append(t.Rows, []cell{plain(rule.Coverage), plain(rule.ID)})
		}
	}
	for _, warning := range r.Warnings {
		t.Rows = append(t.Rows, []cell{plain(warning), {}})
	}
	return t
}

func (r *Report) inferredTable() *table {
	t := &table{
		ID:     "inferred",
		Title:  "Inferred meanings",
		Header: []string{"Model", "Event id", "Wording", "Taken to mean", "Events"},
		Note:   "These were read from the vendor's wording. The election file's lexicon can correct them.",
	}
	for _, m := range r.Inferred {
		t.Rows = append(
			t.Rows,
			[]cell{plain(m.Model), plain(m.EventID), plain(m.Description), plain(m.Meaning), number(&m.Events)},
		)
	}
	return t
}

func (r *Report) inferencesTable() *table {
	t := &table{
		ID:     "inferences",
		Title:  "What was inferred",
		Header: []string{"What", "Of", "Value", "Ground", "Where"},
		Note:   "The election file or the inventory overrides each of these.",
	}
	for _, i := range r.Inferences {
		where := i.Path
		if i.Line != nil {
			where += fmt.Sprintf(", line %d", *i.Line)
		}
		t.Rows = append(t.Rows, []cell{plain(i.Kind), plain(i.Subject), plain(i.Value), plain(i.Ground), plain(where)})
	}
	return t
}

func (r *Report) filesTable() *table {
	t := &table{ID: "inputs", Title: "Inputs", Header: []string{"File", "Format", "Status", "Records", "SHA-256"}}
	for _, f := range r.Files {
		t.Rows = append(
			t.Rows,
			[]cell{
				plain(f.Path),
				plain(f.Format),
				plain(f.Status).flaggedIf(f.Status != "ok"),
				number(&f.Records),
				{Text: f.SHA256, Code: true},
			},
		)
	}
	return t
}

func (r *Report) problemsTable() *table {
	t := &table{ID: "problems", Title: "Problems in the inputs", Header: []string{"File", "Line", "Kind", "Problem"}}
	for _, f := range r.Files {
		for _, p := range f.Problems {
			line := cell{}
			if p.Line != nil {
				line = number(new(int64(*p.Line)))
			}
			t.Rows = append(t.Rows, []cell{plain(f.Path), line, plain(p.Kind), plain(p.Message)})
		}
	}
	return t
}

func (r *Report) rulesTable() *table {
	t := &table{
		ID:     "rules",
		Title:  "Rules and their parameters",
		Header: []string{"Rule", "Looks for", "Outcome", "Parameters"},
	}
	for _, rule := range r.Rules {
		var parameters []string
		for _, name := range slices.Sorted(maps.Keys(rule.Parameters)) {
			parameters = append(parameters, name+" = "+rule.Parameters[name])
		}
		if !rule.BuiltIn && rule.SHA256 != "" {
			parameters = append(parameters, "not built in; SHA-256 "+rule.SHA256)
		}
		t.Rows = append(
			t.Rows,
			[]cell{plain(rule.ID), plain(rule.Title), plain(rule.Outcome), plain(strings.Join(parameters, ", "))},
		)
	}
	return t
}

// laterTables returns the sheets of a workbook that follow the findings, less the empty ones.
func (r *Report) laterTables() []*table {
	return slices.DeleteFunc(
		[]*table{
			r.traceTable(),
			r.unitsTable(),
			r.batchesTable(),
			r.resultsTable(true),
			r.requestsTable(),
			r.uncheckedTable(),
			r.inferencesTable(),
			r.inferredTable(),
			r.filesTable(),
			r.problemsTable(),
			r.rulesTable(),
		},
		func(t *table) bool { return len(t.Rows) == 0 },
	)
}

const reproduceNote = "EVIDENCE is a folder of the inputs above. CASE and OUTPUT are paths of your choosing."
