package walk

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"slices"
	"strings"
	"sync/atomic"
	"unicode/utf8"

	"github.com/klauspost/compress/gzip"
	"golang.org/x/text/encoding/charmap"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/evidence/intake"
	"tallytrace/internal/evidence/litter"
	"tallytrace/internal/model/record"
)

const (
	freeExpansion = 16 << 20 // any archive may unpack to this much
	memberCost    = 4 << 10  // even an empty member takes room
)

func archiveFormat(head []byte) string {
	switch {
	case bytes.HasPrefix(head, []byte("PK\x03\x04")), bytes.HasPrefix(head, []byte("PK\x05\x06")):
		return intake.Zip
	case bytes.HasPrefix(head, []byte("\x1f\x8b\x08")):
		return intake.Gzip
	case len(head) >= 512 && (string(head[257:263]) == "ustar\x00" || string(head[257:265]) == "ustar  \x00"):
		return intake.Tar
	}
	return ""
}

// isDocument reports whether a zip file is an office document, and no archive. One telling name is not enough.
func isDocument(z *zip.Reader) bool {
	has := func(names ...string) bool {
		return slices.ContainsFunc(z.File, func(f *zip.File) bool { return slices.Contains(names, f.Name) })
	}
	return has("[Content_Types].xml") && has("_rels/.rels", "xl/workbook.xml", "word/document.xml") ||
		has("mimetype") && has("META-INF/manifest.xml", "META-INF/container.xml", "content.xml")
}

// nest describes the archives around a file.
type nest struct {
	depth int
	room  *atomic.Int64 // what the outermost may still unpack to, all levels together
}

// unpacker writes one archive's members to a private folder, under names of
// its own: a member's name is only ever shown.
type unpacker struct {
	ctx     context.Context
	archive *File
	dir     string
	limits  *format.Limits
	formats []format.Format
	nest    nest
	members []*File
}

// machineError is a failure of this machine, such as a full disk, and not of the evidence.
type machineError struct{ error }

// unpack returns an archive's members, and gives the archive its status.
func (w Walker) unpack(ctx context.Context, archive *File, data *io.SectionReader, dir string) ([]*File, error) {
	limits := &w.Limits
	u := &unpacker{
		ctx:     ctx,
		archive: archive,
		dir:     dir,
		limits:  limits,
		formats: w.Formats,
		nest:    nest{archive.nest.depth + 1, archive.nest.room},
	}
	if u.nest.room == nil {
		u.nest.room = new(atomic.Int64)
		u.nest.room.Store(max(freeExpansion, int64(min(float64(archive.Bytes)*float64(limits.Expansion.Max), 1<<62))))
	}
	var err error
	switch {
	case u.nest.depth > limits.ArchiveDepth.Max:
		err = limits.ArchiveDepth.Exceeded("the nesting of archives")
	case archive.Archive == intake.Zip:
		err = u.zip(data)
	case archive.Archive == intake.Gzip:
		err = u.gzip(data)
	default:
		if err = u.tar(data); !errors.As(err, new(*format.LimitError)) {
			err = errors.Join(err, u.joinExports())
		}
	}
	if failure := new(machineError); errors.As(err, failure) {
		return nil, fmt.Errorf(
			"unpacking %s into a temporary folder (set TMPDIR to choose its place): %w",
			archive.Path,
			cause(failure.error),
		)
	}
	if errors.As(err, new(*format.LimitError)) {
		u.members = nil
	}
	archive.Members, archive.Status = int64(len(u.members)), intake.OK
	if err != nil && len(u.members) == 0 {
		archive.Settle(intake.Rejected, "cannot be unpacked: %v", err)
	} else if err != nil {
		archive.Settle(intake.Partial, "the archive is damaged or cut short: %v", err)
	}
	u.markTop()
	return u.members, ctx.Err()
}

func (u *unpacker) tooLarge() error { return u.limits.Expansion.Exceeded("the unpacked size") }

