package pdftext

import (
	"math"
	"slices"
	"strings"
)

// Table finds the columns of a table that runs over many pages, each with the same headings.
//
// A heading may stand at the left of its column or be centred over it, so it only says roughly where the column
// is. The column starts where the cells do: at the place, between that heading's end and the end of the one before,
// at which most words begin after a gap. What earlier pages showed counts too, while the headings stay in place.
type Table struct {
	Headings []string

	spans  []Word          // of the headings
	starts map[int]float64 // for each place, the ems of gap before the words that begin there
	edges  []float64
}

// Distances, in ems.
const (
	grain    = 0.1 // to which places are rounded
	edgeSlop = 0.2 // how far left of its column a cell may start
	clearGap = 2   // a wider gap is no surer a sign of a column
)

// Heads returns the index of the line that has the headings, or -1.
func (t *Table) Heads(p *Page) int {
	return slices.IndexFunc(p.Lines, func(l Line) bool {
		spans, _ := t.match(l)
		return spans != nil
	})
}

// match finds the headings on a line, whatever their case and spacing. rest is any text that was drawn across them.
func (t *Table) match(l Line) (spans []Word, rest Line) {
	for len(l) > 0 {
		n := 0
		if len(spans) < len(t.Headings) {
			n = spells(l, Bare(t.Headings[len(spans)]))
		}
		if n == 0 {
			rest, l = append(rest, l[0]), l[1:]
			continue
		}
		spans, l = append(spans, Word{X: l[0].X, Right: l[n-1].Right, Size: l[0].Size}), l[n:]
	}
	if len(spans) < len(t.Headings) {
		return nil, nil
	}
	return spans, rest
}

// spells returns how many words at the start of a line make up some text, or 0.
func spells(l Line, text string) int {
	for i, w := range l {
		if len(w.Text) > len(text) || !strings.EqualFold(w.Text, text[:len(w.Text)]) {
			break
		}
		if text = text[len(w.Text):]; text == "" {
			return i + 1
		}
	}
	return 0
}

// Across returns the words on the headings' line that are no part of them.
func (t *Table) Across(headings Line) Line {
	_, rest := t.match(headings)
	return rest
}

// Fit finds the columns of a page from the line that Heads gave, and the lines of its rows.
func (t *Table) Fit(headings Line, body []Line) {
	spans, _ := t.match(headings)
	em := spans[0].Size
	if !slices.EqualFunc(spans, t.spans, func(a, b Word) bool { return math.Abs(a.X-b.X) < grain*em }) {
		t.spans, t.starts = spans, map[int]float64{}
	}
	for _, l := range body {
		for i, w := range l {
			gap := float64(clearGap)
			if i > 0 {
				gap = min(gap, math.Abs(w.X-l[i-1].Right)/em)
			}
			if !w.spaced {
				t.starts[int(math.Floor(w.X/em/grain))] += gap
			}
		}
	}
	t.edges = t.edges[:0]
	for i := 1; i < len(spans); i++ {
		edge, most := spans[i].X, 0.0
		for place, gaps := range t.starts {
			x := float64(place) * grain * em
			if x > spans[i-1].Right && x < spans[i].Right && (gaps > most || gaps == most && x < edge) {
				edge, most = x, gaps
			}
		}
		t.edges = append(t.edges, min(edge, spans[i].X)-edgeSlop*em)
	}
}

// Cells splits a line among the columns. astride is a word that lies in two of them, if there is one.
func (t *Table) Cells(l Line) (cells []string, astride string) {
	cells = make([]string, len(t.Headings))
	for column, edge := range t.edges {
		n := 0
		for n < len(l) && l[n].X < edge {
			n++
		}
		if n > 0 && l[n-1].Right > edge+l[n-1].Size/2 {
			astride = l[n-1].Text
		}
		cells[column], l = l[:n].String(), l[n:]
	}
	cells[len(t.edges)] = l.String()
	return cells, astride
}
