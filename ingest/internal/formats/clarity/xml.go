package clarity

import (
	"regexp"
	"strings"
	"time"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/libxml"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

var xmlTelling = regexp.MustCompile(`<(ElectionName|(Election)?VoterTurnout)[ >]`)

func isXML(head format.Head) bool {
	root, _ := libxml.Root(head)
	return root == "ElectionResult" && xmlTelling.Match(head.Text)
}

// element is a start tag, with those of its attributes that are read.
type element struct {
	tag                             string
	line                            int
	name, party, voteFor            string
	votes, voters, ballots, turnout string
}

func (e *element) set(attribute, value string) {
	switch attribute {
	case "name", "text":
		e.name = name(value)
	case "party":
		e.party = name(value)
	case "voteFor":
		e.voteFor = value
	case "votes", "totalVotes":
		e.votes = value
	case "totalVoters":
		e.voters = value
	case "ballotsCast":
		e.ballots = value
	case "voterTurnout":
		e.turnout = value
	}
}

// xmlReader streams Contest, Choice, VoteType and Precinct, each inside the last. A state has County for Precinct.
type xmlReader struct {
	*results
	path    []element
	contest *contest
	parts   []count // of the open VoteType
}

func readXML(in *format.Input, out format.Sink) error {
	r := &xmlReader{results: newResults(out)}
	s := libxml.Scan(in, nil)
	defer s.Close()
	isNew := false // the innermost element's attributes are still coming
	for s.Next() {
		if isNew && s.Kind != libxml.Attribute {
			r.start(r.outer(0))
			isNew = false
		}
		switch s.Kind {
		case libxml.Start:
			r.path, isNew = append(r.path, element{tag: s.Name, line: s.Line}), true
		case libxml.Attribute:
			r.path[len(r.path)-1].set(s.Name, s.Text)
		case libxml.End:
			r.end(r.outer(0), name(s.Text))
			r.path = r.path[:len(r.path)-1]
		}
	}
	if r.contest != nil {
		r.closeCutContest()
	}
	r.close()
	return s.Err()
}

// outer returns the open element that is some levels above the innermost.
func (r *xmlReader) outer(levels int) element {
	if levels >= len(r.path) {
		return element{}
	}
	return r.path[len(r.path)-1-levels]
}

func (r *xmlReader) start(e element) {
	parent := r.outer(1)
	switch isUnit := e.tag == "Precinct" || e.tag == "County"; {
	case e.tag == "Contest" && r.contest == nil:
		r.contest = r.newContest(e.line, e.name)
		r.contest.setVoteFor(e.voteFor)
	case e.tag == "Choice" && parent.tag == "Contest" && r.contest != nil:
		r.contest.addChoice(
			record.ResultChoice{Line: e.line, Name: e.name, Party: e.party, Votes: r.count(e.line, e.votes)})
		r.out.Count(1)
	case e.tag == "VoteType" && r.contest != nil:
		r.parts = r.parts[:0]
	case isUnit && parent.tag == "VoteType" && r.contest != nil:
		r.unitVotes(e, parent.name)
	case strings.HasSuffix(e.tag, "VoterTurnout"):
		u := r.turnout(e, "all precincts")
		r.set.Line, r.set.Registered, r.set.BallotsCast = e.line, u.Registered, u.BallotsCast
	case isUnit && strings.HasSuffix(r.outer(2).tag, "VoterTurnout"):
		r.addUnit(r.turnout(e, e.name))
	case e.votes != "":
		r.out.Problem(e.line, record.Unread, "%s inside %s has votes, and is not known", e.tag, parent.tag)
		if r.contest != nil {
			r.contest.isIncomplete = true
		}
	}
}

func (r *xmlReader) turnout(e element, unit string) record.ResultUnit {
	u := record.ResultUnit{
		Line: e.line, UnitName: unit, Registered: r.count(e.line, e.voters), BallotsCast: r.count(e.line, e.ballots),
	}
	if p, ok := statedTurnout(u, e.turnout); ok {
		r.out.Add(p)
	}
	r.out.Count(1)
	return u
}

// openChoice returns the name of the choice that is some levels up. A VoteType outside a choice is a statistic.
func (r *xmlReader) openChoice(levels int) (string, bool) {
	e := r.outer(levels)
	return e.name, e.tag == "Choice" && r.contest.tally(e.name) == nil
}

func (r *xmlReader) unitVotes(e element, group string) {
	if choice, ok := r.openChoice(2); ok {
		votes := r.count(e.line, e.votes)
		r.parts = append(r.parts, votes)
		r.noteUnit(e.line, e.name)
		r.contest.addVotes(e.line, choice, e.name, group, votes)
		r.out.Count(1)
	}
}

func (r *xmlReader) end(e element, content string) {
	switch {
	case e.tag == "Contest" && r.contest != nil:
		r.contest.close()
		r.contest = nil
	case e.tag == "VoteType" && r.contest != nil:
		r.endVoteType(e)
	case e.tag == "ElectionName":
		r.set.Election = content
	case e.tag == "Region":
		r.set.Jurisdiction = content
	case e.tag == "ElectionDate":
		if r.set.ElectionDate = typed.ParseDate(content).MonthFirst; r.set.ElectionDate.IsZero() && content != "" {
			r.out.Problem(e.line, record.Note, "the election's date, %s, is not a date", text.Quote(content))
		}
	case e.tag == "Timestamp":
		if r.set.AsOf = parseStamp(content); !r.set.AsOf.Local.Valid && content != "" {
			r.out.Problem(e.line, record.Note, "the timestamp, %s, is not a time", text.Quote(content))
		}
	}
}

func (r *xmlReader) endVoteType(e element) {
	c := r.contest
	switch choice, ok := r.openChoice(1); {
	case ok && len(r.parts) == 0:
		c.addVotes(e.line, choice, "", e.name, r.count(e.line, e.votes))
	case ok:
		c.addSum(e.line, choice+" by "+e.name, r.count(e.line, e.votes), record.Sum(r.parts...))
	case r.outer(1).tag != "Contest":
	case c.tally(e.name) != nil:
		c.setTally(c.tally(e.name), r.count(e.line, e.votes))
	case e.name != "regVotersCounty" && record.ParseCount(e.votes).V > 0:
		r.out.Problem(e.line, record.Note, "the contest's count of %s is no choice's, and is left out",
			text.Quote(e.name))
	}
}

// closeCutContest leaves out the totals of a contest that may have lost choices, since they would give a false margin.
func (r *xmlReader) closeCutContest() {
	for i := range r.contest.choices {
		r.contest.choices[i].Votes = count{}
	}
	r.contest.isIncomplete = true
	r.contest.close()
}

// zones has the hours east of UTC of the zones that Clarity names.
var zones = map[string]int32{
	"EST": -5, "EDT": -4, "CST": -6, "CDT": -5, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7,
	"AKST": -9, "AKDT": -8, "HST": -10,
}

// parseStamp reads a time such as "11/18/2016 3:22:11 PM EST".
func parseStamp(raw string) record.Stamp {
	stamp, words := record.Stamp{Raw: raw}, strings.Fields(raw)
	if len(words) < 3 {
		return stamp
	}
	if t, err := time.Parse("1/2/2006 3:04:05 PM", strings.Join(words[:3], " ")); err == nil {
		stamp.Local, stamp.Seconds = record.Some(t), true
		if hours, ok := zones[words[len(words)-1]]; ok {
			stamp.Offset = record.Some(60 * hours)
		}
	}
	return stamp
}
