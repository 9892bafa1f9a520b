// Package pdftext reads the words of a PDF with their positions, and the tables that they form. PDFium does the
// parsing, as WebAssembly with no file system and bounded memory. It is started only when a PDF is opened.
package pdftext

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

const (
	maxLetters = 200_000 // on one page
	// frontPages is how many pages with text are searched for a report, which may follow a covering letter.
	frontPages = 3
	// markReach is how far from its ends a PDF's first and last marks may be.
	markReach = 1024

	askAgain = "ask the county for a new copy, saved as a PDF by the program that made it"
)

var (
	errDamaged = errors.New("the PDF is damaged or cut short; " + askAgain)
	errLocked  = errors.New("the PDF is locked with a password; ask the county for a copy without one")
	errNoText  = errors.New("the PDF has no text, only pictures, as a scan has; " +
		"ask the county for the file that the program saved, not a scan of a printout")
)

// Detect reports whether a file starts as a PDF does.
func Detect(head format.Head) bool {
	return bytes.HasPrefix(bytes.TrimLeft(head.Raw[:min(len(head.Raw), markReach)], "\xef\xbb\xbf \t\r\n"),
		[]byte("%PDF-"))
}

// Refuses says why no text can be had of a PDF, or returns nil.
func Refuses(in *format.Input) error { return frontOf(in).err }

// Starts returns a Confirm function, for the PDFs in which one of the first pages passes a test.
func Starts(test func(*Page) bool) func(*format.Input) bool {
	return func(in *format.Input) bool { return slices.ContainsFunc(frontOf(in).pages, test) }
}

// front is the first pages of a file that have text, or why there are none.
type front struct {
	in    *format.Input
	pages []*Page
	err   error
}

// lastFront spares each format that is asked about a file from opening it again.
var lastFront struct {
	sync.Mutex
	front
}

func frontOf(in *format.Input) front {
	lastFront.Lock()
	defer lastFront.Unlock()
	if lastFront.in != in {
		pages, err := readFront(in)
		lastFront.front = front{in, pages, err}
	}
	return lastFront.front
}

func readFront(in *format.Input) ([]*Page, error) {
	d, err := open(in)
	if err != nil {
		return nil, err
	}
	defer d.close()
	var pages []*Page
	for n := 1; n <= d.pages && len(pages) < frontPages && err == nil; n++ {
		var p *Page
		if p, err = d.page(n); err == nil && len(p.Lines) > 0 {
			pages = append(pages, p)
		}
	}
	switch {
	case len(pages) > 0:
		return pages, nil
	case err != nil:
		return nil, err
	case d.isDamaged:
		return nil, errDamaged
	}
	return nil, errNoText
}

// Read gives each page that has text to visit, in order, and reports the others as problems. It stops at visit's
// first error. The line of a problem is its page.
func Read(in *format.Input, out format.Sink, visit func(*Page) error) error {
	if err := Refuses(in); err != nil {
		return err
	}
	d, err := open(in)
	if err != nil {
		return err
	}
	defer d.close()
	if d.isDamaged || hasSpoiltStream(d.bytes(d.scratch+scratchSize, uint32(in.Size()))) {
		out.Problem(0, record.Cut, "the PDF is damaged or cut short, and only what could be recovered is read; %s",
			askAgain)
	}
	for n := 1; n <= d.pages; n++ {
		p, err := d.page(n)
		switch {
		case errors.Is(err, errDamaged):
			out.Problem(n, record.Unread, "page %d is damaged; %s", n, askAgain)
			continue
		case err != nil:
			return &format.Error{Line: n, Err: err}
		case len(p.Lines) == 0:
			out.Problem(n, record.Unread, "page %d has no text: it is blank, damaged or a picture", n)
			continue
		case p.Askew != "":
			out.Problem(n, record.Note, "page %d has text at an angle to the rest, which is not read: %s",
				n, Quote(p.Askew))
		}
		if p.isUnseen {
			out.Problem(n, record.Unread, "the text of page %d is invisible, as what OCR adds to a scan is, so its "+
				"figures may be wrong; %s", n, askAgain)
		}
		if word := p.garbled(); word != "" {
			out.Problem(n, record.Unread, "page %d has a letter that cannot be read, in %s; %s",
				n, Quote(word), askAgain)
		}
		if err := visit(p); err != nil {
			return err
		}
	}
	return nil
}

