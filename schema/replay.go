package schema

import (
	"context"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/model/replay"
)

type outcomeRow struct{ replay.Outcome }

func (outcomeRow) Table() string { return "replay_outcomes" }

const replaySQL = `
	SELECT number, device_id AS computer, meaning, unit_id, media_id, equipment_type, mode, ballots,
	       batch_name AS batch, batch_id, place, media_number, task, counting_group
	FROM tt_calc.tabulation_log ORDER BY number`

// replayTabulation works out what became of each load of the tabulation logs.
func replayTabulation(ctx context.Context, tx *Tx, d Derivation) error {
	events, err := duck.Query[replay.Event](ctx, tx.conn, replaySQL)
	if err != nil || len(events) == 0 {
		return err
	}
	return duck.Load(ctx, tx.conn, "tt_calc", func(add func(duck.Row)) {
		for _, outcome := range replay.Run(events, replay.NewTestWords(d.Election.TestWords)) {
			add(outcomeRow{outcome})
		}
	})
}
