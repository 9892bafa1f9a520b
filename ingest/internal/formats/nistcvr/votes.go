package nistcvr

import (
	"cmp"
	"slices"
	"strings"

	"tallytrace/ingest/internal/syntax/tree"
	"tallytrace/internal/model/record"
)

// mark is what a vote is for, by ids.
type mark struct {
	contest, selection string
	isWriteIn          bool
	// among is the card's votes in the contest, where the file does not say that this one counts. Whether they are
	// too many is known only from the definitions.
	among int64
}

func (m mark) own() mark {
	m.contest, m.selection = strings.Clone(m.contest), strings.Clone(m.selection)
	return m
}

// position is a marked target that is not ruled out.
type position struct {
	mark
	votes  int64
	rank   string
	isSure bool
}

func (r *report) positions(contest *tree.Node) (all []position) {
	for _, s := range contest.All("CVRContestSelection") {
		places := s.All("SelectionPosition")
		if len(places) == 0 {
			r.lose(s, "a selection has no SelectionPosition")
		}
		for _, p := range places {
			allocable, marked := strings.ToLower(p.Get("IsAllocable")), strings.ToLower(p.Get("HasIndication"))
			if allocable == "no" || marked == "no" || marked == "unknown" && allocable != "yes" {
				continue
			}
			m := mark{contest: contest.Get("ContestId"), selection: s.Get("ContestSelectionId"),
				isWriteIn: p.Child("CVRWriteIn") != nil}
			switch votes := record.ParseCount(p.Get("NumberVotes")); {
			case marked != "yes":
				r.lose(p, "HasIndication is neither yes nor no")
			case !votes.Valid:
				r.lose(p, "NumberVotes is not a count")
			case m.contest == "" || m.selection == "" && !m.isWriteIn:
				r.lose(p, "a mark has no ContestId or no ContestSelectionId")
			default:
				all = append(all, position{m, votes.V, cmp.Or(p.Get("Rank"), s.Get("Rank")), allocable == "yes"})
			}
		}
	}
	return all
}

// addContest counts one card's votes in one contest.
func (r *report) addContest(contest *tree.Node, marked []position) {
	if slices.ContainsFunc(marked, func(p position) bool { return p.rank != "" && p.rank != "0" }) {
		if id := marked[0].contest; !r.ranked[id] {
			r.ranked[strings.Clone(id)] = true
		}
		firsts := slices.DeleteFunc(marked, func(p position) bool { return p.rank != "1" })
		if len(firsts) == 1 {
			r.votes.add(firsts[0].mark, mark.own, 0, firsts[0].votes)
		}
		return
	}
	isSpoilt := record.ParseCount(contest.Get("Overvotes")).V > 0 ||
		slices.ContainsFunc(contest.All("Status"),
			func(s *tree.Node) bool { return s.Text == "overvoted" || s.Text == "invalidated-rules" })
	var total int64
	for _, p := range marked {
		total += p.votes
	}
	for _, p := range marked {
		if !p.isSure {
			p.among = total
		}
		if p.isSure || !isSpoilt {
			r.votes.add(p.mark, mark.own, 0, p.votes)
		}
	}
}

// nameVotes lists every choice that is defined, and gives each its votes.
func (r *report) nameVotes(d *definitions) {
	votesOf := func(m mark) *record.CVRVotes {
		choice, line := d.choice(m)
		choice.IsRanked = choice.IsRanked || r.ranked[m.contest]
		return r.tally.Choice(cmp.Or(line, r.tally.File.Line), choice)
	}
	for _, contest := range d.contests {
		for _, selection := range contest.All("ContestSelection") {
			votesOf(mark{contest: idOf(contest), selection: idOf(selection)})
		}
	}
	var unjudged int64
	for _, s := range r.votes.all {
		allowed := d.votesAllowed(s.key.contest)
		if allowed == 0 || s.key.among <= allowed {
			votesOf(s.key).Votes += s.total
		}
		if allowed == 0 && s.key.among > 1 {
			unjudged += s.total
		}
	}
	if unjudged > 0 {
		r.out.Problem(r.tally.File.Line, record.Note, "the file does not say how many votes a contest allows, so all "+
			"marks are counted, and may include overvotes; votes that share their contest on a card: %d", unjudged)
	}
}
