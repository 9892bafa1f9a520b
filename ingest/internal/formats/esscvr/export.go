package esscvr

import (
	"regexp"
	"slices"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/cvrtally"
	"tallytrace/ingest/internal/syntax/table"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

const writeIn = "Write-in"

var (
	writeInMark = regexp.MustCompile(`(?i)^(write[- ]?ins?:?|no image found|uwi)$`)
	redaction   = regexp.MustCompile(`(?i)^\W*redacted\W*$`)
	tenDigits   = regexp.MustCompile(`^\d{10}$`)
)

// export adds up one file. Its problems never quote a cell, and its votes cite the header: either would show a
// card's marks.
type export struct {
	*layout
	out    format.Sink
	tally  cvrtally.Tally
	cards  cards
	marks  []map[string]*record.CVRVotes // by contest and cell; nil for a cell that is no vote
	onCard []byte                        // 1 for each contest of the current row

	isForeign bool // the rows are under another header
}

func newExport(l *layout, out format.Sink) *export {
	e := &export{layout: l, out: out, onCard: make([]byte, len(l.contests))}
	e.tally.File.Line = l.line
	for range l.contests {
		e.marks = append(e.marks, map[string]*record.CVRVotes{})
	}
	return e
}

// add counts a row below the header.
func (e *export) add(line int, cells []string) {
	if e.isHeader(cells) {
		if e.isForeign = !e.repeatsHeader(cells); e.isForeign {
			e.out.Problem(line, record.Unread, "this header has other columns than the first, and the rows under it "+
				"were not read; save them as a file of their own")
		}
		return
	}
	if e.isForeign || isFiller(cells) {
		return
	}
	e.checkUnknown(cells)
	if number := cell(cells, e.number); e.number >= 0 && !figure.MatchString(number) && !redaction.MatchString(number) {
		e.out.Problem(line, record.Unread, "the row has no number under Cast Vote Record, and was not counted")
		return
	}
	if e.count >= 0 && wholeNumber(cell(cells, e.count)) != "1" {
		e.out.Problem(line, record.Unread, "the row's Count is not 1, so it is not one card, and was not counted")
		return
	}
	e.tally.Numbers.Add(line, wholeNumber(cell(cells, e.number)))
	clear(e.onCard)
	for i := e.start; i < len(cells) && i != e.count; i++ {
		// A workbook's header stops at its last title, short of that contest's further columns.
		c := e.columns[min(i-e.start, len(e.columns)-1)]
		if value := cell(cells, i); value != "" {
			e.onCard[c.contest] = 1
			if votes := e.votesFor(c.contest, value); votes != nil && c.rank <= 1 {
				votes.Votes++
			}
		}
	}
	place := record.CVRPlace{UnitID: label(cells, e.precinct), DeviceID: label(cells, e.machine),
		Batch: label(cells, e.batch), Group: label(cells, e.group)}
	if serial := label(cells, e.serial); place.DeviceID == "" && tenDigits.MatchString(serial) {
		place.DeviceID = serial[:4]
	}
	style := place.UnitID
	if e.style >= 0 {
		style = label(cells, e.style)
	}
	e.cards.add(e.tally.Place(line, place), style, e.onCard)
}

func (e *export) isHeader(cells []string) bool {
	i := max(e.number, e.precinct)
	return strings.EqualFold(cell(cells, i), e.header[i])
}

func (e *export) repeatsHeader(cells []string) bool {
	for i := range max(len(cells), len(e.header)) {
		if !strings.EqualFold(typed.Squeeze(cell(cells, i)), cell(e.header, i)) {
			return false
		}
	}
	return true
}

// checkUnknown tells, once for each, of the contests that stand among the columns that describe a card.
func (e *export) checkUnknown(cells []string) {
	e.unknown = slices.DeleteFunc(e.unknown, func(i int) bool {
		isContest := isNoVote(cell(cells, i))
		if isContest {
			e.tally.File.LacksVotes = true
			e.out.Problem(e.line, record.Unread, "column %d holds votes, and was not read; move the contests to the "+
				"right of column %d", i+1, e.start)
		}
		return isContest
	})
}

// label returns a cell that names a place, or nothing if it is redacted.
func label(cells []string, i int) string {
	if value := cell(cells, i); value != "" && !redaction.MatchString(value) {
		return wholeNumber(value)
	}
	return ""
}

// votesFor returns the votes of the choice in a cell, or nil if it holds none.
func (e *export) votesFor(contest int, value string) *record.CVRVotes {
	votes, isKnown := e.marks[contest][value]
	if isKnown {
		return votes
	}
	c := e.contests[contest]
	name := trailingID.ReplaceAllString(typed.Squeeze(value), "")
	switch choice := (record.CVRChoice{Contest: c.name, Choice: name, IsRanked: c.isRanked}); {
	case isNoVote(name):
	case redaction.MatchString(name):
		e.tally.File.LacksVotes = true
	default:
		if choice.IsWriteIn = writeInMark.MatchString(name); choice.IsWriteIn && !strings.EqualFold(name, "UWI") {
			choice.Choice = writeIn
		}
		votes = e.tally.Choice(e.line, choice)
	}
	e.marks[contest][strings.Clone(value)] = votes
	return votes
}

// hasShape reports whether a row of CSV can be set under the header, and makes a problem of one that cannot.
func (e *export) hasShape(line int, cells []string, separator rune) bool {
	holdsRows := func(c string) bool { return table.HoldsRows(c, separator, len(e.header)) }
	switch {
	case isFiller(cells):
		return false
	case slices.ContainsFunc(cells, holdsRows):
		e.out.Problem(line, record.Unread, "a quote in this row is not closed, so the rows after it were not counted")
	case len(cells) <= e.start-1, len(cells) == 1, len(cells) > len(e.header) && !isFiller(cells[len(e.header):]):
		e.out.Problem(line, record.Unread, "the row has %d cells and the header %d, so it was not counted",
			len(cells), len(e.header))
	default:
		return true
	}
	return false
}

// endsInPartOfName reports whether a row's last cell is new, and only the start of one that is known.
func (e *export) endsInPartOfName(cells []string) bool {
	i := len(cells) - 1
	last := cell(cells, i)
	if i < e.start || i-e.start >= len(e.columns) || last == "" {
		return false
	}
	known := e.marks[e.columns[i-e.start].contest]
	if _, isKnown := known[last]; isKnown || isNoVote(last) {
		return false
	}
	for name := range known {
		if strings.HasPrefix(name, last) {
			return true
		}
	}
	return strings.HasPrefix("undervote", last) || strings.HasPrefix("overvote", last)
}

func (e *export) flush() {
	if e.cards.styles == nil {
		e.out.Problem(e.line, record.Cut, "no record was counted below the header")
	}
	e.tally.File.Basis = e.cards.settle()
	e.tally.FlushCards(e.out)
}
