package cvrgrid

import (
	"math"
	"strings"

	"tallytrace/internal/model/record"
)

// FirstCards tells ballots from cards where no card has a number. Among the cards of one style, the first are those
// whose contests start furthest to the left. The zero value is ready to use.
type FirstCards struct {
	styles  map[string]*style
	waiting map[cardKind]int64
}

// style holds the least column at which its cards start.
type style struct{ least int }

type cardKind struct {
	place *record.CVRCount
	style *style
	first int
}

// Add counts a row as a card of a place.
func (f *FirstCards) Add(place *record.CVRCount, styleName string, row *Row) {
	s := f.styles[styleName]
	if s == nil {
		if f.styles == nil {
			f.styles, f.waiting = map[string]*style{}, map[cardKind]int64{}
		}
		s = &style{least: math.MaxInt}
		f.styles[strings.Clone(styleName)] = s
	}
	if !row.Redacted { // a mask may cover contests that the card does not have
		s.least = min(s.least, row.First)
	}
	if place.Cards++; row.First == 0 {
		place.Ballots.V++
	} else {
		f.waiting[cardKind{place, s, row.First}]++
	}
}

// Settle completes the places' ballots after the last row, and reports whether any style has several kinds of card.
func (f *FirstCards) Settle() (several bool) {
	for kind, cards := range f.waiting {
		if kind.first <= kind.style.least {
			kind.place.Ballots.V += cards
		} else {
			several = true
		}
	}
	return several
}
