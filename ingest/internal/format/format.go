// Package format is the contract between ingest and the readers of each file
// format. A reader recognises a file's first bytes and streams its records to
// a sink. It knows no SQL and no rules.
package format

import (
	"bytes"
	"crypto/x509"
	"errors"
	"fmt"

	"tallytrace/internal/base/text"
	"tallytrace/internal/model/election"
	"tallytrace/internal/model/record"
)

// HeadSize is how much of a file Detect sees.
const HeadSize = 32 << 10

// Head is the start of a file.
type Head struct {
	Raw  []byte // the first HeadSize bytes
	Text []byte // the same as UTF-8 with "\n" line ends; the last line may be cut
}

// NewHead returns the Head of a file that starts with raw. Raw and Text may share their bytes.
func NewHead(raw []byte) Head {
	if text.IsDecoded(raw) {
		return Head{Raw: raw, Text: raw}
	}
	return Head{Raw: raw, Text: text.Decode(raw)}
}

// Plain returns the first n bytes of Text, with ordinary spaces for no-break ones.
func (h Head) Plain(n int) []byte {
	start := h.Text[:min(len(h.Text), n)]
	if noBreak := []byte("\u00a0"); bytes.Contains(start, noBreak) {
		return bytes.ReplaceAll(start, noBreak, []byte(" "))
	}
	return start
}

// Format is one kind of input. Its functions are called for many files at once.
type Format struct {
	// Name is shown in files.format and taken by --as. It is public interface.
	Name string

	// Detect reports whether a file is of this format, by content alone. It must
	// be quick, and sure: an unknown file is only listed, while a false claim
	// fails the run. It may be nil for a format that is only ever named.
	Detect func(Head) bool

	// Resembles says how near a file comes that no format has claimed, so that the user can be told. It may be nil.
	Resembles func(Head) Resemblance

	// ResemblesWithin is Resembles for a container that Detect takes and Confirm does not. It may be nil.
	ResemblesWithin func(*Input) Resemblance

	// Confirm, if given, must agree with Detect. It is for a container, such as
	// a workbook, whose first bytes do not say what it holds.
	Confirm func(*Input) bool

	// Refuses, if given, says why a container that Detect takes cannot be opened. A file that no format claims is
	// then rejected with that cause, since it may well be evidence.
	Refuses func(*Input) error

	// Read sends a file's records to out. It reports each fault that it can get
	// past as a problem, and carries on. It returns an error, preferably from
	// Errorf, when it cannot go on: the file is then partial if any record was
	// counted, and rejected if none was. ErrNotMine makes it unrecognized.
	Read func(in *Input, out Sink) error

	// Depends describes the settings that Read uses, if any. When the
	// description changes, the case's files of this format are read again.
	Depends func(*Settings) string

	// Export, if given, makes the files of one export one input.
	Export *Export

	// Declares is all that the views, rules and reports may know of the format.
	Declares record.Declaration

	// Unproven says that the reader has met no real file. Reports name such formats.
	Unproven bool

	// Binary formats have no lines to quote as evidence.
	Binary bool

	// Paired formats need to see their fellows: Input.Peers lists them, and all
	// are read again when one is added.
	Paired bool

	// HoldsCards marks cast vote records. The reader calls each record to its sink's roll (RollOf), and all such files
	// are read again when one is added or removed.
	HoldsCards bool
}

// Claims reports whether a file is of this format.
func (f *Format) Claims(in *Input) bool {
	return f.Detect != nil && f.Detect(in.Head) && (f.Confirm == nil || f.Confirm(in))
}

// Sink receives the records of one file. It copies what it needs before a
// method returns, so a reader may reuse its structs and buffers. Only one
// goroutine may use it at a time.
type Sink interface {
	// Event adds the next event, counts it as a record, and returns its ordinal, from 1.
	Event(e *record.Event) int
	// Add stores a row, given as a struct or a pointer to one.
	Add(r record.Row)
	// Count adds to files.records, for records that are not events.
	Count(n int)
	// Problem records a fault at a line. Past the limit on problems, they are counted and not listed.
	Problem(line int, kind record.ProblemKind, format string, args ...any)
}

// Settings are the user's choices that readers may consult.
type Settings struct {
	Limits   Limits
	GEMS     election.GEMS
	GEMSPort uint16
	Trust    []*x509.Certificate
	XSD      string // the path of an auditor's own schema, to validate XML against in place of ours
}

// DefaultGEMSPort is the port on which a GEMS server listens.
const DefaultGEMSPort = 3030

// DefaultSettings returns the settings of a run with no flags.
func DefaultSettings() *Settings {
	return &Settings{Limits: DefaultLimits(), GEMSPort: DefaultGEMSPort}
}

// Error is a fault that stopped a reader at a line.
type Error struct {
	Line int
	Err  error
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }
func (e *Error) Unwrap() error { return e.Err }

// Errorf returns an Error at a line.
func Errorf(line int, format string, args ...any) error {
	return &Error{Line: line, Err: fmt.Errorf(format, args...)}
}

// ErrNotMine is returned by Read, before any record, for a container (such as
// a workbook) that turns out to hold nothing that the format reads.
var ErrNotMine = errors.New("not a format that tallytrace reads")
