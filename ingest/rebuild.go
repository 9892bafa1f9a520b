package ingest

import (
	"context"

	"tallytrace/schema"
)

// Rebuild reads one case's own copies of its files again, into another case
// that is empty. The files keep their ids, so the two can be compared.
func Rebuild(ctx context.Context, from, to *schema.Case) error {
	r := newRun("", to.Threads(), new(Options))
	defer r.close()
	l, err := readLedger(ctx, from.DB())
	if err != nil {
		return err
	}
	if err := r.gather(ctx, nil, l); err != nil {
		return err
	}
	for _, in := range l.files {
		if in.reader = r.formats.named(in.Format); in.Role.hasNoReader() {
			in.reader = steeringFormat(in.Role)
		}
		if in.pending = in.inCase && in.reader != nil; !in.pending {
			in.reader = nil
		}
	}
	if err := r.restore(ctx, from.DB(), l.pending()); err != nil {
		return err
	}
	l.before = nil
	return to.Update(ctx, func(tx *schema.Tx) error { return r.write(ctx, tx, l, true) })
}
