package cvrgrid

import (
	"slices"
	"strconv"
	"strings"
)

// cell returns the first cell of a row, and what follows its separator. A cell may be plain, quoted, or written ="1".
// more says that a separator ended it; ok is false if its quote is not closed.
func cell(row string, separator byte) (value, rest string, more, ok bool) {
	start := strings.TrimLeft(row, " ")
	if strings.HasPrefix(start, `="`) {
		start = start[1:]
	}
	if start == "" || start[0] != '"' {
		end := strings.IndexByte(start, separator)
		if end < 0 {
			return strings.TrimSpace(start), "", false, true
		}
		return strings.TrimSpace(start[:end]), start[end+1:], true, true
	}
	escaped := false
	for i := 1; i < len(start); i++ {
		if start[i] != '"' {
			continue
		}
		if i+1 < len(start) && start[i+1] == '"' {
			escaped = true
			i++
			continue
		}
		if value = start[1:i]; escaped {
			value = strings.ReplaceAll(value, `""`, `"`)
			if len(value) > 2 && strings.HasPrefix(value, `="`) && strings.HasSuffix(value, `"`) {
				value = value[2 : len(value)-1]
			}
		}
		if rest = strings.TrimLeft(start[i+1:], " "); rest == "" {
			return strings.TrimSpace(value), "", false, true
		}
		return strings.TrimSpace(value), rest[1:], true, rest[0] == separator
	}
	return "", "", false, false
}

// Mark is a cell that holds a number above 0.
type Mark struct {
	Column int // among the columns of votes
	Votes  int64
}

// Row is one record. Its slices are reused for the next.
type Row struct {
	Line  int
	Lead  []string // the cells before the votes
	Marks []Mark
	// First is the first column of votes that is not empty, or their number if all are.
	First int
	// Redacted says that some cells are masked, or that all were emptied.
	Redacted bool

	width int // its cells of votes, with any empty ones past the header
}

// HasSums reports whether a cell holds more than one vote, as none of a single card does.
func (r *Row) HasSums() bool {
	return slices.ContainsFunc(r.Marks, func(m Mark) bool { return m.Votes > 1 })
}

// NotACard is the problem with a row that HasSums, where a card should be.
const NotACard = "this row is not counted: a cell holds more than one vote, so it may be a total"

const tooLong = "it has more cells than the header"

// split reads a line of lead cells and then width votes. It returns what is wrong with it, if anything, in words
// that show no mark.
func (r *Row) split(line string, separator byte, width int) (fault string) {
	const short, unclosed = "it has fewer cells than the header", "a cell's quotes do not match"
	var ok bool
	more := true
	for i := range r.Lead {
		if r.Lead[i], line, more, ok = cell(line, separator); !ok {
			return unclosed
		} else if !more {
			return short
		}
	}
	r.Marks, r.First, r.Redacted = r.Marks[:0], width, false
	column := 0
	for ; more; column++ {
		column, line = r.splitDigits(column, line, separator, width)
		var value string
		if value, line, more, ok = cell(line, separator); !ok {
			return unclosed
		}
		if value == "" {
			continue
		}
		if column >= width {
			return tooLong
		}
		r.First = min(r.First, column)
		votes, err := strconv.ParseUint(strings.TrimSuffix(value, ".0"), 10, 31)
		switch {
		case err != nil && !isMask(value):
			return "cell " + strconv.Itoa(len(r.Lead)+column+1) + " is no number of votes"
		case err != nil:
			r.Redacted = true
		case votes > 0:
			r.Marks = append(r.Marks, Mark{column, int64(votes)})
		}
	}
	if column < width {
		return short
	}
	r.Redacted, r.width = r.Redacted || r.First == width, column
	return ""
}

// splitDigits takes the cells that are empty or one digit, quoted or not, and stops at any other. Nearly all the time
// spent on an export is spent here.
func (r *Row) splitDigits(column int, line string, separator byte, width int) (next int, rest string) {
	at, first := 0, r.First
	for ; column < width && at+3 < len(line); column++ {
		four := line[at : at+4]
		var digit byte
		switch {
		case four[0] == '"' && four[2] == '"' && four[3] == separator && four[1]-'0' <= 9:
			digit, at = four[1]-'0', at+4
		case four[0] == '"' && four[1] == '"' && four[2] == separator:
			at += 3
			continue
		case four[0] == separator:
			at++
			continue
		case four[1] == separator && four[0]-'0' <= 9:
			digit, at = four[0]-'0', at+2
		default:
			r.First = first
			return column, line[at:]
		}
		if first = min(first, column); digit > 0 {
			r.Marks = append(r.Marks, Mark{column, int64(digit)})
		}
	}
	r.First = first
	return column, line[at:]
}

func isMask(value string) bool {
	return strings.Trim(value, "*Xx") == "" || strings.Contains(strings.ToLower(value), "redact")
}
