package query

import (
	"bufio"
	"database/sql"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/grid"
	"tallytrace/internal/base/text"
)

// printer writes a result as its rows arrive.
type printer interface {
	row([]sql.NullString) error
	end() error
}

var printers = map[string]func(io.Writer, []duck.Column) printer{
	"table": func(w io.Writer, columns []duck.Column) printer { return &tablePrinter{w: w, columns: columns} },
	"csv": func(w io.Writer, columns []duck.Column) printer {
		p := &csvPrinter{csv.NewWriter(w), columns}
		_ = p.w.Write(names(columns, text.Cell)) // the writer keeps its error for end
		return p
	},
	"markdown": func(w io.Writer, columns []duck.Column) printer {
		p := &markdownPrinter{bufio.NewWriter(w)}
		fmt.Fprintf(
			p.w,
			"| %s |\n|%s\n",
			strings.Join(names(columns, text.Markdown), " | "),
			strings.Repeat("---|", len(columns)),
		)
		return p
	},
	"json": newJSONPrinter,
}

func names(columns []duck.Column, escape func(string) string) []string {
	all := make([]string, len(columns))
	for i, c := range columns {
		all[i] = escape(c.Name)
	}
	return all
}

// tablePrinter lines up a page of rows at a time.
type tablePrinter struct {
	w       io.Writer
	columns []duck.Column
	page    [][]string
	rows    int
}

const pageRows = 2000

func (p *tablePrinter) row(values []sql.NullString) error {
	cells := make([]string, len(values))
	for i, v := range values {
		if cells[i] = text.Printable(v.String); !v.Valid {
			cells[i] = "NULL"
		}
	}
	if p.page, p.rows = append(p.page, cells), p.rows+1; len(p.page) == pageRows {
		return p.flush()
	}
	return nil
}

func (p *tablePrinter) flush() error {
	numeric := make([]bool, len(p.columns))
	for i, c := range p.columns {
		numeric[i] = c.IsNumber
	}
	defer func() { p.page = p.page[:0] }()
	return grid.Write(p.w, "", names(p.columns, text.Printable), numeric, p.page)
}

func (p *tablePrinter) end() error {
	if len(p.page) > 0 || p.rows == 0 {
		if err := p.flush(); err != nil {
			return err
		}
	}
	_, err := fmt.Fprintf(p.w, "(%s)\n", text.Count(p.rows, "row"))
	return err
}

type csvPrinter struct {
	w       *csv.Writer
	columns []duck.Column
}

func (p *csvPrinter) row(values []sql.NullString) error {
	cells := make([]string, len(values))
	for i, v := range values {
		if cells[i] = v.String; !p.columns[i].IsNumber {
			cells[i] = text.Cell(v.String)
		}
	}
	return p.w.Write(cells)
}

func (p *csvPrinter) end() error {
	p.w.Flush()
	return p.w.Error()
}

type markdownPrinter struct{ w *bufio.Writer }

func (p *markdownPrinter) row(values []sql.NullString) error {
	for _, v := range values {
		fmt.Fprintf(p.w, "| %s ", text.Markdown(v.String))
	}
	_, err := p.w.WriteString("|\n")
	return err
}

func (p *markdownPrinter) end() error { return p.w.Flush() }

type jsonPrinter struct {
	w       *bufio.Writer
	columns []duck.Column
	keys    []string
	next    string // what comes before the next row
}

func newJSONPrinter(w io.Writer, columns []duck.Column) printer {
	seen := map[string]int{}
	return &jsonPrinter{bufio.NewWriter(w), columns, names(columns, func(name string) string {
		if seen[name]++; seen[name] > 1 {
			name = fmt.Sprintf("%s_%d", name, seen[name]-1)
		}
		return quote(name)
	}), "["}
}

func quote(s string) string {
	quoted, _ := json.Marshal(s) // strings always marshal
	return string(quoted)
}

func (p *jsonPrinter) row(values []sql.NullString) error {
	before := p.next + "\n  {"
	for i, v := range values {
		value := v.String
		if c := p.columns[i]; !v.Valid {
			value = "null"
		} else if !c.IsNumber && !c.IsBool && !c.IsNested || !json.Valid([]byte(value)) { // JSON has no NaN
			value = quote(value)
		}
		fmt.Fprint(p.w, before, p.keys[i], ": ", value)
		before = ", "
	}
	p.next = ","
	return p.w.WriteByte('}')
}

func (p *jsonPrinter) end() error {
	fmt.Fprint(p.w, map[string]string{"[": "[]\n", ",": "\n]\n"}[p.next])
	return p.w.Flush()
}
