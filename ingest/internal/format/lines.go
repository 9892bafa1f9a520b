package format

import (
	"errors"
	"io"
	"strings"
)

const lineBlock = 64 << 10

// Lines scans a text file line by line. The lines are slices of large blocks,
// so they cost no allocation each and stay valid after the next call.
type Lines struct {
	src    io.Reader
	limit  Limit
	block  int
	buf    []byte
	rest   string
	text   string
	number int
	ended  bool
	err    error
}

// Next moves to the next line, and reports whether there is one.
func (l *Lines) Next() bool {
	for {
		end := strings.IndexByte(l.rest, '\n')
		if end > l.limit.Max || end < 0 && len(l.rest) > l.limit.Max {
			l.err, l.rest = l.limit.Exceeded("the line"), ""
			return false
		}
		switch {
		case end >= 0:
			l.text, l.rest, l.ended = l.rest[:end], l.rest[end+1:], true
		case l.err == nil:
			l.fill()
			continue
		case errors.Is(l.err, io.EOF) && l.rest != "":
			l.text, l.rest, l.ended = l.rest, "", false
		default:
			return false
		}
		l.number++
		return true
	}
}

// Plain returns the line with ordinary spaces for no-break ones, which a listing has when copied from a web page.
func (l *Lines) Plain() string { return strings.ReplaceAll(l.text, "\u00a0", " ") }

func (l *Lines) fill() {
	// Growing with the unfinished line keeps a very long one linear.
	if size := len(l.rest) + max(l.block, len(l.rest)); len(l.buf) < size {
		l.buf = make([]byte, size)
	}
	n := copy(l.buf, l.rest)
	for n < len(l.buf) && l.err == nil {
		var m int
		m, l.err = l.src.Read(l.buf[n:])
		n += m
	}
	l.rest = string(l.buf[:n])
}

// Text returns the current line without its line end.
func (l *Lines) Text() string { return l.text }

// Number returns the current line's number, from 1.
func (l *Lines) Number() int { return l.number }

// Ended reports whether the current line has a line end. Only the last may
// lack one, and that can be the sign of a cut.
func (l *Lines) Ended() bool { return l.ended }

// Err returns what stopped the scan before the end of the file, if anything.
func (l *Lines) Err() error {
	if l.err == nil || errors.Is(l.err, io.EOF) {
		return nil
	}
	return &Error{Line: l.number + 1, Err: l.err}
}
