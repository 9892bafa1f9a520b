// Package load is the last stage of ingest: it runs the readers that a plan names, in parallel, and makes the case
// agree with what they give, in one transaction. It is the only part of ingest that knows SQL.
package load

import (
	"context"
	"slices"

	"tallytrace/ingest/internal/host"
	"tallytrace/ingest/internal/identify"
	"tallytrace/internal/base/duck"
	"tallytrace/internal/evidence/secrecy"
	"tallytrace/schema"
)

// Planner runs the earlier stages, given what the case remembers.
type Planner func(Memory) (identify.Plan, error)

// loader carries out a plan, and never changes it.
type loader struct {
	host *host.Host
	plan identify.Plan
}

// Into adds what is planned to a case. The plan is made inside the transaction, so what the case remembers stays true.
// roots are the absolute paths that the user gave.
func Into(ctx context.Context, c *schema.Case, h *host.Host, planner Planner, roots []string) (Outcome, error) {
	var outcome Outcome
	var committed func()
	err := c.Update(ctx, func(tx *schema.Tx) error {
		l, plan, err := consult(ctx, tx.Conn(), planner)
		if err != nil {
			return err
		}
		given := l.merge(plan)
		plan.Inputs = nil // the ledger has them now, and lets go of their bytes once they are stored
		if err := (loader{h, plan}).write(ctx, tx, l, c.Path() == ""); err != nil {
			return err
		}
		if err := l.keepFolders(ctx, tx.Conn(), roots); err != nil {
			return err
		}
		err = recallProblems(ctx, tx.Conn(), l.files)
		outcome = newOutcome(given, l.files, plan)
		outcome.Warnings = l.strays(given, roots)
		committed = h.Time("commit")
		return err
	})
	if err != nil {
		return Outcome{}, err
	}
	committed()
	return outcome, nil
}

// Again reads one case's own copies of its files into another that is empty. The files keep their ids.
func Again(ctx context.Context, from, to *schema.Case, h *host.Host, planner Planner) error {
	l, plan, err := consult(ctx, from.DB(), planner)
	if err != nil {
		return err
	}
	for _, e := range l.files {
		if e.reader = plan.Formats.Named(e.Format); e.Role.Steers() {
			e.reader = e.Role.StandIn()
		}
		if e.pending = e.inCase && e.reader != nil; !e.pending {
			e.reader = nil
		}
	}
	ld := loader{h, plan}
	if err := ld.restore(ctx, from.DB(), l.pending()); err != nil {
		return err
	}
	l.before = nil
	return to.Update(ctx, func(tx *schema.Tx) error { return ld.write(ctx, tx, l, true) })
}

// Nowhere reads what is planned as Into would, and keeps nothing but the problems.
func Nowhere(ctx context.Context, h *host.Host, plan identify.Plan) (Outcome, error) {
	ld, entries := loader{h, plan}, newEntries(plan.Inputs)
	files := readable(entries)
	kinds, workers := new(kindTable), make([]worker, h.Threads)
	for i := range workers {
		workers[i] = worker{store: discard{}, kinds: kinds}
	}
	peers, closePeers := ld.openPeers(ctx, files)
	defer closePeers()
	progress := h.Meter("validating", totalBytes(files))
	err := h.Each(ctx, len(files), func(ctx context.Context, i, task int) error {
		return ld.read(ctx, &workers[i], files[task], peers[files[task].reader.Name], progress)
	})
	for _, in := range files {
		isPrivate := in.reader.Declares.NamesVoters || in.reader.Declares.HoldsMarks
		for i, p := range in.faults {
			in.faults[i].Message = secrecy.Problem(p.Message, isPrivate && p.Line > 0)
		}
	}
	return newOutcome(entries, entries, plan), err
}

type discard struct{}

func (discard) Add(int32, duck.Row) {}

// consult reads a case's ledger, and has a plan made from what it remembers.
func consult(ctx context.Context, q duck.Querier, planner Planner) (*ledger, identify.Plan, error) {
	l, err := readLedger(ctx, q)
	if err != nil {
		return nil, identify.Plan{}, err
	}
	memory, err := l.memory(ctx, q)
	if err != nil {
		return nil, identify.Plan{}, err
	}
	plan, err := planner(memory)
	return l, plan, err
}

// write makes the case agree with a ledger, and derives its views if anything has changed.
func (ld loader) write(ctx context.Context, tx *schema.Tx, l *ledger, temporary bool) error {
	conn := tx.Conn()
	if len(l.pending()) > 0 || len(l.retired) > 0 {
		if err := ld.store(ctx, conn, l); err != nil {
			return err
		}
	}
	moved := !slices.EqualFunc(l.before, l.files, func(row fileRow, e *entry) bool { return row == e.fileRow })
	if moved {
		if _, err := conn.ExecContext(ctx, "DELETE FROM tt_raw.files"); err != nil {
			return err
		}
		err := duck.Load(ctx, conn, "tt_raw", func(add func(duck.Row)) {
			for _, e := range l.files {
				add(&e.fileRow)
			}
		})
		if err != nil {
			return err
		}
	}
	flags := ld.plan.Flags.String()
	current, err := tx.Current(ctx)
	if err != nil || current && !l.changed() && flags == l.flags.String() {
		return err
	}
	if _, err := conn.ExecContext(ctx, "UPDATE tt_raw.meta SET settings = ?", flags); err != nil {
		return err
	}
	d := schema.Derivation{
		Election: ld.plan.Election, Lexicons: ld.plan.Lexicons, Undocumented: temporary, Timed: ld.host.Timed,
	}
	for _, m := range ld.plan.Mistakes {
		d.Mistakes = append(d.Mistakes, schema.FormatMistake(m))
	}
	for _, e := range l.files {
		if e.Role == identify.Election {
			d.ElectionFile = e.FileID
		}
	}
	ld.host.Meter("working out sessions and totals", 0)(0)
	return tx.Derive(ctx, d)
}
