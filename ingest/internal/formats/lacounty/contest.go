package lacounty

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

// page is what stands under one CC, MC or JC record. It holds a contest for
// each party, measure or judge.
type page struct {
	number, title string
	code          string // contest id, district and division
	voteFor       record.Opt[int64]
	contests      []*contest
}

type contest struct {
	record.ResultContest
	partyCode, party string
	choices          []record.ResultChoice
	progress         record.ResultProgress
	reporting        record.Opt[float64]
}

var answer = regexp.MustCompile(`^(.*?)[\s-]*\b(YES|NO)$`)

func (r *reader) contestRecord(kind string, l row) {
	isHeader := kind == "CC" || kind == "MC" || kind == "JC"
	if isHeader || r.page.number != l.field(0, 3) {
		r.page = page{
			number:  l.field(0, 3),
			code:    typed.Squeeze(l.field(5, 14)),
			title:   typed.Squeeze(l.rest(15)),
			voteFor: record.Some[int64](1),
		}
		if !isHeader {
			r.page.title = "page " + r.page.number
			r.out.Problem(l.line, record.Unread, "this page has no contest record, so its contest has no name")
		}
	}
	switch kind {
	case "CC":
		r.add(l, record.CandidateContest, r.page.title)
	case "PT":
		c := r.candidates(l)
		if c.party = l.rest(15); len(r.page.contests) > 1 || !strings.Contains(c.Name, c.party[:min(3, len(c.party))]) {
			c.Name += " (" + c.party + ")"
		}
	case "VF":
		words := strings.Fields(l.rest(5) + " ")
		if len(words) > 0 {
			r.page.voteFor = r.number(l, words[len(words)-1])
		}
		r.candidates(l).VoteFor = r.page.voteFor
	case "CN":
		c, name, party := r.candidates(l), l.field(15, 70), ""
		if l.field(40, 41) == "" && l.field(44, 70) == "" {
			name, party = l.field(15, 41), l.field(41, 44)
		}
		if party == "" {
			party = c.party
		}
		r.choose(c, l, typed.Squeeze(name), party)
	case "MT", "JN":
		r.answer(l)
	}
}

func (r *reader) add(l row, kind record.ContestKind, name string) *contest {
	c := &contest{partyCode: l.field(14, 15)}
	c.ResultContest = record.ResultContest{
		Line:      l.line,
		ContestID: r.page.code,
		Name:      name,
		Kind:      kind,
		VoteFor:   r.page.voteFor,
	}
	r.page.contests, r.contests = append(r.page.contests, c), append(r.contests, c)
	return c
}

// candidates returns the page's contest for a record's party.
func (r *reader) candidates(l row) *contest {
	if len(r.page.contests) > 0 {
		last := r.page.contests[len(r.page.contests)-1]
		if len(last.choices) == 0 || l.field(3, 5) != "PT" {
			last.partyCode = l.field(14, 15)
			return last
		}
	}
	return r.add(l, record.CandidateContest, r.page.title)
}

// answer reads one of the pair of records, YES and NO, of a measure or a judge.
func (r *reader) answer(l row) {
	m := answer.FindStringSubmatch(typed.Squeeze(l.field(15, 72)))
	if m == nil {
		r.out.Problem(l.line, record.Unread, "the record has neither YES nor NO")
		return
	}
	last := len(r.page.contests) - 1
	if m[2] == "YES" || last < 0 ||
		slices.ContainsFunc(r.page.contests[last].choices, func(c record.ResultChoice) bool { return c.Name == "NO" }) {
		r.add(l, record.MeasureContest, strings.TrimSuffix(r.page.title+": "+m[1], ": "))
		last++
	}
	c := r.page.contests[last]
	if m[2] == "NO" {
		c.Threshold = strings.Trim(m[1], "()")
	}
	r.choose(c, l, m[2], "")
}

func (r *reader) choose(c *contest, l row, name, party string) {
	id := name
	if slices.ContainsFunc(c.choices, func(other record.ResultChoice) bool { return other.ChoiceID == id }) {
		id += " #" + strconv.Itoa(len(c.choices)+1) // names are cut to fit, so two people may share one
	}
	c.choices = append(c.choices, record.ResultChoice{Line: l.line, ChoiceID: id, Name: name, Party: party,
		Votes: r.number(l, l.field(72, 83)), Percent: r.percent(l, l.rest(83)), Decimals: decimals})
}

// covered returns the contests that a record of precincts or registration is about.
func (r *reader) covered(l row) []*contest {
	if isStatistics(l) || r.page.number != l.field(0, 3) {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(r.page.contests), func(c *contest) bool {
		return l.field(14, 15) != "" && c.partyCode != l.field(14, 15)
	})
}

// addContests gives each contest an id that holds from one snapshot to the next, as its page number does not.
func (r *reader) addContests() {
	sharing := map[string]int{}
	for _, c := range r.contests {
		c.ContestID = typed.Squeeze(c.ContestID + " " + c.partyCode + " " + c.Name)
		sharing[c.ContestID]++
	}
	seen := map[string]int{}
	for _, c := range r.contests {
		if sharing[c.ContestID] > 1 && len(c.choices) > 0 {
			c.ContestID += " / " + slices.MinFunc(
				c.choices,
				func(a, b record.ResultChoice) int { return strings.Compare(a.Name, b.Name) },
			).Name
		}
		if seen[c.ContestID]++; seen[c.ContestID] > 1 {
			c.ContestID += " #" + strconv.Itoa(seen[c.ContestID])
		}
		r.out.Add(c.ResultContest)
		for _, choice := range c.choices {
			choice.ContestID = c.ContestID
			r.out.Add(choice)
		}
		if p := c.progress; p.Line > 0 {
			p.ContestID = c.ContestID
			r.out.Add(p)
			if c.reporting.Valid && p.Closed.Valid && p.Total.V > 0 {
				r.out.Add(record.ResultPercent{Line: p.Line, ContestID: c.ContestID, Item: "precincts reporting",
					Percent: c.reporting.V, Decimals: decimals, Part: p.Closed.V, Whole: p.Total.V})
			}
		}
	}
}