func (u *unpacker) zip(data *io.SectionReader) error {
	z, err := zip.NewReader(data, data.Size())
	if errors.Is(err, zip.ErrFormat) {
		return errors.New("its table of contents is missing, so it was probably cut short")
	} else if z == nil {
		return err
	}
	files, err := u.splitExports(z)
	if err != nil {
		return err
	}
	declared := 0.0
	for _, f := range files {
		declared += float64(f.UncompressedSize64)
	}
	if declared > float64(u.nest.room.Load()) {
		return u.tooLarge()
	}
	for _, f := range files {
		mode := f.Mode()
		if f.UncompressedSize64 > 0 { // zip records the mode of the pipe or the terminal that it read from
			mode &^= os.ModeNamedPipe | os.ModeSocket | os.ModeDevice | os.ModeCharDevice
		}
		m := u.member(f.Name, mode)
		if m == nil {
			continue
		}
		r, err := f.Open()
		switch {
		case f.Flags&1 != 0:
			m.Settle(intake.Rejected, "it is encrypted: unpack the archive with its password first")
		case err != nil:
			m.Settle(intake.Rejected, "cannot be unpacked: %v", err)
		default:
			if err := u.write(m, r); err != nil {
				return err
			}
			r.Close()
		}
	}
	return nil
}

func (u *unpacker) gzip(data io.Reader) error {
	r, err := gzip.NewReader(data)
	if err != nil {
		return err
	}
	name := path.Base(u.archive.Path)
	if stem := strings.TrimSuffix(name, path.Ext(name)); stem != "" && strings.HasSuffix(strings.ToLower(name), "gz") {
		name = stem
	}
	m := u.member(name, 0)
	if m == nil {
		return nil
	}
	m.Named = u.archive.Named
	return u.write(m, r)
}

func (u *unpacker) tar(data io.Reader) error {
	r := tar.NewReader(data)
	for {
		h, err := r.Next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if h == nil {
			return err
		}
		mode := h.FileInfo().Mode()
		if h.Typeflag == tar.TypeLink {
			mode |= os.ModeSymlink
		}
		if h.Typeflag == tar.TypeXGlobalHeader {
			continue
		}
		if m := u.member(h.Name, mode); m != nil {
			if err := u.write(m, r); err != nil {
				return err
			}
		}
	}
}

// IsLitter reports whether a path in an archive, with slashes, is or lies in something that is a system's own.
func IsLitter(name string) bool { return slices.ContainsFunc(strings.Split(name, "/"), litter.Name) }

// memberName returns a member's path as it is shown, or nothing for a folder or litter.
func memberName(name string, mode os.FileMode) string {
	if !utf8.ValidString(name) {
		name, _ = charmap.CodePage437.NewDecoder().String(name) // every byte has a reading
	}
	name = strings.ReplaceAll(name, `\`, "/")
	if mode.IsDir() || strings.HasSuffix(name, "/") || IsLitter(name) {
		return ""
	}
	return cmp.Or(path.Clean("/" + name)[1:], ".")
}

// member lists a member, and returns it if it has bytes to unpack.
func (u *unpacker) member(name string, mode os.FileMode) *File {
	if name = memberName(name, mode); name == "" {
		return nil
	}
	m := &File{nest: u.nest}
	m.Path, m.Origin, m.Member = u.archive.Path+"/"+name, u.archive.Origin, path.Join(u.archive.Member, name)
	u.members = append(u.members, m)
	if !mode.IsRegular() {
		m.Settle(intake.Unrecognized, "a link or a device, and not an ordinary file")
		return nil
	}
	return m
}

// write unpacks as much of a member as there is.
func (u *unpacker) write(m *File, r io.Reader) error {
	out, err := os.CreateTemp(u.dir, "member-")
	if err != nil {
		return machineError{err}
	}
	defer out.Close()
	m.Disk.Path = out.Name()
	u.nest.room.Add(-memberCost)
	_, err = io.Copy(boundedWriter{u, out}, r)
	switch {
	case err == nil && u.nest.room.Load() < 0:
		return u.tooLarge()
	case err == nil, u.ctx.Err() != nil, errors.As(err, new(machineError)), errors.As(err, new(*format.LimitError)):
		return err
	}
	m.Fault(record.Cut, "its archive is damaged or cut short here: %v", err)
	return nil
}

type boundedWriter struct {
	*unpacker
	out *os.File
}

func (w boundedWriter) Write(p []byte) (int, error) {
	if w.nest.room.Add(-int64(len(p))) < 0 {
		return 0, w.tooLarge()
	}
	n, err := w.out.Write(p)
	if err != nil {
		return n, machineError{err}
	}
	return n, w.ctx.Err()
}

// markTop marks the members at the top of the archive, or of the one folder that it holds.
func (u *unpacker) markTop() {
	if !u.archive.Top || len(u.members) == 0 {
		return
	}
	top := path.Dir(u.members[0].Path)
	for _, m := range u.members {
		for !strings.HasPrefix(m.Path, top+"/") {
			top = path.Dir(top)
		}
	}
	for _, m := range u.members {
		m.Top = path.Dir(m.Path) == top
	}
}
