package schema

import (
	"context"

	"tallytrace/internal/base/align"
	"tallytrace/internal/base/duck"
)

type listMatchRow struct {
	LogUnit, ResultKey   string
	MatchedBy            align.Basis
	IsTied, IsTransposed bool
}

func (listMatchRow) Table() string { return "list_matches" }

// matchUnits pairs the units that the logs number with those that the results name.
func matchUnits(ctx context.Context, tx *Tx) error {
	const list = `SELECT unit_key AS key, ballots AS count, ballots = accounted AS sure
		FROM tt_calc.unit_lists WHERE side = ? ORDER BY position`
	logs, err := duck.Query[align.Item](ctx, tx.conn, list, "logs")
	if err != nil {
		return err
	}
	results, err := duck.Query[align.Item](ctx, tx.conn, list, "results")
	if err != nil {
		return err
	}
	if _, err := tx.conn.ExecContext(ctx, `CREATE TABLE tt_calc.list_matches (
		log_unit VARCHAR, result_key VARCHAR, matched_by VARCHAR, is_tied BOOLEAN,
		is_transposed BOOLEAN)`); err != nil {
		return err
	}
	return duck.Load(ctx, tx.conn, "tt_calc", func(add func(duck.Row)) {
		for _, p := range align.Match(logs, results) {
			add(listMatchRow{logs[p.Left].Key, results[p.Right].Key, p.By, p.Tied, p.Transposed})
		}
	})
}
