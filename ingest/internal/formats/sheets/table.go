package sheets

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

// rows visits each row with its line until visit returns false. It can be run more than once.
type rows func(visit func(line int, cells []string) bool) error

// table is a header that was found, and the rows around it.
type table struct {
	kind       *kind
	rows       rows
	separator  rune
	headerLine int
	header     []string
	columns    map[string]int
	out        format.Sink
}

// maxTitleRows is how far down the header may be.
const maxTitleRows = 30

func headingKey(heading string) string { return typed.Key(strings.ReplaceAll(heading, "#", "no")) }

// find looks for the header of one of some kinds.
func find(source rows, kinds []*kind) *table {
	var found *table
	seen := 0
	_ = source(func(line int, cells []string) bool { // an error is met again when the rows are read
		for _, k := range kinds {
			t := &table{kind: k, rows: source, headerLine: line, header: cells, columns: map[string]int{}}
			for i, heading := range slices.Backward(cells) {
				if column := k.columns[headingKey(heading)]; column != "" {
					t.columns[column] = i
				}
			}
			if k.fits(t.has) {
				found = t
				return false
			}
		}
		seen++
		return seen < maxTitleRows
	})
	return found
}

func findCSV(head format.Head, kinds []*kind) *table {
	start := head.Text[:min(len(head.Text), 8192)]
	if isWorkbook(head) || bytes.IndexByte(start, 0) >= 0 {
		return nil
	}
	for _, separator := range ",;\t|" {
		if t := find(csvRows(func() io.Reader { return bytes.NewReader(start) }, separator, format.DefaultLimits().Field), kinds); t != nil {
			t.separator = separator
			return t
		}
	}
	return nil
}

// bounded fails when one row has taken too much, as one with an unclosed quote may.
type bounded struct {
	io.Reader
	limit format.Limit
	taken int
}

func (b *bounded) Read(p []byte) (int, error) {
	if b.taken > b.limit.Max+len(p) {
		return 0, b.limit.Exceeded("the row")
	}
	n, err := b.Reader.Read(p)
	b.taken += n
	return n, err
}

func csvRows(open func() io.Reader, separator rune, limit format.Limit) rows {
	return func(visit func(int, []string) bool) error {
		source := &bounded{Reader: open(), limit: limit}
		r := csv.NewReader(source)
		r.Comma, r.FieldsPerRecord, r.LazyQuotes, r.TrimLeadingSpace = separator, -1, true, separator != '\t'
		for line := 0; ; source.taken = 0 {
			cells, err := r.Read()
			if errors.Is(err, io.EOF) {
				return nil
			} else if err != nil {
				return &format.Error{Line: line + 1, Err: err}
			}
			if line, _ = r.FieldPos(0); !visit(line, cells) {
				return nil
			}
		}
	}
}

// has reports whether the table has any of these columns.
func (t *table) has(columns ...string) bool {
	return slices.ContainsFunc(columns, func(c string) bool { _, ok := t.columns[c]; return ok })
}

// row is a row under the header.
type row struct {
	*table
	line  int
	cells []string
}

// each visits the rows that are neither empty, a ruling nor the header again.
func (t *table) each(visit func(row)) error {
	return t.rows(func(line int, cells []string) bool {
		for i := range cells {
			cells[i] = strings.TrimSpace(strings.TrimSuffix(cells[i], "\x1a"))
		}
		last := len(cells) - 1
		for last >= 0 && cells[last] == "" {
			last--
		}
		switch r := (row{t, line, cells[:last+1]}); {
		case line <= t.headerLine, r.isRuling(), r.isHeader():
		case t.separator != 0 && slices.ContainsFunc(cells, t.holdsRows):
			t.out.Problem(line, record.Unread, "a quote in this row is not closed, so the rows after it were taken for its text")
		case t.separator != 0 && last >= len(t.header):
			t.out.Problem(line, record.Unread, "the row has %d cells and the header %d; put quotes around a value that holds %q", last+1, len(t.header), t.separator)
		default:
			visit(r)
		}
		return true
	})
}

func (t *table) holdsRows(cell string) bool {
	_, rest, found := strings.Cut(cell, "\n")
	return found && strings.Count(rest, string(t.separator)) >= max(1, len(t.header)-1)
}

// isRuling reports whether a row has nothing but the marks that people set a table off with.
func (r row) isRuling() bool {
	return !slices.ContainsFunc(r.cells, func(cell string) bool { return strings.Trim(cell, "-=_`") != "" })
}

func (r row) isHeader() bool {
	for column, i := range r.columns {
		if i >= len(r.cells) || r.kind.columns[headingKey(r.cells[i])] != column {
			return false
		}
	}
	return true
}

// get returns a cell, without the marks that make a spreadsheet keep it as text.
func (r row) get(column string) string {
	i, ok := r.columns[column]
	if !ok || i >= len(r.cells) {
		return ""
	}
	if inner, ok := strings.CutPrefix(r.cells[i], `="`); ok {
		return strings.TrimSuffix(inner, `"`)
	}
	if inner, ok := strings.CutPrefix(r.cells[i], "'"); ok && text.Cell(inner) == r.cells[i] {
		return inner // the mark only keeps a spreadsheet from running it
	}
	return r.cells[i]
}

var (
	totalLabel = regexp.MustCompile(`(?i)^((grand|county|countywide|overall|precinct) )?(totals?|sum)( ?\(.*\)| \w+)?:?$|^all( precincts| units)?$`)
	noFigure   = regexp.MustCompile(`(?i)^(|-+|–|—|n/?a|\*+)$`)
	exponent   = regexp.MustCompile(`^\d([.,]\d+)?E\+\d\d$`)
	wholeID    = regexp.MustCompile(`^'(\d+)$|^(\d+)\.0$|^([1-9]\d{0,2}(?:,\d{3})+)$`)
)

// id returns a cell that identifies something, as it was before a spreadsheet took it for a number.
func (r row) id(column string) string {
	id := r.get(column)
	if exponent.MatchString(id) {
		r.out.Problem(r.line, record.Unread, "%s is %s: a spreadsheet has rounded it; format the column as text and type it again", column, id)
	}
	if m := wholeID.FindStringSubmatch(id); m != nil {
		return strings.ReplaceAll(m[1]+m[2]+m[3], ",", "")
	}
	return id
}

func (r row) count(column string) record.Opt[int64] {
	n := typed.ParseCount(r.get(column))
	if !n.Valid && !noFigure.MatchString(r.get(column)) {
		r.out.Problem(r.line, record.Unread, "%s is %s, which is not a count", column, text.Quote(r.get(column)))
	}
	return n
}

// unit returns a row's unit. A plain "precinct" column may hold either an id or a name.
func (r row) unit() (id, name string) {
	id, name = r.id("unit_id"), typed.Squeeze(r.get("unit_name"))
	switch precinct := typed.Squeeze(r.id("precinct")); {
	case precinct == "":
	case id == "" && (name != "" || strings.Trim(precinct, "0123456789") == ""):
		id = precinct
	case name == "":
		name = precinct
	}
	return id, name
}

var unitHeadings = []string{
	"unit_id: precinct id, precinct no, precinct number, precinct code, unit no, unit number",
	"unit_name: precinct name, polling place", "precinct: unit, reporting unit",
}
