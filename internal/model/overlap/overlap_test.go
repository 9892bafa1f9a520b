package overlap

import (
	"math/rand/v2"
	"strconv"
	"testing"
)

func rollOf(cards []Card) *Roll {
	r := new(Roll)
	r.Start(Numbering{Name: "n", MayRestart: true})
	for _, c := range cards {
		r.Call(c)
	}
	return r
}

func cardsOf(random *rand.Rand, count int, precinct string) (cards []Card) {
	for i := range count {
		cards = append(cards, Card{ID: strconv.Itoa(i), Place: [4]string{precinct}, Marks: random.Uint64N(4)})
	}
	return cards
}

func TestEachRecordOfAnyPartsCountsOnce(t *testing.T) {
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		all := cardsOf(random, 30, "P")
		var parts [][]Card
		var rolls []*Roll
		for range 2 + random.IntN(5) {
			start := random.IntN(len(all))
			part := all[start : start+1+random.IntN(len(all)-start)]
			parts, rolls = append(parts, part), append(rolls, rollOf(part))
		}
		Settle(rolls)
		counted := map[string]int{}
		for i, part := range parts {
			for _, c := range part {
				counted[c.ID] += 0
				if rolls[i].Call(c) == 0 && rolls[i].Verdict().SameAs == nil {
					counted[c.ID]++
				}
			}
		}
		for id, times := range counted {
			if times != 1 {
				t.Fatalf("seed %d: record %s counts %d times", seed, id, times)
			}
		}
	}
}

func TestTheSameNumbersElsewhereAreOtherBallotsUnlessTheMarksAgree(t *testing.T) {
	cards := func(seed uint64, precinct string) *Roll {
		return rollOf(cardsOf(rand.New(rand.NewPCG(seed, 0)), 60, precinct))
	}
	for _, c := range []struct {
		name            string
		other           *Roll
		isCopy, isRival bool
	}{
		{"other voters elsewhere", cards(2, "Hill"), false, false},
		{"other voters in the same place", cards(2, "007"), false, true},
		{"a place renamed", cards(1, "Hill"), false, true},
		{"leading zeros lost", cards(1, "7"), true, false},
		{"letters spoilt", cards(1, "00?7\u00f1"), true, false},
		{"no places", cards(1, ""), true, false},
	} {
		Settle([]*Roll{cards(1, "007"), c.other})
		if v := c.other.Verdict(); (v.SameAs != nil) != c.isCopy || (len(v.Rivals) > 0) != c.isRival {
			t.Errorf("%s: a copy: %t, rivals: %d", c.name, v.SameAs != nil, len(v.Rivals))
		}
	}
}
