package schema

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"strings"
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

// The scripts after which the program does what SQL cannot.
const (
	meaningsAfter = "10_documentation.sql"
	replayAfter   = "44_tabulation.sql"
	matchingAfter = "53_unit_logs.sql"
)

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
	type stage struct {
		name string
		run  func(context.Context, *Tx) error
	}
	stages := []stage{{"election", func(ctx context.Context, tx *Tx) error {
		if _, err := tx.conn.ExecContext(
			ctx,
			"DROP SCHEMA IF EXISTS tt_calc CASCADE; CREATE SCHEMA tt_calc",
		); err != nil {
			return err
		}
		return storeElection(ctx, tx, d)
	}}}
	for _, s := range scripts("views") {
		stages = append(stages, stage{strings.TrimLeft(strings.TrimSuffix(s.name, ".sql"), "0123456789_"), s.run})
		if s.name == meaningsAfter {
			stages = append(
				stages,
				stage{"meanings", func(ctx context.Context, tx *Tx) error { return resolveMeanings(ctx, tx, d) }},
			)
		}
		if s.name == replayAfter {
			replay := func(ctx context.Context, tx *Tx) error { return replayTabulation(ctx, tx, d) }
			stages = append(stages, stage{"replay", replay})
		}
		if s.name == matchingAfter {
			stages = append(stages, stage{"unit lists", matchUnits})
		}
	}
	if !d.Undocumented {
		stages = append(stages, stage{"comments", describeViews})
	}
	for _, s := range stages {
		began := time.Now()
		if err := s.run(ctx, tx); err != nil {
			return err
		}
		if d.Timed != nil {
			d.Timed("derive "+s.name, time.Since(began))
		}
	}
	return nil
}

// ClearAudit discards the findings and rule runs of the last audit. The names of its packs stay, so that the next
// audit can tell which it lacks.
func (tx *Tx) ClearAudit(ctx context.Context) error {
	_, err := tx.conn.ExecContext(ctx, `
		DELETE FROM tt_audit.rule_runs; DELETE FROM tt_audit.parameters;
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
	for _, s := range scripts("views") {
		h.Write([]byte(s.text))
	}
	h.Write([]byte(lexicon.Digest()))
	return hex.EncodeToString(h.Sum(nil))
}
