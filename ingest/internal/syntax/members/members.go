// Package members streams the files of an export, which comes as a zip, as a tar, or as one file alone.
package members

import (
	"archive/tar"
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/model/record"
)

// Visit reads one file. name is empty if the file is alone.
type Visit func(name string, r io.Reader) error

// Each visits every file but the attachments. An error in one becomes a problem that names it, and the rest are read.
func Each(in *format.Input, export *format.Export, out format.Sink, visit Visit) error {
	each := func(name string, r io.Reader) {
		if name = strings.ToValidUTF8(path.Base(name), "\uFFFD"); export.IsAttachment(name) {
			return
		}
		watched := &watcher{Reader: r}
		err := visit(name, watched)
		if err == nil {
			_, err = io.Copy(io.Discard, watched) // a zip's checksum is compared only at a file's end
		}
		if watched.err != nil {
			out.Problem(0, record.Cut, "%s: cannot be unpacked: %v", name, watched.err)
		} else if err != nil {
			out.Problem(0, record.Cut, "%s: %v", name, err)
		}
	}
	switch head := in.Head.Raw; {
	case bytes.HasPrefix(head, []byte("PK\x03\x04")):
		return eachInZip(in, each)
	case len(head) >= 512 && string(head[257:265]) == "ustar  \x00":
		return eachInTar(in, each)
	}
	return visit("", in.Raw())
}

// Prefix returns what starts a message about a file.
func Prefix(name string) string {
	if name == "" {
		return ""
	}
	return name + ": "
}

// watcher remembers a failure of the archive, which a parser would take for a fault of the text.
type watcher struct {
	io.Reader
	err error
}

func (w *watcher) Read(p []byte) (int, error) {
	n, err := w.Reader.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		w.err = err
	}
	return n, err
}

type failure struct{ error }

func (f failure) Read([]byte) (int, error) { return 0, f.error }

// deflateBest is the most that honest packing gains. Nothing is unpacked to the disk, so up to that is allowed.
const deflateBest = 1032

func eachInZip(in *format.Input, each func(string, io.Reader)) error {
	z, err := zip.NewReader(in.Raw(), in.Size())
	if z == nil {
		return fmt.Errorf("cannot be unpacked: %w", err)
	}
	if limit := in.Settings.Limits.ExportFiles; len(z.File) > limit.Max {
		return limit.Exceeded("the export")
	}
	declared, limit := 0.0, in.Settings.Limits.Expansion
	for _, f := range z.File {
		declared += float64(f.UncompressedSize64)
	}
	if limit.Max = max(limit.Max, deflateBest); declared > float64(in.Size())*float64(limit.Max) {
		return limit.Exceeded("the unpacked size")
	}
	for _, f := range z.File {
		name := strings.ReplaceAll(f.Name, `\`, "/")
		if f.Mode().IsDir() || strings.HasSuffix(name, "/") || in.IsLitter(name) {
			continue
		}
		r, err := f.Open()
		if f.Flags&1 != 0 {
			err = errors.New("it is encrypted: unpack the archive with its password first")
		}
		if err != nil {
			each(name, failure{err})
			continue
		}
		each(name, r)
		r.Close()
	}
	return nil
}

// tarBlock is the least room that a file takes in a tar.
const tarBlock = 512

// holdsMoreThan reports whether a tar has more than some number of files. Any damage is met again when they are read.
func holdsMoreThan(in *format.Input, most int) bool {
	if in.Size()/tarBlock <= int64(most) {
		return false
	}
	archive := tar.NewReader(in.Raw())
	for range most + 1 {
		if header, _ := archive.Next(); header == nil {
			return false
		}
	}
	return true
}

func eachInTar(in *format.Input, each func(string, io.Reader)) error {
	if limit := in.Settings.Limits.ExportFiles; holdsMoreThan(in, limit.Max) {
		return limit.Exceeded("the export")
	}
	for archive := tar.NewReader(bufio.NewReaderSize(in.Raw(), 256<<10)); ; {
		header, err := archive.Next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if header == nil {
			return fmt.Errorf("cannot be unpacked: %w", err)
		}
		each(header.Name, archive)
	}
}
