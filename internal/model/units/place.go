package units

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"tallytrace/internal/base/align"
	"tallytrace/internal/model/record"
)

// placer is one run of Place, over its own ordered copy of the evidence.
type placer struct {
	Evidence
	placements    []Placement // of each device
	groups        []*group
	byKey         map[string]*group
	tracedByCount string
}

// Place puts devices in units, and pairs the units of the logs with those of the results. It goes from the strongest
// ground to the weakest: the medium that closed a device, a unit's place in the two lists, and last a count that only
// one unit and one group of devices have. So a count that was changed shows as a difference, or is left unmatched.
func Place(e Evidence) Placing {
	p := newPlacer(e)
	p.followMedia()
	links := p.pairLists()
	p.rename(links)
	p.fillGaps(links)
	answer := p.sumUp()
	answer.Devices, answer.Links = p.placements, links
	return answer
}

func newPlacer(e Evidence) *placer {
	p := &placer{Evidence: e, placements: make([]Placement, len(e.Devices)), byKey: map[string]*group{}}
	p.Listed, p.Typed, p.Traced = slices.Clone(e.Listed), slices.Clone(e.Typed), slices.Clone(e.Traced)
	p.Devices = slices.SortedFunc(slices.Values(e.Devices), func(a, b Device) int {
		return cmp.Compare(a.DeviceID, b.DeviceID)
	})
	p.Uploads = slices.SortedFunc(slices.Values(e.Uploads), func(a, b Upload) int {
		return cmp.Or(cmp.Compare(a.Computer, b.Computer), a.Step-b.Step, cmp.Compare(a.FileID.V, b.FileID.V))
	})
	p.Reported = slices.SortedFunc(slices.Values(e.Reported), func(a, b Reported) int {
		return cmp.Or(cmp.Compare(a.Line.V, b.Line.V), cmp.Compare(a.UnitKey, b.UnitKey))
	})
	for i, d := range p.Devices {
		p.placements[i] = Placement{DeviceID: d.DeviceID, UnitID: d.UnitID, PlacedBy: d.PlacedBy}
		if d.GroupKey == "" {
			continue
		}
		g := p.byKey[d.GroupKey]
		if g == nil {
			g = &group{key: d.GroupKey, medium: d.Medium, mediaKey: d.MediaKey, isStray: true}
			p.byKey[g.key], p.groups = g, append(p.groups, g)
		}
		g.devices, g.ballots, g.isStray = append(
			g.devices,
			&p.placements[i],
		), g.ballots+d.Ballots, g.isStray &&
			d.IsStray
		g.medium, g.family = min(g.medium, d.Medium), min(cmp.Or(g.family, d.Family), cmp.Or(d.Family, g.family))
	}
	return p
}

// pairLists pairs the units that the logs number with those that the results name, each list in its own order.
func (p *placer) pairLists() (links []Link) {
	figures, _ := p.tally()
	isReported, isNumbered, isOfLogs := map[string]bool{}, map[string]bool{}, map[string]bool{}
	for _, r := range p.Reported {
		isReported[r.UnitKey] = true
	}
	for _, l := range p.Listed {
		isNumbered[l.UnitID] = l.IsNumbered
	}
	totals, steps := map[string]record.Opt[int64]{}, map[string]int{} // the last that each unit's uploads state
	for _, u := range p.Uploads {
		if !u.Counts || u.UnitID == "" {
			continue
		} else if isOfLogs[u.UnitID] = true; u.Total.Valid && u.Step >= steps[u.UnitID] {
			totals[u.UnitID], steps[u.UnitID] = u.Total, u.Step
		}
	}
	var logs, results []align.Item
	isListed := map[string]bool{}
	for _, unit := range inNaturalOrder(slices.Collect(maps.Keys(figures))) {
		if isOfLogs[unit] || !isReported[unit] {
			total, accounted := totals[unit], figures[unit].accounted()
			if !total.Valid {
				total.V = accounted
			}
			logs, isListed[unit] = append(logs, align.Item{Key: unit, Count: total.V, Sure: total.V == accounted}), true
		}
	}
	for _, r := range p.Reported {
		if isListed[r.UnitKey] || !isNumbered[r.UnitKey] {
			results = append(results, align.Item{Key: r.UnitKey, Count: r.Ballots.V, Sure: true})
		}
	}
	for _, pair := range align.Match(logs, results) {
		links = append(links, Link{logs[pair.Left].Key, results[pair.Right].Key, pair.By, pair.Tied, pair.Transposed})
	}
	return links
}

