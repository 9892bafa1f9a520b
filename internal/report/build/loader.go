package build

import (
	"context"

	"tallytrace/internal/base/duck"
)

// loader reads a case, and keeps the first error.
type loader struct {
	ctx context.Context
	q   duck.Querier
	err error
	has holdings
}

// holdings says which kinds of record a case has, so that no query is planned that could give no row.
type holdings struct{ Audit, Logs, Results, EarlierResults, Batches bool }

// survey learns what the case holds, and fails if that is no audit.
func (l *loader) survey() (err error) {
	l.has, err = duck.One[holdings](l.ctx, l.q, `SELECT
		EXISTS (FROM tt_audit.rule_runs) OR EXISTS (FROM tt_audit.remarks WHERE kind = 'not_run') AS audit,
		EXISTS (FROM tt_calc.parts) AS logs, EXISTS (FROM tt_calc.result_sets) AS results,
		EXISTS (FROM tt_calc.result_sets WHERE is_latest IS NOT true) AS earlier_results,
		EXISTS (FROM tt_raw.gems_batches) AS batches`)
	if err == nil && !l.has.Audit {
		return ErrNoAudit
	}
	return err
}

func load[T any](l *loader, query string, args ...any) []T {
	if l.err != nil {
		return nil
	}
	rows, err := duck.Query[T](l.ctx, l.q, query, args...)
	l.err = err
	return rows
}

// loadIf is load for a query that gives no row unless the case can feed it.
func loadIf[T any](l *loader, isFed bool, query string) []T {
	if !isFed {
		return []T{}
	}
	return load[T](l, query)
}

func pointers[T any](values []T) []*T {
	all := make([]*T, len(values))
	for i := range values {
		all[i] = &values[i]
	}
	return all
}

func (l *loader) remarks(kind string) []string {
	return load[string](l, "SELECT text FROM tt_audit.remarks WHERE kind = ? ORDER BY position", kind)
}
