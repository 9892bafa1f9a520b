// Package spreadsheetml streams the rows of an Excel 2003 XML workbook, which
// reporting programs often save under the name .xls.
package spreadsheetml

import (
	"bytes"
	"strconv"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/libxml"
)

// maxColumns is the width of a sheet in Excel. It keeps a damaged index from exhausting memory.
const maxColumns = 16384

// Row is a row that has some text.
type Row struct {
	Sheet     int // from 1
	SheetName string
	Number    int // in its sheet, from 1
	Line      int // of the file, where the row starts
	// Cells has the text of each column, trimmed, up to the last that has any. A merged cell's text is in its
	// first column.
	Cells []string
}

// Is reports whether a file starts as such a workbook does.
func Is(head format.Head) bool {
	root, _ := libxml.Root(head)
	return root == "Workbook" && bytes.Contains(head.Text, []byte("urn:schemas-microsoft-com:office:spreadsheet"))
}

// Each visits the rows of every sheet in order, and the visitor may keep them. A row inside which the file ends is
// not visited, and the error says where that is.
func Each(in *format.Input, visit func(Row)) error {
	s := libxml.Scan(in, nil)
	defer s.Close()
	r := reader{Scanner: s}
	for s.Next() {
		switch s.Kind {
		case libxml.Start:
			r.start()
		case libxml.Attribute:
			if err := r.attribute(); err != nil {
				return err
			}
		case libxml.Text:
			r.keepText()
		case libxml.End:
			if err := r.end(visit); err != nil {
				return err
			}
		}
	}
	return s.Err()
}

type reader struct {
	*libxml.Scanner
	path   []string // the open elements
	row    Row
	column int // of the current cell, from 1
	merged int // the further columns that it covers
	data   int // the depth of its Data element while that is open, else 0
	text   strings.Builder
}

func (r *reader) open() string {
	if len(r.path) == 0 {
		return ""
	}
	return r.path[len(r.path)-1]
}

func (r *reader) start() {
	switch parent := r.open(); {
	case r.Name == "Worksheet":
		r.row = Row{Sheet: r.row.Sheet + 1}
	case r.Name == "Row":
		r.row.Number, r.row.Line, r.row.Cells = r.row.Number+1, r.Line, nil
		r.column, r.merged = 0, 0
	case r.Name == "Cell":
		r.column, r.merged = r.column+r.merged+1, 0
		r.text.Reset()
	case r.Name == "Data" && parent == "Cell": // a comment has a Data element too
		r.data = len(r.path) + 1
	}
	r.path = append(r.path, r.Name)
}

func (r *reader) attribute() error {
	var target *int
	switch element := r.open(); {
	case element == "Worksheet" && r.Name == "Name":
		r.row.SheetName = r.Text
		return nil
	case element == "Row" && r.Name == "Index":
		target = &r.row.Number
	case element == "Cell" && r.Name == "Index":
		target = &r.column
	case element == "Cell" && r.Name == "MergeAcross":
		target = &r.merged
	default:
		return nil
	}
	n, err := strconv.ParseUint(strings.TrimSpace(r.Text), 10, 24)
	if err != nil {
		return format.Errorf(r.Line, "the %s of a %s is not a place in a sheet", r.Name, r.open())
	}
	*target = int(n)
	return nil
}

// keepText gathers a cell's text, which formatting may spread over several elements.
func (r *reader) keepText() {
	if r.data > 0 {
		r.text.WriteString(r.Text)
	}
}

func (r *reader) end(visit func(Row)) error {
	r.keepText()
	if len(r.path) == r.data {
		r.data = 0
	}
	element := r.open()
	r.path = r.path[:max(0, len(r.path)-1)]
	switch text := strings.TrimSpace(r.text.String()); {
	case element == "Cell" && text != "":
		if r.column <= len(r.row.Cells) || r.column > maxColumns {
			return format.Errorf(r.Line, "a cell is in column %d, which is out of order or off the sheet", r.column)
		}
		r.row.Cells = append(r.row.Cells, make([]string, r.column-len(r.row.Cells))...)
		r.row.Cells[r.column-1] = text
	case element == "Row" && len(r.row.Cells) > 0:
		visit(r.row)
	}
	return nil
}
