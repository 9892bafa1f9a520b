package load

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/identify"
	"tallytrace/internal/evidence/intake"
	"tallytrace/internal/model/record"
)

// read runs a file's reader, and gives the file its status and problems. Only
// a failure of the run as a whole is an error.
func (ld loader) read(ctx context.Context, w *worker, in *entry, peers []*format.Input, progress func(n int64)) error {
	out := &sink{
		worker: w,
		fileID: in.FileID,
		roll:   in.roll,
		limit:  ld.plan.Settings.Limits.Problems,
		parts:  map[int]bool{},
		orders: map[int]*partOrder{},
	}
	var reached atomic.Int64
	advance := func(end int64) {
		if before := reached.Load(); end > before && reached.CompareAndSwap(before, end) {
			progress(end - before)
		}
	}
	err := ld.callReader(ctx, in, peers, out, advance)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	advance(in.Bytes)
	if errors.Is(err, format.ErrNotMine) && in.reader != ld.plan.Forced && in.Role == "" {
		in.Status, in.Format, in.Records = intake.Unrecognized, "", 0
		return nil
	}
	if located := new(format.Error); errors.As(err, &located) {
		out.Problem(located.Line, record.Cut, "%v", located.Err)
	} else if err != nil {
		out.Problem(0, record.Cut, "%v", err)
	}
	for _, p := range in.faults {
		out.Problem(p.Line, p.Kind, "%s", p.Message)
	}
	out.Add(in.reader.Declares)
	out.finish()
	in.Format, in.IsBinary, in.ReadWith = in.reader.Name, in.reader.Binary, dependence(in.reader, ld.plan.Settings)
	in.IsUnproven = in.reader.Unproven
	in.Status, in.Records, in.faults = out.status(), out.records, out.problems
	return nil
}

func (ld loader) callReader(
	ctx context.Context,
	in *entry,
	peers []*format.Input,
	out *sink,
	advance func(end int64),
) (err error) {
	defer func() {
		if p := recover(); p != nil {
			err = identify.Bug(p)
		}
	}()
	file, done, err := identify.Open(ctx, in.file(), ld.plan.Settings, advance)
	if err != nil {
		return fmt.Errorf("cannot be read: %w", err)
	}
	defer done()
	for _, p := range peers {
		if p.Path != file.Path || p.SHA256 != file.SHA256 {
			file.Peers = append(file.Peers, new(*p)) // each reader has a copy, since reading one changes it
		}
	}
	err = in.reader.Read(file, out)
	if line, name := file.BrokenEncoding(); line > 0 {
		out.Problem(line, record.Violation, format.BrokenEncodingMessage, name)
	} else if line := file.LegacyLine(); line > 0 {
		out.Problem(line, record.Note, "the file is not UTF-8, and was read as Windows-1252")
	}
	return err
}

// openPeers opens, by name, the files of each format whose readers need their fellows.
func (ld loader) openPeers(ctx context.Context, files []*entry) (peers map[string][]*format.Input, done func()) {
	peers = map[string][]*format.Input{}
	var closers []func()
	for _, in := range slices.SortedFunc(slices.Values(files), byPath) {
		if !in.reader.Paired {
			continue
		}
		if file, done, err := identify.Open(
			ctx,
			in.file(),
			ld.plan.Settings,
			nil,
		); err == nil { // otherwise its own reader will say why
			peers[in.reader.Name], closers = append(peers[in.reader.Name], file), append(closers, done)
		}
	}
	return peers, func() {
		for _, done := range closers {
			done()
		}
	}
}

// readable returns the files that have a reader, the largest first, so that the workers finish together.
func readable(files []*entry) []*entry {
	files = slices.DeleteFunc(slices.Clone(files), func(in *entry) bool { return in.reader == nil })
	slices.SortStableFunc(files, func(a, b *entry) int { return int(b.Bytes>>20 - a.Bytes>>20) })
	return files
}

func totalBytes(files []*entry) (total int64) {
	for _, in := range files {
		total += in.Bytes
	}
	return total
}
