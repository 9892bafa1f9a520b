package esscvr

import (
	"regexp"
	"slices"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/cvrtally"
	"tallytrace/internal/model/overlap"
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
	marks  []map[string]mark  // by contest and cell
	chosen []*record.CVRVotes // by the current row
	onCard []byte             // 1 for each contest of the current row

	isForeign bool // the rows are under another header
}

func newExport(l *layout, out format.Sink) *export {
	e := &export{layout: l, out: out, onCard: make([]byte, len(l.contests))}
	e.tally.File.Line, e.tally.Roll = l.line, format.RollOf(out)
	var titles []string
	for _, c := range l.contests {
		e.marks, titles = append(e.marks, map[string]mark{}), append(titles, c.name)
	}
	e.tally.Roll.Start(overlap.Numbering{Name: "ess", MayRestart: true}, titles...)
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
	place := record.CVRPlace{UnitID: label(cells, e.precinct), DeviceID: label(cells, e.machine),
		Batch: label(cells, e.batch), Group: label(cells, e.group)}
	if serial := label(cells, e.serial); place.DeviceID == "" && tenDigits.MatchString(serial) {
		place.DeviceID = serial[:4]
	}
	style := place.UnitID
	if e.style >= 0 {
		style = label(cells, e.style)
	}
	count, hasVotes := e.tally.CallAt(place, label(cells, e.style), e.readMarks(line, cells))
	if e.cards.add(count, style, e.onCard); hasVotes {
		for _, votes := range e.chosen {
			votes.Votes++
		}
	}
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

// mark is what a cell says.
type mark struct {
	votes      *record.CVRVotes // nil for a cell that is no vote
	hash       uint64           // 0 for a write-in too
	isCode     bool
	isRedacted bool
}

// readMarks sets onCard and chosen from a row, and returns the row as the roll takes it.
func (e *export) readMarks(line int, cells []string) overlap.Card {
	card := overlap.Card{Line: line, ID: cvrtally.ID(cell(cells, e.number))}
	clear(e.onCard)
	e.chosen = e.chosen[:0]
	for i := e.start; i < len(cells) && i != e.count; i++ {
		// A workbook's header stops at its last title, short of that contest's further columns.
		c, value := e.columns[min(i-e.start, len(e.columns)-1)], cell(cells, i)
		if value == "" {
			continue
		}
		e.onCard[c.contest] = 1
		switch m := e.markOf(c.contest, value); {
		case m.isCode:
			e.tally.File.LacksVotes = true
			e.out.Problem(line, record.Unread, "cell %d holds a code that is no choice's name, nor overvote or "+
				"undervote, so it was counted for nobody", i+1)
		case m.isRedacted:
			e.tally.File.LacksVotes, card.IsRedacted = true, true
		case m.votes != nil && c.rank <= 1:
			e.chosen, card.Marks = append(e.chosen, m.votes), card.Marks+m.hash
		}
	}
	card.Votes = len(e.chosen)
	return card
}

func (e *export) markOf(contest int, value string) mark {
	m, isKnown := e.marks[contest][value]
	if isKnown {
		return m
	}
	c := e.contests[contest]
	name := trailingID.ReplaceAllString(typed.Squeeze(value), "")
	switch choice := (record.CVRChoice{Contest: c.name, Choice: name, IsRanked: c.isRanked}); {
	case spelledNoVote.MatchString(name):
	case redaction.MatchString(name), name != "" && strings.Trim(name, "*") == "":
		m.isRedacted = true
	case name == "", isCode(name):
		m.isCode = true
	default:
		if choice.IsWriteIn = writeInMark.MatchString(name); !choice.IsWriteIn {
			m.hash = overlap.Hash(c.name, name)
		} else if !strings.EqualFold(name, "UWI") {
			choice.Choice = writeIn
		}
		m.votes = e.tally.Choice(e.line, choice)
	}
	e.marks[contest][strings.Clone(value)] = m
	return m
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
