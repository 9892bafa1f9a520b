package walk

import (
	"archive/tar"
	"bufio"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/evidence/intake"
	"tallytrace/internal/model/record"
)

// listFolder returns a folder's exports, and the names of all else in it, each in order.
func listFolder(formats []format.Format, dir string, caseFile fs.FileInfo) ([]export[string], []string, error) {
	opened, err := os.Open(dir)
	if err != nil {
		return nil, nil, err
	}
	defer opened.Close()
	var files, others []string
	for err == nil {
		var entries []fs.DirEntry
		entries, err = opened.ReadDir(1024) // a few at a time, since there may be a million
		for _, e := range entries {
			if isOrdinary(dir, e, caseFile) {
				files = append(files, e.Name())
			} else {
				others = append(others, e.Name())
			}
		}
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	slices.Sort(files)
	exports, rest := shelf[string]{
		name: func(name string) string { return name },
		open: func(name string) (io.ReadCloser, error) {
			f, _, err := openRegular(filepath.Join(dir, name))
			return f, err
		},
	}.gather(formats, files)
	rest = append(rest, others...)
	slices.Sort(rest)
	return exports, rest, err
}

// isOrdinary reports whether an entry of a folder is, or links to, an ordinary file other than the case.
func isOrdinary(dir string, e fs.DirEntry, caseFile fs.FileInfo) bool {
	if caseFile == nil && e.Type().IsRegular() {
		return true
	}
	info, err := os.Stat(filepath.Join(dir, e.Name()))
	return err == nil && info.Mode().IsRegular() && (caseFile == nil || !os.SameFile(info, caseFile))
}

// export lists a folder's export as one file.
func (w *finder) export(f folder, e export[string]) *File {
	name := intake.ExportName(e.format)
	in := w.file(filepath.Join(f.disk, name), path.Join(f.shown, name))
	in.Export, in.parts = e.format, e.files
	return in
}

// namedExports lists each export of which every file was named, as by a shell's *, and returns the other files.
func (w *finder) namedExports(files []folder) []folder {
	named, perFolder := map[string]bool{}, map[string]int{}
	for _, f := range files {
		named[f.disk] = true
		perFolder[filepath.Dir(f.disk)]++
	}
	for _, f := range files {
		dir := filepath.Dir(f.disk)
		if perFolder[dir] < 2 {
			continue
		}
		delete(perFolder, dir)
		exports, _, _ := listFolder(w.formats, dir, w.caseFile) // failing that, the files are read one by one
		for _, e := range exports {
			if slices.ContainsFunc(e.files, func(name string) bool { return !named[filepath.Join(dir, name)] }) {
				continue
			}
			w.export(folder{disk: dir}, e).Named = true
			for _, name := range e.files {
				delete(named, filepath.Join(dir, name))
			}
		}
	}
	return slices.DeleteFunc(files, func(f folder) bool { return !named[f.disk] })
}

// packFolder writes a folder's export to a private file, which stands for it from then on.
func (w Walker) packFolder(ctx context.Context, f *File) error {
	scratch, err := w.Host.ScratchDir()
	if err != nil {
		return err
	}
	dir, names := filepath.Dir(f.Disk.Path), f.parts
	f.parts = nil
	if err := packInto(ctx, f, scratch, names, func(i int) string { return filepath.Join(dir, names[i]) }); err != nil {
		return fmt.Errorf("copying %s into a temporary folder (set TMPDIR to choose its place): %w", f.Path, cause(err))
	}
	return nil
}

func packInto(ctx context.Context, f *File, scratch string, names []string, disk func(i int) string) error {
	out, err := os.CreateTemp(scratch, "export-")
	if err != nil {
		return err
	}
	f.Disk.Path = out.Name()
	buffered := bufio.NewWriterSize(out, 256<<10)
	return errors.Join(pack(ctx, f, buffered, names, disk), buffered.Flush(), out.Close())
}

// pack writes files as a tar that depends on their names and bytes alone. Cases keep its hash, so its form must
// never change. A file that cannot be opened is written empty, and is a fault of f.
func pack(ctx context.Context, f *File, out io.Writer, names []string, disk func(i int) string) error {
	archive, buffer := tar.NewWriter(out), make([]byte, 64<<10)
	for i, name := range names {
		header := &tar.Header{Typeflag: tar.TypeReg, Name: name, Mode: 0o444, Format: tar.FormatGNU}
		file, info, err := openRegular(disk(i))
		if err != nil {
			f.Fault(record.Cut, "%s: cannot be read: %v", name, err)
			if err := archive.WriteHeader(header); err != nil {
				return err
			}
			continue
		}
		header.Size = info.Size()
		if err = archive.WriteHeader(header); err == nil {
			_, err = io.CopyBuffer(archive, io.NewSectionReader(&Reader{ctx: ctx, file: file}, 0, header.Size), buffer)
		}
		file.Close()
		if err != nil {
			return err
		}
		if archive.Flush() != nil {
			return fmt.Errorf("%s changed while it was being read", name)
		}
	}
	return archive.Close()
}

// DigestExport returns the SHA-256 that a walk would now give to the export that it listed at origin.
func DigestExport(ctx context.Context, formats []format.Format, origin string) (string, error) {
	dir := filepath.Dir(origin)
	exports, _, err := listFolder(formats, dir, nil)
	if err != nil {
		return "", err
	}
	for _, e := range exports {
		if intake.ExportName(e.format) == filepath.Base(origin) {
			h := sha256.New()
			err := pack(ctx, new(File), h, e.files, func(i int) string { return filepath.Join(dir, e.files[i]) })
			return hex.EncodeToString(h.Sum(nil)), err
		}
	}
	return "", fs.ErrNotExist
}
