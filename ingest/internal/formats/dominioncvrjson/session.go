package dominioncvrjson

import (
	"strings"

	"tallytrace/ingest/internal/syntax/jsonscan"
)

// session is one element of Sessions. Ids are kept as they are written, since a redacted one may be text.
type session struct {
	batch
	record, group      string
	original, modified reading
}

type batch struct{ tabulator, number string }

// reading is a session's cards, before or after adjudication.
type reading struct {
	isGiven, isCurrent bool
	portion, style     string
	cards              []card
	marks              []mark // those that are votes, contest by contest
	contests           []contest
	isRedacted         bool
}

type card struct {
	index        string // empty if it is not given
	firstContest string
}

type contest struct {
	id         string
	start, end int // in marks
}

type mark struct{ candidate, rank string }

// read reads the object that the scanner is at, and reuses the slices of the last.
func (n *session) read(s *jsonscan.Scanner) {
	*n = session{original: n.original.emptied(), modified: n.modified.emptied()}
	for s.Member() {
		switch s.Key {
		case "TabulatorId":
			n.tabulator = id(s)
		case "BatchId":
			n.number = id(s)
		case "RecordId":
			n.record = id(s)
		case "CountingGroupId":
			n.group = id(s)
		case "Original":
			n.original.read(s)
		case "Modified":
			n.modified.read(s)
		default:
			s.Skip()
		}
	}
}

// current returns the reading that counts, or nil.
func (n *session) current() *reading {
	for _, r := range []*reading{&n.modified, &n.original} {
		if r.isGiven && r.isCurrent {
			return r
		}
	}
	return nil
}

// id returns a number or a string, and nothing for any other value.
func id(s *jsonscan.Scanner) string {
	switch s.Kind {
	case '0':
		return strings.TrimSuffix(s.Text, ".0") // as a table of floats writes a whole number
	case '"':
		return s.Text
	}
	s.Skip()
	return ""
}

func (r *reading) emptied() reading {
	return reading{cards: r.cards[:0], marks: r.marks[:0], contests: r.contests[:0]}
}

func (r *reading) read(s *jsonscan.Scanner) {
	if s.Kind != '{' {
		s.Skip()
		return
	}
	r.isGiven, r.isCurrent = true, true
	for s.Member() {
		switch s.Key {
		case "PrecinctPortionId":
			r.portion = id(s)
		case "BallotTypeId":
			r.style = id(s)
		case "IsCurrent":
			r.isCurrent = id(s) == "" && s.Kind == 't'
		case "Cards":
			r.each(s, r.readCard)
		case "Contests": // up to version 5.2
			r.cards = append(r.cards, card{firstContest: r.readContests(s)})
		default:
			s.Skip()
		}
	}
}

// each reads the objects of an array. Anything else in their place is taken for a redaction.
func (r *reading) each(s *jsonscan.Scanner, read func(*jsonscan.Scanner)) {
	if s.Kind != '[' {
		r.isRedacted = true
		s.Skip()
		return
	}
	for s.Member() {
		if s.Kind == '{' {
			read(s)
		} else {
			r.isRedacted = true
			s.Skip()
		}
	}
}

func (r *reading) readCard(s *jsonscan.Scanner) {
	var c card
	for s.Member() {
		switch s.Key {
		case "PaperIndex":
			c.index = id(s)
		case "Contests":
			c.firstContest = r.readContests(s)
		default:
			s.Skip()
		}
	}
	r.cards = append(r.cards, c)
}

func (r *reading) readContests(s *jsonscan.Scanner) (first string) {
	before := len(r.contests)
	if r.each(s, r.readContest); len(r.contests) > before {
		return r.contests[before].id
	}
	return ""
}

func (r *reading) readContest(s *jsonscan.Scanner) {
	c, hasMarks := contest{start: len(r.marks)}, false
	for s.Member() {
		switch s.Key {
		case "Id":
			c.id = id(s)
		case "Marks":
			hasMarks = true
			r.each(s, r.readMark)
		case "Undervotes", "Overvotes":
			r.isRedacted = r.isRedacted || s.Kind == '"' && !isID(s.Text)
			s.Skip()
		default:
			s.Skip()
		}
	}
	c.end, r.isRedacted = len(r.marks), r.isRedacted || !hasMarks
	r.contests = append(r.contests, c)
}

func (r *reading) readMark(s *jsonscan.Scanner) {
	var m mark
	var isVote jsonscan.Kind
	for s.Member() {
		switch s.Key {
		case "CandidateId":
			m.candidate = id(s)
		case "Rank":
			m.rank = id(s)
		case "IsVote":
			isVote = s.Kind
			s.Skip()
		default:
			s.Skip()
		}
	}
	if isVote == 't' && isID(m.candidate) {
		r.marks = append(r.marks, m)
	} else if isVote != 'f' {
		r.isRedacted = true
	}
}
