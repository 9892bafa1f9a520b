package units

import (
	"cmp"
	"maps"
	"slices"

	"tallytrace/internal/model/record"
)

// tally works out each unit's figures, as the devices are now placed. It also returns the units' uploads that came from
// no logged device.
func (p *placer) tally() (figures map[string]*Figures, unlogged []*Upload) {
	figures = map[string]*Figures{}
	of := func(unit string) *Figures {
		if figures[unit] == nil {
			figures[unit] = &Figures{UnitID: unit}
		}
		return figures[unit]
	}
	type equipment struct {
		family   Family
		hasMedia bool
	}
	placedMedia, standing := map[string]bool{}, map[string][]equipment{}
	for i, d := range p.Devices {
		if at := p.placements[i]; d.GroupKey != "" && at.UnitID != "" {
			f := of(at.UnitID)
			f.Devices, f.Logged = f.Devices+1, f.Logged+d.Ballots
			f.IsPlacedByCount = f.IsPlacedByCount || at.PlacedBy == ByCount
			placedMedia[d.MediaKey] = d.MediaKey != ""
			if e := (equipment{d.Family, d.MediaKey != ""}); !slices.Contains(standing[at.UnitID], e) {
				standing[at.UnitID] = append(standing[at.UnitID], e)
			}
		}
	}

	// A logged medium that was added twice still holds its ballots once. One with no name is known by its count.
	type medium struct {
		unit, key string
		count     record.Opt[int64]
		hasLog    bool
	}
	held := map[medium]record.Opt[int64]{}
	for i := range p.Uploads {
		u := &p.Uploads[i]
		if u.Counts && u.UnitID != "" && u.Meaning == record.ManualEntry {
			of(u.UnitID).IsTyped = true
		}
		if !isUnitLoad(u) {
			continue
		}
		m := medium{unit: u.UnitID, key: u.MediaKey}
		if m.key == "" {
			m.count = u.Ballots
		}
		m.hasLog = placedMedia[u.MediaKey] || slices.ContainsFunc(standing[u.UnitID], func(e equipment) bool {
			return e.family.mayBe(u.Family) && (!e.hasMedia || u.MediaKey == "")
		})
		ballots := max(held[m].V, u.Ballots.V)
		if !m.hasLog {
			ballots, unlogged = held[m].V+u.Ballots.V, append(unlogged, u)
		}
		held[m] = record.Opt[int64]{V: ballots, Valid: held[m].Valid || u.Ballots.Valid}
	}
	fromLogged := map[string]int64{}
	for m, ballots := range held {
		f := of(m.unit)
		f.HasCountedUpload, f.HasUncountedUpload = f.HasCountedUpload ||
			ballots.Valid, f.HasUncountedUpload ||
			!ballots.Valid
		if m.hasLog {
			f.hasLoggedUpload, fromLogged[m.unit] = true, fromLogged[m.unit]+ballots.V
		} else {
			f.UnloggedUploads += ballots.V
		}
	}
	// Unless the inventory shows that every device has its log, what an upload holds beyond them is another's.
	for _, l := range p.Listed {
		if l.HasAllLogs {
			delete(fromLogged, l.UnitID)
		}
	}
	for unit, ballots := range fromLogged {
		f := figures[unit]
		f.BeyondLogs = max(0, ballots-f.Logged)
		f.UnloggedUploads += f.BeyondLogs
	}
	for _, unit := range p.Typed {
		of(unit).IsTyped = true
	}
	for _, t := range p.Traced {
		if t.UnitID != "" {
			f := of(t.UnitID)
			f.IsTraced, f.UnloggedUploads = true, f.UnloggedUploads+t.Ballots
			f.IsPlacedByCount = f.IsPlacedByCount || t.UnitID == p.tracedByCount
		}
	}
	return figures, unlogged
}

// traceKey is the GroupKey of a trace's ballots.
const traceKey = "trace"

