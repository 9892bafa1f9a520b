package ingest

import (
	"context"
	"fmt"
	"io"
	"slices"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/duck"
	"tallytrace/internal/evidence/source"
	"tallytrace/internal/model/record"
	"tallytrace/schema"
)

// ledger is a case's list of files. It decides what a run has to read, and
// what that replaces.
type ledger struct {
	files    []*input
	before   []fileRow // as the case has them
	flags    stickyFlags
	steering map[*input][]byte // the bytes of the kept files that steer a run
	retired  map[*input]bool   // to be removed, unless they are given again
	lastID   int32

	byDigest map[string][]*input
	byOrigin map[place][]*input
}

// place is where a file was found.
type place struct{ origin, member string }

func (in *input) place() place { return place{in.Origin, in.Member} }

func newLedger() *ledger {
	return &ledger{steering: map[*input][]byte{}, retired: map[*input]bool{},
		byDigest: map[string][]*input{}, byOrigin: map[place][]*input{}}
}

func readLedger(ctx context.Context, q duck.Querier) (*ledger, error) {
	l := newLedger()
	settings, err := duck.One[string](ctx, q, "SELECT settings FROM tt_raw.meta")
	if err != nil {
		return nil, err
	}
	if l.flags, err = parseSticky(settings); err != nil {
		return nil, err
	}
	if l.before, err = duck.Query[fileRow](ctx, q, "FROM tt_raw.files ORDER BY file_id"); err != nil {
		return nil, err
	}
	var steering []*input
	for _, row := range l.before {
		in := &input{fileRow: row, inCase: row.Status.loaded() && !isArchive(row.Format)}
		l.list(in)
		if in.Role.hasNoReader() {
			steering, l.steering[in] = append(steering, in), nil
		}
	}
	return l, eachStored(ctx, q, steering, func(in *input, r io.Reader) (err error) {
		l.steering[in], err = io.ReadAll(r)
		return err
	})
}

// eachStored visits the case's copies of some files.
func eachStored(ctx context.Context, q duck.Querier, files []*input, visit func(*input, io.Reader) error) error {
	byID := map[int32]*input{}
	for _, in := range files {
		byID[in.FileID] = in
	}
	return source.Each(ctx, q, fileIDs(files), func(id int32, r io.Reader) error { return visit(byID[id], r) })
}

func fileIDs(files []*input) []int32 {
	ids := make([]int32, len(files))
	for i, in := range files {
		ids[i] = in.FileID
	}
	return ids
}

func (l *ledger) list(in *input) {
	l.files, l.lastID = append(l.files, in), max(l.lastID, in.FileID)
	l.byDigest[in.SHA256] = append(l.byDigest[in.SHA256], in)
	l.byOrigin[in.place()] = append(l.byOrigin[in.place()], in)
}

func (l *ledger) retire(files ...*input) {
	for _, in := range files {
		l.retired[in] = true
	}
}

// same returns the listed file that in is another sighting of.
func (l *ledger) same(in *input) *input {
	for _, old := range l.byOrigin[in.place()] {
		if old.SHA256 == in.SHA256 {
			return old
		}
	}
	for _, old := range l.byDigest[in.SHA256] {
		if old.Path == in.Path {
			return old
		}
	}
	return nil
}

// passedOver reports whether the case lists this file as one that it did not use.
func (l *ledger) passedOver(in *input) bool {
	old := l.same(in)
	return old != nil && old.Status == Unrecognized
}

