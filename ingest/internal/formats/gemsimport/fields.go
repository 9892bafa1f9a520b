package gemsimport

import (
	"errors"
	"regexp"
	"strconv"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

type field struct {
	text  string
	isRTF bool
}

// splitter divides one record into fields, and leaves what follows it in rest.
type splitter struct {
	rest    string
	lines   int // passed so far
	nesting format.Limit
}

var (
	// Real files do not escape their quotes. One closes a string only if a field or the record's end follows.
	closesString = regexp.MustCompile(`^[ \t]*(,[ \t]*(-?\w+[ \t]*[,\n]|["{,\n])|\n)`)
	unescape     = strings.NewReplacer(`\n`, "\n", `\"`, `"`, `\\`, `\`)
)

func (s *splitter) fields() ([]field, error) {
	var fields []field
	for {
		s.rest = strings.TrimLeft(s.rest, " \t")
		var f field
		end := strings.IndexAny(s.rest, ",\n")
		switch s.rest[0] {
		case '"':
			if end = s.endOfString(); end < 0 {
				return nil, errors.New("a quoted text does not end")
			}
			f.text = unescape.Replace(s.rest[1 : end-1])
		case '{':
			var err error
			if end, err = s.endOfRTF(); err != nil {
				return nil, err
			}
			f = field{s.rest[:end], true}
		default:
			f.text = strings.TrimRight(s.rest[:end], " \t\x1a")
		}
		fields, s.lines = append(fields, f), s.lines+strings.Count(s.rest[:end], "\n")
		var more bool
		if s.rest, more = strings.CutPrefix(strings.TrimLeft(s.rest[end:], " \t"), ","); !more {
			return fields, nil
		}
	}
}

// endOfString returns the place after the closing quote. A quote at the end of
// a line closes the string unless the string has an open quotation of its own.
func (s *splitter) endOfString() int {
	inner, fallback := 0, -1
	for i := 1; i < len(s.rest); i++ {
		switch {
		case s.rest[i] == '\\':
			i++
		case s.rest[i] != '"':
		case !closesString.MatchString(s.rest[i+1:]):
			inner++
		case inner%2 == 0:
			return i + 1
		default:
			if inner++; fallback < 0 {
				fallback = i + 1
			}
		}
	}
	return fallback
}

func (s *splitter) endOfRTF() (int, error) {
	for i, depth := 0, 0; i < len(s.rest); i++ {
		switch s.rest[i] {
		case '\\':
			i++
		case '{':
			if depth++; depth > s.nesting.Max {
				return 0, s.nesting.Exceeded("the nesting of RTF groups")
			}
		case '}':
			if depth--; depth == 0 {
				return i + 1, nil
			}
		}
	}
	return 0, errors.New("the RTF text has no closing brace")
}

// row is a record's fields. Those left off its end are empty.
type row struct {
	line   int
	fields []field
	out    format.Sink
}

func (r *row) text(i int) string {
	if i >= len(r.fields) {
		return ""
	}
	return strings.TrimSpace(r.fields[i].text)
}

func (r *row) number(i int) record.Opt[int64] {
	n, err := strconv.ParseInt(r.text(i), 10, 40)
	if err != nil && r.text(i) != "" {
		r.out.Problem(r.line, record.Unread, "field %d is %s, which is not a number", i+1, text.Quote(r.text(i)))
	}
	return record.Opt[int64]{V: n, Valid: err == nil}
}

// optional reads a number that has a default.
func (r *row) optional(i int, fallback int64) record.Opt[int64] {
	if r.text(i) == "" {
		return record.Some(fallback)
	}
	return r.number(i)
}

func (r *row) ballotText(i int) record.BallotText {
	if i < len(r.fields) && r.fields[i].isRTF {
		return record.BallotText{Plain: plainText(r.text(i)), RTF: r.text(i)}
	}
	return record.BallotText{Plain: r.text(i)}
}
