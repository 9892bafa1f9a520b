// Package dominioncvrcsv reads Dominion's cast vote records in CSV, and the report of batches that goes with them.
package dominioncvrcsv

import (
	"bytes"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/cvrgrid"
	"tallytrace/ingest/internal/syntax/cvrtally"
	"tallytrace/internal/model/record"
)

// Formats are the package's readers.
var Formats = []format.Format{
	{
		Name:     "dominion-cvr-csv",
		Declares: record.Declaration{System: record.Dominion},
		Detect:   mayBeExport, Confirm: hasHeader, Read: readExport, HoldsCards: true,
	},
	{
		Name:     "dominion-batches",
		Declares: record.Declaration{System: record.Dominion, Form: record.FixedForm},
		Detect:   isBatchReport, Read: readBatches,
	},
}

// mostHeaderRows leaves room for titles above the export's own four rows.
const mostHeaderRows = 10

var (
	voteRule     = regexp.MustCompile(`(?i)\s*\((?:Vote For=(\d+)|Number of positions=\d+, *Number of ranks=(\d+))\)$`)
	rankedChoice = regexp.MustCompile(`^(.*?)\s*\((\d+)\)$`)
)

// mayBeExport cannot ask for the fourth row: a county's row of contests alone may be longer than the head.
func mayBeExport(head format.Head) bool {
	start := bytes.ToLower(head.Plain(format.HeadSize))
	return bytes.Contains(start, []byte("(vote for=")) || bytes.Contains(start, []byte("(number of positions=")) ||
		bytes.Contains(start, []byte("cvrnumber"))
}

func hasHeader(in *format.Input) bool { return findHeader(in) != nil }

// header is the four rows above the records.
type header struct {
	rest                     *cvrgrid.Scanner
	election                 string
	contests, choices, names []string
	choiceLine, line         int
}

func findHeader(in *format.Input) *header {
	for _, separator := range []byte(cvrgrid.Separators) {
		h := &header{rest: cvrgrid.NewScanner(in, separator)}
		for range mostHeaderRows {
			cells, line, err := h.rest.Heading()
			if err != nil || cells == nil {
				break
			}
			h.election, h.contests, h.choices, h.names = cvrgrid.Cell(h.contests, 0), h.choices, h.names, cells
			h.choiceLine, h.line = h.line, line
			if cvrgrid.Column(cells, "CvrNumber", "TabulatorNum", "ImprintedId", "BallotType") >= 0 &&
				h.lead() > 0 && h.lead() <= len(cells) && cvrgrid.Cell(h.choices, 0) == "" {
				return h
			}
		}
	}
	return nil
}

// lead is the number of columns before the votes.
func (h *header) lead() int {
	return slices.IndexFunc(h.contests, func(c string) bool { return c != "" })
}

func (h *header) columns() ([]cvrgrid.Choice, error) {
	var choices []cvrgrid.Choice
	for i := h.lead(); i < max(len(h.contests), len(h.choices)); i++ {
		c := cvrgrid.Choice{Contest: cvrgrid.Cell(h.contests, i), Name: cvrgrid.Cell(h.choices, i)}
		if rule := voteRule.FindStringSubmatch(c.Contest); rule != nil {
			c.Contest = strings.TrimSuffix(c.Contest, rule[0])
			c.VoteFor, _ = strconv.Atoi(rule[1])
			if rank := rankedChoice.FindStringSubmatch(c.Name); rule[2] != "" && rank != nil {
				c.Name = rank[1]
				c.Rank, _ = strconv.Atoi(rank[2])
			} else if rule[2] != "" {
				return nil, format.Errorf(h.choiceLine, "column %d is of a ranked contest, and gives no rank", i+1)
			}
		}
		choices = append(choices, c)
	}
	for len(choices) > 0 && choices[len(choices)-1] == (cvrgrid.Choice{}) {
		choices = choices[:len(choices)-1]
	}
	if at := slices.IndexFunc(
		choices,
		func(c cvrgrid.Choice) bool { return c.Contest == "" || c.Name == "" },
	); at >= 0 {
		return nil, format.Errorf(h.choiceLine, "column %d lacks its contest or its choice", h.lead()+at+1)
	}
	return choices, nil
}

