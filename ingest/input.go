package ingest

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"syscall"
	"time"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/model/record"
)

// Status says how much of a file could be read.
type Status string

// The statuses of the files view.
const (
	OK           Status = "ok"
	Invalid      Status = "invalid"
	Partial      Status = "partial"
	Rejected     Status = "rejected"
	Duplicate    Status = "duplicate"
	Unrecognized Status = "unrecognized"
)

// loaded reports whether a file of this status has records in the case.
func (s Status) loaded() bool { return s == OK || s == Invalid || s == Partial }

// role is what a file that steers the audit is for. A later one replaces it.
type role string

const (
	electionRole  role = "election"
	inventoryRole role = "inventory"
	trustRole     role = "trust"
	logFormatRole role = "log-format"
)

// hasNoReader reports whether a file of this role is parsed before the run, and gives no records. An inventory gives some.
func (r role) hasNoReader() bool { return r != "" && r != inventoryRole }

// fileRow is a row of tt_raw.files.
type fileRow struct {
	FileID   int32
	Path     string
	Origin   string
	Member   string
	SHA256   string
	Bytes    int64
	Format   string
	IsBinary bool
	Records  int64
	Status   Status
	Role     role
	ReadWith string
}

func (*fileRow) Table() string { return "files" }

// input is a file that this run was given, or that the case already has.
type input struct {
	fileRow
	disk     string    // where its bytes are now; empty if only the case has them
	modified time.Time // when it was hashed
	named    bool      // the user named it
	top      bool      // it lies at the top of a folder or archive that the user named
	hint     role      // what it looks like, if it has no format
	reader   *format.Format
	faults   []record.Problem // found outside its reader

	nest    nest // the archives around it
	inCase  bool // the case has a copy of its bytes
	pending bool // its records and problems are to be written
}

func byPath(a, b *input) int {
	return cmp.Or(cmp.Compare(a.Path, b.Path), cmp.Compare(a.SHA256, b.SHA256))
}

// settle gives a status and its cause to a file that no reader will see.
func (in *input) settle(status Status, message string, args ...any) {
	kind := record.Note
	if status == Rejected || status == Partial {
		kind = record.Cut
	}
	in.Status, in.reader = status, nil
	in.fault(kind, message, args...)
}

func (in *input) fault(kind record.ProblemKind, message string, args ...any) {
	in.faults = append(in.faults, record.Problem{Kind: kind, Message: fmt.Sprintf(message, args...)})
}

// cause returns an error without the paths of this machine that it may name.
func cause(err error) error {
	if pathErr := new(fs.PathError); errors.As(err, &pathErr) {
		return pathErr.Err
	}
	return err
}

var errNotRegular = errors.New("not an ordinary file")

// openRegular opens a file without waiting for the writer of a named pipe.
func openRegular(path string) (*os.File, fs.FileInfo, error) {
	f, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return nil, nil, cause(err)
	}
	info, err := f.Stat()
	if err == nil && !info.Mode().IsRegular() {
		err = errNotRegular
	}
	if err != nil {
		f.Close()
		return nil, nil, cause(err)
	}
	return f, info, nil
}

// watchedFile stops reading when a run is cancelled, and reports its progress.
type watchedFile struct {
	ctx  context.Context
	file io.ReaderAt
	read func(end int64) // may be nil
}

func (w watchedFile) ReadAt(p []byte, offset int64) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := w.file.ReadAt(p, offset)
	if w.read != nil {
		w.read(offset + int64(n))
	}
	return n, cause(err)
}
