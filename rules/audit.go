package rules

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/evidence/secrecy"
	"tallytrace/schema"
)

// Options are the choices of an audit.
type Options struct {
	Timeout time.Duration // for each rule; 0 for a minute, and a further minute for each million events

	Warnings []string // about the evidence, to be kept with the audit's own

	// Each of these may be nil, and may be called from several goroutines.
	Progress func(stage string, done, total int64)
	Timed    func(stage string, took time.Duration)
}

// Audit runs rules over a writable case, and stores the outcome in place of
// the last. A rule that fails is no error here: it is stored as one.
func (s *Set) Audit(ctx context.Context, c *schema.Case, opts Options) error {
	if err := c.Restrict(ctx); err != nil {
		return err
	}
	runs, err := s.runAll(ctx, c, opts)
	if err != nil {
		return err
	}
	var findings []*finding
	for _, r := range runs {
		findings = append(findings, r.findings...)
	}
	names, err := readNaming(ctx, c.DB())
	if err != nil {
		return err
	}
	arrange(findings)
	names.identify(findings)
	fold(findings)
	warnings, err := names.explain(ctx, c.DB(), findings)
	if err != nil {
		return err
	}
	return c.Update(ctx, func(tx *schema.Tx) error {
		lost, err := s.replacePacks(ctx, tx)
		if err != nil {
			return err
		}
		if err := tx.ClearAudit(ctx); err != nil {
			return err
		}
		warnings := slices.Concat(opts.Warnings, lost, warnings)
		err = duck.Load(ctx, tx.Conn(), "tt_audit", func(add func(duck.Row)) { s.store(runs, findings, warnings, add) })
		if err != nil {
			return err
		}
		return secrecy.WithholdFromFindings(ctx, tx.Conn())
	})
}

func newRunner(ctx context.Context, c *schema.Case, timeout time.Duration) (*runner, error) {
	x := &runner{c: c, timeout: timeout}
	x.fleets = sync.OnceValues(func() ([]fleet, error) { return duck.Query[fleet](ctx, c.DB(), fleetsSQL) })
	size, err := duck.One[int64](
		ctx,
		c.DB(),
		"SELECT (SELECT count(*) FROM tt_raw.events) + (SELECT count(*) FROM tt_raw.gems_messages)",
	)
	if err != nil {
		return nil, err
	}
	x.timeout = cmp.Or(timeout, time.Duration(1+size/1e6)*time.Minute)
	if x.facts, err = readFacts(ctx, c.DB()); err != nil {
		return nil, err
	}
	x.settings, err = duck.Query[setting](
		ctx,
		c.DB(),
		"SELECT path, rule, parameter, value, line FROM tt_calc.rule_settings JOIN files USING (file_id) ORDER BY line",
	)
	return x, err
}

func (s *Set) runAll(ctx context.Context, c *schema.Case, opts Options) ([]*run, error) {
	x, err := newRunner(ctx, c, opts.Timeout)
	if err != nil {
		return nil, err
	}
	// Planning a query takes one core, and is most of the work on a small case.
	runs := make([]*run, len(s.Rules))
	var group errgroup.Group
	var done atomic.Int64
	group.SetLimit(min(c.Threads(), 4))
	for i, r := range s.Rules {
		group.Go(func() error {
			began := time.Now()
			runs[i] = x.run(ctx, r)
			if opts.Timed != nil {
				opts.Timed("rule "+r.ID, time.Since(began))
			}
			if opts.Progress != nil {
				opts.Progress("running rules", done.Add(1), int64(len(runs)))
			}
			return ctx.Err()
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	// A misspelt rule would leave the real one at its defaults, so it is an error. Another group's pack may simply be
	// absent.
	for _, setting := range x.settings {
		packName, _, _ := strings.Cut(setting.Rule, ".")
		if _, err := s.Find(
			setting.Rule,
		); err != nil &&
			!slices.ContainsFunc(runs, func(r *run) bool { return r.rule.ID == setting.Rule }) {
			missing := &run{
				rule:    &Rule{ID: setting.Rule, pack: new(pack)},
				outcome: Error,
				reason:  fmt.Sprintf("%s: line %d: %v", setting.Path, setting.Line, err),
			}
			if s.nearest(setting.Rule) == "" && packName != setting.Rule &&
				!slices.ContainsFunc(s.known, func(r *Rule) bool { return r.pack.name == packName }) {
				missing.outcome, missing.reason = Skipped, "the election file sets its parameters, and its pack "+
					"was not given with --pack"
			}
			runs = append(runs, missing)
		}
	}
	return runs, nil
}

// arrange puts the gravest findings first.
func arrange(findings []*finding) {
	slices.SortFunc(findings, func(a, b *finding) int {
		return cmp.Or(
			b.Severity.Rank()-a.Severity.Rank(),
			cmp.Compare(b.Ballots.V, a.Ballots.V),
			cmp.Compare(a.Rule, b.Rule),
			cmp.Compare(a.SubjectKind, b.SubjectKind),
			cmp.Compare(a.Subject, b.Subject),
		)
	})
}
