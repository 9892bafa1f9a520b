// Package build reads the model of a report from a case.
package build

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"tallytrace/internal/base/text"
	"tallytrace/internal/base/version"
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
}

// Report reads a case's last audit.
func Report(ctx context.Context, c *schema.Case, needs Needs) (*model.Report, error) {
	l := &loader{ctx: ctx, q: c.DB()}
	if err := l.survey(); err != nil {
		return nil, err
	}
	r := &model.Report{FormatVersion: 1, Generator: "tallytrace " + version.Number}
	parts := []func(*loader, *model.Report){ // each fills fields of its own
		loadAnswers, loadClauses, loadFindings, loadResults, loadTotals, loadRequests, loadEquipment,
	}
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
			own := *l
			part(&own, r)
			return own.err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	if mark(l, r); l.err != nil {
		return nil, l.err
	}
	addStakes(r)
	r.Word()
	if needs.Quotes {
		return r, quote.Findings(ctx, l.q, r.Findings)
	}
	return r, nil
}

// Finding reads one finding, with some lines around its evidence. The start of its id is enough.
func Finding(ctx context.Context, c *schema.Case, id string, around int) (*model.Detail, error) {
	l, r := &loader{ctx: ctx, q: c.DB()}, new(model.Report)
	loadFindings(l, r)
	if loadUnits(l, r); l.err != nil {
		return nil, l.err
	} else if len(r.Rules) == 0 {
		return nil, ErrNoAudit
	}
	found := slices.DeleteFunc(r.Findings, func(f *model.Finding) bool {
		return !strings.HasPrefix(f.ID, strings.ToLower(id))
	})
	if len(found) != 1 {
		return nil, fmt.Errorf("%s matches %s; `tallytrace query --db CASE 'FROM findings'` lists their ids",
			text.Quote(id), text.Count(len(found), "finding"))
	}
	if err := quote.Findings(ctx, l.q, found); err != nil {
		return nil, err
	}
	lines, err := quote.Around(ctx, l.q, found[0], around)
	return &model.Detail{Finding: found[0], Names: model.NamesOf(r), Lines: lines, Around: around}, err
}