// loose returns the groups that have ballots in no unit.
func (p *placer) loose() (all []Loose) {
	ballots := map[string]int64{}
	for i, d := range p.Devices {
		if p.placements[i].UnitID == "" {
			ballots[d.GroupKey] += d.Ballots
		}
	}
	for _, g := range p.groups {
		all = append(all, Loose{g.key, g.medium, ballots[g.key], g.isStray, g.mayBeUploaded, false, g.family})
	}
	trace := Loose{GroupKey: traceKey}
	for _, t := range p.Traced {
		if t.UnitID == "" {
			trace.Ballots += t.Ballots
		}
	}
	return slices.DeleteFunc(append(all, trace), func(l Loose) bool { return l.Ballots <= 0 })
}

// families is a set of them.
type families map[Family]bool

func (fs families) mayHold(f Family) bool { return len(fs) > 0 && (f == "" || fs[""] || fs[f]) }

// sumUp gives the final figures. Loose ballots that the uploads of units already hold count once.
func (p *placer) sumUp() (answer Placing) {
	figures, unlogged := p.tally()
	left, typed := &answer.Leftovers, 0
	for _, unit := range slices.Sorted(maps.Keys(figures)) {
		f := figures[unit]
		answer.Figures, left.IsByUnit = append(answer.Figures, *f), left.IsByUnit || f.Devices+f.UnloggedUploads > 0
		if f.IsTyped && !f.HasCountedUpload {
			typed++
		}
	}
	left.IsTypingUsual = 4*typed >= len(figures)

	arrived, uploaded, isUploaded := families{}, families{}, map[string]bool{}
	for _, u := range unlogged {
		if u.Ballots.V > 0 {
			arrived[u.Family] = true
		}
	}
	var inGroups, inUploads int64
	answer.Loose = p.loose()
	for i := range answer.Loose {
		l := &answer.Loose[i]
		l.IsUploaded = l.MayBeUploaded && arrived.mayHold(l.family) &&
			(!l.IsStray || l.family != "" && arrived[l.family])
		if left.Loose += l.Ballots; l.IsUploaded {
			inGroups, uploaded[l.family], isUploaded[l.GroupKey] = inGroups+l.Ballots, true, true
		} else if !l.IsStray {
			left.SmallestLoose = record.Some(min(cmp.Or(left.SmallestLoose.V, l.Ballots), l.Ballots))
		}
		if l.GroupKey == traceKey {
			left.UnplacedTraced = l.Ballots
		}
	}
	for _, u := range unlogged {
		if uploaded.mayHold(u.Family) {
			inUploads += u.Ballots.V
		}
	}
	left.CountedTwice = min(inGroups, inUploads)
	left.Loose, left.UploadsFallShort = left.Loose-left.CountedTwice, left.CountedTwice < inGroups
	left.BeyondDevices = p.beyondDevices(figures, isUploaded)
	return answer
}

// beyondDevices is what the loads that name no unit hold, beyond the logged devices that no unit's uploads hold.
func (p *placer) beyondDevices(figures map[string]*Figures, isUploaded map[string]bool) (beyond int64) {
	if p.IsInDoubt {
		return 0
	}
	logged, loaded, loggedFamilies := map[Family]int64{}, families{}, families{}
	for i, d := range p.Devices {
		f := figures[p.placements[i].UnitID]
		if g := p.byKey[d.GroupKey]; g != nil && g.mayBeUploaded && !isUploaded[g.key] &&
			(f == nil || !f.hasLoggedUpload) {
			logged[d.Family], loggedFamilies[d.Family] = logged[d.Family]+d.Ballots, true
		}
	}
	var mayBeLogged int64
	for i := range p.Uploads {
		if u := &p.Uploads[i]; !isLoad(u) || u.UnitID != "" {
			continue
		} else if loaded[u.Family] = true; loggedFamilies.mayHold(u.Family) {
			mayBeLogged += u.Ballots.V
		} else {
			beyond += u.Ballots.V
		}
	}
	for family, ballots := range logged {
		if loaded.mayHold(family) {
			mayBeLogged -= ballots
		}
	}
	return beyond + max(0, mayBeLogged)
}
