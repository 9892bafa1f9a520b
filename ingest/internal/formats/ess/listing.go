package ess

import (
	"bytes"
	"regexp"
	"strings"
	"time"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

// printedLine is a line of the file, or several that were one before they were wrapped.
type printedLine struct {
	text      string // without printer codes or spaces at its end
	line, end int    // its first and last line in the file
	width     int    // of the last, in bytes, with those spaces
	newPage   bool   // it has a form feed
	resets    bool   // it ends with the printer's reset, which ends a whole listing
	ended     bool   // it has a line end
}

// listing yields a printout's lines without printer codes, blank lines and page headers.
type listing struct {
	printedLine
	ahead printedLine // the next line of the file; its number is 0 if there is none
	lines *format.Lines
	out   format.Sink
	title *regexp.Regexp // the lines of a page header that start or end it
	wrap  wrapping

	log         record.Log
	electionDay time.Time
	stated      []record.Fact // of the election, as facts of the first event
	page
	printed bool // it starts with a printer's set-up
	reset   bool // the last line so far was the printer's reset
}

func newListing(in *format.Input, out format.Sink, title string) *listing {
	l := &listing{
		lines: in.Lines(), out: out, title: regexp.MustCompile(title), wrap: wrappingOf(in.Head),
		printed: bytes.HasPrefix(in.Head.Text, []byte("\x1b")),
		page:    page{atTop: true, noted: map[string]bool{}},
	}
	l.advance()
	return l
}

var printerCode = regexp.MustCompile(`\x1b(?:[!-/][` + "`" + `-~]?[-+.0-9a-z]*[@-^]|[0-~])?|[\f\x00\x1a]`)

// advance returns the line ahead, and reads another.
func (l *listing) advance() printedLine {
	current := l.ahead
	if l.ahead = (printedLine{}); !l.lines.Next() {
		return current
	}
	raw, number := l.lines.Plain(), l.lines.Number()
	l.ahead = printedLine{text: raw, line: number, end: number, ended: l.lines.Ended()}
	if strings.ContainsFunc(raw, func(r rune) bool { return r < ' ' }) {
		l.ahead.text = printerCode.ReplaceAllString(raw, "")
		l.ahead.newPage = strings.Contains(raw, "\f")
		l.ahead.resets = strings.HasSuffix(strings.TrimSpace(raw), "\x1bE")
	}
	l.ahead.width = len(l.ahead.text)
	l.ahead.text = strings.TrimRight(l.ahead.text, " \t")
	return current
}

// next moves to the next line that is not part of a page header. isRecord is a
// quick test that spares most lines the patterns; its last call is on the line returned.
func (l *listing) next(isRecord func(string) bool) bool {
	for l.ahead.line > 0 {
		if l.printedLine = l.advance(); l.newPage {
			l.turnPage()
		}
		l.unfold(isRecord)
		switch {
		case l.text == "":
			l.reset = l.reset || l.resets
		case l.printed && !l.ended && !l.resets:
			l.out.Problem(l.line, record.Cut, "the listing is cut short in this line: %s",
				text.Quote(strings.TrimSpace(l.text)))
			l.reset = true
		case isRecord(l.text) || l.completeRecord(isRecord):
			l.takeWrappedWords(isRecord)
			l.sawRecord()
			l.reset = false
			return true
		case !l.header(isRecord):
			l.reset = false
			isRecord(l.text)
			return true
		}
	}
	return false
}

// finish returns what stopped the scan, if anything.
func (l *listing) finish() error {
	l.settleCaptions(l.lastRecord > 0 || l.hasHeader)
	if l.printed && !l.reset && l.lines.Err() == nil {
		l.out.Problem(l.lines.Number(), record.Note,
			"the printer code that ends a listing is missing, so pages may be too")
	}
	return l.lines.Err()
}
