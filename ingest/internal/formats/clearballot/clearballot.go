// Package clearballot reads Clear Ballot's cast vote records, and the lists of names that are exported beside them.
package clearballot

import (
	"bytes"
	"cmp"
	"errors"
	"regexp"
	"strconv"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/cvrgrid"
	"tallytrace/ingest/internal/syntax/cvrtally"
	"tallytrace/internal/model/overlap"
	"tallytrace/internal/model/record"
)

// Formats are the package's readers. The records and their lists are one format, so that they see each other.
var Formats = []format.Format{{
	Name:     "clear-ballot-cvr",
	Declares: record.Declaration{System: record.ClearBallot},
	Detect:   detect, Read: read, Paired: true, HoldsCards: true}}

var numbering = overlap.Numbering{Name: "clear-ballot", MayRestart: true}

// mostHeaderRows leaves room for titles above the header.
const mostHeaderRows = 5

var (
	choiceID = regexp.MustCompile(`(?i)^Choice_(\d+)_\d+(?::|$)`)
	// These are the rest of a heading: contest, perhaps rank, vote rule, choice and party. Names may hold colons.
	// The usual wording of the rule is tried first, since a name may speak of voting too.
	usual     = regexp.MustCompile(`(?i)^(.*?)(?::(\d+))?:( *vote for\b[^:]*):(.*):[^:]*$`)
	described = regexp.MustCompile(`(?i)^(.*?)(?::(\d+))?:([^:]*\bvote\b[^:]*):(.*):[^:]*$`)
	unruled   = regexp.MustCompile(`^(.*?)(?::(\d+))?:([^:]*):([^:]*):[^:]*$`)
	allowed   = regexp.MustCompile(`(?i)\bvote\b\D*(\d+)`)
)

// layout is where a file's header is, and what it heads.
type layout struct {
	separator byte
	row       int   // among those that have text, from 0
	list      *list // nil for the records
}

func findLayout(head format.Head) (l layout, found bool) {
	for line := range bytes.Lines(head.Plain(4096)) {
		if len(bytes.Trim(line, cvrgrid.Separators+"\" \n")) == 0 {
			continue
		}
		for _, l.separator = range []byte(cvrgrid.Separators) {
			if bytes.IndexByte(line, l.separator) < 0 {
				continue
			}
			cells, _ := cvrgrid.Cells(strings.TrimSuffix(string(line), "\n"), l.separator)
			if l.list = listOf(cells); l.list != nil ||
				cvrgrid.Column(cells, "BallotID", "BallotStyleID") >= 0 && firstChoice(cells) > 0 {
				return l, true
			}
		}
		if l.row++; l.row == mostHeaderRows {
			break
		}
	}
	return l, false
}

func detect(head format.Head) bool {
	_, found := findLayout(head)
	return found
}

func firstChoice(cells []string) int {
	for i, c := range cells {
		if choiceID.MatchString(c) {
			return i
		}
	}
	return -1
}

// open returns a file's header and its line, and a scanner of what follows.
func (l layout) open(in *format.Input) (rest *cvrgrid.Scanner, header []string, line int, err error) {
	rest = cvrgrid.NewScanner(in, l.separator)
	for row := 0; row <= l.row && err == nil; row++ {
		header, line, err = rest.Heading()
	}
	for len(header) > 0 && header[len(header)-1] == "" {
		header = header[:len(header)-1]
	}
	return rest, header, line, err
}

func read(in *format.Input, out format.Sink) error {
	l, found := findLayout(in.Head)
	switch {
	case !found:
		return errors.New("no header was found: one of the first rows must have BallotID and Choice_1_1 or the like")
	case l.list != nil:
		return l.eachEntry(in, func([]string) { out.Count(1) }, func(line int) {
			out.Problem(line, record.Unread, "this row is not an id and a name")
		})
	}
	return l.readRecords(in, out)
}

