package clarity

import (
	"slices"
	"strings"
)

// The text file pads each cell to its column's width and never shortens one. A cell that is too long touches the
// next, and pushes the rest of its line to the right. The cell that it touches is still padded, so it is found by
// measuring back from the one after.

// cellWidth is the width of every column that Clarity writes.
const cellWidth = 30

// span is a place in a line, in characters.
type span struct{ start, end int }

// spans finds the pieces of a line that are parted by at least gap spaces.
func spans(line []rune, gap int) []span {
	var found []span
	for i, r := range line {
		switch last := len(found) - 1; {
		case r == ' ' || r == '\t':
		case last >= 0 && i-found[last].end < gap:
			found[last].end = i + 1
		default:
			found = append(found, span{i, i + 1})
		}
	}
	return found
}

func (s span) of(line []rune) string {
	return name(string(line[min(s.start, len(line)):min(s.end, len(line))]))
}

// splitHeader returns the labels that follow the first heading, and their columns, padding included.
func splitHeader(written string) (labels []string, columns []span) {
	line := []rune(written)
	found := spans(line, 2)
	if len(found) > 1 && found[0].start == 0 {
		found = found[1:]
	}
	for i, s := range found {
		end := max(s.end, s.start+cellWidth)
		if i+1 < len(found) {
			end = found[i+1].start
		}
		if second := end - cellWidth; second >= s.start+cellWidth && second < s.end {
			columns, s.start = append(columns, span{s.start, second}), second
		}
		columns = append(columns, span{s.start, end})
	}
	for _, c := range columns {
		labels = append(labels, c.of(line))
	}
	return labels, columns
}

// nameGroups reads the line of choices: by its gaps, or by the columns where a name has a gap or fills its room.
func nameGroups(groups []columnGroup, written string, columns []span) {
	line := []rune(written)
	found := spans(line, 2)
	if len(found) == len(groups) {
		for i, s := range found {
			groups[i].name = s.of(line)
		}
		return
	}
	width := func(g columnGroup) int { return (g.total - g.first + 1) * cellWidth }
	shift := 0
	for i, g := range groups {
		room := span{columns[g.first].start + shift, columns[g.total].end + shift}
		if len(found) > 0 && i == 0 && g.first <= 1 {
			room.start = min(room.start, found[0].start)
		}
		over := slices.IndexFunc(found, func(s span) bool { return s.start < room.end && s.end > room.end })
		switch {
		case i == len(groups)-1:
			room.end = max(room.end, len(line))
		case over >= 0:
			next := len(line)
			if over+1 < len(found) {
				next = found[over+1].start
			}
			if end := next - width(groups[i+1]); end > room.end {
				shift, room.end = shift+end-room.end, end
			}
		}
		groups[i].name = room.of(line)
	}
}

// splitRow parts a row into its name and a cell for each column.
func splitRow(written string, columns []span) (gridRow, bool) {
	line := []rune(strings.ReplaceAll(written, " %", "% "))
	words := spans(line, 1)
	at := len(words) - len(columns)
	if at < 0 {
		return splitSparseRow(line, columns)
	}
	var row gridRow
	first := &words[at]
	start := len(line) - cellWidth // of the first figure, going by its padding
	if len(columns) > 1 {
		start = words[at+1].start - (columns[0].end - columns[0].start)
	}
	switch {
	case start >= columns[0].start && start > first.start && start < first.end:
		row.isRunTogether, first.start = true, start
	case at == 0, first.start < columns[0].start && first.start-words[at-1].end < 2: // that word is the name's
		return splitSparseRow(line, columns)
	}
	row.unit = span{0, first.start}.of(line)
	for _, w := range words[at:] {
		row.cells = append(row.cells, string(line[w.start:w.end]))
	}
	return row, true
}

// splitSparseRow reads a row that has empty cells, if it keeps to the header's columns and reaches the last.
func splitSparseRow(line []rune, columns []span) (gridRow, bool) {
	row := gridRow{unit: span{0, columns[0].start}.of(line)}
	for _, c := range columns {
		if c.start >= len(line) || c.start == 0 || line[c.start-1] != ' ' {
			return gridRow{}, false
		}
		row.cells = append(row.cells, c.of(line))
	}
	return row, row.unit != ""
}
