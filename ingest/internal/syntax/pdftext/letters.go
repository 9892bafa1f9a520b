package pdftext

import (
	"encoding/binary"
	"math"
	"unicode"
	"unicode/utf16"
)

const scratchSize = 64

// Distances, in ems.
const (
	wordGap   = 0.15 // letters further apart are of two words
	lineReach = 0.15 // baselines nearer than this are one line
)

// direction is the way that text runs, as a unit vector in the page's own space.
type direction struct{ x, y float64 }

// turn gives a point's distance along the text, and down across it.
func (d direction) turn(x, y float64) (along, down float64) { return x*d.x + y*d.y, x*d.y - y*d.x }

// run is letters that were drawn one after another, with no space or gap: a word, or part of one.
type run struct {
	Word
	direction
	letters []rune
	last    float64 // where its last letter starts
}

// lineEndHyphen is what PDFium puts in place of a hyphen that ends a line.
const lineEndHyphen = 2

// runs gathers a page's letters. The spaces and line ends that PDFium guesses at are left out.
func (d *document) runs(page, count uint32) []run {
	var runs []run
	letters := make([]rune, 0, count)
	afterSpace := false
	for i := range count {
		letter := rune(d.call("FPDFText_GetUnicode", page, i))
		switch {
		case unicode.IsSpace(letter):
			afterSpace = afterSpace || d.call("FPDFText_IsGenerated", page, i) == 0
			continue
		case letter == lineEndHyphen, letter == '\u00ad':
			letter = '-'
		case unicode.IsControl(letter):
			letter = unicode.ReplacementChar
		}
		l := d.place(page, i)
		if len(runs) == 0 || afterSpace || !runs[len(runs)-1].takes(l) {
			r := d.start(page, i, l)
			r.letters = letters[len(letters):]
			if n := len(runs) - 1; afterSpace && n >= 0 {
				r.spaced = math.Abs(r.Y-runs[n].Y) < lineReach*r.Size && math.Abs(r.X-runs[n].Right) < r.Size
			}
			runs = append(runs, r)
		}
		r := &runs[len(runs)-1]
		letters, r.letters = append(letters, letter), r.letters[:len(r.letters)+1]
		r.last, _ = r.turn(l.x, l.y)
		r.Right, afterSpace = max(r.Right, l.end(r.direction)), false
	}
	for i := range runs {
		runs[i].Text = spell(runs[i].letters)
	}
	return runs
}

// invisible is the mode of text that is not drawn, such as what OCR lays over a scan.
const invisible = 3

// isUnseen reports whether most of a page's letters are not drawn. It goes by a few, since a page has thousands.
func (d *document) isUnseen(page, count uint32) bool {
	const samples = 16
	lead := 0
	for i := uint32(0); i < count; i += count/samples + 1 {
		switch object := d.call("FPDFText_GetTextObject", page, i); {
		case object == 0: // a space that PDFium guessed at
		case d.call("FPDFTextObj_GetTextRenderMode", object) == invisible:
			lead++
		default:
			lead--
		}
	}
	return lead > 0
}

// spell joins the halves in which PDFium gives a letter beyond the first 65,536.
func spell(letters []rune) string {
	for i := 0; i+1 < len(letters); i++ {
		if whole := utf16.DecodeRune(letters[i], letters[i+1]); whole != unicode.ReplacementChar {
			letters = append(append(letters[:i], whole), letters[i+2:]...)
		}
	}
	return string(letters)
}

// placed is where a letter stands, in the page's own space.
type placed struct{ x, y, left, top, right, bottom float64 }

func (l placed) end(d direction) float64 {
	return max(l.left*d.x, l.right*d.x) + max(l.top*d.y, l.bottom*d.y)
}

func (d *document) place(page, i uint32) placed {
	d.call("FPDFText_GetCharOrigin", page, i, d.scratch, d.scratch+8)
	d.call("FPDFText_GetLooseCharBox", page, i, d.scratch+16)
	b := d.bytes(d.scratch, 32)
	return placed{double(b), double(b[8:]), single(b[16:]), single(b[20:]), single(b[24:]), single(b[28:])}
}

// start begins a run at a letter.
func (d *document) start(page, i uint32, l placed) run {
	d.call("FPDFText_GetFontSize", page, i)
	size := d.double()
	d.call("FPDFText_GetMatrix", page, i, d.scratch)
	b := d.bytes(d.scratch, 8)
	x, y := single(b)*size, single(b[4:])*size
	r := run{direction: direction{1, 0}}
	if r.Size = math.Hypot(x, y); r.Size > 0 {
		r.direction = direction{x / r.Size, y / r.Size}
	}
	r.X, r.Y = r.turn(l.x, l.y)
	r.Right = r.X
	return r
}

// takes reports whether a letter is the run's next. The letters of a ligature start at one place.
func (r *run) takes(l placed) bool {
	along, down := r.turn(l.x, l.y)
	return math.Abs(down-r.Y) < r.Size/100 && along > r.last-r.Size/100 && along < r.Right+wordGap*r.Size
}

func double(b []byte) float64 { return math.Float64frombits(binary.LittleEndian.Uint64(b)) }
func single(b []byte) float64 { return float64(math.Float32frombits(binary.LittleEndian.Uint32(b))) }
