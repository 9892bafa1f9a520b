package sheets

import (
	"archive/zip"
	"fmt"
	"slices"

	"github.com/xuri/excelize/v2"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

func readWorkbook(in *format.Input, out format.Sink) error {
	archive, err := zip.NewReader(in.Raw(), in.Size())
	if err != nil || !slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.Name == "xl/workbook.xml" }) {
		return format.ErrNotMine
	}
	limit := in.Settings.Limits.Expansion
	room, size := max(16<<20, float64(in.Size())*float64(limit.Max)), 0.0
	for _, f := range archive.File {
		size += float64(f.UncompressedSize64)
	}
	if size > room {
		return limit.Exceeded("the unpacked size")
	}
	// With these limits equal, the library writes no temporary files.
	book, err := excelize.OpenReader(in.Raw(), excelize.Options{UnzipSizeLimit: int64(size) + 1, UnzipXMLSizeLimit: int64(size) + 1})
	if err != nil {
		return fmt.Errorf("the workbook is damaged: %w", err)
	}
	defer book.Close()
	read := map[bool]string{} // a file is at most one set of results, and one other table
	var passedOver []string
	for _, sheet := range book.GetSheetList() {
		t := find(sheetRows(book, sheet), kinds)
		if t == nil {
			continue
		}
		isResults := t.kind == &turnout || t.kind == &openElections
		if read[isResults] != "" {
			passedOver = append(passedOver, sheet)
			continue
		}
		read[isResults], t.out = sheet, out
		if err := t.kind.read(t); err != nil {
			return err
		}
	}
	if len(read) == 0 {
		return format.ErrNotMine
	}
	for _, sheet := range passedOver {
		out.Problem(0, record.Unread, "the sheet %s is a second table of its kind, and was not read; save it as a file of its own", text.Quote(sheet))
	}
	return nil
}

func sheetRows(book *excelize.File, sheet string) rows {
	return func(visit func(int, []string) bool) error {
		r, err := book.Rows(sheet)
		if err != nil {
			return err
		}
		defer r.Close()
		for line := 1; r.Next(); line++ {
			cells, err := r.Columns()
			if err != nil {
				return &format.Error{Line: line, Err: err}
			}
			if len(cells) > 0 && !visit(line, cells) {
				break
			}
		}
		return r.Error()
	}
}
