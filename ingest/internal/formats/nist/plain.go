package nist

import (
	"errors"
	"io"
	"slices"
	"strings"
	"sync"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/model/eel"
	"tallytrace/internal/model/record"
)

// Most files are plain: version 1, valid, and spelled in the simplest way. A plain reader loads those several times
// faster than a full one. It accepts only what it can prove well-formed and valid by the model, and has no messages of
// its own. At its first doubt it stops, and the full reader judges the whole file.

// plainReader reports whether it read a whole file. If not, the records that it gave are the full reader's first.
type plainReader func(*format.Input, format.Sink) bool

func plainOr(plain plainReader, full reader) reader {
	return func(in *format.Input, out format.Sink) error {
		limits := &in.Settings.Limits
		if limits.Field.Max < windowBlock || limits.Nesting.Max < deepestPlain {
			return full(in, out)
		}
		first := &counted{Sink: out}
		if plain(in, first) {
			return nil
		}
		return full(in, &resumed{Sink: out, given: first.calls})
	}
}

// counted counts the calls that store something.
type counted struct {
	format.Sink
	calls int
}

func (c *counted) Event(e *record.Event) int { c.calls++; return c.Sink.Event(e) }
func (c *counted) Add(r record.Row)          { c.calls++; c.Sink.Add(r) }
func (c *counted) Count(n int)               { c.calls++; c.Sink.Count(n) }

// resumed drops the calls that have been made already.
type resumed struct {
	format.Sink
	given, events int
}

func (r *resumed) isNew() bool {
	r.given--
	return r.given < 0
}

func (r *resumed) Event(e *record.Event) int {
	if r.isNew() {
		return r.Sink.Event(e)
	}
	r.events++
	return r.events
}

func (r *resumed) Add(row record.Row) {
	if r.isNew() {
		r.Sink.Add(row)
	}
}

func (r *resumed) Count(n int) {
	if r.isNew() {
		r.Sink.Count(n)
	}
}

const (
	longestPlain = 4 << 10 // the longest value or run of white space, in bytes
	deepestPlain = 8       // more than the model nests
	windowBlock  = 64 << 10
	lookAhead    = 3 * longestPlain // room for a field, its name and the space around it
)

// window is the text that a plain reader has yet to read. Strings cut from it stay valid.
type window struct {
	rest   string
	line   int
	source io.Reader
	err    error
}

var blocks = sync.Pool{New: func() any { return new([windowBlock]byte) }}

func newWindow(in *format.Input) window { return window{line: 1, source: in.Text()} }

// fill brings at least lookAhead bytes into view, or all that are left.
func (w *window) fill() {
	if len(w.rest) < lookAhead && w.err == nil {
		w.readBlock()
	}
}

func (w *window) readBlock() {
	block := blocks.Get().(*[windowBlock]byte)
	defer blocks.Put(block)
	n := copy(block[:], w.rest)
	for n < len(block) && w.err == nil {
		var more int
		more, w.err = w.source.Read(block[n:])
		n += more
	}
	w.rest = string(block[:n])
}

// space passes over white space. It leaves what is past longestPlain, where nothing else will match.
func (w *window) space() {
	i, rest := 0, w.rest[:min(len(w.rest), longestPlain)]
	for ; i < len(rest) && (rest[i] == ' ' || rest[i] == '\n' || rest[i] == '\t'); i++ {
		if rest[i] == '\n' {
			w.line++
		}
	}
	w.rest = w.rest[i:]
}

// take passes over a text, if it comes next. It counts no lines.
func (w *window) take(text string) (found bool) {
	w.rest, found = strings.CutPrefix(w.rest, text)
	return found
}

// ends reports whether only white space is left of the file.
func (w *window) ends() bool {
	w.fill()
	w.space()
	return w.rest == "" && errors.Is(w.err, io.EOF)
}

// isPlainValue reports whether XML Schema and JSON Schema both surely allow a field this value.
func isPlainValue(field *eel.Field, value string) bool {
	switch {
	case field.Enumeration != nil:
		return slices.Contains(field.Enumeration.Values, value)
	case field.Time == "date":
		return isPlainDate(value)
	case field.Time != "":
		return isPlainTime(value)
	}
	return true
}

func isPlainDate(s string) bool {
	return hasShape(s, "9999-19-39") && s[:4] != "0000" && s[5:7] != "00" && s[5:7] <= "12" && s[8:] != "00" &&
		(s[8:] <= "28" || isDate(s))
}

// isPlainTime wants a zone, and leaves out leap seconds, the hour 24 and the farthest offsets.
func isPlainTime(s string) bool {
	if len(s) < len("2006-01-02T15:04:05Z") || !isPlainDate(s[:10]) || !hasShape(s[10:19], "T29:59:59") ||
		s[11:13] > "23" {
		return false
	}
	zone := s[19:]
	if zone[0] == '.' {
		zone = strings.TrimLeft(zone[1:], "0123456789")
		if digits := len(s) - len(zone) - 20; digits < 1 || digits > 9 {
			return false
		}
	}
	return zone == "Z" || (hasShape(zone, "-19:59") || hasShape(zone, "+19:59")) && zone[1:3] < "14"
}

// hasShape compares a text with a shape, in which a digit stands for any up to itself.
func hasShape(s, shape string) bool {
	if len(s) != len(shape) {
		return false
	}
	for i := range len(shape) {
		if c, most := s[i], shape[i]; c != most && (most > '9' || c < '0' || c > most) {
			return false
		}
	}
	return true
}
