package units

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func closedWith(medium, id, unit string, ballots int64) Device {
	d := Device{
		DeviceID: id,
		UnitID:   unit,
		Ballots:  ballots,
		GroupKey: "media " + medium,
		Medium:   medium,
		MediaKey: medium,
	}
	if unit != "" {
		d.PlacedBy = "inventory"
	}
	return d
}

func TestEachGroundPlacesADevice(t *testing.T) {
	a, b := closedWith("m1", "A", "", 30), closedWith("m2", "B", "", 40)
	twin := closedWith("m2", "B", "", 30)
	for name, c := range map[string]struct {
		Evidence
		want string
	}{
		"an upload names the medium, whatever its count": {
			Evidence{Devices: []Device{a, b}, Uploads: []Upload{load(1, "7", "m1", 40)}}, "A 7 upload named; B"},
		"the inventory comes before an upload": {
			Evidence{Devices: []Device{closedWith("m1", "A", "3", 30)}, Uploads: []Upload{load(1, "7", "m1", 30)}},
			"A 3 inventory named"},
		"a medium that went to two units places nothing": {
			Evidence{Devices: []Device{a}, Uploads: []Upload{load(1, "7", "m1", 30), load(2, "8", "m1", 30)}}, "A"},
		"one upload has its count": {
			Evidence{Devices: []Device{a, b}, Uploads: []Upload{load(1, "7", "", 40)}}, "A; B 7 upload count"},
		"two media have that count": {
			Evidence{Devices: []Device{a, twin}, Uploads: []Upload{load(1, "7", "", 30)}}, "A; B"},
		"it was the one medium read": {
			Evidence{Devices: []Device{a}, Uploads: []Upload{reading(1, "m1"), load(2, "7", "", 33)}},
			"A 7 upload round"},
		"two media were read": {
			Evidence{Devices: []Device{a, b},
				Uploads: []Upload{reading(1, "m1"), reading(2, "m2"), load(3, "7", "", 33)}},
			"A; B"},
		"its medium closed a placed device": {
			Evidence{Devices: []Device{a, closedWith("m1", "B", "3", 5)}}, "A 3 media; B 3 inventory"},
		"one unit lacks just its ballots": {
			Evidence{Devices: []Device{a, b}, Reported: []Reported{reported("North", 40, 1), reported("South", 31, 2)}},
			"A; B North count"},
		"two units lack just its ballots": {
			Evidence{Devices: []Device{a}, Reported: []Reported{reported("North", 30, 1), reported("South", 30, 2)}},
			"A"},
		"too few counts agree for one to be more than chance": {
			Evidence{Devices: []Device{a, b, closedWith("m3", "C", "", 50)},
				Reported: []Reported{reported("North", 30, 1), reported("South", 77, 2), reported("East", 88, 3)}},
			"A; B; C"},
	} {
		var got []string
		for _, d := range Place(c.Evidence).Devices {
			got = append(
				got,
				strings.TrimSpace(fmt.Sprintf("%s %s %s %s", d.DeviceID, d.UnitID, d.PlacedBy, d.Pairing)),
			)
		}
		if got := strings.Join(got, "; "); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestAnUploadAddsOnlyWhatNoLogHolds(t *testing.T) {
	for name, c := range map[string]struct {
		uploads    []Upload
		hasAllLogs bool
		want       int64
	}{
		"the logged medium":               {[]Upload{load(1, "7", "m1", 30)}, false, 0},
		"that medium twice":               {[]Upload{load(1, "7", "m1", 30), load(2, "7", "m1", 30)}, false, 0},
		"another medium too":              {[]Upload{load(1, "7", "m1", 30), load(2, "7", "m9", 12)}, false, 12},
		"more than the logs":              {[]Upload{load(1, "7", "m1", 35)}, false, 5},
		"more than every one of the logs": {[]Upload{load(1, "7", "m1", 35)}, true, 0},
	} {
		figures := Place(Evidence{Devices: []Device{closedWith("m1", "A", "7", 30)}, Uploads: c.uploads,
			Listed: []Listed{{UnitID: "7", HasAllLogs: c.hasAllLogs}}}).Figures
		if len(figures) != 1 || figures[0].Logged != 30 || figures[0].UnloggedUploads != c.want {
			t.Errorf("%s: got %+v, want 30 logged and %d more", name, figures, c.want)
		}
	}
}

// Pairing by count alone would find that every unit agrees.
func TestExchangedCountsShowWhereTheListsRunInOneOrder(t *testing.T) {
	const units = 12
	for first := range units {
		for second := range first {
			var e Evidence
			for i := range units {
				id, ballots := fmt.Sprint(i+1), int64(100+7*i)
				e.Devices = append(e.Devices, closedWith(id, id, id, ballots))
				e.Reported = append(e.Reported, reported("Ward "+id, ballots, i))
			}
			a, b := &e.Reported[first], &e.Reported[second]
			a.Ballots, b.Ballots = b.Ballots, a.Ballots
			p := Place(e)
			for _, unit := range []Reported{*a, *b} {
				if isConfirmed(p, unit) &&
					!slices.ContainsFunc(
						p.Links,
						func(l Link) bool { return l.ResultKey == unit.UnitKey && l.IsTransposed },
					) {
					t.Errorf("the exchange of %s and %s is hidden: %+v", a.UnitKey, b.UnitKey, p.Links)
				}
			}
		}
	}
}
