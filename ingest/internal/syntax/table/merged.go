package table

import (
	"bufio"
	"bytes"
	"errors"
	"regexp"
	"slices"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

// Repeat says whether the value of cells that are merged down a column holds for a later one of their rows.
type Repeat func(column, line int, value string) bool

// Read is Rows for a sheet that is evidence. It refuses too many cells before the first row, and reports a hidden
// sheet and each formula that has no value, once. With a nil repeat, a merged value is in its first row only.
func (w *Workbook) Read(sheet string, out format.Sink, repeat Repeat) Rows {
	merges, err := w.survey(sheet)
	if w.IsHidden(sheet) {
		out.Problem(0, record.Note, "the sheet %s is hidden, and was read like the others", text.Quote(sheet))
	}
	told := map[[2]int]bool{}
	unworked := func(column, line int) {
		if at := [2]int{column, line}; !told[at] {
			told[at] = true
			out.Problem(line, record.Unread, "the cell %s of the sheet %s is a formula with no stored value; "+
				"open the workbook in a spreadsheet and save it", cellName(column, line), text.Quote(sheet))
		}
	}
	return func(visit func(int, []string) bool) error {
		if err != nil {
			return w.failed(sheet, 0, err)
		}
		var open []merge
		return w.scan(sheet, func(line int, cells []string) bool {
			open = slices.DeleteFunc(open, func(m merge) bool { return m.last < line })
			for _, m := range open {
				if repeat != nil && repeat(m.column, line, m.value) {
					cells = append(cells, make([]string, max(0, m.column+1-len(cells)))...)
					cells[m.column] = m.value
				}
			}
			for _, m := range merges[line] {
				if m.column < len(cells) && cells[m.column] != "" {
					m.value = cells[m.column]
					open = append(slices.DeleteFunc(open, func(o merge) bool { return o.column == m.column }), m)
				}
			}
			return visit(line, cells)
		}, unworked)
	}
}

// merge is the first column of cells that are merged over several rows.
type merge struct {
	column, last int
	value        string
}

var mergeTag = regexp.MustCompile(`^(?:\w+:)?mergeCell\s+ref\s*=\s*["'](\w+):(\w+)`)

// survey counts a sheet's values, and returns its merges by their first line. Those are listed after the rows, so it
// only skims the tags, and leaves damage to the pass that parses them.
func (w *Workbook) survey(sheet string) (map[int][]merge, error) {
	part, err := w.open(w.sheets[sheet].part)
	if err != nil {
		return nil, err
	}
	defer part.Close()
	merges := map[int][]merge{}
	for r, count := bufio.NewReader(part), 0; count <= w.limits.Cells.Max; {
		tag, err := r.ReadSlice('<')
		switch {
		case err != nil && !errors.Is(err, bufio.ErrBufferFull):
			return merges, nil //nolint:nilerr // see above
		case bytes.HasPrefix(tag, []byte("v>")), bytes.HasPrefix(tag, []byte("is>")):
			count++
		case bytes.Contains(tag, []byte("mergeCell")):
			if m := mergeTag.FindSubmatch(tag); m != nil {
				column, first, _ := place(string(m[1]))
				if _, last, _ := place(string(m[2])); last > first {
					merges[first], count = append(merges[first], merge{column: column, last: last}), count+1
				}
			}
		}
	}
	return nil, w.limits.Cells.Exceeded("the number of cells")
}

// ReadSheet reads a table that was found in a sheet.
func (t *Table) ReadSheet(book *Workbook, sheet string, out format.Sink) error {
	told := map[int]bool{}
	t.Out, t.from1904 = out, book.from1904
	t.rows = book.Read(sheet, out, func(column, line int, value string) bool {
		if line <= t.HeaderLine || column >= len(t.Header) {
			return false
		}
		name := t.Kind.Columns[headingKey(t.Header[column])]
		if !typed.ParseCount(value).Valid || name == "" || identifying.MatchString(name) {
			return true
		}
		// A figure must not count twice. A unit's registration is the same for all of its rows.
		if name != "registered" && !told[line] {
			told[line] = true
			out.Problem(
				line,
				record.Unread,
				"the cell %s is merged with the one above, so this row has no %s of its own",
				cellName(column, line),
				name,
			)
		}
		return false
	})
	return t.Kind.Read(t)
}

// identifying matches the columns in which a number is a name, and no figure.
var identifying = regexp.MustCompile(`_(id|name|number)$|^(precinct|district|version|batch|date|time)$`)
