package walk

import (
	"archive/zip"
	"errors"
	"io"
	"os"
	"path"
	"slices"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/model/record"
)

var inZip = shelf[*zip.File]{
	name: func(f *zip.File) string { return memberName(f.Name, f.Mode()) },
	open: (*zip.File).Open,
}

// zipExports returns the exports in a zip, and whether it holds one and nothing else.
func zipExports(formats []format.Format, z *zip.Reader) (exports []export[*zip.File], isOnlyOne bool) {
	files := slices.DeleteFunc(slices.Clone(z.File), func(f *zip.File) bool { return inZip.name(f) == "" })
	exports = inZip.gatherAll(formats, files)
	return exports, len(exports) == 1 && len(exports[0].files) == len(files)
}

// splitExports copies each export in a zip, still packed, to a zip of its own, and returns the other members.
func (u *unpacker) splitExports(z *zip.Reader) ([]*zip.File, error) {
	exports, _ := zipExports(u.formats, z)
	taken := map[*zip.File]bool{}
	for _, e := range exports {
		m := u.member(inZip.place(e), 0)
		out, err := os.CreateTemp(u.dir, "export-")
		if err != nil {
			return nil, machineError{err}
		}
		m.Export, m.Disk.Path = e.format, out.Name()
		own := zip.NewWriter(boundedWriter{u, out})
		for _, f := range e.files {
			taken[f] = true
			if err := own.Copy(f); err != nil { // a failure to write is met again by Close
				m.Fault(record.Cut, "%s: cannot be unpacked: %v", inZip.name(f), err)
			}
		}
		if err := errors.Join(own.Close(), out.Close()); err != nil {
			return nil, err
		}
	}
	return slices.DeleteFunc(slices.Clone(z.File), func(f *zip.File) bool { return taken[f] }), nil
}

// joinExports puts one file in the place of each export among the members of a tar, which are unpacked by now.
func (u *unpacker) joinExports() error {
	unpacked := shelf[*File]{
		name: func(f *File) string { return f.Path[len(u.archive.Path)+1:] },
		open: func(f *File) (io.ReadCloser, error) { return os.Open(f.Disk.Path) },
	}
	taken := map[*File]bool{}
	for _, e := range unpacked.gatherAll(u.formats, u.members) {
		slices.SortStableFunc(e.files, (*File).Compare)
		m, names := u.member(unpacked.place(e), 0), make([]string, len(e.files))
		m.Export = e.format
		for i, f := range e.files {
			names[i], taken[f] = path.Base(f.Path), true
		}
		if err := packInto(u.ctx, m, u.dir, names, func(i int) string { return e.files[i].Disk.Path }); err != nil {
			return machineError{err}
		}
	}
	u.members = slices.DeleteFunc(u.members, func(f *File) bool { return taken[f] })
	return nil
}
