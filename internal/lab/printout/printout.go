// Package printout prints made-up audit logs to PDF as different programs would, for tests and the benchmark.
package printout

import (
	"bytes"
	"cmp"
	"strings"
	"time"

	"codeberg.org/go-pdf/fpdf"
)

// Style is how a program prints. The zero value is upright Helvetica, a line at a time.
type Style struct {
	Font     string  // a standard font
	Scale    float64 // of the sheet and all that is on it
	Margin   float64 // added around the sheet
	Widen    float64 // stretches the columns, and so changes where lines wrap
	Turn     int     // a multiple of 90 degrees
	Letters  bool    // each letter is drawn alone, and spaces not at all
	Password string
}

// Styles are printings that must all read alike.
var Styles = map[string]Style{
	"plain":                  {},
	"turned left":            {Turn: 90},
	"turned right, smaller":  {Turn: 270, Scale: 0.6, Margin: 40},
	"upside down":            {Turn: 180},
	"larger, in Times":       {Font: "Times", Scale: 1.7},
	"wider, in Courier":      {Font: "Courier", Widen: 1.3},
	"by letters":             {Letters: true},
	"by letters, turned":     {Letters: true, Turn: 90, Font: "Times", Scale: 0.8},
	"by letters, in Courier": {Letters: true, Font: "Courier", Widen: 1.3},
}

// Piece is some text on a landscape sheet of 792 by 612 points. Y is its baseline's distance from the top.
type Piece struct {
	X, Y, Size float64
	Text       string
}

// Page is what is drawn on one sheet.
type Page []Piece

func (s Style) font() string { return cmp.Or(s.Font, "Helvetica") }

// Print returns the PDF of some pages.
func (s Style) Print(pages []Page) []byte {
	scale, widen := cmp.Or(s.Scale, 1), cmp.Or(s.Widen, 1)
	side := 792*scale*widen + 2*s.Margin // a square sheet holds the page whichever way it is turned
	pdf := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: side, Ht: side}})
	made := time.Date(2024, 11, 15, 0, 0, 0, 0, time.UTC)
	pdf.SetCreationDate(made)
	pdf.SetModificationDate(made)
	if s.Password != "" {
		pdf.SetProtection(0, s.Password, s.Password)
	}
	pdf.SetFont(s.font(), "", 10)
	encode := pdf.UnicodeTranslatorFromDescriptor("")
	for _, page := range pages {
		pdf.AddPage()
		pdf.TransformBegin()
		pdf.TransformRotate(float64(s.Turn), side/2, side/2)
		for _, p := range page {
			pdf.SetFontSize(p.Size * scale)
			x, y, text := s.Margin+p.X*scale*widen, s.Margin+p.Y*scale, encode(p.Text)
			if !s.Letters {
				pdf.Text(x, y, text)
				continue
			}
			for i := range len(text) {
				if text[i] != ' ' {
					pdf.Text(x, y, text[i:i+1])
				}
				x += pdf.GetStringWidth(text[i : i+1])
			}
		}
		pdf.TransformEnd()
	}
	var out bytes.Buffer
	if err := pdf.Output(&out); err != nil {
		panic(err) // only a font that is not a standard one can fail
	}
	return out.Bytes()
}

// grid lays rows out in columns, and lets a row run over to the next page.
type grid struct {
	lefts                []float64 // of each column, and then the table's right edge
	size, top, bottom    float64
	lineHeight, rowSpace float64
}

func (g grid) pages(s Style, rows [][]string) []Page {
	ruler := fpdf.New("L", "pt", "Letter", "")
	ruler.SetFont(s.font(), "", g.size)
	pages, y := []Page{nil}, g.top
	for _, row := range rows {
		cells, height := make([][]string, len(row)), 0
		for i, text := range row {
			cells[i] = wrap(ruler, text, (g.lefts[i+1]-g.lefts[i])*cmp.Or(s.Widen, 1)-g.size/2)
			height = max(height, len(cells[i]))
		}
		for line := range height {
			if y > g.bottom {
				pages, y = append(pages, nil), g.top
			}
			for i, cell := range cells {
				if line < len(cell) {
					pages[len(pages)-1] = append(pages[len(pages)-1], Piece{g.lefts[i], y, g.size, cell[line]})
				}
			}
			y += g.lineHeight
		}
		y += g.rowSpace
	}
	return pages
}

// wrap breaks text at its spaces.
func wrap(ruler *fpdf.Fpdf, text string, width float64) (lines []string) {
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && ruler.GetStringWidth(lines[last]+" "+word) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}
