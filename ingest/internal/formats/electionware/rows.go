package electionware

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/pdftext"
	"tallytrace/internal/model/record"
)

// report gathers the rows of one printing.
type report struct {
	out       format.Sink
	table     *pdftext.Table
	numbering pdftext.Numbering
	header    header
	firstPage int
	lastPage  int
	rows      []*row
}

type row struct {
	page, lastPage int
	cells          [columns]string
}

var startsWithDate = regexp.MustCompile(`^\d\d?/\d\d?/\d{4}`)

func (r *report) readPage(p *pdftext.Page) error {
	at := r.table.Heads(p)
	h := readHeader(p.Lines[:max(at, 0)])
	switch {
	case h.title == "":
		r.out.Problem(p.Number, record.Unread, "page %d lacks the report's title or headings, and is not read: %s",
			p.Number, pdftext.Quote(p.Lines[0].String()))
		return nil
	case r.firstPage == 0:
		r.header, r.firstPage = h, p.Number
	case h.title != r.header.title || h.printed != r.header.printed || h.date != r.header.date:
		return format.Errorf(p.Number, "page %d is of another report (%s, printed %s), and reading stops there; "+
			"save each report as a file of its own", p.Number, h, h.printed)
	}
	body, n, of := r.cutFooter(p.Number, p.Lines[at+1:])
	follows := p.Number == r.lastPage+1
	if n > 0 {
		var isNew bool
		if isNew, follows = r.numbering.Next(r.out, p.Number, n, of); !isNew {
			return nil
		}
	}
	r.lastPage = p.Number
	r.table.Fit(p.Lines[at], body)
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
			r.out.Problem(page, record.Note, "page %d has text below its footer, which is not read: %s",
				page, pdftext.Quote(text))
		}
	}
	if n == 0 {
		r.out.Problem(page, record.Unread, "page %d has no footer with its number, so it may not be whole", page)
	}
	return lines[:end], n, of
}

func (r *report) readRows(page int, body []pdftext.Line, follows bool) {
	carried := &row{} // what stands above the page's first time
	open := carried
	before := len(r.rows)
	for _, l := range body {
		cells, astride := r.table.Cells(l)
		if astride != "" {
			r.out.Problem(page, record.Unread, "on page %d, %s lies in two columns", page, pdftext.Quote(astride))
		}
		// A second level is an event whose time is lost, and must not pass for more of the one above.
		if startsWithDate.MatchString(cells[timestamp]) || isLevel(cells[level]) && open.cells[level] != "" {
			open = &row{page: page}
			r.rows = append(r.rows, open)
		}
		for i, text := range cells {
			open.cells[i] = join(open.cells[i], text)
		}
	}
	switch {
	case carried.cells == [columns]string{}:
	case before == 0 || !follows:
		r.out.Problem(page, record.Unread, "page %d starts with the rest of an event whose start is missing: %s",
			page, pdftext.Quote(strings.TrimSpace(strings.Join(carried.cells[:], " "))))
	default:
		r.rows[before-1].carryOn(carried, page)
	}
}

// carryOn adds what ran over to the next page. When only one cell ran over, another may be printed again whole.
func (r *row) carryOn(rest *row, page int) {
	r.lastPage = page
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
