package pdftext

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"
)

// Page is the text of one page, turned so that most of it is upright.
type Page struct {
	Number int    // from 1
	Lines  []Line // from the top
	Askew  string // the text that runs another way, such as a stamp

	isUnseen bool // its text is not drawn
}

// garbled returns the first word with a letter that its font does not name, if there is one.
func (p *Page) garbled() string {
	for _, l := range p.Lines {
		for _, w := range l {
			if strings.ContainsRune(w.Text, unicode.ReplacementChar) {
				return w.Text
			}
		}
	}
	return ""
}

// Line is the words on one baseline, from the left.
type Line []Word

// Word is a word and its place, in points from an arbitrary origin.
type Word struct {
	Text     string
	X, Right float64
	Y        float64 // the baseline; it grows downwards
	Size     float64 // of an em
	spaced   bool    // a drawn space ties it to the word before
}

// String returns the line's words with a space between them.
func (l Line) String() string {
	var s strings.Builder
	for i, w := range l {
		if i > 0 {
			s.WriteByte(' ')
		}
		s.WriteString(w.Text)
	}
	return s.String()
}

// Phrases splits the line at each gap that is wider than any space.
func (l Line) Phrases() []string {
	var phrases []string
	start := 0
	for i := 1; i <= len(l); i++ {
		if i == len(l) || l[i].X-l[i-1].Right > l[i].Size {
			phrases, start = append(phrases, l[start:i].String()), i
		}
	}
	return phrases
}

// Bare returns text without its spaces, which wrapping adds and some printers do not draw.
func Bare(s string) string { return strings.ReplaceAll(s, " ", "") }

func (d direction) degrees() int { return int(math.Round(math.Atan2(d.y, d.x)*180/math.Pi)+360) % 360 }

func layOut(number int, runs []run) *Page {
	var letters [360]int
	upright := 0
	for i := range runs {
		angle := runs[i].degrees()
		if letters[angle] += len(runs[i].Text); letters[angle] > letters[upright] {
			upright = angle
		}
	}
	var askew Line
	words := make(Line, 0, len(runs))
	for i := range runs {
		if runs[i].degrees() == upright {
			words = append(words, runs[i].Word)
		} else {
			askew = append(askew, runs[i].Word)
		}
	}
	slices.SortStableFunc(words, func(a, b Word) int { return cmp.Compare(a.Y, b.Y) })
	p := &Page{Number: number, Askew: askew.String()}
	for len(words) > 0 {
		n := 1
		for n < len(words) && words[n].Y-words[0].Y <= lineReach*min(words[0].Size, words[n].Size) {
			n++
		}
		p.Lines, words = append(p.Lines, mend(words[:n:n])), words[n:]
	}
	return p
}

// mend orders a line, and joins the parts of a word that were not drawn in turn.
func mend(parts Line) Line {
	slices.SortStableFunc(parts, func(a, b Word) int { return cmp.Compare(a.X, b.X) })
	line := parts[:1]
	for _, w := range parts[1:] {
		last := &line[len(line)-1]
		if !w.spaced && math.Abs(w.X-last.Right) < wordGap*w.Size && math.Abs(w.Y-last.Y) < w.Size/100 {
			last.Text, last.Right = last.Text+w.Text, w.Right
		} else {
			line = append(line, w)
		}
	}
	return line
}