func readExport(in *format.Input, out format.Sink) error {
	tally := cvrtally.Tally{File: record.CVRFile{Line: 1, Basis: record.BallotsAssumed}, Roll: format.RollOf(out)}
	defer tally.FlushCards(out)
	h := findHeader(in)
	if h == nil {
		return errors.New("no header was found: rows of contests and of choices, and then one that has CvrNumber")
	}
	tally.File.Election = h.election
	choices, err := h.columns()
	if err != nil {
		return err
	}
	names := h.names[:h.lead()]
	ids := findIDs(names)
	var (
		number    = cvrgrid.Column(names, "CvrNumber")
		tabulator = cvrgrid.Column(names, "TabulatorNum")
		batch     = cvrgrid.Column(names, "BatchId")
		group     = cvrgrid.Column(names, "CountingGroup", "NotCountingGroup")
		precinct  = cvrgrid.Column(names, "PrecinctPortion", "Precinct")
		style     = cvrgrid.Column(names, "BallotType")
		votes     = cvrgrid.NewVotes(&tally, ids.numbering(), h.choiceLine, choices)
		cards     cvrgrid.FirstCards
	)
	err = h.rest.Each(out, len(names), len(choices), func(row *cvrgrid.Row) {
		cell := func(column int) string { return cvrgrid.Cell(row.Lead, column) }
		tally.File.LacksVotes = tally.File.LacksVotes || row.Redacted
		switch kindOfRow(cell(max(number, 0)), number >= 0) {
		case card:
			if row.HasSums() {
				out.Problem(row.Line, record.Unread, cvrgrid.NotACard)
				return
			}
			place := record.CVRPlace{
				UnitID: cell(precinct), DeviceID: cell(tabulator), Batch: cell(batch), Group: cell(group),
			}
			tally.Numbers.Add(row.Line, strings.TrimSuffix(cell(number), ".0"))
			count, hasVotes := tally.CallAt(place, cell(style), votes.Card(ids.of, row))
			if cards.Add(count, cell(style), row); hasVotes {
				votes.AddCard(row.Marks)
			}
		case looseRanks:
			tally.File.IsLowerBound = true
			if tally.Roll.Call(votes.Card(nil, row)).HasVotes() {
				votes.AddCard(row.Marks)
			}
		case sums:
			tally.File.IsLowerBound = true
			if tally.Roll.Call(votes.Card(nil, row)).HasVotes() {
				votes.AddSums(row.Marks)
			}
			if label := strings.ToLower(cell(max(number, 0))); !strings.Contains(label, "aggregated") {
				out.Problem(row.Line, record.Note, "this row's CvrNumber is no number, so it is taken for sums of "+
					"redacted cards: its votes are added, and it is no card; if it is a total, delete it")
			}
		case foreign:
			out.Problem(row.Line, record.Unread, "this row is not counted: it has no CvrNumber, and may be a total")
		}
	})
	if several := cards.Settle(); several && style >= 0 {
		tally.File.Basis = record.BallotsEstimated
	} else if several {
		tally.File.Basis = record.BallotsUnknown // the parties of a primary would look the same
	}
	votes.NoteUnjudged(out, h.choiceLine)
	return err
}

type rowKind int

const (
	card       rowKind = iota
	sums               // the votes of many redacted cards
	looseRanks         // one redacted card's ranked contest
	foreign
)

// kindOfRow goes by a row's CvrNumber, or its first cell where that column was dropped.
func kindOfRow(label string, isNumber bool) rowKind {
	if label != "" && label[0]-'0' <= 9 {
		return card
	}
	switch label = strings.ToLower(label); {
	case strings.HasPrefix(label, "rcv redacted"):
		return looseRanks
	case strings.Contains(label, "total"), label == "sum", isNumber && label == "":
		return foreign
	case isNumber, strings.Contains(label, "aggregated"):
		return sums
	}
	return card
}
