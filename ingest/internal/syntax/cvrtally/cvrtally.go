// Package cvrtally adds up cast vote records as they are read, so that memory grows with the places and the choices,
// and not with the records.
package cvrtally

import (
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/model/overlap"
	"tallytrace/internal/model/record"
)

// Tally is the sums so far. The zero Tally is ready to use.
type Tally struct {
	File    record.CVRFile
	Numbers Numbers
	Roll    *overlap.Roll // nil unless the case has other files of records

	leftOut int // the records that count in another file, or in none
	nowhere record.CVRCount

	counts   []*record.CVRCount
	votes    []*record.CVRVotes
	byPlace  map[record.CVRPlace]*record.CVRCount
	byChoice map[record.CVRChoice]*record.CVRVotes
}

// Place returns the count of a place, to add to. line is kept if the place is new.
func (t *Tally) Place(line int, p record.CVRPlace) *record.CVRCount {
	if count := t.byPlace[p]; count != nil {
		return count
	}
	if t.byPlace == nil {
		t.byPlace = map[record.CVRPlace]*record.CVRCount{}
	}
	for _, s := range []*string{&p.UnitID, &p.DeviceID, &p.Batch, &p.Group} {
		*s = strings.Clone(*s) // the reader may reuse its buffer
	}
	count := &record.CVRCount{Line: line, CVRPlace: p, Ballots: record.Some[int64](0)}
	t.byPlace[p], t.counts = count, append(t.counts, count)
	return count
}

// Card counts one card, which is a ballot too if it is its ballot's first.
func (t *Tally) Card(line int, p record.CVRPlace, isFirst bool) {
	count := t.Place(line, p)
	if count.Cards++; isFirst {
		count.Ballots.V++
	}
}

// Choice returns the votes of a choice, to add to. Asking for one lists it, even if it gets none.
func (t *Tally) Choice(line int, c record.CVRChoice) *record.CVRVotes {
	if votes := t.byChoice[c]; votes != nil {
		return votes
	}
	if t.byChoice == nil {
		t.byChoice = map[record.CVRChoice]*record.CVRVotes{}
	}
	c.Contest, c.Choice = strings.Clone(c.Contest), strings.Clone(c.Choice)
	votes := &record.CVRVotes{Line: line, CVRChoice: c}
	t.byChoice[c], t.votes = votes, append(t.votes, votes)
	return votes
}

// Flush gives the sums to a sink, and counts the cards as the file's records. A reader calls it once, however its
// reading ended.
func (t *Tally) Flush(out format.Sink) {
	t.Numbers.Tell(out)
	if v := t.Roll.Verdict(); v.MayBeShort || len(v.Rivals) > 0 {
		t.File.IsLowerBound, t.File.LacksVotes = true, true
	}
	out.Add(t.File)
	out.Count(t.leftOut)
	for _, count := range t.counts {
		count.Ballots.Valid = t.File.Basis != record.BallotsUnknown
		out.Add(count)
		out.Count(int(count.Cards))
	}
	for _, votes := range t.votes {
		out.Add(votes)
	}
}
