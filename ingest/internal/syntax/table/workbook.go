package table

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/xuri/excelize/v2"

	"tallytrace/ingest/internal/format"
)

// IsZip reports whether a file starts as every .xlsx workbook does. Only OpenWorkbook can tell more.
func IsZip(head format.Head) bool { return bytes.HasPrefix(head.Raw, []byte("PK\x03\x04")) }

// WorkbookFormat returns the format of the workbooks that fits accepts. fits should look at a few rows only.
// A workbook that cannot be opened fits nothing.
func WorkbookFormat(name string, fits func(*Workbook) bool, read func(*Workbook, format.Sink) error) format.Format {
	return format.Format{
		Name:   name,
		Binary: true,
		Detect: IsZip,
		Confirm: func(in *format.Input) bool {
			book, err := OpenWorkbook(in)
			if err != nil {
				return false
			}
			defer book.Close()
			return fits(book)
		},
		Read: func(in *format.Input, out format.Sink) error {
			book, err := OpenWorkbook(in)
			if err != nil {
				return err
			}
			defer book.Close()
			return read(book, out)
		},
	}
}

// IsBrokenWorkbook reports whether a file is a workbook that cannot be opened, being damaged or past a limit.
func IsBrokenWorkbook(in *format.Input) bool {
	book, err := OpenWorkbook(in)
	if err != nil {
		return !errors.Is(err, format.ErrNotMine)
	}
	defer book.Close()
	return false
}

// Workbook is an open .xlsx file.
type Workbook struct {
	book    *excelize.File
	archive *zip.Reader
}

// OpenWorkbook opens a workbook within the limit on expansion. It returns format.ErrNotMine for any other file.
func OpenWorkbook(in *format.Input) (*Workbook, error) {
	archive, err := zip.NewReader(in.Raw(), in.Size())
	if err != nil || !slices.ContainsFunc(archive.File, func(f *zip.File) bool { return f.Name == "xl/workbook.xml" }) {
		return nil, format.ErrNotMine
	}
	limit := in.Settings.Limits.Expansion
	room, size := max(16<<20, float64(in.Size())*float64(limit.Max)), 0.0
	for _, f := range archive.File {
		size += float64(f.UncompressedSize64)
	}
	if size > room {
		return nil, limit.Exceeded("the unpacked size")
	}
	// With these limits equal, the library writes no temporary files.
	book, err := excelize.OpenReader(
		in.Raw(),
		excelize.Options{UnzipSizeLimit: int64(size) + 1, UnzipXMLSizeLimit: int64(size) + 1},
	)
	if err != nil {
		return nil, fmt.Errorf("the workbook is damaged: %w", err)
	}
	return &Workbook{book, archive}, nil
}

// Close releases the workbook.
func (w *Workbook) Close() error { return w.book.Close() }

// Sheets returns the names of the sheets, in order.
func (w *Workbook) Sheets() []string { return w.book.GetSheetList() }

// Rows returns the rows of a sheet that have cells, as the spreadsheet shows them.
func (w *Workbook) Rows(sheet string) Rows { return w.rows(sheet, excelize.Options{}) }

// RawRows is Rows with the values as stored: no number is rounded, and a date is a count of days.
func (w *Workbook) RawRows(sheet string) Rows {
	return w.rows(sheet, excelize.Options{RawCellValue: true})
}

func (w *Workbook) rows(sheet string, options excelize.Options) Rows {
	return func(visit func(int, []string) bool) error {
		r, err := w.book.Rows(sheet)
		if err != nil {
			return err
		}
		defer r.Close()
		for line := 1; r.Next(); line++ {
			cells, err := r.Columns(options)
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
