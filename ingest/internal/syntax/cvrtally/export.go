package cvrtally

import (
	"cmp"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

// NamesApart returns a name for each id, with single spaces. One that has none is named by its id, and those that
// share one have their ids added.
func NamesApart(names map[string]string) map[string]string {
	apart, uses := map[string]string{}, map[string]int{}
	for id, name := range names {
		apart[id] = cmp.Or(strings.Join(strings.Fields(name), " "), id)
		uses[apart[id]]++
	}
	for id, name := range apart {
		if uses[name] > 1 {
			apart[id] = name + " (" + id + ")"
		}
	}
	return apart
}

// Repeats counts the records that were met before, as in exports that overlap.
type Repeats struct {
	count int
	first string
}

// Add counts one. where says where it is, and nothing of its marks.
func (r *Repeats) Add(where string) {
	if r.count++; r.count == 1 {
		r.first = where
	}
}

// Tell reports them, if there are any.
func (r *Repeats) Tell(out format.Sink) {
	if r.count > 0 {
		out.Problem(0, record.Note, "records with the key of an earlier one, as where exports overlap, are not "+
			"counted again: %s, starting with %s", text.Number(r.count), r.first)
	}
}

// WithholdVotes drops the votes of a file that has one record, since they are one voter's marks. They are kept
// if they will be added to those of other files.
func (t *Tally) WithholdVotes(out format.Sink) {
	if t.Roll.Verdict().HasCompany {
		return
	}
	t.votes, t.byChoice, t.File.LacksVotes = nil, nil, true
	out.Problem(0, record.Note, "it holds one record, whose votes are left out; give the whole export's folder or zip")
}

// FlushCards is Flush for a format whose records are cards. If it has one card and no sums, the votes are withheld.
func (t *Tally) FlushCards(out format.Sink) {
	if len(t.counts) == 1 && t.counts[0].Cards == 1 && !t.File.IsLowerBound {
		t.WithholdVotes(out)
	}
	t.Flush(out)
}
