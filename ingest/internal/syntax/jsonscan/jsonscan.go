// Package jsonscan streams the values of a JSON document, each with its key and line.
package jsonscan

import (
	"bytes"
	"errors"
	"io"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"tallytrace/ingest/internal/format"
)

// Kind is the first character of a token: one of { } [ ] " 0 t f n.
type Kind = jsontext.Kind

// Scanner yields a document's tokens, with an object's keys joined to their values.
type Scanner struct {
	Kind Kind
	Key  string // empty in an array
	Text string // a string's value, or another scalar as written
	Line int

	decoder *jsontext.Decoder
	source  *source
	open    []Kind
	short   map[string]string
	started bool
	err     error
}

// source counts lines, and refuses to feed the decoder a value that is too long.
type source struct {
	io.Reader
	limits   *format.Limits
	read     int64
	consumed int64
	line     int
	breaks   []int64 // the offsets of line ends that the decoder has yet to pass
}

func (s *source) Read(p []byte) (int, error) {
	if s.read-s.consumed > int64(s.limits.Field.Max)+1024 {
		return 0, s.limits.Field.Exceeded("a value")
	}
	n, err := s.Reader.Read(p)
	for at := 0; ; {
		i := bytes.IndexByte(p[at:n], '\n')
		if i < 0 {
			break
		}
		at += i + 1
		s.breaks = append(s.breaks, s.read+int64(at))
	}
	s.read += int64(n)
	return n, err
}

func (s *source) advance(offset int64) int {
	s.consumed = offset
	for len(s.breaks) > 0 && s.breaks[0] <= offset {
		s.breaks, s.line = s.breaks[1:], s.line+1
	}
	return s.line
}

// Scan starts to read a document of UTF-8 text.
func Scan(r io.Reader, limits *format.Limits) *Scanner {
	src := &source{Reader: r, limits: limits, line: 1}
	decoder := jsontext.NewDecoder(src, jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))
	return &Scanner{decoder: decoder, source: src, short: map[string]string{}}
}

// Next moves to the next token, and reports whether there is one.
func (s *Scanner) Next() bool {
	if s.err != nil {
		return false
	}
	s.Kind, s.Key, s.Text = s.decoder.PeekKind(), "", ""
	if len(s.open) == 0 && s.started {
		if _, err := s.decoder.ReadToken(); !errors.Is(err, io.EOF) {
			s.err = format.Errorf(s.Line, "there is more after the end of the JSON document")
		}
		return false
	}
	s.started = true
	if s.Kind == '"' && len(s.open) > 0 && s.open[len(s.open)-1] == '{' {
		s.Key = s.scalar(true)
		s.Kind = s.decoder.PeekKind()
	}
	switch s.Kind {
	case '{', '[':
		if s.open = append(s.open, s.Kind); len(s.open) > s.source.limits.Nesting.Max {
			s.fail(s.source.limits.Nesting.Exceeded("the nesting of values"))
		}
		s.delimiter()
	case '}', ']':
		s.open = s.open[:max(0, len(s.open)-1)]
		s.delimiter()
	default:
		s.Text = s.scalar(false)
	}
	s.Line = s.source.advance(s.decoder.InputOffset())
	return s.err == nil
}

func (s *Scanner) delimiter() {
	if _, err := s.decoder.ReadToken(); err != nil {
		s.fail(err)
	}
}

// scalar reads a key or a value. Keys repeat, so they are kept and not made again.
func (s *Scanner) scalar(isKey bool) string {
	raw, err := s.decoder.ReadValue()
	switch {
	case err != nil:
		s.fail(err)
		return ""
	case len(raw) > s.source.limits.Field.Max+2:
		s.fail(s.source.limits.Field.Exceeded("a value"))
		return ""
	case raw[0] != '"':
		return string(raw)
	case bytes.IndexByte(raw, '\\') >= 0:
		plain, _ := jsontext.AppendUnquote(nil, raw) // a lone surrogate becomes U+FFFD
		return string(plain)
	}
	raw = raw[1 : len(raw)-1]
	if !isKey || len(raw) > 64 {
		return string(raw)
	}
	key, known := s.short[string(raw)]
	if !known {
		if key = string(raw); len(s.short) < 256 {
			s.short[key] = key
		}
	}
	return key
}

func (s *Scanner) fail(err error) {
	if s.err != nil {
		return
	}
	syntax, isSyntax := errors.AsType[*jsontext.SyntacticError](err)
	limit, isLimit := errors.AsType[*format.LimitError](err)
	switch {
	case isLimit:
		s.err = &format.Error{Line: s.source.line, Err: limit}
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF):
		s.err = format.Errorf(s.source.advance(s.source.read-1), "the file is cut short: the JSON does not end")
	case isSyntax:
		s.err = format.Errorf(s.source.advance(syntax.ByteOffset), "the JSON is not well-formed: %w", syntax.Err)
	default:
		s.err = &format.Error{Line: s.source.line, Err: err}
	}
}

// Skip reads to the end of the current value, if it is an object or an array.
func (s *Scanner) Skip() {
	if s.Kind == '{' || s.Kind == '[' {
		for depth := len(s.open); len(s.open) >= depth && s.Next(); {
		}
	}
}

// Member moves to the next member of the current object or array, and reports
// whether there is one. The caller must have read or skipped the last.
func (s *Scanner) Member() bool { return s.Next() && s.Kind != '}' && s.Kind != ']' }

// Err returns what stopped the scan before the document's end, if anything.
func (s *Scanner) Err() error { return s.err }

// Recognise reports whether a file starts as a JSON object in which some
// member, at a depth from 1, satisfies telling.
func Recognise(head format.Head, telling func(depth int, key, value string) bool) bool {
	if !bytes.HasPrefix(bytes.TrimSpace(head.Text), []byte("{")) {
		return false
	}
	limits := format.DefaultLimits()
	for s := Scan(bytes.NewReader(head.Text), &limits); s.Next(); {
		depth := len(s.open)
		if s.Kind == '{' || s.Kind == '[' {
			depth--
		}
		if s.Key != "" && telling(depth, s.Key, strings.TrimSpace(s.Text)) {
			return true
		}
	}
	return false
}
