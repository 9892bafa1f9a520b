package clarity

import (
	"regexp"

	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

var (
	voteFor   = regexp.MustCompile(`(?i)\s*\((?:Vote For|Voter Turnout) (-?\d+)\)\s*$`)
	statistic = regexp.MustCompile(
		`(?i)^((rep|dem|total) (- )?)?(registered voters|ballots cast)( ?-.*| total| blank)?$`,
	)
)

// contest gathers one contest from any form of the export.
type contest struct {
	*results
	record  record.ResultContest
	choices []record.ResultChoice
	// unvoted is the part of the stated total that may be undervotes and the like, which some counties list as choices.
	unvoted int64
	// isIncomplete says that some of its units' votes were not read, so that they are no check of its totals.
	isIncomplete bool
}

// newContest starts a contest. Where the title has "(Vote For N)" twice, the county typed the first as part of the
// name. It is dropped too, since the XML has only that one.
func (r *results) newContest(at int, title string) *contest {
	c := &contest{results: r, record: record.ResultContest{Line: at}}
	title = name(title)
	for m := voteFor.FindStringSubmatch(title); m != nil; m = voteFor.FindStringSubmatch(title) {
		if title = title[:len(title)-len(m[0])]; !c.record.VoteFor.Valid {
			c.setVoteFor(m[1])
		}
	}
	c.record.Name, c.record.ContestID = title, r.uniqueID(title)
	if statistic.MatchString(title) {
		c.record.Kind = record.StatisticalContest
	}
	return c
}

// setVoteFor passes over 0 and -1, which stand for a number that the county did not enter.
func (c *contest) setVoteFor(written string) {
	if n := record.ParseCount(written); n.V > 0 {
		c.record.VoteFor = n
	}
}

// tally returns the contest's figure that a label such as "Over Votes" names, or nil if the label is a choice's.
func (c *contest) tally(label string) *count {
	switch typed.Key(label) {
	case "overvotes", "overvote":
		return &c.record.Overvotes
	case "undervotes", "undervote":
		return &c.record.Undervotes
	case "blankvotes", "blanks", "blankballots", "timesblankvoted":
		return &c.record.Blanks
	}
	return nil
}

// setTally stores a figure that tally names. The XML may give one both as a choice and, as 0, for the contest.
func (c *contest) setTally(tally *count, n count) {
	if !tally.Valid || n.V > 0 {
		*tally = n
	}
	c.unvoted += n.V
}

// addChoice lists a choice, whose name is its id: a candidate's party lines are then added together.
func (c *contest) addChoice(choice record.ResultChoice) {
	if tally := c.tally(choice.Name); tally != nil {
		c.setTally(tally, choice.Votes)
		return
	}
	choice.ContestID, choice.ChoiceID = c.record.ContestID, choice.Name
	c.choices, c.hasVotes = append(c.choices, choice), c.hasVotes || choice.Votes.V > 0
}

func (c *contest) addVotes(at int, choice, unit, group string, votes count) {
	c.out.Add(&record.ResultVotes{
		Line: at, ContestID: c.record.ContestID, ChoiceID: choice, UnitName: unit, Group: group, Votes: votes,
	})
}

// addSum sets a stated total beside its parts, for the case to compare.
func (c *contest) addSum(at int, item string, stated, parts count) {
	if stated.Valid && parts.Valid {
		c.out.Add(
			record.ResultSum{Line: at, ContestID: c.record.ContestID, Item: item, Stated: stated.V, Parts: parts.V},
		)
	}
}

func (c *contest) votes() count {
	totals := make([]count, len(c.choices))
	for i := range c.choices {
		totals[i] = c.choices[i].Votes
	}
	return record.Sum(totals...)
}

func (c *contest) close() {
	if votes := c.votes(); votes.Valid && c.record.Votes == record.Some(votes.V+c.unvoted) {
		c.record.Votes = votes
	}
	if c.unvoted == 0 { // a county that does not publish these gives 0
		c.record.Overvotes, c.record.Undervotes, c.record.Blanks = count{}, count{}, count{}
	}
	c.out.Add(c.record)
	for _, choice := range c.choices {
		if c.isIncomplete {
			c.addVotes(choice.Line, choice.Name, "", "", count{})
		}
		c.out.Add(choice)
	}
}
