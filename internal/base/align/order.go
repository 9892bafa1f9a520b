package align

import "slices"

// gap is the free items that lie between two links of the chain.
type gap struct{ lefts, rights []int }

func (g gap) isEven() bool { return len(g.lefts) == len(g.rights) }

// pairByOrder pairs the chain's links, and the items of each gap that is as long in one list as in the other.
func (m *matcher) pairByOrder(chain, links []link) {
	for _, l := range chain {
		if !l.byKey {
			m.pair(Pair{Left: l.left, Right: l.right, By: ByOrder})
		}
	}
	gaps := m.gaps(chain)
	// An item whose count lies in an uneven gap of the other list has only moved, and is left for its count to pair.
	// Two that took each other's places exactly have exchanged counts, and pair by order so that it shows.
	leftEven, rightEven := make([]bool, len(m.left)), make([]bool, len(m.right))
	for _, g := range slices.DeleteFunc(slices.Clone(gaps), func(g gap) bool { return !g.isEven() }) {
		for k := range g.lefts {
			leftEven[g.lefts[k]], rightEven[g.rights[k]] = true, true
		}
	}
	leftMoved, rightMoved := make([]bool, len(m.left)), make([]bool, len(m.right))
	for _, l := range links {
		leftMoved[l.left], rightMoved[l.right] = !rightEven[l.right], !leftEven[l.left]
	}
	for _, g := range gaps {
		g.lefts = slices.DeleteFunc(g.lefts, func(i int) bool { return leftMoved[i] })
		g.rights = slices.DeleteFunc(g.rights, func(j int) bool { return rightMoved[j] })
		m.pairGap(g)
	}
}

func (m *matcher) gaps(chain []link) []gap {
	free := func(taken []bool, after, before int) (places []int) {
		for i := after + 1; i < before; i++ {
			if !taken[i] {
				places = append(places, i)
			}
		}
		return places
	}
	var gaps []gap
	previous := link{left: -1, right: -1}
	for _, l := range append(slices.Clone(chain), link{left: len(m.left), right: len(m.right)}) {
		g := gap{free(m.leftTaken, previous.left, l.left), free(m.rightTaken, previous.right, l.right)}
		if len(g.rights) > len(g.lefts) { // the left list may leave out what had nothing to count
			g.rights = slices.DeleteFunc(g.rights, func(j int) bool { return m.right[j].Count == 0 })
		}
		gaps, previous = append(gaps, g), l
	}
	return gaps
}

// pairGap pairs an even gap place by place. Of an uneven one it pairs the equal counts at each end.
func (m *matcher) pairGap(g gap) {
	same := func(i, j int) bool { return m.left[i].Count > 0 && m.left[i].Count == m.right[j].Count }
	even := g.isEven()
	for len(g.lefts) > 0 && len(g.rights) > 0 && (even || same(g.lefts[0], g.rights[0])) {
		m.pair(Pair{Left: g.lefts[0], Right: g.rights[0], By: ByOrder})
		g.lefts, g.rights = g.lefts[1:], g.rights[1:]
	}
	for i, j := len(g.lefts)-1, len(g.rights)-1; i >= 0 && j >= 0 && same(g.lefts[i], g.rights[j]); i, j = i-1, j-1 {
		m.pair(Pair{Left: g.lefts[i], Right: g.rights[j], By: ByOrder})
	}
}
