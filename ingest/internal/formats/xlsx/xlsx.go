// Package xlsx reads, from the sheets of a workbook, the tables that are otherwise read from CSV.
package xlsx

import (
	"slices"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/table"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

// Formats returns the reader of workbooks that hold some kinds of table, which are tried in order.
// It also takes a workbook that cannot be opened, to say why.
func Formats(kinds ...*table.Kind) []format.Format {
	f := table.WorkbookFormat("xlsx",
		func(book *table.Workbook) bool {
			return slices.ContainsFunc(book.Sheets(),
				func(sheet string) bool { return table.Find(book.Rows(sheet), kinds) != nil })
		},
		func(book *table.Workbook, out format.Sink) error { return readSheets(book, out, kinds) })
	holdsTable := f.Confirm
	f.Confirm = func(in *format.Input) bool { return holdsTable(in) || table.IsBrokenWorkbook(in) }
	return []format.Format{f}
}

func readSheets(book *table.Workbook, out format.Sink, kinds []*table.Kind) error {
	read := map[bool]string{} // a file is at most one set of results, and one other table
	var passedOver []string
	for _, sheet := range book.Sheets() {
		t := table.Find(book.Rows(sheet), kinds)
		if t == nil {
			continue
		}
		if read[t.Kind.IsResults] != "" {
			passedOver = append(passedOver, sheet)
			continue
		}
		read[t.Kind.IsResults], t.Out = sheet, out
		if err := t.Kind.Read(t); err != nil {
			return err
		}
	}
	if len(read) == 0 {
		return format.ErrNotMine
	}
	for _, sheet := range passedOver {
		out.Problem(
			0,
			record.Unread,
			"the sheet %s is a second table of its kind, and was not read; save it as a file of its own",
			text.Quote(sheet),
		)
	}
	return nil
}
