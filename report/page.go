package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/mattn/go-runewidth"

	"tallytrace/internal/base/grid"
	"tallytrace/internal/base/text"
)

// width is that of a terminal report.
const width = 100

// page writes lines of text, and keeps the first error.
type page struct {
	w      io.Writer
	colour bool
	err    error
}

func (p *page) line(format string, args ...any) {
	if p.err == nil {
		_, p.err = fmt.Fprintf(p.w, format+"\n", args...)
	}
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

// wrap prints text from evidence as a paragraph. Its first line starts with first, and the others with rest.
func (p *page) wrap(first, rest, s string) {
	line, used, empty := first, ruler.StringWidth(first), true
	for word := range strings.FieldsSeq(text.Printable(s)) {
		size := ruler.StringWidth(word)
		if !empty && used+1+size > width {
			p.line("%s", line)
			line, used, empty = rest, len(rest), true
		}
		if !empty {
			line, used = line+" ", used+1
		}
		line, used, empty = line+word, used+size, false
	}
	p.line("%s", line)
}

// table prints some columns of a table, each cut to a width. A width of 0 leaves a column out.
func (p *page) table(t *table, widths ...int) {
	var header []string
	var numeric []bool
	rows := make([][]string, len(t.Rows))
	for i, most := range widths {
		if most == 0 {
			continue
		}
		header, numeric = append(header, t.Header[i]), append(numeric, t.IsNumeric(i))
		for y, row := range t.Rows {
			s := ruler.Truncate(text.Printable(row[i].String()), most, "…")
			if row[i].Flagged && row[i].Number != nil {
				s = "! " + s
			}
			rows[y] = append(rows[y], s)
		}
	}
	if p.err == nil {
		p.err = grid.Write(p.w, "  ", header, numeric, rows)
	}
}
