// Package table is what the readers of CSV files and workbooks share. It finds
// a header under any title, whatever the separator and the spelling of its
// headings, and gives cells as they were before a spreadsheet changed them.
//
// A reader declares a [Kind], which is then read from CSV by [Formats] and from
// a workbook by the xlsx format. A workbook that is no plain table has a format of its
// own, made by [WorkbookFormat].
package table

import (
	"slices"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

// Rows visits each row with its line until visit returns false. It can be run more than once.
type Rows func(visit func(line int, cells []string) bool) error

// Table is a header that was found, and the rows around it.
type Table struct {
	Kind       *Kind
	HeaderLine int
	Header     []string    // as written
	Out        format.Sink // set before Kind.Read is called

	kinds     []*Kind // all that it might have been
	toldDate  bool
	shape     *shape // learnt at the first row that has more or fewer cells than the header
	rows      Rows
	from1904  bool // where a count of days starts
	separator rune // 0 in a workbook
	columns   map[string]int
	in        *format.Input // nil in a workbook
}

// maxTitleRows is how far down the header may be.
const maxTitleRows = 30

func headingKey(heading string) string { return typed.Key(strings.ReplaceAll(heading, "#", "no")) }

// Find looks for the header of one of some kinds, and returns nil if there is none.
func Find(source Rows, kinds []*Kind) *Table {
	var found *Table
	seen := 0
	_ = source(func(line int, cells []string) bool { // an error is met again when the rows are read
		keys := headingKeys(cells)
		for _, k := range kinds {
			if t := k.table(cells, keys); k.Fits(t.Has) {
				t.rows, t.HeaderLine, t.kinds, found = source, line, kinds, t
				return false
			}
		}
		seen++
		return seen < maxTitleRows
	})
	return found
}

func headingKeys(header []string) []string {
	keys := make([]string, len(header))
	for i, heading := range header {
		keys[i] = headingKey(heading)
	}
	return keys
}

func (k *Kind) table(header, keys []string) *Table {
	t := &Table{Kind: k, Header: header, columns: map[string]int{}}
	for i, key := range slices.Backward(keys) {
		if column := k.Columns[key]; column != "" {
			t.columns[column] = i
		}
	}
	return t
}

// Path returns the path of a CSV file as the case shows it, and nothing for a sheet of a workbook.
func (t *Table) Path() string {
	if t.in == nil {
		return ""
	}
	return t.in.Path
}

// Has reports whether the table has any of these columns.
func (t *Table) Has(columns ...string) bool {
	return slices.ContainsFunc(columns, func(c string) bool { _, ok := t.columns[c]; return ok })
}

// Each visits the rows that are neither empty, a ruling nor the header again. It trims
// their cells, and reports a row that has lost its shape as a problem in place of visiting it.
func (t *Table) Each(visit func(Row)) error {
	full, ragged := false, false // of the rows so far, some have every cell, and some do not
	twins, toldAbove, endsEmpty := t.twins(), false, false
	t.tellOtherKinds()
	return t.rows(func(line int, cells []string) bool {
		isShort, isSwollen := len(cells) < len(t.Header), t.hasStrayQuote(cells)
		for i := range cells {
			cells[i] = strings.TrimSpace(strings.TrimSuffix(cells[i], "\x1a"))
		}
		last := len(cells) - 1
		for last >= 0 && cells[last] == "" {
			last--
		}
		switch r := (Row{t, line, cells[:last+1]}); {
		case isSwollen && line >= t.HeaderLine:
			t.Out.Problem(
				line,
				record.Unread,
				"a quote in this row is not closed, so the rows after it were taken for its text",
			)
		case line < t.HeaderLine && !toldAbove && r.looksLikeData():
			toldAbove = true
			t.Out.Problem(line, record.Note, "the rows above the header on line %d are not read, and this one "+
				"looks like data", t.HeaderLine)
		case line <= t.HeaderLine, r.isRuling(), r.IsHeader():
		case t.separator != 0 && last >= len(t.Header), endsEmpty && r.hasSplitNumber(len(cells)):
			t.Out.Problem(
				line,
				record.Unread,
				"the row has %d cells and the header %d; put quotes around a value that holds %q",
				max(last+1, len(t.Header)+1),
				len(t.Header),
				t.separator,
			)
		case isShort && full && !ragged && len(cells) > 1 && !IsTotal(cells[0]) && t.lacksEnd(line):
			t.Out.Problem(
				line,
				record.Cut,
				"the file is cut short in this row, which has %d of the %d cells and no line end",
				len(cells),
				len(t.Header),
			)
		case r.isShifted(len(cells)):
			t.Out.Problem(line, record.Unread, "the row has %d cells, and the header and most rows %d, so its values "+
				"may be under the wrong headings; it was not read", len(cells), len(t.Header))
		default:
			full, ragged = full || !isShort, ragged || isShort
			twins, endsEmpty = slices.DeleteFunc(twins, r.tellTwin), endsEmpty || t.endsEmpty(cells)
			visit(r)
		}
		return true
	})
}

// lacksEnd reports whether a line of a CSV file has no line end. It reads the file again.
func (t *Table) lacksEnd(line int) bool {
	if t.in == nil {
		return false
	}
	again := *t.in // reading an Input changes it
	for lines := again.Lines(); lines.Next(); {
		if lines.Number() == line {
			return !lines.Ended()
		}
	}
	return false
}

// Survey visits every row as written, the header and any title included, and reports nothing. It is
// for what must be known before Each, which meets any error again.
func (t *Table) Survey(visit func(Row)) {
	_ = t.rows(func(line int, cells []string) bool {
		visit(Row{t, line, cells})
		return true
	})
}
