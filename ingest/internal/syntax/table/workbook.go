package table

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

// IsZip reports whether a file starts as every .xlsx workbook does. Only OpenWorkbook can tell more.
func IsZip(head format.Head) bool { return bytes.HasPrefix(head.Raw, []byte("PK\x03\x04")) }

// WorkbookFormat returns the format of the workbooks that fits accepts. fits should look at a few rows only.
// A workbook that cannot be opened fits nothing. Damage that read meets is an error, even in a sheet that it skips.
func WorkbookFormat(
	name string, declares record.Declaration, fits func(*Workbook) bool, read func(*Workbook, format.Sink) error,
) format.Format {
	declares.Locator = record.Rows
	return format.Format{
		Name:     name,
		Declares: declares,
		Binary:   true,
		Detect:   IsZip,
		Confirm: func(in *format.Input) bool {
			book, err := OpenWorkbook(in)
			return err == nil && fits(book)
		},
		Read: func(in *format.Input, out format.Sink) error {
			book, err := OpenWorkbook(in)
			if err != nil {
				return err
			}
			err = read(book, out)
			return cmp.Or(book.fault, err)
		},
	}
}

// IsBrokenWorkbook reports whether a file is a workbook that is damaged, or past a limit, before a header can be found.
func IsBrokenWorkbook(in *format.Input) bool {
	book, err := OpenWorkbook(in)
	if err != nil {
		return !errors.Is(err, format.ErrNotMine)
	}
	for _, name := range book.names {
		Find(book.Rows(name), nil)
	}
	return book.fault != nil
}

// Workbook is an open .xlsx file (ECMA-376, part 1, section 18). Its sheets are streamed.
//
// The parts are read here because excelize's row iterator takes malformed XML for the end of a sheet, and tells
// neither a cell's format nor whether it has a formula, while its other calls load a whole sheet.
type Workbook struct {
	parts    map[string]*zip.File // by partKey
	limits   format.Limits
	names    []string
	sheets   map[string]sheet
	strings  []string
	styles   []timeStyle
	from1904 bool
	fault    error // the first that any pass over a sheet has met
}

type sheet struct {
	part   string
	hidden bool
}

const indexPart = "xl/workbook.xml"

func partKey(name string) string { return strings.ToLower(strings.ReplaceAll(name, `\`, "/")) }

// OpenWorkbook opens a workbook within the limits on its size. It returns format.ErrNotMine for any other file.
func OpenWorkbook(in *format.Input) (*Workbook, error) {
	archive, err := zip.NewReader(in.Raw(), in.Size())
	if err != nil {
		return nil, format.ErrNotMine
	}
	w := &Workbook{parts: map[string]*zip.File{}, sheets: map[string]sheet{}, limits: in.Settings.Limits}
	var damage error
	size := 0.0 // the zip reader holds each part to the size that it declares
	for _, f := range archive.File {
		if w.parts[partKey(f.Name)] != nil && !f.FileInfo().IsDir() {
			damage = fmt.Errorf("the workbook is damaged: it holds the part %s twice", text.Quote(f.Name))
		} else if _, err := f.DataOffset(); err != nil {
			damage = fmt.Errorf("the workbook is damaged in %s: %w", text.Quote(f.Name), err)
		}
		w.parts[partKey(f.Name)] = f
		size += float64(f.UncompressedSize64)
	}
	switch {
	case w.parts[indexPart] == nil:
		return nil, format.ErrNotMine
	case damage != nil:
		return nil, damage
	case size > max(16<<20, float64(in.Size())*float64(w.limits.Expansion.Max)):
		return nil, w.limits.Expansion.Exceeded("the unpacked size")
	case size > float64(w.limits.Workbook.Max):
		return nil, w.limits.Workbook.Exceeded("the unpacked size")
	}
	return w, w.readIndex()
}

func (w *Workbook) readIndex() error {
	var index struct {
		Properties struct {
			From1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			Link  string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	links, err := w.links(indexPart)
	if err = cmp.Or(err, w.decode(indexPart, &index)); err != nil {
		return err
	}
	w.from1904 = index.Properties.From1904
	byID, byType := map[string]string{}, map[string]string{}
	for _, l := range links {
		byID[l.ID], byType[path.Base(l.Type)] = l.Target, l.Target
	}
	taken := map[string]bool{}
	for _, s := range index.Sheets {
		part := partKey(byID[s.Link])
		if _, repeated := w.sheets[s.Name]; repeated || part != "" && taken[part] {
			return fmt.Errorf("the workbook is damaged: it lists the sheet %s twice", text.Quote(s.Name))
		}
		taken[part], w.names = true, append(w.names, s.Name)
		w.sheets[s.Name] = sheet{part, s.State == "hidden" || s.State == "veryHidden"}
	}
	return cmp.Or(w.readStrings(cmp.Or(byType["sharedStrings"], "xl/sharedStrings.xml")),
		w.readStyles(cmp.Or(byType["styles"], "xl/styles.xml")))
}

// Sheets returns the names of the sheets, hidden or not, in order.
func (w *Workbook) Sheets() []string { return slices.Clone(w.names) }

// IsHidden reports whether someone who opens the workbook does not see a sheet.
func (w *Workbook) IsHidden(sheet string) bool { return w.sheets[sheet].hidden }

// From1904 reports whether the workbook counts its days from 1904.
func (w *Workbook) From1904() bool { return w.from1904 }
