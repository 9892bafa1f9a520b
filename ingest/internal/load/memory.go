package load

import (
	"context"
	"io"

	"tallytrace/ingest/internal/identify"
	"tallytrace/ingest/internal/sticky"
	"tallytrace/ingest/internal/walk"
	"tallytrace/internal/base/duck"
	"tallytrace/internal/evidence/intake"
)

// Memory is what a case tells the earlier stages. The zero Memory is that of no case.
type Memory struct {
	Flags sticky.Flags
	Kept  identify.Kept
}

func (l *ledger) memory(ctx context.Context, q duck.Querier) (Memory, error) {
	var steering []*entry
	for _, e := range l.files {
		if e.Role.Steers() {
			steering = append(steering, e)
		}
	}
	data := map[*entry][]byte{}
	err := eachStored(ctx, q, steering, func(e *entry, r io.Reader) (err error) {
		data[e], err = io.ReadAll(r)
		return err
	})
	kept := identify.Kept{Unused: func(f *walk.File) bool {
		old := l.same(f)
		return old != nil && old.Status == intake.Unrecognized
	}}
	for _, e := range l.files {
		if e.Role != "" {
			kept.Companions = append(kept.Companions,
				identify.Companion{FileID: e.FileID, Role: e.Role, Path: e.Path, SHA256: e.SHA256, Data: data[e]})
		}
	}
	return Memory{Flags: l.flags, Kept: kept}, err
}
