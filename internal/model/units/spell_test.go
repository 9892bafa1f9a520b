package units

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var leadingZeros = regexp.MustCompile(`^0+([0-9]+)$`)

// spelling is a line of a file, with keys like those that the case's SQL gives it.
func spelling(source int, id, name string) Spelling {
	key := func(s string) string { return leadingZeros.ReplaceAllString(strings.ToLower(s), "$1") }
	plain := func(s string) string { return strings.ToLower(strings.ReplaceAll(s, " ", "")) }
	return Spelling{FileID: int32(source), GivenID: id, GivenName: name, Source: source, Rank: source, IDKey: key(id),
		PlainID: plain(id), PlainKey: plain(key(id)), PlainName: plain(name), PlainNameKey: plain(key(name))}
}

func TestSpellFindsTheUnitThatResultsMean(t *testing.T) {
	known := []Spelling{
		spelling(1, "0001", "North Side"), spelling(1, "0002", "School"), spelling(1, "0003", "School"),
		spelling(1, "9", "Annex"), spelling(1, "0009", "Hall"),
	}
	for _, c := range []struct{ why, id, name, want string }{
		{"an id that lost its zeros", "1", "", "0001"},
		{"a name in other case and spacing", "", "NORTHSIDE", "0001"},
		{"an id given as the name", "", "2", "0002"},
		{"the id and the name together", "", "0003 School", "0003"},
		{"an id of the results' own, with a known name", "77", "North Side", "0001"},
		{"a known id, with another unit's name", "2", "North Side", "0002"},
		{"an id of the results' own, with a new name", "77", "Lakeside", "77"},
		{"a name that two units have", "", "School", ""},
		{"a name that none has", "", "North", ""},
		{"the shorter of two ids that differ in zeros", "9", "", "9"},
		{"the longer of them", "0009", "", "0009"},
		{"neither of them", "09", "", "09"},
	} {
		all := Spell(append(slices.Clone(known), spelling(FromResults, c.id, c.name)))
		got := all[slices.IndexFunc(all, func(s Spelled) bool { return s.FileID == FromResults })]
		if got.UnitID != c.want {
			t.Errorf("%s: got %+v, want the unit %q", c.why, got, c.want)
		}
	}
}

func TestSpellAnswersEachSpellingOnceInAnyOrder(t *testing.T) {
	ids, names := []string{
		"",
		"1",
		"01",
		"001",
		"2",
		"02",
		"A",
		"a",
	}, []string{
		"",
		"North",
		"NORTH",
		"South",
		"1",
		"2 South",
	}
	for seed, r := range seeded {
		var given []Spelling
		asked := map[Spelled]bool{}
		for range 1 + r.IntN(12) {
			s := spelling(1+r.IntN(FromResults), ids[r.IntN(len(ids))], names[r.IntN(len(names))])
			if s.Line = r.IntN(3); cmp.Or(s.GivenID, s.GivenName) != "" {
				given, asked[Spelled{FileID: s.FileID, GivenID: s.GivenID, GivenName: s.GivenName}] = append(
					given,
					s,
				), true
			}
		}
		input := slices.Clone(given)
		want := Spell(input)
		if !slices.Equal(input, given) {
			t.Fatalf("seed %d: the input became %+v, from %+v", seed, input, given)
		}
		shuffle(r, input)
		if got := Spell(input); !slices.Equal(got, want) {
			t.Fatalf("seed %d: in another order it gives %+v, and not %+v", seed, got, want)
		}
		for _, s := range want {
			question := Spelled{FileID: s.FileID, GivenID: s.GivenID, GivenName: s.GivenName}
			if !asked[question] || s.GivenID != "" && s.UnitID == "" {
				t.Fatalf("seed %d: %+v is a second answer, or has lost its id", seed, s)
			}
			delete(asked, question)
		}
		if len(asked) > 0 {
			t.Fatalf("seed %d: there is no answer for %+v", seed, asked)
		}
	}
}
