package cvrgrid

import (
	"fmt"
	"regexp"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/cvrtally"
	"tallytrace/internal/model/overlap"
	"tallytrace/internal/model/record"
)

// Choice is what the headings say of a column of votes.
type Choice struct {
	Contest string
	// ContestID tells contests of one name apart. Without it, a contest is a run of columns that repeats no choice.
	ContestID string
	Name      string
	Rank      int // 0 unless the contest is ranked
	VoteFor   int // 0 if it is not known
}

// Votes adds up the marks of rows.
type Votes struct {
	unjudged int // the times that a contest whose rule is not known had several marks
	columns  []column
	roll     *overlap.Roll
	marked   []int64 // by contest, in the present row
}

type column struct {
	votes   *record.CVRVotes // nil for a later rank
	contest int
	limit   int64
	hash    uint64 // 0 for a write-in
}

var writeIn = regexp.MustCompile(`(?i)^(?:un(?:qualified|resolved|certified) )?write[- ]?ins?\b`)

// NewVotes lists the choices in a tally. A contest that could be taken for an earlier one has a number after its name.
func NewVotes(tally *cvrtally.Tally, n overlap.Numbering, line int, choices []Choice) *Votes {
	v := &Votes{roll: tally.Roll, columns: make([]column, len(choices))}
	type named struct{ contest, choice string }
	owners, byID, uses := map[named]int{}, map[string]int{}, map[string]int{}
	var titles []string
	var clashes []bool
	previous := -1
	for i, c := range choices {
		if c.Rank > 1 {
			continue
		}
		owner, repeats := owners[named{c.Contest, c.Name}]
		repeats = repeats && !writeIn.MatchString(c.Name)
		contest, known := byID[c.ContestID]
		if c.ContestID == "" {
			contest, known = previous, previous >= 0 && titles[previous] == c.Contest && (!repeats || owner != previous)
		}
		if !known {
			contest, titles, clashes = len(titles), append(titles, c.Contest), append(clashes, false)
		}
		clashes[contest] = clashes[contest] || repeats && owner != contest
		byID[c.ContestID], owners[named{c.Contest, c.Name}], previous = contest, contest, contest
		v.columns[i] = column{contest: contest, limit: int64(c.VoteFor)}
	}
	for contest, title := range titles {
		if uses[title]++; clashes[contest] {
			titles[contest] = fmt.Sprintf("%s (%d)", title, uses[title])
		}
	}
	for i, c := range choices {
		if c.Rank > 1 {
			continue
		}
		if c.Rank == 1 {
			v.columns[i].limit = 1
		}
		if !writeIn.MatchString(c.Name) {
			v.columns[i].hash = overlap.Hash(titles[v.columns[i].contest], c.Name)
		}
		v.columns[i].votes = tally.Choice(line, record.CVRChoice{
			Contest: titles[v.columns[i].contest], Choice: c.Name,
			IsWriteIn: writeIn.MatchString(c.Name), IsRanked: c.Rank == 1,
		})
	}
	v.marked = make([]int64, len(titles))
	tally.Roll.Start(n, titles...)
	return v
}

// Card returns a row as the roll takes it. id is nil for a row that is no card.
func (v *Votes) Card(id func(*Row) string, row *Row) overlap.Card {
	if v.roll == nil {
		return overlap.Card{Line: row.Line}
	}
	c := overlap.Card{Line: row.Line, Votes: len(row.Marks), IsRedacted: row.Redacted}
	if id != nil {
		c.ID = id(row)
	}
	for _, m := range row.Marks {
		c.Marks += v.columns[m.Column].hash * uint64(m.Votes)
	}
	return c
}

// AddCard counts one card's marks, but for those of an overvoted contest.
func (v *Votes) AddCard(marks []Mark) {
	for _, m := range marks {
		if c := &v.columns[m.Column]; c.votes != nil {
			if v.marked[c.contest]++; c.limit == 0 && v.marked[c.contest] == 2 {
				v.unjudged++
			}
		}
	}
	for _, m := range marks {
		if c := &v.columns[m.Column]; c.votes != nil && (c.limit == 0 || v.marked[c.contest] <= c.limit) {
			c.votes.Votes += m.Votes
		}
	}
	clear(v.marked)
}

// AddSums counts a row that sums many cards.
func (v *Votes) AddSums(marks []Mark) {
	for _, m := range marks {
		if votes := v.columns[m.Column].votes; votes != nil {
			votes.Votes += m.Votes
		}
	}
}

// NoteUnjudged says so if marks were counted that may be overvotes.
func (v *Votes) NoteUnjudged(out format.Sink, line int) {
	if v.unjudged > 0 {
		out.Problem(line, record.Note, "the file does not say how many votes a contest allows, so all marks are "+
			"counted, and may include overvotes; contests on a card with several marks: %d", v.unjudged)
	}
}