// merge enters a run's inputs, and replaces each by its entry.
func (l *ledger) merge(r *run) {
	newLimits := r.settings.Limits != l.flags.settings().Limits
	for i, in := range r.inputs {
		entry := l.same(in)
		if entry == nil {
			l.add(in)
			continue
		}
		delete(l.retired, entry)
		chosen := in.reader != nil && (in.reader == r.forced || len(r.opts.LogFormats) > 0)
		if entry.isOutdatedBy(in, chosen) {
			id, path, inCase := entry.FileID, entry.Path, entry.inCase
			*entry = *in
			entry.FileID, entry.Path, entry.inCase, entry.pending = id, path, inCase, true
		}
		entry.Origin, entry.Member, entry.named = in.Origin, in.Member, in.named
		entry.disk, entry.modified = in.disk, in.modified
		r.inputs[i] = entry
	}
	l.files = slices.DeleteFunc(l.files, func(in *input) bool { return l.retired[in] })
	l.markDuplicates()
	l.markStale(r, newLimits)
}

// isOutdatedBy reports whether a new sighting of a file is to be read, or
// listed, afresh. chosen means that the user chose its reader.
func (in *input) isOutdatedBy(again *input, chosen bool) bool {
	switch {
	case isArchive(again.Format):
		return again.Status != in.Status || again.Records != in.Records
	case again.Role != "" && again.Role != in.Role:
		return true
	case again.reader == nil, in.Status == Duplicate && !chosen:
		return false
	}
	return !in.Status.loaded() && in.Status != Duplicate || chosen && again.reader.Name != in.Format
}

func (l *ledger) add(in *input) {
	for _, old := range l.byOrigin[in.place()] {
		switch {
		case old.pending:
		case !old.Status.loaded(), old.Format == string(inventoryRole):
			l.retire(old) // it held no evidence, or is a list that people correct
		case !l.retired[old] && in.Role == "" && !isArchive(old.Format):
			in.fault(record.Note, "the case already has a file from this place, with other contents; both are kept")
		}
	}
	in.FileID, in.pending = l.lastID+1, true
	l.list(in)
}

// markDuplicates keeps the reader of one file for each content: one that the
// case has already read, else one with a role, else the first by path.
func (l *ledger) markDuplicates() {
	for _, copies := range l.byDigest {
		var original *input
		for _, in := range copies {
			switch {
			case l.retired[in] || isArchive(in.Format):
			case !in.pending && in.Status.loaded(), in.pending && in.reader != nil && in.Role != "":
				original = in
			case original == nil && in.pending && in.reader != nil:
				original = in
			}
		}
		for _, in := range copies {
			demoted := original != nil && original.Role != "" && in.inCase
			if original != nil && in != original && !l.retired[in] && (in.pending && in.reader != nil || demoted) {
				if in.reader != nil {
					in.Format, in.IsBinary = in.reader.Name, in.reader.Binary
				}
				in.faults, in.Records, in.Role, in.ReadWith, in.pending = nil, 0, "", "", true
				in.settle(Duplicate, "the same bytes as %s", original.Path)
			}
		}
	}
}

// markStale marks the files that would now be read differently: their reader's
// settings have changed, or a limit that may have stopped it, or their fellows.
func (l *ledger) markStale(r *run, newLimits bool) {
	reread := func(stale func(*input, *format.Format) bool) {
		for _, in := range l.files {
			if in.pending || !in.inCase {
				continue
			}
			if f := r.formats.named(in.Format); f != nil && stale(in, f) {
				in.reader, in.Status, in.pending = f, "", true
			}
		}
	}
	reread(func(in *input, f *format.Format) bool {
		return in.ReadWith != r.dependence(f) || newLimits && in.Status != OK
	})
	changed := map[string]bool{}
	for _, in := range l.files {
		if in.pending && in.reader != nil {
			changed[in.reader.Name] = true
		}
	}
	reread(func(_ *input, f *format.Format) bool { return f.Paired && changed[f.Name] })
}

// dependence names what a file's records depend on, besides its bytes. The readers change with the case format, so the
// files of a migrated case are read again.
func (r *run) dependence(f *format.Format) string {
	edition := fmt.Sprintf("format %d;", schema.FormatVersion)
	if f.Depends == nil {
		return edition
	}
	return edition + f.Depends(r.settings)
}

func (l *ledger) pending() []*input {
	return slices.DeleteFunc(slices.Clone(l.files), func(in *input) bool { return !in.pending })
}
