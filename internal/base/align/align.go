// Package align pairs the items of two lists that share no names, by their
// order and by their counts. It takes time n log n.
package align

import (
	"slices"
	"sort"
)

// Item is one entry of a list.
type Item struct {
	Key   string // items of the two lists with one key are already known to be a pair
	Count int64  // 0 if it is unknown, which pairs with nothing
	// Sure says that the count is borne out, so that nothing is lost if the item is confused with its equals.
	Sure bool
}

// Basis is how a pair was made.
type Basis string

// The bases.
const (
	ByOrder Basis = "order"
	ByCount Basis = "count"
)

// Pair is an index into each list.
type Pair struct {
	Left, Right int
	By          Basis
	Tied        bool // several items on each side have this count, and any pairing of them is as good
	Transposed  bool // the lists run in one order, but for this item and its neighbour
}

// link is a pair that is made by a key, or by a count or a run of counts that occurs once on each side.
type link struct {
	left, right int
	byKey       bool
}

// Match returns the pairs that keys have not already made, in the order of the left list.
//
// Where the lists plainly run in one order, items pair by their places, whatever their counts, so that a count that was
// changed shows as a difference. Only what is left pairs by count.
func Match(left, right []Item) []Pair {
	m := &matcher{left: left, right: right, leftTaken: make([]bool, len(left)), rightTaken: make([]bool, len(right))}
	links := m.linkKeys()
	links = append(links, m.uniqueCounts()...)
	links = append(links, m.uniqueRuns(links)...)
	slices.SortFunc(links, func(a, b link) int { return a.left - b.left })
	chain := longestChain(links)
	ordered := runInOneOrder(chain, len(links))
	if ordered {
		m.pairByOrder(chain, links)
	}
	for _, l := range m.uniqueCounts() {
		m.pair(Pair{Left: l.left, Right: l.right, By: ByCount})
	}
	m.pairTies()
	slices.SortFunc(m.pairs, func(a, b Pair) int { return a.Left - b.Left })
	for i := 1; ordered && i < len(m.pairs); i++ {
		if a, b := &m.pairs[i-1], &m.pairs[i]; a.Left+1 == b.Left && a.Right-1 == b.Right && !a.Tied && !b.Tied {
			a.By, a.Transposed, b.By, b.Transposed = ByCount, true, ByCount, true
		}
	}
	return m.pairs
}

type matcher struct {
	left, right           []Item
	leftTaken, rightTaken []bool
	pairs                 []Pair
}

func (m *matcher) pair(p Pair) {
	m.leftTaken[p.Left], m.rightTaken[p.Right] = true, true
	m.pairs = append(m.pairs, p)
}

func (m *matcher) linkKeys() (links []link) {
	places := make(map[string]int, len(m.right))
	for j, item := range m.right {
		places[item.Key] = j
	}
	for i, item := range m.left {
		if j, ok := places[item.Key]; ok {
			m.leftTaken[i], m.rightTaken[j] = true, true
			links = append(links, link{i, j, true})
		}
	}
	return links
}

// byCount returns the places of the items that are still free, by their count.
func byCount(items []Item, taken []bool) map[int64][]int {
	places := map[int64][]int{}
	for i, item := range items {
		if !taken[i] && item.Count > 0 {
			places[item.Count] = append(places[item.Count], i)
		}
	}
	return places
}

func (m *matcher) uniqueCounts() (links []link) {
	rights := byCount(m.right, m.rightTaken)
	for count, lefts := range byCount(m.left, m.leftTaken) {
		if len(lefts) == 1 && len(rights[count]) == 1 {
			links = append(links, link{left: lefts[0], right: rights[count][0]})
		}
	}
	return links
}

// uniqueRuns links items by their own and their neighbours' counts, since in a long list few counts occur only once.
func (m *matcher) uniqueRuns(links []link) (more []link) {
	leftLinked, rightLinked := make([]bool, len(m.left)), make([]bool, len(m.right))
	for _, l := range links {
		leftLinked[l.left], rightLinked[l.right] = true, true
	}
	runs := func(items []Item) map[[3]int64][]int {
		places := map[[3]int64][]int{}
		for i := 1; i+1 < len(items); i++ {
			if run := [3]int64{items[i-1].Count, items[i].Count, items[i+1].Count}; !slices.Contains(run[:], 0) {
				places[run] = append(places[run], i)
			}
		}
		return places
	}
	rights := runs(m.right)
	for run, lefts := range runs(m.left) {
		if len(lefts) == 1 && len(rights[run]) == 1 && !leftLinked[lefts[0]] && !rightLinked[rights[run][0]] {
			more = append(more, link{left: lefts[0], right: rights[run][0]})
		}
	}
	return more
}

func (m *matcher) pairTies() {
	rights := byCount(m.right, m.rightTaken)
	for count, lefts := range byCount(m.left, m.leftTaken) {
		if len(lefts) != len(rights[count]) || slices.ContainsFunc(lefts, func(i int) bool { return !m.left[i].Sure }) {
			continue
		}
		for k, i := range lefts {
			m.pair(Pair{Left: i, Right: rights[count][k], By: ByCount, Tied: true})
		}
	}
}

// longestChain returns the most links, of some in the left list's order, that are also in the right list's.
func longestChain(links []link) []link {
	var ends []int // ends[n] is the link with the lowest right place that ends a chain of n+1
	before := make([]int, len(links))
	for i, l := range links {
		n := sort.Search(len(ends), func(n int) bool { return links[ends[n]].right > l.right })
		if n > 0 {
			before[i] = ends[n-1]
		}
		if n == len(ends) {
			ends = append(ends, i)
		}
		ends[n] = i
	}
	chain := make([]link, len(ends))
	for n := len(ends) - 1; n >= 0; n-- {
		if chain[n] = links[ends[n]]; n > 0 {
			ends[n-1] = before[ends[n]]
		}
	}
	return chain
}

// runInOneOrder reports whether a chain is too good for chance: it holds three in four of the links, and it is long, or
// three of its links lie as far from the one before in one list as in the other.
func runInOneOrder(chain []link, links int) bool {
	inStep, previous := 0, link{left: -1, right: -1}
	for _, l := range chain {
		if l.left-previous.left == l.right-previous.right {
			inStep++
		}
		previous = l
	}
	return 4*len(chain) >= 3*links && (inStep >= 3 || len(chain) >= 8)
}
