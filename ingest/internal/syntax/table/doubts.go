package table

import (
	"regexp"
	"strings"

	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

// twins returns the places of the headings that name a column which an earlier heading has named.
func (t *Table) twins() (places []int) {
	for i, heading := range t.Header {
		if column := t.Kind.Columns[headingKey(heading)]; column != "" && t.columns[column] != i {
			places = append(places, i)
		}
	}
	return places
}

// tellTwin reports a second column of one meaning if it differs from the first in this row, and says whether it did.
// Between two figures the choice is a guess, unless only the first has the column's own name.
func (r Row) tellTwin(second int) bool {
	column := r.Kind.Columns[headingKey(r.Header[second])]
	first := r.columns[column]
	if second >= len(r.Cells) || r.Cells[second] == "" || r.Cells[second] == r.Cells[first] {
		return false
	}
	kind, isOwn := record.Note, func(i int) bool { return headingKey(r.Header[i]) == headingKey(column) }
	if r.Kind.IsResults && typed.ParseCount(r.Cells[second]).Valid && !identifying.MatchString(column) &&
		(!isOwn(first) || isOwn(second)) {
		kind = record.Unread
	}
	r.Out.Problem(r.Line, kind, "columns %d and %d, %s and %s, both give %s and differ; only the first is read",
		first+1, second+1, text.Quote(r.Header[first]), text.Quote(r.Header[second]), column)
	return true
}

// looksLikeData reports whether a row above the header has a figure and fills every known column, as no title does.
func (r Row) looksLikeData() bool {
	hasFigure := false
	for _, i := range r.columns {
		if i >= len(r.Cells) || r.Cells[i] == "" {
			return false
		}
		hasFigure = hasFigure || typed.ParseCount(r.Cells[i]).Valid
	}
	return hasFigure
}

// tellOtherKinds names the columns of a table of results that are read only in a table of another kind.
func (t *Table) tellOtherKinds() {
	for _, k := range t.kinds {
		if k == t.Kind || !t.Kind.IsResults || !k.Fits(k.table(t.Header, headingKeys(t.Header)).Has) {
			continue
		}
		var unread []string
		for _, heading := range t.Header {
			if key := headingKey(heading); k.Columns[key] != "" && t.Kind.Columns[key] == "" {
				unread = append(unread, text.Quote(heading))
			}
		}
		if unread != nil {
			t.Out.Problem(t.HeaderLine, record.Note, "the table is read as %s, without %s; to have that read as %s, "+
				"save it as a table of its own", t.Kind.Name, strings.Join(unread, " and "), k.Name)
		}
	}
}

var splitNumber = regexp.MustCompile(`^[1-9]\d{0,2},\d{3}$`)

// hasSplitNumber reports whether a row has one cell too many, an empty one, and two others that may be one number.
func (r Row) hasSplitNumber(width int) bool {
	if r.separator != ',' || width != len(r.Header)+1 {
		return false
	}
	for column, i := range r.columns {
		if i+1 < len(r.Cells) && !identifying.MatchString(column) &&
			splitNumber.MatchString(r.Cells[i]+","+r.Cells[i+1]) {
			return true
		}
	}
	return false
}

// endsEmpty reports whether a row has just the header's cells, of which the last is empty.
func (t *Table) endsEmpty(cells []string) bool {
	return len(cells) == len(t.Header) && cells[len(cells)-1] == ""
}
