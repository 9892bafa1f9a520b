// Package ingest finds evidence, tells its format by content, and loads it
// into a case, in parallel and in one transaction.
package ingest

import (
	"context"
	"slices"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/model/record"
	"tallytrace/schema"
)

// Run adds the files, folders and archives at paths to a writable case. A file
// that the case has already changes nothing. With no paths it only applies the
// options, and brings the views of an older case up to date.
//
// A file that cannot be read is no error: see Result.Complete.
func Run(ctx context.Context, c *schema.Case, paths []string, opts Options) (*Result, error) {
	r := newRun(c.Path(), c.Threads(), &opts)
	defer r.close()
	var result *Result
	var committed func()
	err := c.Update(ctx, func(tx *schema.Tx) error {
		l, err := readLedger(ctx, tx.Conn())
		if err != nil {
			return err
		}
		if err := r.gather(ctx, paths, l); err != nil {
			return err
		}
		l.merge(r)
		if err := r.write(ctx, tx, l, c.Path() == ""); err != nil {
			return err
		}
		result, err = r.result(ctx, tx.Conn(), l, len(paths) > 0)
		committed = opts.timed("commit")
		return err
	})
	if err != nil {
		return nil, err
	}
	committed()
	return result, nil
}

// write makes the case agree with a ledger, and derives its views if anything has changed.
func (r *run) write(ctx context.Context, tx *schema.Tx, l *ledger, temporary bool) error {
	conn := tx.Conn()
	if len(l.pending()) > 0 || len(l.retired) > 0 {
		if err := r.load(ctx, conn, l); err != nil {
			return err
		}
	}
	moved := !slices.EqualFunc(l.before, l.files, func(row fileRow, in *input) bool { return row == in.fileRow })
	if moved {
		if _, err := conn.ExecContext(ctx, "DELETE FROM tt_raw.files"); err != nil {
			return err
		}
		err := duck.Load(ctx, conn, "tt_raw", func(add func(duck.Row)) {
			for _, in := range l.files {
				add(&in.fileRow)
			}
		})
		if err != nil {
			return err
		}
	}
	current, err := tx.Current(ctx)
	if err != nil || current && !l.changed() && r.flags.String() == l.flags.String() {
		return err
	}
	if _, err := conn.ExecContext(ctx, "UPDATE tt_raw.meta SET settings = ?", r.flags.String()); err != nil {
		return err
	}
	d := schema.Derivation{Election: r.election, Lexicons: r.lexicons, Undocumented: temporary, Timed: r.opts.Timed}
	for _, in := range withRole(l.files, electionRole) {
		d.ElectionFile = in.FileID
	}
	r.meter("working out sessions and totals", 0)(0)
	return tx.Derive(ctx, d)
}

// changed reports whether the evidence differs from what the case had, once pending files are read.
func (l *ledger) changed() bool {
	return !slices.EqualFunc(l.before, l.files, func(row fileRow, in *input) bool {
		row.Origin, row.Member = in.Origin, in.Member
		return row == in.fileRow && (!in.pending || !in.Status.loaded())
	})
}

type problemRow struct {
	FileID int32
	record.Problem
}
