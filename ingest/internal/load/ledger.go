package load

import (
	"context"
	"fmt"
	"io"
	"slices"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/identify"
	"tallytrace/ingest/internal/sticky"
	"tallytrace/ingest/internal/walk"
	"tallytrace/internal/base/duck"
	"tallytrace/internal/evidence/intake"
	"tallytrace/internal/evidence/source"
	"tallytrace/schema"
)

// ledger is a case's list of files. It decides what a run has to read, and
// what that replaces.
type ledger struct {
	files   []*entry
	before  []fileRow // as the case has them
	flags   sticky.Flags
	folders []string        // those that the case was given whole
	retired map[*entry]bool // to be removed, unless they are given again
	lastID  int32

	byDigest map[string][]*entry
	byOrigin map[place][]*entry
}

// place is where a file was found.
type place struct{ origin, member string }

func (in *entry) place() place { return place{in.Origin, in.Member} }

func readLedger(ctx context.Context, q duck.Querier) (*ledger, error) {
	l := &ledger{retired: map[*entry]bool{}, byDigest: map[string][]*entry{}, byOrigin: map[place][]*entry{}}
	settings, err := duck.One[string](ctx, q, "SELECT settings FROM tt_raw.meta")
	if err != nil {
		return nil, err
	}
	if l.flags, err = sticky.Parse(settings); err != nil {
		return nil, err
	}
	if _, l.folders, err = readFolders(ctx, q); err != nil {
		return nil, err
	}
	if l.before, err = duck.Query[fileRow](ctx, q, "FROM tt_raw.files ORDER BY file_id"); err != nil {
		return nil, err
	}
	for _, row := range l.before {
		l.list(&entry{fileRow: row, inCase: intake.IsKept(row.Status, row.Format)})
	}
	return l, nil
}

// eachStored visits the case's copies of some files.
func eachStored(ctx context.Context, q duck.Querier, files []*entry, visit func(*entry, io.Reader) error) error {
	byID := map[int32]*entry{}
	for _, in := range files {
		byID[in.FileID] = in
	}
	return source.Each(ctx, q, fileIDs(files), func(id int32, r io.Reader) error { return visit(byID[id], r) })
}

func fileIDs(files []*entry) []int32 {
	ids := make([]int32, len(files))
	for i, in := range files {
		ids[i] = in.FileID
	}
	return ids
}

func (l *ledger) list(in *entry) {
	l.files, l.lastID = append(l.files, in), max(l.lastID, in.FileID)
	l.byDigest[in.SHA256] = append(l.byDigest[in.SHA256], in)
	l.byOrigin[in.place()] = append(l.byOrigin[in.place()], in)
}

// same returns the listed file that in is another sighting of.
func (l *ledger) same(in *walk.File) *entry {
	for _, old := range l.byOrigin[place{in.Origin, in.Member}] {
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

// merge enters a plan's inputs, and returns their entries.
func (l *ledger) merge(plan identify.Plan) []*entry {
	for _, e := range l.files {
		if slices.Contains(plan.Replaced, e.FileID) {
			l.retired[e] = true
		}
	}
	given := newEntries(plan.Inputs)
	for i, in := range given {
		e := l.same(in.file())
		if e == nil {
			l.add(in)
			continue
		}
		delete(l.retired, e)
		versions := l.byOrigin[e.place()] // a file's earlier contents move with it
		if e.isOutdatedBy(in) {
			id, path, inCase := e.FileID, e.Path, e.inCase
			*e = *in
			e.FileID, e.Path, e.inCase, e.pending = id, path, inCase, true
		}
		for _, version := range versions {
			version.Origin, version.Member = in.Origin, in.Member
		}
		e.Origin, e.Member, e.named, e.disk = in.Origin, in.Member, in.named, in.disk
		given[i] = e
	}
	l.files = slices.DeleteFunc(l.files, func(e *entry) bool { return l.retired[e] })
	l.nameApart(given, plan)
	l.markDuplicates()
	l.markStale(plan)
	return given
}

// isOutdatedBy reports whether a new sighting of a file is to be read, or
// listed, afresh.
func (in *entry) isOutdatedBy(again *entry) bool {
	switch {
	case intake.IsArchive(again.Format):
		return again.Status != in.Status || again.Records != in.Records
	case again.Role != "" && again.Role != in.Role:
		return true
	case again.reader == nil, in.Status == intake.Duplicate && !again.chosen:
		return false
	}
	return !in.Status.Loaded() && in.Status != intake.Duplicate || again.chosen && again.reader.Name != in.Format
}

func (l *ledger) add(in *entry) {
	for _, old := range l.byOrigin[in.place()] {
		switch {
		case old.pending:
		case !old.Status.Loaded(), old.Format == string(identify.Inventory):
			l.retired[old] = true // it held no evidence, or is a list that people correct
		case !l.retired[old] && in.Role == "" && !intake.IsArchive(old.Format):
			in.note("the case already has a file from this place, with other contents; both are kept")
		}
	}
	in.FileID, in.pending = l.lastID+1, true
	l.list(in)
}

// markDuplicates keeps the reader of one file for each content: one that the
// case has already read, else one with a role, else the first by path.
func (l *ledger) markDuplicates() {
	for _, copies := range l.byDigest {
		var original *entry
		for _, in := range copies {
			switch {
			case l.retired[in] || intake.IsArchive(in.Format):
			case !in.pending && in.Status.Loaded(), in.pending && in.reader != nil && in.Role != "":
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
				in.Status, in.reader = intake.Duplicate, nil
				in.note("the same bytes as " + original.Path)
			}
		}
	}
}

// markStale marks the files that would now be read differently: their reader's
// settings have changed, or a limit that may have stopped it, or their fellows.
func (l *ledger) markStale(plan identify.Plan) {
	newLimits := plan.Settings.Limits != l.flags.Settings().Limits
	reread := func(stale func(*entry, *format.Format) bool) {
		for _, in := range l.files {
			if in.pending || !in.inCase {
				continue
			}
			if f := plan.Formats.Named(in.Format); f != nil && stale(in, f) {
				in.reader, in.Status, in.pending = f, "", true
			}
		}
	}
	reread(func(in *entry, f *format.Format) bool {
		return in.ReadWith != dependence(f, plan.Settings) || newLimits && in.Status != intake.OK
	})
	changed := map[string]bool{}
	for in := range l.retired {
		changed[in.Format] = true
	}
	for _, in := range l.files {
		if in.pending && in.reader != nil {
			changed[in.reader.Name] = true
		}
	}
	reread(func(_ *entry, f *format.Format) bool { return f.Paired && changed[f.Name] })
	for name := range changed {
		if f := plan.Formats.Named(name); f != nil && f.HoldsCards {
			reread(func(_ *entry, f *format.Format) bool { return f.HoldsCards })
		}
	}
}

// dependence names what a file's records depend on, besides its bytes. The readers change with the case format, so the
// files of a migrated case are read again.
func dependence(f *format.Format, settings *format.Settings) string {
	edition := fmt.Sprintf("format %d;", schema.FormatVersion)
	if f.Depends == nil {
		return edition
	}
	return edition + f.Depends(settings)
}

// changed reports whether the evidence differs from what the case had, once pending files are read.
func (l *ledger) changed() bool {
	return !slices.EqualFunc(l.before, l.files, func(row fileRow, in *entry) bool {
		row.Origin, row.Member = in.Origin, in.Member
		return row == in.fileRow && (!in.pending || !in.Status.Loaded())
	})
}

func (l *ledger) pending() []*entry {
	return slices.DeleteFunc(slices.Clone(l.files), func(in *entry) bool { return !in.pending })
}
