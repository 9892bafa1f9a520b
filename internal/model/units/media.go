package units

import (
	"cmp"

	"tallytrace/internal/model/record"
)

// group is the devices that share a medium, since its upload holds the ballots of them all.
type group struct {
	key, medium, mediaKey string
	family                Family
	devices               []*Placement
	ballots               int64
	isStray               bool
	readStep              int
	// mayBeUploaded says that its medium was read, or that nothing says which media were.
	mayBeUploaded bool

	uploads agreement
	pairing Pairing
}

// agreement is the one unit that some uploads all went to.
type agreement struct {
	first     *Upload
	isDivided bool
}

func (a *agreement) add(u *Upload) {
	a.first = cmp.Or(a.first, u)
	a.isDivided = a.isDivided || u.UnitID != a.first.UnitID
}

func (a *agreement) holds() bool { return a.first != nil && !a.isDivided }

// followMedia places each group in the unit that its medium was uploaded to, or else where its other devices stand.
func (p *placer) followMedia() {
	byMedia := map[string]*group{}
	for _, g := range p.groups {
		if g.mediaKey != "" {
			byMedia[g.mediaKey] = g
		}
	}
	namesMedia := false
	for i := range p.Uploads {
		u := &p.Uploads[i]
		namesMedia = namesMedia || u.MediaKey != ""
		if g := byMedia[u.MediaKey]; g != nil {
			g.readStep = min(cmp.Or(g.readStep, u.Step), u.Step)
			if isUnitLoad(u) {
				g.uploads.add(u)
			}
		}
	}
	for _, g := range p.groups {
		if g.mayBeUploaded = g.readStep > 0 || g.mediaKey == "" || !namesMedia; g.uploads.holds() {
			g.pairing = Named
		}
	}
	p.pairByRound(byMedia, p.pairByCount())
	for _, g := range p.groups {
		units := map[string]bool{}
		for _, d := range g.devices {
			if d.GroupBallots = g.ballots; g.pairing != "" {
				d.UploadedTo, d.Pairing = g.uploads.first.UnitID, g.pairing
				d.settle(d.UploadedTo, ByUpload, g.uploads.first.Source)
			}
			units[d.UnitID] = true
		}
		if delete(units, ""); len(units) == 1 {
			for unit := range units {
				for _, d := range g.devices {
					d.settle(unit, ByMedia, Source{})
				}
			}
		}
	}
}

func (d *Placement) settle(unit string, by Basis, source Source) {
	if d.UnitID == "" {
		d.UnitID, d.PlacedBy, d.Source = unit, by, source
	}
}

func isLoad(u *Upload) bool     { return u.Counts && u.Meaning == record.ResultsReceived }
func isUnitLoad(u *Upload) bool { return isLoad(u) && u.UnitID != "" }

// pairByCount pairs a group with an upload that names no medium, if no other pair has that count. It returns the units.
func (p *placer) pairByCount() (taken map[string]bool) {
	loads := map[int64][]*Upload{}
	for i := range p.Uploads {
		if u := &p.Uploads[i]; isUnitLoad(u) && u.MediaKey == "" && u.Ballots.V > 0 {
			loads[u.Ballots.V] = append(loads[u.Ballots.V], u)
		}
	}
	type pair struct {
		group *group
		agreement
	}
	pairs := map[int64]*pair{}
	for _, g := range p.groups {
		if !g.mayBeUploaded || g.isStray || g.pairing != "" {
			continue
		}
		for _, u := range loads[g.ballots] {
			if !g.family.mayBe(u.Family) || u.Step <= g.readStep {
				continue
			}
			found := cmp.Or(pairs[g.ballots], &pair{group: g})
			found.add(u)
			if pairs[g.ballots], found.isDivided = found, found.isDivided || found.group != g; found.isDivided {
				break
			}
		}
	}
	taken = map[string]bool{}
	for _, found := range pairs {
		if found.holds() {
			found.group.uploads, found.group.pairing, taken[found.first.UnitID] = found.agreement, SameCount, true
		}
	}
	return taken
}

// pairByRound serves logs that tell the reading of a medium and its upload apart. A round is some readings and the
// uploads that follow them. A medium that is the only one left in its round went to the only unit left.
func (p *placer) pairByRound(byMedia map[string]*group, taken map[string]bool) {
	found := map[*group]*agreement{}
	var computer string
	var media map[string]bool
	isReading := false
	for i := range p.Uploads {
		u := &p.Uploads[i]
		if u.Computer != computer || media == nil {
			computer, media, isReading = u.Computer, map[string]bool{}, false
		}
		switch {
		case u.Meaning == record.MediaUploaded:
			if !isReading {
				media, isReading = map[string]bool{}, true
			}
			if g := byMedia[u.MediaKey]; u.MediaKey != "" && (g == nil || g.pairing != SameCount) {
				media[u.MediaKey] = true
			}
		case u.Meaning == record.ResultsReceived && u.MediaKey == "":
			if isReading = false; len(media) != 1 || u.UnitID == "" || taken[u.UnitID] {
				continue
			}
			for key := range media {
				if g := byMedia[key]; g != nil && g.pairing == "" && g.family.mayBe(u.Family) {
					found[g] = cmp.Or(found[g], new(agreement))
					found[g].add(u)
				}
			}
		}
	}
	for g, uploads := range found {
		if uploads.holds() {
			g.uploads, g.pairing = *uploads, SameRound
		}
	}
}
