// Package units says which reporting unit each file's spelling, each device and each load belongs to. Its functions are
// pure, and the order of their input does not matter.
//
// Spell comes first, since the replay of a tabulation log needs its answer. Place then uses what that replay counted.
package units

import (
	"cmp"
	"slices"
	"unicode/utf8"
)

// FromResults is the Source of a spelling in published results, which is the least trusted.
const FromResults = 6

// Spelling is how one file writes a unit. An id or a name that it lacks is empty.
type Spelling struct {
	FileID             int32
	GivenID, GivenName string
	Source, Rank, Line int // the lower, the more it is trusted

	// These are without case, spaces and stops. A key is also without leading zeros.
	IDKey                   string
	PlainID, PlainKey       string
	PlainName, PlainNameKey string
}

// Spelled is the unit that a spelling stands for. UnitID is empty if no file gives the unit an id.
type Spelled struct {
	FileID             int32
	GivenID, GivenName string
	UnitID, UnitName   string
}

// known is a unit that has an id, with the most trusted spellings of that and of its name.
type known struct {
	id, name *Spelling
	source   int
}

func (k *known) unitName() string {
	if k.name == nil {
		return ""
	}
	return k.name.GivenName
}

// Spell matches units by id, else by name. An id that has lost its leading zeros matches where that is unambiguous.
func Spell(spellings []Spelling) []Spelled {
	spellings = slices.SortedFunc(slices.Values(spellings), func(a, b Spelling) int {
		return cmp.Or(a.Source-b.Source, a.Rank-b.Rank, a.Line-b.Line, cmp.Compare(a.GivenName, b.GivenName),
			cmp.Compare(a.GivenID, b.GivenID))
	})
	keepZerosApart(spellings)
	byKey := map[string]*known{}
	for i := range spellings {
		s := &spellings[i]
		if s.GivenID == "" {
			continue
		}
		k := byKey[s.IDKey]
		if k == nil {
			k = &known{id: s, source: s.Source}
			byKey[s.IDKey] = k
		} else if utf8.RuneCountInString(s.GivenID) > utf8.RuneCountInString(k.id.GivenID) {
			k.id = s
		}
		if k.name == nil && s.GivenName != "" {
			k.name = s
		}
	}
	byName := aliases(byKey)
	seen := map[Spelled]bool{}
	var all []Spelled
	for _, s := range spellings {
		one := Spelled{FileID: s.FileID, GivenID: s.GivenID, GivenName: s.GivenName, UnitName: s.GivenName}
		k := byKey[s.IDKey]
		// An id that only the results use yields to a name that another source has.
		if named := byName[s.PlainNameKey]; named != nil &&
			(k == nil || k.source == FromResults && named.source < FromResults) {
			k = named
		}
		if k != nil {
			one.UnitID, one.UnitName = k.id.GivenID, cmp.Or(k.unitName(), s.GivenName)
		}
		if !seen[one] {
			seen[one], all = true, append(all, one)
		}
	}
	return all
}

// keepZerosApart gives 9 and 0009 keys of their own, if some file, or sheet of a workbook, uses both.
func keepZerosApart(spellings []Spelling) {
	type use struct {
		fileID int32
		source int
		key    string
	}
	first, ambiguous := map[use]string{}, map[string]bool{}
	for _, s := range spellings {
		u := use{s.FileID, s.Source, s.IDKey}
		first[u] = cmp.Or(first[u], s.GivenID)
		ambiguous[s.IDKey] = ambiguous[s.IDKey] || first[u] != s.GivenID
	}
	for i, s := range spellings {
		if ambiguous[s.IDKey] {
			spellings[i].IDKey, spellings[i].PlainKey = "="+s.GivenID, ""
		}
	}
}

// aliases returns the unit that each name singles out. Results may give an id as the name, or both together.
func aliases(byKey map[string]*known) map[string]*known {
	const strengths = 3
	type claim struct {
		alias string
		rank  int // units that other sources know come before those of the results alone
	}
	claims := map[claim]*known{} // nil where several units make one
	for _, k := range byKey {
		name, both := "", ""
		if k.name != nil {
			name, both = k.name.PlainName, k.id.PlainID+k.name.PlainName
		}
		for i, alias := range []string{name, both, k.id.PlainKey, k.id.PlainID} {
			c := claim{alias, min(i, strengths-1)}
			if k.source == FromResults {
				c.rank += strengths
			}
			if other, taken := claims[c]; !taken {
				claims[c] = k
			} else if other != k {
				claims[c] = nil
			}
		}
	}
	best, ranks := map[string]*known{}, map[string]int{}
	for c, k := range claims {
		if k != nil && c.alias != "" && (best[c.alias] == nil || c.rank < ranks[c.alias]) {
			best[c.alias], ranks[c.alias] = k, c.rank
		}
	}
	return best
}
