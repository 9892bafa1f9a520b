package clarity

import (
	"regexp"
	"strconv"
	"strings"

	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

var (
	voteFor     = regexp.MustCompile(`(?i)\s*\(Vote For (\d+)\)\s*$`)
	choiceTotal = regexp.MustCompile(`(?i)^(Choice Total|Total Votes)$`)
)

// contest is a table with a group of columns for each choice: its vote types, and then their total.
type contest struct {
	*reader
	record  record.ResultContest
	labels  []string
	choices []choice
}

type choice struct {
	record.ResultChoice
	first, total int // its columns
}

func (r *reader) newContest(titles []line, head line, labels []string) *contest {
	titles = append(titles, line{number: head.number}, line{number: head.number})
	name := typed.Squeeze(voteFor.ReplaceAllString(titles[0].text, ""))
	c := &contest{
		reader: r,
		labels: labels,
		record: record.ResultContest{Line: titles[0].number, ContestID: r.uniqueID(name), Name: name},
	}
	if m := voteFor.FindStringSubmatch(titles[0].text); m != nil {
		c.record.VoteFor = record.ParseCount(m[1])
	}
	first := 0
	for i, label := range labels {
		if strings.EqualFold(label, "Registered Voters") {
			first = i + 1
		} else if choiceTotal.MatchString(label) {
			c.choices, first = append(c.choices, choice{first: first, total: i}), i+1
		}
	}
	for i, name := range c.names(titles[1].text, head.text) {
		if name == "" {
			r.out.Problem(titles[1].number, record.Unread, "choice %d has no name", i+1)
			name = "choice " + strconv.Itoa(i+1)
		}
		c.choices[i].ResultChoice = record.ResultChoice{
			Line:      titles[1].number,
			ContestID: c.record.ContestID,
			ChoiceID:  name,
			Name:      name,
		}
	}
	return c
}

// names reads the line of choices: by its gaps, or by the header's columns where a name has a gap of its own.
func (c *contest) names(names, head string) []string {
	if found := cell.FindAllString(names, -1); len(found) == len(c.choices) {
		return found
	}
	starts, runes := cell.FindAllStringIndex(head, -1)[1:], []rune(names)
	found := make([]string, len(c.choices))
	for i, end := len(found)-1, len(runes); i >= 0; i-- {
		start := min(starts[c.choices[i].first][0], end)
		found[i], end = typed.Squeeze(string(runes[start:end])), start
	}
	return found
}

func (c *contest) row(at int, unit string, written []string, isTotal bool) {
	figures := make([]record.Opt[int64], len(written))
	for i := range written {
		figures[i] = c.count(at, written[i])
	}
	if !isTotal && !c.units[unit] {
		c.units[unit] = true
		c.out.Add(record.ResultUnit{Line: at, UnitName: unit})
	}
	var totals []record.Opt[int64]
	for i := range c.choices {
		choice := &c.choices[i]
		totals = append(totals, figures[choice.total])
		if choice.first < choice.total {
			c.compare(at, choice.Name+" in "+unit, figures[choice.total], figures[choice.first:choice.total])
		}
		if isTotal {
			choice.Line, choice.Votes = at, figures[choice.total]
			continue
		}
		votes := record.ResultVotes{Line: at, ContestID: choice.ContestID, ChoiceID: choice.ChoiceID, UnitName: unit}
		for column := choice.first; column < max(choice.total, choice.first+1); column++ {
			if votes.Votes = figures[column]; column < choice.total {
				votes.Group = c.labels[column]
			}
			c.out.Add(&votes)
		}
	}
	last := len(figures) - 1
	switch {
	case !strings.EqualFold(c.labels[last], "Total"):
	case isTotal:
		c.record.Votes = figures[last]
	default:
		c.compare(at, "all choices in "+unit, figures[last], totals)
	}
	if isTotal && strings.EqualFold(c.labels[0], "Registered Voters") {
		c.record.Registered = figures[0]
	}
}

func (c *contest) compare(at int, item string, stated record.Opt[int64], parts []record.Opt[int64]) {
	if sum := record.Sum(parts...); stated.Valid && sum.Valid {
		c.out.Add(record.ResultSum{Line: at, ContestID: c.record.ContestID, Item: item, Stated: stated.V, Parts: sum.V})
	}
}

func (c *contest) finish() {
	c.out.Add(c.record)
	for _, choice := range c.choices {
		if !choice.Votes.Valid { // with no totals, the rows that were read are only some of its votes
			c.out.Add(record.ResultVotes{Line: choice.Line, ContestID: choice.ContestID, ChoiceID: choice.ChoiceID})
		}
		c.out.Add(choice.ResultChoice)
	}
}
