package table

import (
	"regexp"
	"slices"
	"strings"

	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

// Row is a row of a table. Its methods take the names of the kind's columns.
type Row struct {
	*Table
	Line  int
	Cells []string // from Each: at least one, and none that is empty at the end
}

// isRuling reports whether a row has nothing but the marks that people set a table off with.
func (r Row) isRuling() bool {
	return !slices.ContainsFunc(r.Cells, func(cell string) bool { return strings.Trim(cell, "-=_`") != "" })
}

// IsHeader reports whether a row repeats the header.
func (r Row) IsHeader() bool {
	for i, cell := range r.Cells[:min(len(r.Cells), len(r.Header))] { // a quick way out for a row with a figure
		if startsWithDigit(cell) && !startsWithDigit(r.Header[i]) && r.Header[i] != "" {
			return false
		}
	}
	for column, i := range r.columns {
		if i >= len(r.Cells) || r.Kind.Columns[headingKey(r.Cells[i])] != column {
			return false
		}
	}
	return true
}

func startsWithDigit(s string) bool { return s != "" && '0' <= s[0] && s[0] <= '9' }

// Get returns a cell, without the marks that make a spreadsheet keep it as text.
func (r Row) Get(column string) string {
	i, ok := r.columns[column]
	if !ok || i >= len(r.Cells) {
		return ""
	}
	if inner, ok := strings.CutPrefix(r.Cells[i], `="`); ok {
		return strings.TrimSuffix(inner, `"`)
	}
	if inner, ok := strings.CutPrefix(r.Cells[i], "'"); ok && text.Cell(inner) == r.Cells[i] {
		return inner // the mark only keeps a spreadsheet from running it
	}
	return r.Cells[i]
}

const month = `(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)`

var (
	totalLabel = regexp.MustCompile(
		`(?i)^((grand|county|countywide|overall|precinct) )?(totals?|sum)( ?\(.*\)| \w+)?:?$|^all( precincts| units)?$`,
	)
	noFigure = regexp.MustCompile(`(?i)^(|-+|–|—|n/?a|\*+)$`)
	exponent = regexp.MustCompile(`^\d([.,]\d+)?E\+\d\d$`)
	fraction = regexp.MustCompile(`^\d+\.\d{3}$`)
	dateID   = regexp.MustCompile(`^(\d\d?-` + month + `|` + month + `-\d\d|(19|20)\d\d-[01]\d-[0-3]\d)$`)
	wholeID  = regexp.MustCompile(`^'(\d+)$|^(\d+)\.0$|^([1-9]\d{0,2}(?:,\d{3})+)$`)
)

// IsTotal reports whether a cell labels a row of totals.
func IsTotal(cell string) bool { return totalLabel.MatchString(cell) }

// HasNoFigure reports whether a cell is empty or masked.
func HasNoFigure(cell string) bool { return noFigure.MatchString(cell) }

// ID returns a cell that identifies something, as it was before a spreadsheet took it for a number.
func (r Row) ID(column string) string {
	id := r.Get(column)
	if exponent.MatchString(id) {
		r.Out.Problem(
			r.Line,
			record.Unread,
			"%s is %s: a spreadsheet has rounded it; format the column as text and type it again",
			column,
			id,
		)
	}
	if !r.toldDate && dateID.MatchString(id) {
		r.toldDate = true
		r.Out.Problem(r.Line, record.Note, "%s is %s: a spreadsheet may have taken this id, and others, for a date",
			column, text.Quote(id))
	}
	if m := wholeID.FindStringSubmatch(id); m != nil {
		return strings.ReplaceAll(m[1]+m[2]+m[3], ",", "")
	}
	return id
}

// Count returns a cell as a count, unknown if it is empty or masked. Anything else is a problem.
func (r Row) Count(column string) record.Opt[int64] {
	n := r.ParseCount(r.Get(column))
	if !n.Valid && !noFigure.MatchString(r.Get(column)) {
		r.Out.Problem(r.Line, record.Unread, "%s is %s, which is not a count", column, text.Quote(r.Get(column)))
	}
	return n
}

// ParseCount reads a cell of this table as a count, and reports nothing.
func (t *Table) ParseCount(cell string) record.Opt[int64] {
	if t.separator == 0 {
		return StoredCount(cell)
	}
	return typed.ParseCount(cell)
}

// StoredCount reads a workbook's cell as a count. A workbook stores no thousands separator, so 1.234 is none.
func StoredCount(cell string) record.Opt[int64] {
	if fraction.MatchString(cell) {
		return record.Opt[int64]{}
	}
	return typed.ParseCount(cell)
}

// Time returns a cell that holds a date or a time, spelled out if a spreadsheet saved it as a count of days.
func (r Row) Time(column string) string { return typed.SpellSerial(r.Get(column), r.from1904) }

// Unit returns a row's unit. A plain "precinct" column may hold either an id or a name.
func (r Row) Unit() (id, name string) {
	id, name = r.ID("unit_id"), typed.Squeeze(r.Get("unit_name"))
	switch precinct := typed.Squeeze(r.ID("precinct")); {
	case precinct == "":
	case id == "" && (name != "" || strings.Trim(precinct, "0123456789") == ""):
		id = precinct
	case name == "":
		name = precinct
	}
	return id, name
}

// UnitHeadings are the lines for [Headings] that [Row.Unit] needs.
var UnitHeadings = []string{
	"unit_id: precinct id, precinct no, precinct number, precinct code, unit no, unit number",
	"unit_name: precinct name, polling place", "precinct: unit, reporting unit",
}
