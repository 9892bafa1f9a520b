package terminal

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/mattn/go-runewidth"

	"tallytrace/internal/base/grid"
	"tallytrace/internal/base/text"
	"tallytrace/internal/report/model"
)

// width is that of a terminal report.
const width = 100

// page writes lines of text, and keeps the first error.
type page struct {
	w      io.Writer
	colour bool
	err    error
}

func (p *page) print(s string) {
	if p.err == nil {
		_, p.err = io.WriteString(p.w, s)
	}
}

func (p *page) line(format string, args ...any) { p.print(fmt.Sprintf(format+"\n", args...)) }

// draft returns what a function would print.
func (p *page) draft(write func(*page)) string {
	var drawn strings.Builder
	write(&page{w: &drawn, colour: p.colour})
	return drawn.String()
}

var (
	ruler   = &runewidth.Condition{} // the same in every locale
	colours = map[string]string{"heading": "1", "high": "1;31", "medium": "33", "low": "36", "info": "2"}
)

func (p *page) styled(style, s string) string {
	if !p.colour {
		return s
	}
	return "\x1b[" + colours[style] + "m" + s + "\x1b[0m"
}

func (p *page) heading(s string) { p.line("\n%s", p.styled("heading", s)) }

// fold breaks text from evidence into lines of at most a width. A word is broken only if it is longer than a line.
func fold(s string, first, rest int) (lines []string) {
	line, room := "", first
	for word := range strings.FieldsSeq(text.Printable(s)) {
		if line != "" && ruler.StringWidth(line)+1+ruler.StringWidth(word) <= room {
			line += " " + word
			continue
		}
		if line != "" {
			lines, room = append(lines, line), rest
		}
		for ruler.StringWidth(word) > room && room > 1 {
			part := ruler.Truncate(word, room, "")
			lines, word, room = append(lines, part), word[len(part):], rest
		}
		line = word
	}
	return append(lines, line)
}

// wrap prints text from evidence as a paragraph. Its first line starts with first, and the others with rest.
func (p *page) wrap(first, rest, s string) {
	lines := fold(s, width-ruler.StringWidth(first), width-len(rest))
	p.line("%s%s", first, strings.Join(lines, "\n"+rest))
}

// emphasise is wrap in a style.
func (p *page) emphasise(style, first, rest, s string) {
	p.line("%s", p.styled(style, strings.TrimSuffix(p.draft(func(p *page) { p.wrap(first, rest, s) }), "\n")))
}

// table prints a table within the page's width. Cells are folded and never cut, and a hash has a line of its own.
// Links to findings are left out.
func (p *page) table(t *model.Table) {
	if t.Note != "" {
		p.wrap("  ", "  ", t.Note)
	}
	if last := len(t.Header) - 1; t.Rows[0][last].Code {
		for _, row := range t.Rows {
			var said []string
			for i, c := range row[1:last] {
				said = append(said, strings.ToLower(t.Header[i+1])+" "+c.Text)
			}
			p.wrap("  ", "    ", row[0].Text+": "+strings.Join(said, ", "))
			p.wrap("    ", "    ", row[last].Text)
		}
		return
	}
	var columns []int
	for i, name := range t.Header {
		if name != model.FindingsColumn {
			columns = append(columns, i)
		}
	}
	var header []string
	var numeric []bool
	rows := make([][]string, len(t.Rows))
	for n, most := range fit(t, columns) {
		i := columns[n]
		header = append(header, strings.Join(fold(t.Header[i], most, most), "\n"))
		numeric = append(numeric, t.IsNumeric(i))
		for y, row := range t.Rows {
			rows[y] = append(rows[y], strings.Join(fold(marked(row[i]), most, most), "\n"))
		}
	}
	if p.err == nil {
		p.err = grid.Write(p.w, "  ", header, numeric, rows)
	}
}

// marked is a cell's text, with a sign if it is a number that needs the reader's eye.
func marked(c model.Cell) string {
	if c.Flagged && c.Number != nil {
		return "! " + c.Text
	}
	return c.Text
}

// fit gives columns their widths, and narrows the widest until all fit the page.
func fit(t *model.Table, columns []int) []int {
	widths, total := make([]int, len(columns)), 0
	for n, i := range columns {
		for word := range strings.FieldsSeq(t.Header[i]) {
			widths[n] = max(widths[n], len(word))
		}
		for _, row := range t.Rows {
			widths[n] = max(widths[n], min(width, ruler.StringWidth(text.Printable(marked(row[i])))))
		}
		total += 2 + widths[n]
	}
	for ; total > width; total-- {
		widths[slices.Index(widths, slices.Max(widths))]--
	}
	return widths
}
