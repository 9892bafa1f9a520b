package model

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// ClausesTable has a row for each clause of Requirement D.
func (r *Report) ClausesTable() *Table {
	t := &Table{ID: "requirement-d", Title: "Requirement D",
		Header: []string{"Clause", "Demands", "Verdict", "Why", "Comes from"},
		Note: "Requirement D is part of the federal Voluntary Voting System Guidelines (VVSG 1.1, volume 1, " +
			"2.1.5.1). \"Not shown\" means that the log's format has no place to show it."}
	for _, c := range r.Clauses {
		t.Rows = append(t.Rows, []Cell{Plain(c.Clause), Plain(c.asks), Plain(c.Verdict).flaggedIf(c.Verdict == notMet),
			Plain(Capitalise(c.Detail)), Plain(c.cause())})
	}
	return t
}

// FindingsTable has a row for each finding, with its evidence.
func (r *Report) FindingsTable() *Table {
	t := &Table{Title: "Findings", Header: strings.Fields("id rule severity subject_kind subject summary count " +
		"ballots unit_id explanation evidence sha256 quoted innocent_causes next_step bearing related status notes")}
	lines := func(all []string) Cell { return Plain(strings.Join(all, "\n")) }
	for _, f := range r.Listed() {
		var places, digests, quoted []string
		for _, e := range f.Evidence {
			places = append(places, e.Where())
			digests = append(digests, e.SHA256)
			quoted = append(quoted, e.Text+e.Withheld)
		}
		t.Rows = append(t.Rows, []Cell{
			Plain(f.ID), Plain(f.Rule), Plain(f.Severity), Plain(f.SubjectKind), Plain(f.Subject), Plain(f.Summary),
			number(&f.Count), number(f.Ballots), Plain(f.UnitID), Plain(f.Explanation),
			lines(places), lines(slices.Compact(digests)), lines(quoted),
			Plain(strings.Join(f.Run.InnocentCauses, " ")), Plain(f.Run.NextStep), Plain(f.Bearing),
			lines(r.Names.Related(f)), Plain(f.Status), lines(f.SayNotes()),
		})
	}
	return t
}

