package esscvr

import (
	"math"
	"slices"

	"tallytrace/ingest/internal/syntax/table"
	"tallytrace/internal/model/record"
)

// shape is how the first rows of a CSV file are written, which tells a shifted row from one that is padded or trimmed.
type shape struct {
	widest     int               // the header's cells, or more if every row has more
	keepsEmpty bool              // a whole row ends in an empty cell, so short rows have not just been trimmed
	values     []map[string]bool // by column, in whole rows
}

func learnShape(l *layout, rows table.Rows) shape {
	s, narrowest := shape{values: make([]map[string]bool, len(l.header))}, math.MaxInt
	for i := range s.values {
		s.values[i] = map[string]bool{}
	}
	_ = rows(func(line int, cells []string) bool { // an error is met again when the rows are read
		if line <= l.line || isFiller(cells) || len(cells) < len(l.header) {
			return line < l.line+sampleRows
		}
		narrowest = min(narrowest, len(cells))
		s.keepsEmpty = s.keepsEmpty || len(cells) == len(l.header) && cell(cells, len(cells)-1) == ""
		for i := range s.values {
			s.values[i][cell(cells, i)] = true
		}
		return line < l.line+sampleRows
	})
	if s.widest = len(l.header); narrowest < math.MaxInt {
		s.widest = narrowest
	}
	return s
}

// lostCell reports whether a row is short for want of a cell, and not because empty ones at its end were trimmed.
func (s shape) lostCell(cells []string) bool {
	if len(cells) >= len(s.values) {
		return false
	}
	for i := range cells {
		if value := cell(cells, i); value != "" && !isNoVote(value) && !s.values[i][value] && s.values[i+1][value] {
			return true
		}
	}
	return s.keepsEmpty
}

// hasShape reports whether a row of CSV can be set under the header, and makes a problem of one that cannot.
func (e *export) hasShape(line int, cells []string, separator rune, s shape) bool {
	holdsRows := func(c string) bool { return table.HoldsRows(c, separator, len(e.header)) }
	switch {
	case isFiller(cells):
		return false
	case slices.ContainsFunc(cells, holdsRows):
		e.out.Problem(line, record.Unread, "a quote in this row is not closed, so the rows after it were not counted")
	case e.isHeader(cells), e.isForeign:
		return true
	case len(cells) > s.widest, len(cells) > len(e.header) && !isFiller(cells[len(e.header):]):
		e.out.Problem(line, record.Unread, "the row has %d cells and the header %d, so it was not counted; put "+
			"quotes around a value that holds %q", len(cells), len(e.header), separator)
	case len(cells) <= e.start-1, len(cells) == 1, s.lostCell(cells):
		e.out.Problem(line, record.Unread, "the row has %d cells and the header %d, so it was not counted",
			len(cells), len(e.header))
	default:
		return true
	}
	return false
}