func (l layout) readRecords(in *format.Input, out format.Sink) error {
	tally := cvrtally.Tally{File: record.CVRFile{Line: 1, Basis: record.BallotsAssumed}, Roll: format.RollOf(out)}
	defer tally.FlushCards(out)
	rest, header, line, err := l.open(in)
	if err != nil {
		return err
	}
	lead := max(firstChoice(header), 0)
	choices, err := readChoices(in, out, header, lead, line)
	if err != nil {
		return err
	}
	var (
		box       = cvrgrid.Column(header, "BoxID")
		ballot    = cvrgrid.Column(header, "BallotID")
		precinct  = cvrgrid.Column(header, "PrecinctID")
		station   = cvrgrid.Column(header, "ScanComputerName")
		status    = cvrgrid.Column(header, "Status")
		remade    = cvrgrid.Column(header, "Remade")
		unitNames = precinctList.beside(in)
		votes     = cvrgrid.NewVotes(&tally, numbering, line, choices)
		cards     cvrgrid.FirstCards
	)
	idOf := func(row *cvrgrid.Row) string { return cvrtally.ID(cvrgrid.Cell(row.Lead, ballot)) }
	err = rest.Each(out, lead, len(choices), func(row *cvrgrid.Row) {
		cell := func(column int) string { return cvrgrid.Cell(row.Lead, column) }
		boxOfBallot, _, hasBox := strings.Cut(cell(ballot), "+")
		place := record.CVRPlace{
			UnitID: cmp.Or(unitNames[cell(precinct)].name, cell(precinct)), DeviceID: cell(station), Batch: cell(box),
		}
		if hasBox && place.Batch == "" {
			place.Batch = boxOfBallot
		}
		state, err := strconv.Atoi(cmp.Or(strings.TrimSuffix(cell(status), ".0"), "0"))
		if err != nil || cell(ballot)+cell(precinct)+cell(box) == "" {
			out.Problem(row.Line, record.Unread, "this row is not counted: it lacks a card's id or Status")
			return
		}
		if row.HasSums() {
			out.Problem(row.Line, record.Unread, cvrgrid.NotACard)
			return
		}
		tally.Numbers.Add(row.Line, cell(ballot))
		tally.File.LacksVotes = tally.File.LacksVotes || row.Redacted
		place.Group = trouble(state, strings.TrimSuffix(cell(remade), ".0") == "1")
		count, hasVotes := tally.CallAt(place, "", votes.Card(idOf, row))
		if place.Group != "" {
			tally.File.IsLowerBound, tally.File.LacksVotes = true, true
			count.Cards++
			return
		}
		if cards.Add(count, cell(precinct), row); hasVotes {
			votes.AddCard(row.Marks)
		}
	})
	if cards.Settle() {
		// A style is one card's, so a ballot's second card looks like another party's first.
		tally.File.Basis = record.BallotsUnknown
	}
	votes.NoteUnjudged(out, line)
	return err
}

// trouble says why a card was not read, or nothing if it was.
func trouble(status int, isRemade bool) string {
	switch {
	case status == 0, isRemade:
		return ""
	case status < 0:
		return "(unreadable)"
	case status == 1:
		return "(obstructed)"
	}
	return "(overlapping)"
}

// readChoices reads the headings of the votes. The old form has only ids, whose names are in the lists.
func readChoices(in *format.Input, out format.Sink, header []string, lead, line int) ([]cvrgrid.Choice, error) {
	var choices []cvrgrid.Choice
	choiceNames, contestNames, unnamed := choiceList.beside(in), contestList.beside(in), 0
	for i, heading := range header[lead:] {
		id := choiceID.FindStringSubmatch(heading)
		if id == nil {
			return nil, format.Errorf(line, "the heading of column %d is not that of a choice", lead+i+1)
		}
		if words := heading[len(id[0]):]; words != "" {
			c, ok := parseChoice(words)
			if !ok {
				return nil, format.Errorf(
					line,
					"the heading of column %d lacks its contest, vote rule, choice or party",
					lead+i+1,
				)
			}
			choices = append(choices, c)
			continue
		}
		listed := choiceNames[id[1]]
		c := cvrgrid.Choice{
			Contest:   cmp.Or(contestNames[listed.parent].name, listed.parent, "unknown"),
			ContestID: cmp.Or(listed.parent, heading), Name: cmp.Or(listed.name, id[1]),
		}
		if choices = append(choices, c); contestNames[listed.parent].name == "" {
			unnamed++
		}
	}
	if unnamed > 0 {
		out.Problem(line, record.Note, "ids stand for names in %d columns; put the export's .choices.csv and "+
			".contests.csv beside this file", unnamed)
	}
	unrank(choices)
	return choices, nil
}

// unrank gives a number back to its contest's name if the contest has no first rank.
func unrank(choices []cvrgrid.Choice) {
	isRanked := map[string]bool{}
	for _, c := range choices {
		isRanked[c.Contest] = isRanked[c.Contest] || c.Rank == 1
	}
	for i, c := range choices {
		if c.Rank > 1 && !isRanked[c.Contest] {
			choices[i].Contest, choices[i].Rank = c.Contest+":"+strconv.Itoa(c.Rank), 0
		}
	}
}

func parseChoice(words string) (c cvrgrid.Choice, ok bool) {
	var m []string
	for _, form := range []*regexp.Regexp{usual, described, unruled} {
		if m == nil {
			m = form.FindStringSubmatch(words)
		}
	}
	if m == nil {
		return c, false
	}
	c.Contest, c.Name = strings.TrimSpace(m[1]), strings.TrimSpace(m[4])
	c.Rank, _ = strconv.Atoi(m[2])
	if rule := allowed.FindStringSubmatch(m[3]); rule != nil {
		c.VoteFor, _ = strconv.Atoi(rule[1])
	}
	return c, true
}
