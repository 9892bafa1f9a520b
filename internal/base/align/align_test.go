package align

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

func items(side string, counts ...int64) []Item {
	all := make([]Item, len(counts))
	for i, n := range counts {
		all[i] = Item{Key: fmt.Sprint(side, i), Count: n, Sure: true}
	}
	return all
}

// describe gives, for each left item, its partner and a letter: order, count, tied or transposed (x).
func describe(left []Item, pairs []Pair) string {
	said := strings.Fields(strings.Repeat("- ", len(left)))
	for _, p := range pairs {
		how := string(p.By[0])
		if p.Tied {
			how = "t"
		} else if p.Transposed {
			how = "x"
		}
		said[p.Left] = fmt.Sprint(p.Right, how)
	}
	return strings.Join(said, " ")
}

func TestMatch(t *testing.T) {
	nine := []int64{11, 22, 33, 44, 55, 66, 77, 88, 99}
	for _, c := range []struct {
		name        string
		left, right []int64
		want        string
	}{
		{"one order", []int64{11, 22, 0, 22, 55, 66, 77}, []int64{11, 22, 34, 22, 55, 66, 77, 0}, "0o 1o 2o 3o 4o " +
			"5o 6o"},
		{"a changed count", nine, []int64{11, 22, 33, 45, 55, 66, 77, 88, 99}, "0o 1o 2o 3o 4o 5o 6o 7o 8o"},
		{"a count changed to " +
			"another's", nine, []int64{11, 22, 33, 88, 55, 66, 77, 88, 99}, "0o 1o 2o 3o 4o 5o 6o 7o 8o"},
		{"two counts exchanged", nine, []int64{11, 77, 33, 44, 55, 66, 22, 88, 99}, "0o 1o 2o 3o 4o 5o 6o 7o 8o"},
		{"neighbours exchanged", nine, []int64{11, 22, 44, 33, 55, 66, 77, 88, 99}, "0o 1o 3x 2x 4o 5o 6o 7o 8o"},
		{"a unit listed elsewhere", nine, []int64{11, 99, 22, 33, 44, 55, 66, 77, 88}, "0o 2o 3o 4o 5o 6o 7o 8o 1c"},
		{"another order", []int64{5, 9, 9, 7, 3, 0}, []int64{9, 9, 8, 5, 4, 3}, "3c 0t 1t - 5c -"},
		{"no count occurs once", []int64{1, 2, 3, 1, 3, 2, 2, 1, 1, 3, 3}, []int64{1, 2, 3, 1, 3, 2, 2, 1, 1, 3, 4},
			"0o 1o 2o 3o 4o 5o 6o 7o 8o 9o 10o"},
		{"too few to show an order", []int64{5, 0, 0}, []int64{5, 8, 9}, "0c - -"},
		{"more of a count on one side", []int64{5, 6}, []int64{5, 5}, "- -"},
	} {
		left := items("l", c.left...)
		if got := describe(left, Match(left, items("r", c.right...))); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func county(rng *rand.Rand, units int, shuffled bool) (left, right []Item) {
	counts := make([]int64, units)
	for i := range counts {
		counts[i] = 1 + rng.Int64N(int64(6*units))
	}
	left, right = items("l", counts...), items("r", counts...)
	if shuffled {
		rng.Shuffle(units, func(i, j int) { right[i], right[j] = right[j], right[i] })
	}
	return left, right
}

func TestAChangedCountShowsAndNoOtherDoes(t *testing.T) {
	for seed := range uint64(2000) {
		rng := rand.New(rand.NewPCG(seed, 0))
		left, right := county(rng, 2+rng.IntN(60), seed%2 == 0)
		for _, p := range Match(left, right) {
			if left[p.Left].Count != right[p.Right].Count {
				t.Fatalf("seed %d: a sound county has a pair that differs: %v", seed, p)
			}
		}
		changed := rng.IntN(len(right))
		if other := right[rng.IntN(len(right))].Count; seed%3 == 0 && other != right[changed].Count {
			right[changed].Count = other
		} else {
			right[changed].Count += 1 + rng.Int64N(30)
		}
		agreeing := 0
		for _, p := range Match(left, right) {
			if left[p.Left].Count == right[p.Right].Count {
				agreeing++
			} else if p.Right != changed {
				t.Fatalf("seed %d: item %d was changed, and %d is blamed", seed, changed, p.Right)
			}
		}
		if agreeing == len(left) {
			t.Fatalf("seed %d: the changed count vanished", seed)
		}
	}
}

func BenchmarkMatch(b *testing.B) {
	left, right := county(rand.New(rand.NewPCG(1, 0)), 5000, false)
	for b.Loop() {
		Match(left, right)
	}
}
