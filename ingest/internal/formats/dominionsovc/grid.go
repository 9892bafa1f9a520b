package dominionsovc

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/table"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

// role says what a column counts.
type role int

const (
	choice role = iota
	registered
	voters
	cards
	timesCast
	undervotes
	overvotes
	blanks
	invalid
	totalVotes
	unresolved
)

// roles is keyed by a heading's letters. Any other heading is a choice.
var roles = map[string]role{
	"registeredvoters": registered, "voterscast": voters, "ballotscast": voters, "cardscast": cards,
	"timescast": timesCast, "undervotes": undervotes, "overvotes": overvotes, "blanks": blanks,
	"timesblank": blanks, "invalidvotes": invalid, "totalvotes": totalVotes, "unresolvedwritein": unresolved,
}

func letters(s string) string {
	return strings.Map(func(r rune) rune {
		if r < 'a' || r > 'z' {
			return -1
		}
		return r
	}, strings.ToLower(s))
}

type column struct {
	at      int
	role    role
	heading string
}

// header is a table's columns of counts. Percentages are not among them.
type header struct {
	labels     []int // a contest's sheet names each row twice
	columns    []column
	byDistrict bool
}

// parseHeader returns nil for a row that is no header.
func parseHeader(cells []string) *header {
	h := new(header)
	for i, cell := range cells {
		switch key := letters(cell); {
		case strings.TrimSpace(cell) == "":
		case key == "precinct" || key == "precinctportion" || key == "district":
			h.labels, h.byDistrict = append(h.labels, i), key == "district"
		case len(h.labels) == 0:
			return nil
		case key != "turnout" && !strings.HasPrefix(cell, "%"):
			h.columns = append(h.columns, column{i, roles[key], cell})
		}
	}
	if !slices.ContainsFunc(h.columns, func(c column) bool { return c.role != choice }) {
		return nil
	}
	return h
}

func (h *header) index(r role) int {
	return slices.IndexFunc(h.columns, func(c column) bool { return c.role == r })
}

// row is a line of a table. One with no counts is the heading of a section or a precinct.
type row struct {
	line   int
	label  string
	counts []record.Opt[int64] // by column
	masked []int               // the columns that are suppressed
}

// get returns the count in a column, which is unknown if there is no such row or column.
func (r *row) get(column int) record.Opt[int64] {
	if r == nil || column < 0 || column >= len(r.counts) {
		return record.Opt[int64]{}
	}
	return r.counts[column]
}

// grid is one table: the turnout, or a contest.
type grid struct {
	header
	sheet, title string
	line         int
	rows         []row
	masked       int // the first line with a suppressed cell
	out          format.Sink
}

func (g *grid) problem(line int, kind record.ProblemKind, message string, args ...any) {
	g.out.Problem(line, kind, "in the sheet %s, %s", text.Quote(g.sheet), fmt.Sprintf(message, args...))
}

func (g *grid) add(line int, cells []string) {
	cell := func(i int) string {
		if i < len(cells) {
			return cells[i]
		}
		return ""
	}
	r := row{line: line}
	for _, at := range g.labels {
		switch label := norm.NFC.String(typed.Squeeze(cell(at))); {
		case r.label == "":
			r.label = label
		case label != "" && label != r.label:
			g.problem(line, record.Unread, "the row is named both %s and %s", text.Quote(r.label), text.Quote(label))
		}
	}
	if !slices.ContainsFunc(g.columns, func(c column) bool { return cell(c.at) != "" }) {
		if r.label != "" && !strings.HasPrefix(r.label, "**") { // the footnote on suppressed cells
			g.rows = append(g.rows, r)
		}
		return
	}
	if r.label == "" {
		g.problem(line, record.Unread, "the row has figures and no name")
		return
	}
	for _, c := range g.columns {
		written := cell(c.at)
		count := table.StoredCount(written)
		switch {
		case count.Valid, written == "N/A", written == "" && c.role == registered:
		case written != "" && strings.Trim(written, "*") == "":
			if r.masked = append(r.masked, len(r.counts)); g.masked == 0 {
				g.masked = line
			}
		default:
			g.problem(line, record.Unread, "%s is %s, which is not a count",
				text.Quote(typed.Squeeze(c.heading)), text.Quote(written))
		}
		r.counts = append(r.counts, count)
	}
	g.rows = append(g.rows, r)
}
