package schema

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"maps"
	"slices"
	"time"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/model/election"
	"tallytrace/internal/model/lexicon"
)

// Derivation is what the views depend on, besides the records of the files.
type Derivation struct {
	Election     *election.File
	ElectionFile int32                      // its file_id, or 0
	Lexicons     map[string][]lexicon.Entry // those of log formats, by name
	Mistakes     []FormatMistake
	Undocumented bool // leaves out the comments, for a case that nobody will open
	Timed        func(stage string, took time.Duration)

	kept map[lexicon.Event]meaningRow // an upgraded case's own meanings, in place of the lexicons'
}

// Derive works out tt_calc and the views afresh, and discards the last audit,
// which no longer describes the case.
func (tx *Tx) Derive(ctx context.Context, d Derivation) error {
	if err := errors.Join(tx.ClearAudit(ctx), tx.derive(ctx, d)); err != nil {
		return err
	}
	_, err := tx.conn.ExecContext(ctx, "UPDATE tt_raw.meta SET derived_by = ?", derivationDigest())
	return err
}

func (tx *Tx) derive(ctx context.Context, d Derivation) error {
	began := time.Now()
	_, err := tx.conn.ExecContext(ctx, "DROP SCHEMA IF EXISTS tt_calc CASCADE; CREATE SCHEMA tt_calc")
	if err == nil {
		err = storeElection(ctx, tx, d)
	}
	if err != nil {
		return err
	}
	steps := d.steps()
	took := make([]time.Duration, len(steps))
	if err := tx.runSteps(ctx, steps, took); err != nil || d.Timed == nil {
		return err
	}
	sums := map[string]time.Duration{}
	for i, s := range steps {
		sums[s.stage] += took[i]
	}
	for _, stage := range slices.Sorted(maps.Keys(sums)) {
		d.Timed("derive "+stage, sums[stage])
	}
	d.Timed("derive, from start to end", time.Since(began))
	return nil
}

// ClearAudit discards the findings and rule runs of the last audit. The names of its packs stay, so that the next
// audit can tell which it lacks.
func (tx *Tx) ClearAudit(ctx context.Context) error {
	_, err := tx.conn.ExecContext(ctx, `
		DELETE FROM tt_audit.rule_runs; DELETE FROM tt_audit.parameters; DELETE FROM tt_audit.coverage;
		DELETE FROM tt_audit.remarks WHERE kind <> 'pack';
		DELETE FROM tt_audit.findings; DELETE FROM tt_audit.evidence; DELETE FROM tt_audit.ballots`)
	return err
}

// Current reports whether the views were made by this version of the program.
func (tx *Tx) Current(ctx context.Context) (bool, error) { return current(ctx, tx.conn) }

// Current reports whether the views were made by this version of the program.
// If not, it has this version's views under its old meanings, and any ingest brings it up to date.
func (c *Case) Current(ctx context.Context) (bool, error) { return current(ctx, c.db) }

func current(ctx context.Context, q duck.Querier) (bool, error) {
	digest, err := duck.One[string](ctx, q, "SELECT derived_by FROM tt_raw.meta")
	return digest == derivationDigest(), err
}

func derivationDigest() string {
	h := sha256.New()
	for _, dir := range []string{"macros", "views", "views/*"} {
		for _, s := range scripts(dir) {
			h.Write([]byte(s.text))
		}
	}
	h.Write([]byte(lexicon.Digest()))
	return hex.EncodeToString(h.Sum(nil))
}
