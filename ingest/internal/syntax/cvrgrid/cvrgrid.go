// Package cvrgrid reads cast vote records that are laid out with a row for each card and a column for each choice.
// It splits the rows itself: an export has hundreds of millions of cells, and writes some as no CSV reader takes them.
package cvrgrid

import (
	"math"
	"slices"
	"strings"
	"sync"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/model/record"
)

// Separators are those that a file may have been saved with.
const Separators = ",;\t|"

// mostHeadingLines bounds a row of headings, whose cells may hold line breaks.
const mostHeadingLines = 5000

// Scanner reads a file's headings, and then its records.
type Scanner struct {
	in        *format.Input
	lines     *format.Lines
	separator byte
}

// NewScanner returns a scanner at the start of a file.
func NewScanner(in *format.Input, separator byte) *Scanner {
	return &Scanner{in, in.Lines(), separator}
}

// Cells splits a row. If a quote is not closed, ok is false and the cells are those before it.
func Cells(row string, separator byte) (cells []string, ok bool) {
	for more := true; more; {
		var value string
		if value, row, more, ok = cell(row, separator); !ok {
			return cells, false
		}
		cells = append(cells, strings.Join(strings.Fields(value), " "))
	}
	return cells, true
}

// Key is a heading without its letter case, spaces and underscores.
func Key(heading string) string { return strings.ToLower(keyReplacer.Replace(heading)) }

var keyReplacer = strings.NewReplacer(" ", "", "\u00a0", "", "_", "")

// Column returns the place of the first of some headings that a row has, or -1.
func Column(cells []string, headings ...string) int {
	for _, heading := range headings {
		if at := slices.IndexFunc(cells, func(c string) bool { return Key(c) == Key(heading) }); at >= 0 {
			return at
		}
	}
	return -1
}

// Cell returns a row's cell, or nothing if it has no such column.
func Cell(cells []string, column int) string {
	if column < 0 || column >= len(cells) {
		return ""
	}
	return cells[column]
}

func (s *Scanner) isBlank(line string) bool {
	for i := range len(line) {
		if c := line[i]; c != s.separator && c != '"' && c != ' ' {
			return false
		}
	}
	return true
}

// Heading returns the next row that has any text, and its line. There are no cells at the end of the file.
func (s *Scanner) Heading() (cells []string, line int, err error) {
	for s.lines.Next() {
		row := s.lines.Text()
		if s.isBlank(row) {
			continue
		}
		line = s.lines.Number()
		parts := []string{row}
		for quotes := strings.Count(row, `"`); quotes%2 == 1 && len(parts) < mostHeadingLines; {
			if _, ok := Cells(row, s.separator); ok || !s.lines.Next() {
				break
			}
			parts, quotes = append(parts, s.lines.Text()), quotes+strings.Count(s.lines.Text(), `"`)
		}
		cells, ok := Cells(strings.Join(parts, " "), s.separator)
		if !ok {
			return nil, line, format.Errorf(line, "a cell's quotes do not match")
		}
		return cells, line, nil
	}
	return nil, s.lines.Number(), s.lines.Err()
}

// Each visits the remaining rows, which have lead cells and then width votes. Any other is a problem.
func (s *Scanner) Each(out format.Sink, lead, width int, visit func(*Row)) error {
	row, rows := Row{Lead: make([]string, lead)}, 0
	header := s.lines.Number()
	narrowest := sync.OnceValue(func() int { return s.narrowest(header, lead, width) })
	for s.lines.Next() {
		line := s.lines.Text()
		if s.isBlank(line) && (s.lines.Ended() || !strings.Contains(line, `"`)) {
			continue
		}
		row.Line, rows = s.lines.Number(), rows+1
		fault := row.split(line, s.separator, width)
		if fault == "" && row.width > width && row.width > narrowest() {
			fault = tooLong
		}
		switch {
		case !s.lines.Ended() && (fault != "" || s.lostLastCell(line)):
			out.Problem(row.Line, record.Cut, "the file ends inside a record, which is not counted")
		case fault != "":
			out.Problem(row.Line, record.Unread, "this row is not counted: %s", fault)
		default:
			visit(&row)
		}
	}
	if rows == 0 && s.lines.Err() == nil {
		return format.Errorf(s.lines.Number(), "the file ends before its first record")
	}
	return s.lines.Err()
}

// sampleRows is how many rows show how a file's rows are written.
const sampleRows = 1000

// narrowest returns the fewest cells of votes that a whole row has, among the first below the header. A row with more
// is shifted, even if it ends in empty cells.
func (s *Scanner) narrowest(header, lead, width int) int {
	again := *s.in // reading an Input changes it
	row, least := Row{Lead: make([]string, lead)}, math.MaxInt
	for lines := again.Lines(); lines.Next() && lines.Number() <= header+sampleRows; {
		if lines.Number() > header && !s.isBlank(lines.Text()) && row.split(lines.Text(), s.separator, width) == "" {
			least = min(least, row.width)
		}
	}
	return least
}

// lostLastCell reports whether only the last cell is bare. A contest that is not on a card leaves two or more so.
func (s *Scanner) lostLastCell(line string) bool {
	last := len(line) - 1
	return last > 0 && line[last] == s.separator && line[last-1] != s.separator
}
