package table

import (
	"strings"
)

// HoldsRows reports whether a cell of delimited text, untrimmed, has swallowed rows through a stray quote. A real cell
// of several lines is prose, in which a space follows a comma. width is the number of cells in the header.
func HoldsRows(cell string, separator rune, width int) bool {
	_, rest, found := strings.Cut(cell, "\n")
	if !found {
		return false
	}
	mark := string(separator)
	count := strings.Count(rest, mark)
	runsToTheEnd := strings.HasSuffix(rest, "\n")
	return count >= max(1, width-1) || count > 0 && runsToTheEnd ||
		count > strings.Count(rest, mark+" ")+strings.Count(rest, mark+"\n")
}

// hasStrayQuote reports whether a row has swallowed others.
func (t *Table) hasStrayQuote(cells []string) bool {
	for i, cell := range cells {
		if t.separator == 0 || !strings.Contains(cell, "\n") {
			continue
		}
		if HoldsRows(cell, t.separator, len(t.Header)) {
			return true
		}
		first, _, _ := strings.Cut(cell, "\n")
		if strings.Count(first, string(t.separator)) >= max(1, len(t.Header)-1-i) && i < len(t.Header)-1 {
			return true // it holds the rest of its own row
		}
	}
	return false
}
