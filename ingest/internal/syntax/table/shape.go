package table

import "tallytrace/internal/model/typed"

// shapeRows is how many rows show a file's habits.
const shapeRows = 1000

// shape is how the rows of delimited text are written, which tells a shifted row from one that is padded or trimmed.
type shape struct {
	rows, exact int    // those looked at, and those with just the header's cells
	keepsEmpty  bool   // one of those ends in an empty cell, so the writer neither pads nor trims
	hasCount    []bool // by column, in those rows
}

func (t *Table) learnShape() *shape {
	s := &shape{hasCount: make([]bool, len(t.Header))}
	again := *t.in // reading an Input changes it
	// An error is met again when the rows are read.
	_ = CSVRows(again.Text, t.separator, again.Settings.Limits.Field)(func(line int, cells []string) bool {
		if line <= t.HeaderLine || (Row{t, line, cells}).isRuling() {
			return true
		}
		if s.rows++; len(cells) == len(t.Header) {
			s.exact, s.keepsEmpty = s.exact+1, s.keepsEmpty || t.endsEmpty(cells)
			for i, cell := range cells {
				s.hasCount[i] = s.hasCount[i] || typed.ParseCount(cell).Valid
			}
		}
		return s.rows < shapeRows
	})
	return s
}

// isShifted reports whether a row of so many cells has gained or lost one, so that the rest are under the wrong
// headings. That can be told only where most rows have just the header's cells.
func (r Row) isShifted(width int) bool {
	if r.in == nil || width == len(r.Header) || len(r.Cells) == 1 || width < len(r.Header) && IsTotal(r.Cells[0]) {
		return false
	}
	if r.shape == nil {
		r.shape = r.learnShape()
	}
	last := len(r.Cells) - 1
	switch s := r.shape; {
	case 2*s.exact < s.rows:
		return false
	case s.keepsEmpty:
		return true
	default: // a count stands under a heading that has none
		return last < len(s.hasCount) && !s.hasCount[last] && typed.ParseCount(r.Cells[last]).Valid
	}
}
