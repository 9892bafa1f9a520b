package model

import (
	"fmt"
	"slices"
	"strings"

	"tallytrace/internal/base/text"
)

// Table is a part of the report that Markdown, HTML and XLSX all show in the same way.
type Table struct {
	ID, Title string
	Note      string
	Header    []string
	Rows      [][]Cell
}

// Cell is text, a number or links to findings.
type Cell struct {
	Text     string
	Number   *int64
	Findings []string
	Flagged  bool // it needs the reader's eye
	Code     bool
}

// Plain makes a cell of text.
func Plain(s string) Cell { return Cell{Text: s} }

func number(n *int64) Cell {
	if n == nil {
		return Cell{}
	}
	return Cell{Text: text.Number(*n), Number: n}
}

func marks(ids []string, count int) Cell {
	c := Cell{Findings: ids[:min(len(ids), 4)]}
	if more := count - len(c.Findings); more > 0 {
		c.Text = "and " + text.Number(more) + " more"
	}
	return c
}

func (c Cell) flaggedIf(flag bool) Cell {
	c.Flagged = flag
	return c
}

func (c Cell) String() string { return strings.TrimSpace(strings.Join(c.Findings, " ") + " " + c.Text) }

// IsNumeric reports whether a column holds numbers.
func (t *Table) IsNumeric(column int) bool {
	return slices.ContainsFunc(t.Rows, func(row []Cell) bool { return row[column].Number != nil })
}

// FindingsColumn is the heading of a column of links to findings.
const FindingsColumn = "Findings"

// only cuts a table to some of its rows, in the order given, and says so if even those are too many.
func (t *Table) only(rows []int) *Table {
	short := &Table{ID: t.ID, Title: t.Title, Header: t.Header, Note: t.Note}
	for _, i := range rows[:min(len(rows), shortRows)] {
		short.Rows = append(short.Rows, t.Rows[i])
	}
	if len(rows) > shortRows {
		short.Note = Sentences(fmt.Sprintf("These are the first %d of %s.", shortRows, text.Number(len(rows))), t.Note)
	}
	return short
}
