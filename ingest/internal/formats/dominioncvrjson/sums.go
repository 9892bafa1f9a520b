package dominioncvrjson

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/cvrtally"
	"tallytrace/internal/model/overlap"
	"tallytrace/internal/model/record"
)

// sums is the records so far, by id.
type sums struct {
	file     record.CVRFile
	sessions int
	roll     *overlap.Roll
	leftOut  int           // the cards that count in another file, or in none
	places   map[place]int // into counts
	counts   []count
	contests map[string]*totals

	firstContests map[string]string           // of the cards that have no number, by ballot type
	seen          map[batch]map[uint32]uint32 // a bit for each record's id
	repeats       cvrtally.Repeats
}

type place struct {
	batch
	portion, group string
}

type count struct {
	place
	cards, ballots, records int64
}

// totals counts a contest both ways, since its manifest may come later.
type totals struct {
	marks, firstRanks map[string]int64
	hasLaterRanks     bool
}

func newSums() *sums {
	return &sums{
		file: record.CVRFile{Basis: record.BallotsStated}, places: map[place]int{}, contests: map[string]*totals{},
		firstContests: map[string]string{}, seen: map[batch]map[uint32]uint32{},
	}
}

// isRepeat reports whether a session's key has been met, and remembers it. A redacted key is never a repeat.
func (u *sums) isRepeat(n *session) bool {
	number, err := strconv.ParseUint(n.record, 10, 32)
	if err != nil || number == 0 || !isID(n.tabulator) || !isID(n.number) {
		return false
	}
	if u.seen[n.batch] == nil {
		u.seen[n.batch] = map[uint32]uint32{}
	}
	words, word, bit := u.seen[n.batch], uint32(number/32), uint32(1)<<(number%32)
	before := words[word]
	words[word] |= bit
	return before&bit != 0
}

func isID(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }

func (u *sums) add(n *session, r *reading) {
	var fate overlap.Fate
	if u.roll != nil {
		fate = u.roll.Call(n.card(r))
	}
	u.file.LacksVotes = u.file.LacksVotes || r.isRedacted
	if fate.HasCard() {
		u.addCards(n, r)
	} else {
		u.leftOut += len(r.cards)
	}
	for _, c := range r.contests {
		if u.contests[c.id] == nil {
			u.contests[c.id] = &totals{marks: map[string]int64{}, firstRanks: map[string]int64{}}
		}
		if fate.HasVotes() {
			u.contests[c.id].add(r.marks[c.start:c.end])
		}
	}
}

// card returns a session as the roll takes it.
func (n *session) card(r *reading) overlap.Card {
	card := overlap.Card{
		Place:      [4]string{r.portion, n.tabulator, n.number},
		Votes:      len(r.marks),
		IsRedacted: r.isRedacted,
	}
	if isID(n.record) && n.record != "0" {
		card.ID = n.tabulator + "/" + n.number + "/" + n.record
	}
	for _, m := range r.marks {
		card.Marks += overlap.Hash(m.candidate, cmp.Or(m.rank, "1"))
	}
	return card
}

func (u *sums) addCards(n *session, r *reading) {
	u.sessions++
	p := place{n.batch, r.portion, n.group}
	at, isKnown := u.places[p]
	if !isKnown {
		at = len(u.counts)
		u.places[p], u.counts = at, append(u.counts, count{place: p})
	}
	u.counts[at].records++
	for _, c := range r.cards {
		if u.counts[at].cards++; u.isFirst(c, r.style) {
			u.counts[at].ballots++
		}
	}
}

// isFirst takes a card with no number for a ballot, until two of one ballot type start with different contests.
func (u *sums) isFirst(c card, style string) bool {
	if isID(c.index) {
		return c.index == "0"
	}
	if u.file.Basis == record.BallotsStated {
		u.file.Basis = record.BallotsAssumed
	}
	u.firstContests[style] = cmp.Or(u.firstContests[style], c.firstContest)
	if c.firstContest != "" && c.firstContest != u.firstContests[style] {
		u.file.Basis = record.BallotsUnknown
	}
	return true
}

func (t *totals) add(marks []mark) {
	first, isOvervote := "", false
	for _, m := range marks {
		t.marks[m.candidate]++
		if m.rank == "1" {
			first, isOvervote = m.candidate, isOvervote || first != "" && first != m.candidate
		} else if m.rank != "" && m.rank != "0" {
			t.hasLaterRanks = true
		}
	}
	if first != "" && !isOvervote {
		t.firstRanks[first]++
	}
}

// flush names the sums, and gives them to a sink.
func (u *sums) flush(m manifests, out format.Sink) {
	tally := cvrtally.Tally{File: u.file, Roll: u.roll}
	out.Count(u.leftOut)
	for _, c := range u.counts {
		sum := tally.Place(0, record.CVRPlace{
			UnitID: m.unit(c.portion), DeviceID: c.tabulator, Batch: c.number, Group: m.name(groups, c.group),
		})
		sum.Cards += c.cards
		sum.Ballots.V += c.ballots
		sum.Records = record.Some(sum.Records.V + c.records)
	}
	if u.addVotes(m, &tally); u.sessions == 1 {
		tally.WithholdVotes(out)
	}
	missing := slices.DeleteFunc([]string{contests, candidates, portions, groups}, func(name string) bool {
		return m[name] != nil
	})
	if len(missing) > 0 && u.sessions > 0 {
		out.Problem(
			0,
			record.Note,
			"ids stand in place of names, for want of %s; give the whole export's folder or zip",
			strings.Join(missing, ", "),
		)
	}
	if u.repeats.Tell(out); u.file.LacksVotes && !u.file.IsLowerBound {
		out.Problem(0, record.Note, "some marks are redacted, so the votes may be too low")
	}
	tally.Flush(out)
}

func (u *sums) addVotes(m manifests, tally *cvrtally.Tally) {
	names := map[string]string{}
	for id := range u.contests {
		names[id] = ""
	}
	for id, it := range m[contests] {
		names[id] = it.name
	}
	names = cvrtally.NamesApart(names)
	for id, it := range m[candidates] {
		if t := u.contests[it.parent]; t != nil {
			t.marks[id] += 0 // a candidate with no vote is listed too
		}
	}
	for _, id := range slices.Sorted(maps.Keys(u.contests)) {
		t := u.contests[id]
		votes, isRanked := t.marks, m[contests][id].isRanked || t.hasLaterRanks
		if isRanked {
			votes = t.firstRanks
		}
		for _, candidate := range slices.Sorted(maps.Keys(t.marks)) {
			tally.Choice(0, record.CVRChoice{
				Contest: names[id], Choice: m.name(candidates, candidate),
				IsWriteIn: m[candidates][candidate].isWriteIn, IsRanked: isRanked,
			}).Votes += votes[candidate]
		}
	}
}
