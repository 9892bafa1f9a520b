package essresults

import (
	"regexp"
	"strings"

	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

var columnHeading = regexp.MustCompile(`(?:TOTAL )?VOTES +(?:PERCENT|%)`)

// take sorts a line into the page's heading or its columns, and passes the columns on in reading order.
func (p *parser) take(l line) {
	if m := pageTitle.FindStringSubmatch(l.text); m != nil {
		p.startPage(l, m[1] == "")
		return
	}
	heads := columnHeading.FindAllStringIndex(l.text, -1)
	if p.heading != nil {
		if l.text != "" && heads == nil && !leader.MatchString(l.text) {
			p.heading = append(p.heading, l)
			return
		}
		if last := len(p.heading) - 1; heads != nil && p.byPrecinct && precinct.MatchString(p.heading[last].text) {
			p.title, p.heading = []line{p.heading[last]}, p.heading[:last]
		}
		p.endHeading()
	}
	switch {
	case p.isForeign:
	case (p.headed == nil || l.isAside) && !leader.MatchString(l.text):
		if l.text != "" {
			p.out.Problem(l.number, record.Note, "outside the report: %s", text.Quote(strings.TrimSpace(l.text)))
		}
	case heads != nil:
		p.startColumns(l, heads)
	case p.gutter > 0:
		left, right := splitColumns(l, p.gutter)
		p.body(left)
		p.right = append(p.right, right)
	default:
		p.body(l)
	}
}

func (p *parser) startPage(l line, byPrecinct bool) {
	if p.heading != nil {
		p.endHeading()
	}
	p.endColumns()
	if byPrecinct != p.byPrecinct && !p.isForeign {
		p.out.Problem(l.number, record.Unread, "a report of another kind starts here; save it as a file of its own")
	}
	if p.isForeign = byPrecinct != p.byPrecinct; !p.isForeign {
		p.heading, p.isNewPage = []line{l}, true
	}
}

func (p *parser) startColumns(l line, heads [][]int) {
	// Where pages have no heading, the precinct's name was taken for a line of the left column.
	above := p.title
	p.title = nil
	p.endColumns()
	p.title = above
	if before := l.text[:heads[0][0]]; strings.TrimSpace(before) != "" {
		p.title = append(p.title, line{number: l.number, text: before})
	}
	p.takePrecinct()
	p.columns = columns{text: l.text, groupsFrom: heads[0][1]}
	if len(heads) > 1 {
		p.gutter = heads[0][1]
	} else {
		p.columns.groups = cell.FindAllString(l.text[heads[0][1]:], -1)
	}
}

// endColumns reads the right column of a page that has two.
func (p *parser) endColumns() {
	if p.gutter > 0 {
		p.body(line{})
	}
	for _, l := range p.right {
		p.body(l)
	}
	p.right, p.gutter = nil, 0
}

// splitColumns cuts a line at the first gap of two spaces from the gutter on.
func splitColumns(l line, gutter int) (left, right line) {
	runes := []rune(l.text)
	at := min(gutter, len(runes))
	for at < len(runes)-1 && (runes[at] != ' ' || runes[at+1] != ' ' && runes[at-1] != ' ') {
		at++
	}
	if at == len(runes)-1 {
		at++
	}
	return line{number: l.number, text: strings.TrimRight(string(runes[:at]), " ")},
		line{number: l.number, text: string(runes[at:])}
}
