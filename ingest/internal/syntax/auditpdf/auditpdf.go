// Package auditpdf is what the readers share of an audit log that was printed to PDF as one long table of events.
package auditpdf

import (
	"errors"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/pdftext"
	"tallytrace/internal/model/record"
)

// Printing follows one report from page to page. A vendor's reader embeds it, and adds its own header and rows.
type Printing struct {
	Out       format.Sink
	Table     *pdftext.Table
	FirstPage int // the first that is of the report; the reader sets it

	numbering pdftext.Numbering
	lastPage  int
}

// Read gives each page to readPage, and then calls emit, even if reading stopped early. If no page was of the report,
// it fails with the words of notFound.
func (p *Printing) Read(in *format.Input, readPage func(*pdftext.Page) error, emit func(), notFound string) error {
	err := pdftext.Read(in, p.Out, readPage)
	if p.FirstPage == 0 {
		if err == nil {
			err = errors.New(notFound)
		}
		return err
	}
	p.numbering.End(p.Out)
	emit()
	return err
}

// Turn moves to a page that is printed "n of of", or has no number if n is 0. It reports whether the page is new, and
// whether it follows the last.
func (p *Printing) Turn(page, n, of int) (isNew, follows bool) {
	isNew, follows = true, page == p.lastPage+1
	if n > 0 {
		isNew, follows = p.numbering.Next(p.Out, page, n, of)
	}
	if isNew {
		p.lastPage = page
	}
	return isNew, follows
}

// NoteAstride reports the word that Table.Cells found in two columns, if it found one.
func (p *Printing) NoteAstride(page int, word string) {
	if word != "" {
		p.Out.Problem(page, record.Unread, "on page %d, %s lies in two columns", page, pdftext.Quote(word))
	}
}

// NoteOrphan reports cells at the top of a page that carry on something, such as "a row", whose start was not read.
func (p *Printing) NoteOrphan(page int, what string, cells []string) {
	p.Out.Problem(page, record.Unread, "page %d starts with the rest of %s whose start is missing: %s",
		page, what, pdftext.Quote(strings.TrimSpace(strings.Join(cells, " "))))
}

// NoteUnproven says that the format of that name has met no real file.
func (p *Printing) NoteUnproven(name string) {
	p.Out.Problem(0, record.Note, "the %s format has not been checked against a real file; "+
		"compare some events with the original", name)
}

// Emit sends the events in order, each with the facts that have its index, and then the computer that logged them.
func (p *Printing) Emit(events []record.Event, facts map[int]record.Tabulation, computer record.Device) {
	for i := range events {
		ordinal := p.Out.Event(&events[i])
		if t, ok := facts[i]; ok {
			t.Ordinal = ordinal
			p.Out.Add(t)
		}
	}
	computer.Part, computer.Line, computer.Type = 1, p.FirstPage, "ems"
	p.Out.Add(computer)
}

// Span is the pages that a row is printed on. LastPage is 0 unless it runs over.
type Span struct{ Page, LastPage int }

// Event starts the event of a row.
func (s Span) Event(at record.Stamp) record.Event {
	e := record.Event{Part: 1, Line: s.Page, Time: at}
	if s.LastPage > s.Page {
		e.EndLine = s.LastPage
	}
	return e
}
