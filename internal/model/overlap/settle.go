package overlap

import (
	"cmp"
	"slices"
)

// Verdict is what becomes of one file.
type Verdict struct {
	// Numbering names how its records were compared. It is empty if they have no ids.
	Numbering string
	// SameAs is the roll that counts in its place, if one holds all its records alike.
	SameAs *Roll
	// Shares lists the rolls that count some of its records in its place, and Rivals those that contradict it.
	Shares, Rivals []Common
	// MayBeShort says that what was taken for one ballot may be two.
	MayBeShort bool
	// HasCompany says that the case has other records beside this file's, so that a sum shows no single voter.
	HasCompany bool

	fates []Fate
}

// Common counts records that another file has too.
type Common struct {
	With    *Roll
	Records int
	Line    int // of the first
}

func (c *Common) add(e entry) {
	if c.Records++; c.Records == 1 || int(e.line) < c.Line {
		c.Line = int(e.line)
	}
}

// NeedsRereading reports whether a settled file's first reading gave something other than what counts.
func (r *Roll) NeedsRereading() bool {
	v := r.Verdict()
	return v.SameAs == nil && (len(v.Shares)+len(v.Rivals) > 0 || len(v.fates) == 1 && v.HasCompany)
}

// Settle gives each roll its Verdict. A record counts in the largest file that has it. Between files of the same size
// and as many votes, it counts in the first.
func Settle(rolls []*Roll) {
	groups := map[Numbering][]*Roll{}
	for _, r := range rolls {
		if r.verdict = (&Verdict{}); r.numbered > 0 {
			r.verdict = &Verdict{Numbering: r.numbering.Name, fates: make([]Fate, len(r.entries))}
			groups[r.numbering] = append(groups[r.numbering], r)
		}
	}
	for _, group := range groups {
		settle(group)
	}
	for _, r := range rolls {
		r.entries, r.places, r.byPlace = nil, nil, nil
	}
}

func settle(rolls []*Roll) {
	slices.SortStableFunc(rolls, func(a, b *Roll) int {
		return cmp.Or(len(b.entries)-len(a.entries), b.votes-a.votes)
	})
	keepShared(rolls)
	var pairs []match
	for i, first := range rolls {
		if len(first.entries) == 0 {
			continue
		}
		for _, second := range rolls[i+1:] {
			if pairs = matches(first, second, pairs[:0]); areSameBallots(first.numbering, pairs) {
				judge(first, second, pairs)
			}
		}
	}
	voters := 0
	for _, r := range rolls {
		for _, f := range r.verdict.fates {
			if f == 0 {
				voters++
			}
		}
	}
	for _, r := range rolls {
		v := r.verdict
		v.HasCompany = voters > 1
		whole := slices.IndexFunc(v.Shares, func(c Common) bool {
			return c.Records == len(v.fates) && !haveOtherContests(r, c.With)
		})
		if whole >= 0 && len(v.Rivals) == 0 {
			v.SameAs = v.Shares[whole].With
		}
	}
}

// keepShared leaves each roll, in order of key, only the entries whose key another has. A key that a file repeats
// becomes one for each time, so that its second record meets another file's second.
func keepShared(rolls []*Roll) {
	byKey := func(a, b entry) int { return cmp.Or(cmp.Compare(a.key, b.key), cmp.Compare(a.at, b.at)) }
	var keys []uint64
	for _, r := range rolls {
		slices.SortFunc(r.entries, byKey)
		var last, times uint64
		for i, e := range r.entries {
			if times++; i == 0 || e.key != last {
				last, times = e.key, 0
			}
			r.entries[i].key += times
			keys = append(keys, e.key+times)
		}
	}
	slices.Sort(keys)
	for _, r := range rolls {
		r.entries = slices.DeleteFunc(r.entries, func(e entry) bool {
			at, _ := slices.BinarySearch(keys, e.key)
			return at+1 == len(keys) || keys[at+1] != e.key
		})
	}
}

// judge settles the records that two files share.
func judge(first, second *Roll, pairs []match) {
	a, b := first.verdict, second.verdict
	shared, ours, theirs := Common{With: first}, Common{With: second}, Common{With: first}
	isApart := haveOtherContests(first, second)
	for _, m := range pairs {
		switch {
		case !m.isSamePlace, !m.hasSameMarks() && !isApart:
			ours.add(m.first)
			theirs.add(m.second)
			b.fates[m.second.at] |= NoCard | NoVotes
			if a.fates[m.first.at] |= NoVotes; !m.isSamePlace {
				a.fates[m.first.at] |= NoCard
			}
		case isApart:
			shared.add(m.second)
			b.fates[m.second.at] |= NoCard
			b.MayBeShort = true
		default:
			shared.add(m.second)
			b.fates[m.second.at] |= NoCard | NoVotes
			b.MayBeShort = b.MayBeShort || m.second.isLoose
		}
	}
	if shared.Records > 0 {
		b.Shares = append(b.Shares, shared)
	}
	if ours.Records > 0 {
		a.Rivals, b.Rivals = append(a.Rivals, ours), append(b.Rivals, theirs)
	}
}

// haveOtherContests reports whether two headers share no contest, as where each contest is exported on its own.
func haveOtherContests(a, b *Roll) bool {
	for contest := range a.contests {
		if b.contests[contest] {
			return false
		}
	}
	return a.contests != nil && b.contests != nil
}
