package table

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/text"
)

// Rows returns the rows of a sheet that have values, as stored. It is for a look at a sheet: see [Workbook.Read].
func (w *Workbook) Rows(sheet string) Rows {
	return func(visit func(int, []string) bool) error { return w.scan(sheet, visit, func(int, int) {}) }
}

// scan makes one pass over a sheet. It calls unworked for each formula that has no value.
func (w *Workbook) scan(sheet string, visit func(int, []string) bool, unworked func(column, line int)) error {
	s := &scanner{book: w, unworked: unworked}
	part, err := w.open(w.sheets[sheet].part)
	if err == nil {
		defer part.Close()
		err = s.run(xml.NewDecoder(part), visit)
	}
	return w.failed(sheet, s.line, err)
}

// failed describes a sheet's fault, if there is one, and remembers it.
func (w *Workbook) failed(sheet string, line int, err error) error {
	if err == nil {
		return nil
	}
	if !errors.As(err, new(*format.LimitError)) {
		err = fmt.Errorf("it is damaged, and the rest of it was not read: %s", text.Printable(err.Error()))
	}
	err = &format.Error{Line: line, Err: fmt.Errorf("in the sheet %s, %w", text.Quote(sheet), err)}
	w.fault = cmp.Or(w.fault, err)
	return err
}

// scanner is the state of a pass over a sheet.
type scanner struct {
	book     *Workbook
	unworked func(column, line int)
	line     int
	cells    []string
	cell     cell
	count    int      // of cells so far, with the gaps between them
	within   []string // the open elements
}

func (s *scanner) run(d *xml.Decoder, visit func(int, []string) bool) error {
	for begun := false; ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) && begun {
			return nil
		} else if err != nil {
			return err
		}
		switch t := token.(type) {
		case xml.StartElement:
			begun, err = true, s.start(t)
		case xml.CharData:
			err = s.text(t)
		case xml.EndElement:
			s.within = s.within[:len(s.within)-1]
			if s.isIn("row") && t.Name.Local == "c" {
				err = s.endCell()
			} else if s.isIn("sheetData") && len(s.cells) > 0 && !visit(s.line, s.cells) {
				return nil
			}
		}
		if err != nil {
			return err
		}
	}
}

func (s *scanner) isIn(name string) bool {
	return len(s.within) > 0 && s.within[len(s.within)-1] == name
}

func (s *scanner) start(e xml.StartElement) (err error) {
	attribute := func(name string) string {
		for _, a := range e.Attr {
			if a.Name.Local == name {
				return a.Value
			}
		}
		return ""
	}
	switch name := e.Name.Local; {
	case len(s.within) >= s.book.limits.Nesting.Max:
		return s.book.limits.Nesting.Exceeded("the nesting")
	case s.isIn("sheetData"):
		line, _ := strconv.Atoi(attribute("r")) // a row or a cell that does not give its place is the next
		s.line, s.cells, s.cell = max(line, s.line+1), nil, cell{column: -1}
	case s.isIn("row") && name == "c":
		s.cell = cell{column: s.cell.column + 1, kind: attribute("t")}
		s.cell.style, _ = strconv.Atoi(cmp.Or(attribute("s"), "0"))
		if reference := attribute("r"); reference != "" {
			s.cell.column, _, err = place(reference)
		}
	case s.isIn("c"):
		s.cell.formula, s.cell.hasValue = s.cell.formula || name == "f", s.cell.hasValue || name == "v"
	}
	s.within = append(s.within, e.Name.Local)
	return err
}

func (s *scanner) text(data []byte) error {
	// rPh holds a guide to pronunciation.
	if n := len(s.within); n > 2 && (s.isIn("v") || s.isIn("t") && s.within[n-2] != "rPh") {
		if len(s.cell.value)+len(data) > s.book.limits.Field.Max {
			return s.book.limits.Field.Exceeded("a cell")
		}
		s.cell.value += string(data)
	}
	return nil
}

func (s *scanner) endCell() error {
	if s.cell.lacksValue() {
		s.unworked(s.cell.column, s.line)
	}
	value, err := s.book.stored(&s.cell)
	if value == "" {
		return err
	}
	added := max(0, s.cell.column+1-len(s.cells))
	if s.count += added; s.count > s.book.limits.Cells.Max {
		return s.book.limits.Cells.Exceeded("the number of cells")
	}
	s.cells = append(s.cells, make([]string, added)...)
	s.cells[s.cell.column] = value
	return nil
}
