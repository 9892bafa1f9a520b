package ingest

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"sync/atomic"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/model/record"
)

// read runs a file's reader, and gives the file its status and problems. Only
// a failure of the run as a whole is an error.
func (r *run) read(ctx context.Context, w *worker, in *input, peers []*format.Input, progress func(n int64)) error {
	out := &sink{worker: w, fileID: in.FileID, limit: r.settings.Limits.Problems, parts: map[int]bool{}, orders: map[int]*partOrder{}}
	var reached atomic.Int64
	advance := func(end int64) {
		if before := reached.Load(); end > before && reached.CompareAndSwap(before, end) {
			progress(end - before)
		}
	}
	err := r.callReader(ctx, in, peers, out, advance)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	advance(in.Bytes)
	if errors.Is(err, format.ErrNotMine) && in.reader != r.forced && in.Role == "" {
		in.Status, in.Format, in.Records = Unrecognized, "", 0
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
	out.finish()
	in.Format, in.IsBinary, in.ReadWith = in.reader.Name, in.reader.Binary, r.dependence(in.reader)
	in.Status, in.Records, in.faults = out.status(), out.records, out.problems
	return nil
}

func (r *run) callReader(ctx context.Context, in *input, peers []*format.Input, out *sink, advance func(end int64)) (err error) {
	defer func() {
		if p := recover(); p != nil {
			err = bug(p)
		}
	}()
	file, done, err := r.open(ctx, in, advance)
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
	if line := file.LegacyLine(); line > 0 {
		out.Problem(line, record.Note, "the file is not UTF-8, and was read as Windows-1252")
	}
	return err
}

// openPeers opens, by name, the files of each format whose readers need their fellows.
func (r *run) openPeers(ctx context.Context, files []*input) (peers map[string][]*format.Input, done func()) {
	peers = map[string][]*format.Input{}
	var closers []func()
	for _, in := range slices.SortedFunc(slices.Values(files), byPath) {
		if !in.reader.Paired {
			continue
		}
		if file, done, err := r.open(ctx, in, nil); err == nil { // otherwise its own reader will say why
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
func readable(files []*input) []*input {
	files = slices.DeleteFunc(slices.Clone(files), func(in *input) bool { return in.reader == nil })
	slices.SortStableFunc(files, func(a, b *input) int { return int(b.Bytes>>20 - a.Bytes>>20) })
	return files
}

func totalBytes(files []*input) (total int64) {
	for _, in := range files {
		total += in.Bytes
	}
	return total
}

// checkUnchanged fails if a file is no longer the one that was hashed.
func (in *input) checkUnchanged() error {
	if in.modified.IsZero() {
		return nil
	}
	if info, err := os.Stat(in.disk); err != nil || info.Size() != in.Bytes || !info.ModTime().Equal(in.modified) {
		return fmt.Errorf("%s changed while it was being read, so nothing was added; run the command again", in.Path)
	}
	return nil
}
