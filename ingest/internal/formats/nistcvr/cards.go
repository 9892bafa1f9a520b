package nistcvr

import (
	"cmp"
	"slices"
	"strings"

	"tallytrace/ingest/internal/syntax/cvrtally"
	"tallytrace/ingest/internal/syntax/tree"
	"tallytrace/internal/model/record"
)

// maxSheet is the highest BallotSheetId that can be a card's number in its ballot. Some writers number ballots by it.
const maxSheet = 9

// cards counts records by place, and gathers what tells ballots from them.
type cards struct {
	counts sums[card]
	// sheets counts the records of each sheet number, those that count in another file included.
	sheets map[int64]int64
	// styles has the contests of each ballot style's first record.
	styles map[string]map[string]bool
	// hasSecond says that two records of a style share no contest, and so are different cards of a ballot.
	hasSecond bool
}

type card struct {
	unit, device, batch string
	sheet               int64 // -1 if it is not given, or too high
}

func (c card) own() card {
	return card{strings.Clone(c.unit), strings.Clone(c.device), strings.Clone(c.batch), c.sheet}
}

func (c *cards) add(cvr *tree.Node, contests []*tree.Node, isCounted bool) {
	key := card{cvr.Get("BallotStyleUnitId"), cvr.Get("CreatingDeviceId"), cvr.Get("BatchId"), -1}
	if sheet := record.ParseCount(cvr.Get("BallotSheetId")); sheet.Valid && sheet.V <= maxSheet {
		key.sheet = sheet.V
	}
	if c.sheets == nil {
		c.sheets = map[int64]int64{}
	}
	if c.sheets[key.sheet]++; isCounted {
		c.counts.add(key, card.own, cvr.Line, 1)
	}
	if len(contests) == 0 || c.hasSecond {
		return
	}
	style := cmp.Or(cvr.Get("BallotStyleId"), key.unit)
	if first := c.styles[style]; first != nil {
		c.hasSecond = !slices.ContainsFunc(contests, func(n *tree.Node) bool { return first[n.Get("ContestId")] })
		return
	}
	if c.styles == nil {
		c.styles = map[string]map[string]bool{}
	}
	first := map[string]bool{}
	for _, n := range contests {
		first[strings.Clone(n.Get("ContestId"))] = true
	}
	c.styles[strings.Clone(style)] = first
}

// basis says how ballots are known and, if sheets are numbered, which number is the first.
func (c *cards) basis() (basis record.BallotBasis, first int64) {
	bySheet, repeats := c.sheets, false
	for _, records := range bySheet {
		repeats = repeats || records > 1
	}
	switch isNumbered := len(bySheet) > 0 && bySheet[-1] == 0; {
	case isNumbered && repeats && bySheet[0] > 0:
		return record.BallotsStated, 0
	case isNumbered && repeats && bySheet[1] > 0:
		return record.BallotsStated, 1
	case c.hasSecond, isNumbered && bySheet[0]+bySheet[1] == 0:
		return record.BallotsUnknown, 0
	}
	return record.BallotsAssumed, 0
}

// settle gives the counts to a tally, under the names of their precincts.
func (c *cards) settle(tally *cvrtally.Tally, d *definitions) record.BallotBasis {
	basis, first := c.basis()
	for _, s := range c.counts.all {
		unit := cmp.Or(nameOf(d.find("unit", s.key.unit)), s.key.unit)
		count := tally.Place(s.line, record.CVRPlace{UnitID: unit, DeviceID: s.key.device, Batch: s.key.batch})
		if count.Cards += s.total; basis != record.BallotsStated || s.key.sheet == first {
			count.Ballots.V += s.total
		}
	}
	return basis
}