// Quote shows a page's text in a problem.
func Quote(s string) string { return fmt.Sprintf("%q", text.Clip(s, 80)) }

// document is an open PDF.
type document struct {
	*engine
	file      *io.SectionReader
	handle    uint32
	scratch   uint32 // room in the engine for a call's results
	pages     int
	isDamaged bool // its end is missing, or its index had to be rebuilt
}

// What FPDF_GetLastError gives for a file that needs a password, or a key of some other kind.
const (
	codePassword = 4
	codeSecurity = 5
)

func open(in *format.Input) (*document, error) {
	limits := &in.Settings.Limits
	memory := limits.PDFMemory
	memory.Max = min(memory.Max, mostMemory)
	switch {
	case in.Size() > int64(limits.PDFBytes.Max):
		return nil, limits.PDFBytes.Exceeded("the PDF")
	case in.Size()>>20+leastMemory > int64(memory.Max):
		return nil, memory.Exceeded(memoryNeeded)
	}
	e, err := newEngine(memory)
	if err != nil {
		return nil, err
	}
	d := &document{engine: e, file: in.Raw()}
	if err := d.load(limits.PDFPages); err != nil {
		d.close()
		return nil, err
	}
	return d, nil
}

func (d *document) load(pages format.Limit) error {
	size := uint32(d.file.Size())
	if d.scratch = d.call("malloc", scratchSize+size); d.scratch == 0 {
		return d.failure()
	}
	data := d.bytes(d.scratch+scratchSize, size)
	if _, err := io.ReadFull(d.file, data); err != nil {
		return err
	}
	end := bytes.TrimRight(data, "\x00")
	hasEnd := bytes.Contains(end[max(0, len(end)-markReach):], []byte("%%EOF"))
	if d.handle = d.call("FPDF_LoadMemDocument", d.scratch+scratchSize, size, 0); d.handle == 0 {
		if code := d.call("FPDF_GetLastError"); code == codePassword || code == codeSecurity {
			return errLocked
		}
		return cmp.Or(d.err, errDamaged)
	}
	d.isDamaged = !hasEnd || d.call("FPDF_DocumentHasValidCrossReferenceTable", d.handle) == 0
	switch d.pages = int(int32(d.call("FPDF_GetPageCount", d.handle))); {
	case d.pages < 1:
		return cmp.Or(d.err, errDamaged)
	case d.pages > pages.Max:
		return pages.Exceeded("the PDF")
	}
	return d.err
}

// page reads a page, from 1.
func (d *document) page(n int) (*Page, error) {
	// The file is in memory, but reading it is how a cancelled run is noticed.
	if _, err := d.file.ReadAt(make([]byte, 1), 0); err != nil {
		return nil, err
	}
	page := d.call("FPDF_LoadPage", d.handle, uint32(n-1))
	letters := d.call("FPDFText_LoadPage", page)
	defer d.call("FPDF_ClosePage", page)
	defer d.call("FPDFText_ClosePage", letters)
	count := int32(d.call("FPDFText_CountChars", letters))
	switch {
	case d.err != nil:
		return nil, d.err
	case letters == 0 || count < 0:
		return nil, errDamaged
	case count > maxLetters:
		return nil, fmt.Errorf("page %d is over the limit of %s letters", n, text.Number(maxLetters))
	}
	p := layOut(n, d.runs(letters, uint32(count)))
	p.isUnseen = d.isUnseen(letters, uint32(count))
	return p, d.err
}