var runs = regexp.MustCompile(`\d+|\D+`)

// inNaturalOrder sorts ids as people do: 9 before 10, and A2 before A10.
func inNaturalOrder(ids []string) []string {
	const widest = 20
	keys := map[string][]string{}
	for _, id := range ids {
		keys[id] = runs.FindAllString(strings.ToLower(id), -1)
		for i, run := range keys[id] {
			if digits := strings.TrimLeft(run, "0"); run[0] >= '0' && run[0] <= '9' {
				keys[id][i] = strings.Repeat("0", max(0, widest-len(digits))) + digits
			}
		}
	}
	slices.SortFunc(ids, func(a, b string) int { return cmp.Or(slices.Compare(keys[a], keys[b]), cmp.Compare(a, b)) })
	return ids
}

// rename gives each paired unit of the results the logs' id for it. A tie says nothing of which is which.
func (p *placer) rename(links []Link) {
	ids := map[string]string{}
	for _, l := range links {
		if !l.IsTied {
			ids[l.ResultKey] = l.LogUnit
		}
	}
	give := func(unit *string) { *unit = cmp.Or(ids[*unit], *unit) }
	for i := range p.Reported {
		give(&p.Reported[i].UnitKey)
	}
	for i := range p.placements {
		give(&p.placements[i].UnitID)
	}
	for i := range p.Listed {
		give(&p.Listed[i].UnitID)
	}
	for i := range p.Typed {
		give(&p.Typed[i])
	}
	for i := range p.Traced {
		give(&p.Traced[i].UnitID)
	}
}

// gaps returns the units that report more than their logs account for, and where loose ballots could have gone in: the
// tabulation log does not count all that they received. They are listed by what they lack.
func (p *placer) gaps(links []Link) (lacking map[int64][]Reported, units int) {
	figures, _ := p.tally()
	isTied := map[string]bool{}
	for _, l := range links {
		isTied[l.ResultKey] = l.IsTied
	}
	lacking = map[int64][]Reported{}
	for _, r := range p.Reported {
		f := cmp.Or(figures[r.UnitKey], new(Figures))
		if gap := r.Ballots.V - f.accounted(); gap > 0 && !isTied[r.UnitKey] &&
			(f.IsTyped || f.HasUncountedUpload || !f.HasCountedUpload) {
			lacking[gap], units = append(lacking[gap], r), units+1
		}
	}
	return lacking, units
}

// fillGaps puts a group in the unit that lacks exactly its ballots, if no other group or unit has that count. Where
// fewer than half pair off so, the counts are not of the same things, and those that agree do so by chance.
func (p *placer) fillGaps(links []Link) {
	lacking, units := p.gaps(links)
	candidates := slices.DeleteFunc(p.loose(), func(l Loose) bool { return l.IsStray })
	alike, paired := map[int64]int{}, 0
	for _, l := range candidates {
		if alike[l.Ballots]++; len(lacking[l.Ballots]) > 0 {
			paired++
		}
	}
	if 2*paired < min(len(candidates), units) {
		return
	}
	for _, l := range candidates {
		if alike[l.Ballots] != 1 || len(lacking[l.Ballots]) != 1 {
			continue
		}
		unit := lacking[l.Ballots][0]
		if g := p.byKey[l.GroupKey]; g != nil {
			for _, d := range g.devices {
				if d.UnitID == "" {
					d.GroupBallots = l.Ballots
				}
				d.settle(unit.UnitKey, ByCount, unit.Source)
			}
			continue
		}
		p.tracedByCount = unit.UnitKey
		for i, t := range p.Traced {
			p.Traced[i].UnitID = cmp.Or(t.UnitID, unit.UnitKey)
		}
	}
}
