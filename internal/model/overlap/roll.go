// Package overlap decides which cast vote records count where a case has several files of them. Each file's reader
// calls its records to a Roll, Settle sets the rolls side by side, and a file with records to leave out is read again.
// The rolls hold only hashes, and are never stored.
package overlap

import (
	"cmp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Numbering is a way of telling records apart. Only files of one numbering can be compared record by record.
type Numbering struct {
	Name string
	// MayRestart says that an export may start the numbers anew, so that one number may be two ballots.
	MayRestart bool
}

// Card is one record.
type Card struct {
	Line int
	// ID is empty if the record has none, or a masked one.
	ID string
	// Place is its precinct, tabulator, batch and style, each of which may be empty.
	Place [4]string
	// Marks is the sum of the Hash of each vote. Write-ins are left out, since a CSV loses those that are pictures.
	Marks      uint64
	Votes      int // write-ins included
	IsRedacted bool
}

// Fate says what of a record is left out.
type Fate uint8

// The parts of a Fate.
const (
	NoCard Fate = 1 << iota
	NoVotes
)

// HasCard reports whether the record counts as a card.
func (f Fate) HasCard() bool { return f&NoCard == 0 }

// HasVotes reports whether the record's votes count.
func (f Fate) HasVotes() bool { return f&NoVotes == 0 }

// Roll lists one file's records. A nil Roll is that of a case's only file: it keeps nothing, and everything counts.
type Roll struct {
	numbering Numbering
	contests  map[uint64]bool // nil unless a header lists them
	entries   []entry
	places    []place
	byPlace   map[[4]string]int32
	numbered  int
	votes     int

	verdict *Verdict // once settled
	next    int
}

type entry struct {
	key, marks          uint64
	line, place, at     int32
	isLoose, isRedacted bool // a loose record has no id, and its key is of its contents
}

type place [4]uint64

// agrees reports whether two places are the same as far as both are given.
func (p place) agrees(other place) bool {
	for i := range p {
		if p[i] != other[i] && p[i] != 0 && other[i] != 0 {
			return false
		}
	}
	return true
}

// Start names the file's numbering and, if its header lists them, its contests.
func (r *Roll) Start(n Numbering, contests ...string) {
	if r == nil {
		return
	}
	if r.numbering = n; len(contests) > 0 {
		r.contests = map[uint64]bool{}
	}
	for _, c := range contests {
		r.contests[Hash(c)] = true
	}
}

// Call lists the next record or, in a second reading, returns its fate.
func (r *Roll) Call(c Card) Fate {
	switch {
	case r == nil:
		return 0
	case r.verdict != nil && r.next < len(r.verdict.fates):
		r.next++
		return r.verdict.fates[r.next-1]
	case r.verdict != nil:
		return 0
	}
	at := r.placeOf(c.Place)
	e := entry{
		key: Hash(c.ID), marks: c.Marks, line: int32(c.Line), place: at, at: int32(len(r.entries)),
		isLoose: c.ID == "", isRedacted: c.IsRedacted,
	}
	if e.isLoose {
		e.key = mix(Hash(c.Place[:]...) + c.Marks)
	} else {
		r.numbered++
	}
	r.entries, r.votes = append(r.entries, e), r.votes+c.Votes
	return 0
}

func (r *Roll) placeOf(names [4]string) int32 {
	if at, isKnown := r.byPlace[names]; isKnown {
		return at
	}
	if r.byPlace == nil {
		r.byPlace = map[[4]string]int32{}
	}
	var p place
	for i, name := range names {
		if names[i] = strings.Clone(name); name != "" { // the reader may reuse its buffer
			p[i] = Hash(sturdy(name))
		}
	}
	r.byPlace[names], r.places = int32(len(r.places)), append(r.places, p)
	return int32(len(r.places) - 1)
}

// sturdy drops the letters that a narrow encoding spoils, unless there are no others, so that a copy whose places are
// misspelled is not taken for other ballots.
func sturdy(name string) string {
	return cmp.Or(strings.TrimSpace(strings.Map(func(c rune) rune {
		if c > unicode.MaxASCII || c == '?' {
			return -1
		}
		return c
	}, norm.NFC.String(name))), name)
}

// Verdict returns what was settled, which is nothing in a first reading.
func (r *Roll) Verdict() Verdict {
	if r == nil || r.verdict == nil {
		return Verdict{}
	}
	return *r.verdict
}

// Hash hashes names or ids, without what saving them again may change: letter case, spaces, how accents are composed,
// a number's leading zeros and its ".0".
func Hash(names ...string) uint64 {
	const prime = 1099511628211
	h := uint64(14695981039346656037)
	for _, name := range names {
		if name = strings.TrimSuffix(name, ".0"); strings.Trim(name, "0123456789") == "" {
			name = strings.TrimLeft(name, "0")
		}
		for _, c := range norm.NFC.String(name) {
			if !unicode.IsSpace(c) {
				h = (h ^ uint64(unicode.ToLower(c))) * prime
			}
		}
		h = mix(h)
	}
	return h
}

// mix is the last step of SplitMix64.
func mix(h uint64) uint64 {
	h = (h ^ h>>30) * 0xbf58476d1ce4e5b9
	h = (h ^ h>>27) * 0x94d049bb133111eb
	return h ^ h>>31
}