func (r *Report) unitsTable() *Table {
	t := &Table{ID: "reconciliation", Title: "Reconciliation",
		Header: []string{"Unit", "Name", "Logged", "Other uploads", "Reported", "Unexplained", FindingsColumn, "Status",
			"Matched by"},
		Note: "Unexplained is the ballots reported, less those in the devices' logs and those uploaded from " +
			"equipment that has no log. \"Matched by\" is how its logs were told from the others; a match by count " +
			"cannot confirm that count by itself."}
	for _, u := range r.Reconciliation {
		t.Rows = append(t.Rows, []Cell{Plain(*cmp.Or(u.UnitID, new(""))), Plain(u.UnitName), number(u.Logged),
			number(&u.UnloggedUploads), number(u.Reported), number(u.Unexplained).flaggedIf(u.Differs()),
			marks(u.Findings, len(u.Findings)), Plain(u.Status), Plain(*cmp.Or(u.MatchedBy, new("")))})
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

func (r *Report) batchesTable() *Table {
	t := &Table{
		ID:     "batches",
		Title:  "Central count batches",
		Note:   r.SayBatches(),
		Header: []string{"Batch", "Scanner", "Accepted", "Rejected", "State", "Why"},
	}
	for _, b := range r.Batches {
		t.Rows = append(
			t.Rows,
			[]Cell{Plain(fmt.Sprint(b.Batch)), Plain(b.Connection), number(&b.Accepted), number(&b.Rejected),
				Plain(b.State).flaggedIf(b.State != "committed"), Plain(b.Reason)},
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

func (r *Report) resultsTable(allChoices bool) *Table {
	t := &Table{ID: "results", Title: "Results", Note: Sentences(r.SayResults(), marginNote),
		Header: []string{"Contest", "Votes", "Margin", "Ballots in question", FindingsColumn}}
	for _, c := range r.Results {
		t.Rows = append(t.Rows, []Cell{Plain(c.name()), Plain(c.votes(allChoices)),
			number(cmp.Or(c.TrueMargin, c.Margin)).flaggedIf(c.IsWithinReach), number(&c.InQuestion),
			marks(c.Findings, c.FindingCount)})
	}
	return t
}

// unchecked groups the rules that gave no verdict by their reason. Errors come first.
func (r *Report) unchecked() (reasons []Cell, rules map[string][]string) {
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
				reasons = append(reasons, Plain(reason).flaggedIf(outcome == "error"))
			}
			rules[reason] = append(rules[reason], rule.ID)
		}
	}
	if len(r.NotRun) > 0 {
		reasons, rules["not asked for"] = append(reasons, Plain("not asked for")), r.NotRun
	}
	return reasons, rules
}

func (r *Report) uncheckedTable() *Table {
	t := &Table{
		ID:     "not-checked",
		Title:  "What was not checked",
		Note:   "These rules gave no verdict, or only a partial one.",
		Header: []string{"Why", "Rules"},
	}
	reasons, rules := r.unchecked()
	for _, reason := range reasons {
		t.Rows = append(t.Rows, []Cell{reason, Plain(strings.Join(rules[reason.Text], ", "))})
	}
	for _, rule := range r.Rules {
		if rule.Coverage != "" {
			t.Rows = append(t.Rows, []Cell{Plain(rule.Coverage), Plain(rule.ID)})
		}
	}
	for _, warning := range r.Warnings {
		t.Rows = append(t.Rows, []Cell{Plain(warning), {}})
	}
	return t
}

func (r *Report) inferredTable() *Table {
	t := &Table{
		ID:     "inferred",
		Title:  "Inferred meanings",
		Header: []string{"Model", "Event id", "Wording", "Taken to mean", "Events"},
		Note:   "These were read from the vendor's wording. The election file's lexicon can correct them.",
	}
	for _, m := range r.Inferred {
		t.Rows = append(
			t.Rows,
			[]Cell{Plain(m.Model), Plain(m.EventID), Plain(m.Description), Plain(m.Meaning), number(&m.Events)},
		)
	}
	return t
}

func (r *Report) inferencesTable() *Table {
	t := &Table{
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
		t.Rows = append(t.Rows, []Cell{Plain(i.Kind), Plain(i.Subject), Plain(i.Value), Plain(i.Ground), Plain(where)})
	}
	return t
}

func (r *Report) filesTable() *Table {
	t := &Table{ID: "inputs", Title: "Inputs", Header: []string{"File", "Format", "Status", "Records", "SHA-256"}}
	for _, f := range r.Files {
		t.Rows = append(
			t.Rows,
			[]Cell{
				Plain(f.Path),
				Plain(f.Format),
				Plain(f.Status).flaggedIf(f.Status != "ok"),
				number(&f.Records),
				{Text: f.SHA256, Code: true},
			},
		)
	}
	return t
}

func (r *Report) problemsTable() *Table {
	t := &Table{ID: "problems", Title: "Problems in the inputs", Header: []string{"File", "Line", "Kind", "Problem"}}
	for _, f := range r.Files {
		for _, p := range f.Problems {
			line := Cell{}
			if p.Line != nil {
				line = number(new(int64(*p.Line)))
			}
			t.Rows = append(t.Rows, []Cell{Plain(f.Path), line, Plain(p.Kind), Plain(p.Message)})
		}
	}
	return t
}

func (r *Report) rulesTable() *Table {
	t := &Table{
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
			[]Cell{Plain(rule.ID), Plain(rule.Title), Plain(rule.Outcome), Plain(strings.Join(parameters, ", "))},
		)
	}
	return t
}

// LaterTables returns the sheets of a workbook that follow the findings, less the empty ones.
func (r *Report) LaterTables() []*Table {
	return slices.DeleteFunc(
		[]*Table{
			r.TraceTable(),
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
		func(t *Table) bool { return len(t.Rows) == 0 },
	)
}
