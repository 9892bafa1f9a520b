package electionware

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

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
	cells [columns]string
}

var startsWithDate = regexp.MustCompile(`^\d\d?/\d\d?/\d{4}`)

func (r *report) readPage(p *pdftext.Page) error {
	at := r.Table.Heads(p)
	h := readHeader(p.Lines[:max(at, 0)])
	switch {
	case h.title == "":
		r.Out.Problem(p.Number, record.Unread, "page %d lacks the report's title or headings, and is not read: %s",
			p.Number, pdftext.Quote(p.Lines[0].String()))
		return nil
	case r.FirstPage == 0:
		r.header, r.FirstPage = h, p.Number
	case h.title != r.header.title || h.printed != r.header.printed || h.date != r.header.date:
		return format.Errorf(p.Number, "page %d is of another report (%s, printed %s), and reading stops there; "+
			"save each report as a file of its own", p.Number, h, h.printed)
	}
	body, n, of := r.cutFooter(p.Number, p.Lines[at+1:])
	isNew, follows := r.Turn(p.Number, n, of)
	if !isNew {
		return nil
	}
	r.Table.Fit(p.Lines[at], body)
	r.readRows(p.Number, body, follows)
	return nil
}

// cutFooter returns the lines above the footer, and the page's printed number.
func (r *report) cutFooter(page int, lines []pdftext.Line) (body []pdftext.Line, n, of int) {
	const reach = 4 // the footer's two parts, and what a later printing or a records office may add below
	end := len(lines)
	for i := len(lines) - 1; i >= max(0, len(lines)-reach); i-- {
		text := lines[i].String()
		if at := titled.FindStringIndex(text); at != nil && at[0] == 0 && printedAt.MatchString(text) {
			end = i
		}
	}
	// The number is level with the title, if not on its very baseline.
	for end > 0 && end < len(lines) && lines[end][0].Y-lines[end-1][0].Y < lines[end][0].Size/2 {
		end--
	}
	for _, l := range lines[end:] {
		text := l.String()
		if number, total := pdftext.Numbered(text); number > 0 && n == 0 {
			n, of = number, total
		} else if !titled.MatchString(text) {
			r.Out.Problem(page, record.Note, "page %d has text below its footer, which is not read: %s",
				page, pdftext.Quote(text))
		}
	}
	if n == 0 {
		r.Out.Problem(page, record.Unread, "page %d has no footer with its number, so it may not be whole", page)
	}
	return lines[:end], n, of
}

func (r *report) readRows(page int, body []pdftext.Line, follows bool) {
	carried := &row{} // what stands above the page's first time
	open := carried
	before := len(r.rows)
	for _, l := range body {
		cells, astride := r.Table.Cells(l)
		r.NoteAstride(page, astride)
		// A second level is an event whose time is lost, and must not pass for more of the one above.
		if startsWithDate.MatchString(cells[timestamp]) || isLevel(cells[level]) && open.cells[level] != "" {
			open = &row{Span: auditpdf.Span{Page: page}}
			r.rows = append(r.rows, open)
		}
		for i, text := range cells {
			open.cells[i] = join(open.cells[i], text)
		}
	}
	switch {
	case carried.cells == [columns]string{}:
	case before == 0 || !follows:
		r.NoteOrphan(page, "an event", carried.cells[:])
	default:
		r.rows[before-1].carryOn(carried, page)
	}
}

// carryOn adds what ran over to the next page. When only one cell ran over, another may be printed again whole.
func (r *row) carryOn(rest *row, page int) {
	r.LastPage = page
	for i, text := range rest.cells {
		if pdftext.Bare(text) != pdftext.Bare(r.cells[i]) {
			r.cells[i] = join(r.cells[i], text)
		}
	}
}

// join adds a line to a cell. A word that was broken at its hyphen gets no space.
func join(cell, line string) string {
	if cell == "" || line == "" {
		return cell + line
	}
	stem, hyphenated := strings.CutSuffix(cell, "-")
	last, _ := utf8.DecodeLastRuneInString(stem)
	if first, _ := utf8.DecodeRuneInString(line); hyphenated && unicode.IsLetter(last) && unicode.IsLetter(first) {
		return cell + line
	}
	return cell + " " + line
}
