package hartaudit

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/auditpdf"
	"tallytrace/ingest/internal/syntax/pdftext"
	"tallytrace/internal/model/record"
)

// report gathers the rows of one printing.
type report struct {
	auditpdf.Printing
	header header
	rows   []*row
}

type row struct {
	auditpdf.Span
	number int
	cells  [columns]string
}

var rowStart = regexp.MustCompile(`^[\d,]+ \d{4}-\d\d-`)

func (r *report) readPage(p *pdftext.Page) error {
	at := r.Table.Heads(p)
	if at < 0 {
		r.Out.Problem(p.Number, record.Unread, "page %d lacks the report's headings, and is not read: %s",
			p.Number, pdftext.Quote(p.Lines[0].String()))
		return nil
	}
	// The last row of the page before may be drawn again, starting above the headings.
	top := slices.IndexFunc(p.Lines[:at], func(l pdftext.Line) bool { return rowStart.MatchString(l.String()) })
	if top < 0 {
		top = at
	}
	h, n := readHeader(p.Lines[:at])
	if r.FirstPage == 0 {
		r.header, r.FirstPage = h, p.Number
	} else if h.component != "" && (h.component != r.header.component || h.pages != r.header.pages ||
		h.electionID != r.header.electionID) {
		return format.Errorf(p.Number, "page %d is of another report, and reading stops there; "+
			"save each report as a file of its own", p.Number)
	}
	isNew, follows := r.Turn(p.Number, n, h.pages)
	if !isNew {
		return nil
	}
	r.Table.Fit(p.Lines[at], p.Lines[at+1:])
	body := slices.Concat(p.Lines[top:at], []pdftext.Line{r.Table.Across(p.Lines[at])}, p.Lines[at+1:])
	carried, rows := r.split(p.Number, body)
	r.add(carried, rows, follows)
	return nil
}

// split returns the rows that start on a page, and what stands above the first.
func (r *report) split(page int, body []pdftext.Line) (carried *row, rows []*row) {
	carried = &row{Span: auditpdf.Span{Page: page}}
	open := carried
	for _, l := range body {
		cells, astride := r.Table.Cells(l)
		if cells[number] != "" {
			n, err := strconv.Atoi(strings.ReplaceAll(cells[number], ",", ""))
			if err != nil || n < 1 {
				r.Out.Problem(page, record.Unread, "on page %d, %s is no part of a row",
					page, pdftext.Quote(l.String()))
				continue
			}
			open = &row{number: n, Span: auditpdf.Span{Page: page}}
			rows = append(rows, open)
		}
		r.NoteAstride(page, astride)
		open.extend(cells)
	}
	return carried, rows
}

func (r *row) extend(cells []string) {
	for i, text := range cells {
		r.cells[i] = strings.TrimSpace(r.cells[i] + " " + text)
	}
}

// add joins a page's rows to those before, and proves them by their numbers.
func (r *report) add(carried *row, rows []*row, follows bool) {
	page, last := carried.Page, &row{}
	if len(r.rows) > 0 {
		last = r.rows[len(r.rows)-1]
	}
	switch {
	case carried.cells == [columns]string{}:
	case last.number == 0 || !follows || len(rows) > 0 && rows[0].number != last.number+1:
		r.NoteOrphan(page, "a row", carried.cells[:])
	default:
		last.extend(carried.cells[:])
		last.LastPage = page
	}
	for i, next := range rows {
		switch {
		case i == 0 && next.number == last.number && last.absorb(next):
			continue
		case next.number <= last.number:
			r.Out.Problem(page, record.Unread, "on page %d, row %d comes after row %d, and is not read",
				page, next.number, last.number)
			continue
		case next.number == last.number+2:
			r.Out.Problem(page, record.Unread, "on page %d, row %d is missing", page, last.number+1)
		case next.number > last.number+2:
			r.Out.Problem(page, record.Unread, "on page %d, rows %d to %d are missing",
				page, last.number+1, next.number-1)
		}
		r.rows, last = append(r.rows, next), next
	}
}

// absorb reports whether again is a second drawing of the row, and keeps the fuller of each cell if it is.
func (r *row) absorb(again *row) bool {
	fuller := r.cells
	for i, text := range again.cells {
		switch first, second := pdftext.Bare(r.cells[i]), pdftext.Bare(text); {
		case strings.HasPrefix(first, second):
		case strings.HasPrefix(second, first):
			fuller[i] = text
		default:
			return false
		}
	}
	r.cells = fuller
	return true
}
