package esscvr

import (
	"regexp"
	"strings"

	"tallytrace/internal/model/record"
)

var cardSuffix = regexp.MustCompile(` ?\[\d+\]$`)

// cards tells first cards, which stand for ballots, from later ones. A row is a first card if it has the top contest,
// or half of the contests that nearly all such rows of its style have, or if no row of its style has the top contest.
type cards struct {
	styles   map[string]*style
	doubtful map[doubt]*int64 // the rows without the top contest
}

// style counts the rows of a ballot style that have the top contest.
type style struct {
	rows      int64
	byContest []int64
}

type doubt struct {
	place  *record.CVRCount
	style  *style
	onCard string
}

// add counts a row. onCard has 1 for each contest that the row has, and 0 for the others.
func (c *cards) add(place *record.CVRCount, styleName string, onCard []byte) {
	if c.styles == nil {
		c.styles, c.doubtful = map[string]*style{}, map[doubt]*int64{}
	}
	if strings.HasSuffix(styleName, "]") {
		styleName = cardSuffix.ReplaceAllString(styleName, "")
	}
	s := c.styles[styleName]
	if s == nil {
		s = &style{byContest: make([]int64, len(onCard))}
		c.styles[strings.Clone(styleName)] = s
	}
	place.Cards++
	if onCard[0] == 0 {
		d := doubt{place, s, string(onCard)}
		if c.doubtful[d] == nil {
			c.doubtful[d] = new(int64)
		}
		*c.doubtful[d]++
		return
	}
	place.Ballots.V++
	s.rows++
	for i, has := range onCard {
		s.byContest[i] += int64(has)
	}
}

// settle adds the doubtful rows that are first cards to their places' ballots.
func (c *cards) settle() record.BallotBasis {
	basis := record.BallotsAssumed
	for d, rows := range c.doubtful {
		if len(d.onCard) == 1 {
			// With one contest, an empty row may be a later card, another district's ballot or a lost write-in.
			return record.BallotsUnknown
		}
		if basis = record.BallotsEstimated; d.isFirst() {
			d.place.Ballots.V += *rows
		}
	}
	return basis
}

func (d doubt) isFirst() bool {
	usual, shared := 0, 0
	for i, rows := range d.style.byContest {
		if rows*100 >= d.style.rows*99 {
			usual++
			shared += int(d.onCard[i])
		}
	}
	return d.style.rows == 0 || 2*shared >= usual
}
