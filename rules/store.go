package rules

import (
	"context"
	"slices"
	"strings"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/text"
	"tallytrace/schema"
)

type runRow struct {
	ID                              string
	Outcome                         Outcome
	Reason, Coverage                string
	Findings                        int
	Title, Description, Requirement string
	Clauses, InnocentCauses         string
	NextStep                        string
	HideEvidence, BuiltIn           bool
	SHA256                          string
	Bearing                         Bearing
	Awaits                          string
	IsPartial                       bool
}

// notChecked is how a rule's coverage says that it left something out. Packs rely on these words.
const notChecked = "not checked"

type remarkRow struct {
	Position   int
	Kind, Text string
}

type evidenceRow struct {
	FindingID string
	Position  int
	citation
}

type ballotsRow struct {
	FindingID, Pool         string
	FirstBallot, LastBallot int64
}

func (runRow) Table() string      { return "rule_runs" }
func (remarkRow) Table() string   { return "remarks" }
func (evidenceRow) Table() string { return "evidence" }
func (ballotsRow) Table() string  { return "ballots" }

// replacePacks forgets the packs of the last audit, and warns of each of the user's own that this one lacks.
func (s *Set) replacePacks(ctx context.Context, tx *schema.Tx) (warnings []string, err error) {
	earlier, err := duck.Query[string](ctx, tx.Conn(),
		"SELECT DISTINCT text FROM tt_audit.remarks WHERE kind = 'pack' ORDER BY text")
	if err != nil {
		return nil, err
	}
	for _, pack := range earlier {
		if name, isOwn := strings.CutPrefix(pack, "./"); isOwn && !slices.Contains(s.packs, pack) {
			warnings = append(warnings, "the last audit ran the pack "+text.Quote(name)+" and this one did not, "+
				"so its findings are gone; to have them back, audit again with --pack and its folder")
		}
	}
	_, err = tx.Conn().ExecContext(ctx, "DELETE FROM tt_audit.remarks WHERE kind = 'pack'")
	return warnings, err
}

func (s *Set) store(runs []*run, findings []*finding, warnings []string, add func(duck.Row)) {
	for _, result := range runs {
		r := result.rule
		add(runRow{
			ID: r.ID, Outcome: result.outcome, Reason: result.reason, Awaits: result.awaits,
			Coverage: result.coverage, IsPartial: strings.Contains(result.coverage, notChecked),
			Findings: standing(result.findings), Title: r.Title, Description: r.Description, Requirement: r.Requirement,
			Clauses: strings.Join(r.Clauses, " "), InnocentCauses: strings.Join(r.InnocentCauses, "\n"),
			NextStep: r.NextStep, HideEvidence: r.hideEvidence, BuiltIn: r.pack.builtIn, SHA256: r.digest,
			Bearing: r.Bearing,
		})
		for _, v := range result.values {
			add(v)
		}
		for _, m := range result.models {
			add(m)
		}
	}
	var notRun []string
	for _, r := range s.known {
		if !slices.ContainsFunc(s.Rules, func(chosen *Rule) bool { return chosen.ID == r.ID }) {
			notRun = append(notRun, r.ID)
		}
	}
	for kind, texts := range map[string][]string{"pack": s.packs, "not_run": notRun, "warning": warnings} {
		for i, text := range texts {
			add(remarkRow{i + 1, kind, text})
		}
	}
	for _, f := range findings {
		add(f)
		for i, c := range f.evidence {
			add(evidenceRow{f.ID, i + 1, c})
		}
		for _, s := range f.touches {
			add(ballotsRow{f.ID, s.Pool, s.First, s.Last})
		}
	}
}
