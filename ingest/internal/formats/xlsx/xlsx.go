// Package xlsx reads, from the sheets of a workbook, the tables that are otherwise read from CSV.
package xlsx

import (
	"fmt"
	"slices"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/table"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

// Formats returns the reader of workbooks that hold some kinds of table, which are tried in order.
// It also takes a workbook that cannot be opened, to say why.
func Formats(kinds ...*table.Kind) []format.Format {
	f := table.WorkbookFormat("xlsx", record.Declaration{Form: record.OpenForm, ListsRows: true},
		func(book *table.Workbook) bool {
			return slices.ContainsFunc(book.Sheets(),
				func(sheet string) bool { return table.Find(book.Rows(sheet), kinds) != nil })
		},
		func(book *table.Workbook, out format.Sink) error { return readSheets(book, out, kinds) })
	holdsTable := f.Confirm
	f.Confirm = func(in *format.Input) bool { return holdsTable(in) || table.IsBrokenWorkbook(in) }
	f.ResemblesWithin = func(in *format.Input) format.Resemblance { return nearest(in, kinds) }
	return []format.Format{f}
}

// nearest finds the sheet whose header lacks least.
func nearest(in *format.Input, kinds []*table.Kind) (best format.Resemblance) {
	book, err := table.OpenWorkbook(in)
	if err != nil {
		return best
	}
	for _, sheet := range book.Sheets() {
		for _, k := range kinds {
			if r := k.Resemblance(book.Rows(sheet)); r.Score > best.Score {
				best.Score = r.Score
				best.Differs = fmt.Sprintf("the sheet %s is like %s, but %s", text.Quote(sheet), k.Name, r.Differs)
			}
		}
	}
	return best
}

func isEmpty(rows table.Rows) bool {
	empty := true
	_ = rows(func(int, []string) bool { // the workbook remembers a fault
		empty = false
		return false
	})
	return empty
}

func readSheets(book *table.Workbook, out format.Sink, kinds []*table.Kind) error {
	read := map[bool]bool{} // a file is at most one set of results, and one other table
	none := format.ErrNotMine
	for _, sheet := range book.Sheets() {
		switch t := table.Find(book.Rows(sheet), kinds); {
		case t == nil:
			if !isEmpty(book.Rows(sheet)) {
				out.Problem(0, record.Note, "the sheet %s has no known header, and was not read", text.Quote(sheet))
			}
		case book.IsHidden(sheet):
			out.Problem(0, record.Note, "the sheet %s is hidden, and was not read", text.Quote(sheet))
			none = fmt.Errorf("no visible sheet has a known header; to have the hidden sheet %s read, unhide it",
				text.Quote(sheet))
		case read[t.Kind.IsResults]:
			out.Problem(0, record.Unread,
				"the sheet %s is a second table of its kind, and was not read; save it as a file of its own",
				text.Quote(sheet))
		default:
			read[t.Kind.IsResults] = true
			if err := t.ReadSheet(book, sheet, out); err != nil {
				return err
			}
		}
	}
	if len(read) == 0 {
		return none
	}
	return nil
}
