package pdftext

import (
	"regexp"
	"strconv"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/model/record"
)

var pageOf = regexp.MustCompile(`(?i)Page ?(\d{1,6}) ?of ?(\d{1,6})$`)

// Numbered returns the figures of a "Page N of M" that ends some text, or zeros.
func Numbered(text string) (n, of int) {
	if m := pageOf.FindStringSubmatch(text); m != nil {
		n, _ = strconv.Atoi(m[1])
		of, _ = strconv.Atoi(m[2])
	}
	return n, of
}

// Numbering follows the numbers that a report prints on its pages, and reports the pages that are missing.
type Numbering struct{ last, of, page int }

// Next takes the number printed on a page. It reports whether the page is new, and whether it follows the last.
func (g *Numbering) Next(out format.Sink, page, n, of int) (isNew, follows bool) {
	if n <= g.last {
		out.Problem(page, record.Unread,
			"page %d is numbered %d but comes after number %d, so it is repeated or out of order, and is not read",
			page, n, g.last)
		return false, false
	}
	follows = n == g.last+1
	g.page = page
	g.missing(out, record.Unread, n-1)
	g.last, g.of = n, of
	return true, follows
}

// End reports the pages that should have followed the last.
func (g *Numbering) End(out format.Sink) { g.missing(out, record.Cut, g.of) }

func (g *Numbering) missing(out format.Sink, kind record.ProblemKind, to int) {
	const ask = "ask the county for the whole report"
	if from := g.last + 1; from == to {
		out.Problem(g.page, kind, "the report's page %d is missing; %s", from, ask)
	} else if from < to {
		out.Problem(g.page, kind, "the report's pages %d to %d are missing; %s", from, to, ask)
	}
}
