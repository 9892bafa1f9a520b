// Package build reads the model of a report from a case.
package build

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/text"
	"tallytrace/internal/base/version"
	"tallytrace/internal/evidence/notes"
	"tallytrace/internal/report/model"
	"tallytrace/internal/report/quote"
	"tallytrace/schema"
)

// ErrNoAudit means that the case's present evidence has not been audited.
var ErrNoAudit = errors.New("the case has no audit of its present evidence; run `tallytrace audit --db` on it first")

// Needs says which of a report's dearer parts are wanted.
type Needs struct {
	Quotes bool // the text of the evidence, and the commands that give the report again
	Plots  bool
	Notes  *notes.Book // may be nil
}

// Report reads a case's last audit.
func Report(ctx context.Context, c *schema.Case, needs Needs) (*model.Report, error) {
	l := &loader{ctx: ctx, q: c.DB()}
	if err := l.survey(); err != nil {
		return nil, err
	}
	r := &model.Report{FormatVersion: 1, Generator: "tallytrace " + version.Number}
	parts := []func(*loader, *model.Report){ // each fills fields of its own
		loadAnswers, loadClauses, loadResults, loadTotals, loadRequests, loadEquipment,
	}
	var explained []string
	findings := func(l *loader, r *model.Report) {
		loadFindings(l, r)
		explained = l.annotate(r.Findings, needs.Notes)
	}
	if needs.Notes == nil || needs.Notes.IsEmpty() {
		parts = append(parts, findings)
	} else if findings(l, r); l.err != nil { // the other parts depend on what the notes explain
		return nil, l.err
	}
	byNotes := explained
	if needs.Quotes {
		parts = append(parts, loadProvenance)
	}
	if needs.Plots {
		parts = append(parts, func(l *loader, r *model.Report) { r.Plots = loadPlots(l) })
	}
	var group errgroup.Group
	group.SetLimit(c.Threads())
	for _, part := range parts {
		group.Go(func() error {
			return explaining(ctx, c, byNotes, func(q duck.Querier) error {
				own := loader{ctx: ctx, q: q, has: l.has}
				part(&own, r)
				return own.err
			})
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	if err := explaining(ctx, c, byNotes, func(q duck.Querier) error {
		own := loader{ctx: ctx, q: q, has: l.has}
		mark(&own, r)
		return own.err
	}); err != nil {
		return nil, err
	} else if needs.Notes != nil {
		r.Warnings = append(r.Warnings, needs.Notes.Problems...)
	}
	addStakes(r)
	r.Word()
	if needs.Quotes {
		return r, quote.Findings(ctx, l.q, r.Findings)
	}
	return r, nil
}

// Finding reads one finding, with some lines around its evidence. The start of its id is enough.
func Finding(ctx context.Context, c *schema.Case, id string, around int, book *notes.Book) (*model.Detail, error) {
	l, r := &loader{ctx: ctx, q: c.DB()}, new(model.Report)
	loadFindings(l, r)
	l.annotate(r.Findings, book)
	if loadUnits(l, r); l.err != nil {
		return nil, l.err
	} else if len(r.Rules) == 0 {
		return nil, ErrNoAudit
	}
	f, err := WithID(r.Findings, id)
	if err != nil {
		return nil, err
	} else if err := quote.Findings(ctx, l.q, []*model.Finding{f}); err != nil {
		return nil, err
	}
	lines, err := quote.Around(ctx, l.q, f, around)
	return &model.Detail{Finding: f, Names: model.NamesOf(r), Lines: lines, Around: around}, err
}

// WithID returns the one finding whose id starts so.
func WithID(all []*model.Finding, id string) (*model.Finding, error) {
	found := slices.DeleteFunc(slices.Clone(all), func(f *model.Finding) bool {
		return !strings.HasPrefix(f.ID, strings.ToLower(id))
	})
	if len(found) != 1 {
		return nil, fmt.Errorf("%s matches %s; `tallytrace query --db CASE 'FROM findings'` lists their ids",
			text.Quote(id), text.Count(len(found), "finding"))
	}
	return found[0], nil
}
