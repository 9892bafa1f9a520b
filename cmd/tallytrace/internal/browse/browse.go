// Package browse reads what one wants to see of a case beyond its report: a device, a precinct, a file's lines, and any
// selection of events. The viewer and `show` both draw on it, and it withholds what reports do.
package browse

import (
	"context"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"
	"time"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/text"
	"tallytrace/internal/evidence/secrecy"
	"tallytrace/schema"
)

// Case is an open case, with its devices, precincts and files.
type Case struct {
	*schema.Case
	Policy  secrecy.Policy
	Day     time.Time // of the election, if it is known
	Devices []*Device
	Units   []*Unit
	Files   []*File

	byID      map[int32]*File
	byDevice  map[string]*Device
	hasCopies bool
	shifts    *shifts       // nil until PrepareWindows
	sessions  chan *session // that are idle
}

// Device is a row of the view devices.
type Device struct {
	DeviceID, Manufacturer, Model, Type, Version string
	UnitID, UnitName, PlacedBy                   string
	VotingMode, CountStatus, ClosingMedia        string
	Events, Ballots                              int64
	FileIDs                                      []int32 // in order of path
	CountsSheets                                 bool
}

// Noun is what one of its casts is.
func (d *Device) Noun() string {
	if d.CountsSheets {
		return "cast"
	}
	return "ballot"
}

// Unit is a precinct, or another unit of the results or the logs.
type Unit struct {
	Key, Name, Status, Lacks, MatchedBy string
	Logged, Reported, Unexplained       *int64
	Devices                             int64
}

// Title names a unit.
func (u *Unit) Title() string {
	if u.Name == "" || u.Name == u.Key {
		return u.Key
	}
	return u.Name + " (" + u.Key + ")"
}

// File is a row of the view files.
type File struct {
	FileID                       int32
	Path, SHA256, Format, Status string
	Locator                      string
	Bytes, Records, Problems     int64
	IsBinary, IsPrivate          bool
}

// ErrNotFound is in the error of a search for a device, precinct or file that the case lacks.
var ErrNotFound = errors.New("the case has no")

// Open reads a case's lists. Unless keepSecrets, all that is read later is withheld as reports withhold it.
func Open(ctx context.Context, open *schema.Case, keepSecrets bool) (c *Case, err error) {
	c = &Case{Case: open, byID: map[int32]*File{}, byDevice: map[string]*Device{}}
	c.Policy.KeepSecrets, c.sessions = keepSecrets, make(chan *session, idleSessions)
	type facts struct {
		Day       time.Time
		HasCopies bool
	}
	return c, errors.Join(
		duck.Each(ctx, c.DB(), func(f facts) error { c.Day, c.hasCopies = f.Day, f.HasCopies; return nil },
			"SELECT day, EXISTS (FROM event_copies) AS has_copies FROM election_day"),
		duck.Each(ctx, c.DB(), func(d Device) error {
			c.Devices, c.byDevice[d.DeviceID] = append(c.Devices, &d), &d
			return nil
		}, `SELECT device_id, manufacturer, model, type, version, unit_id, unit_name, placed_by, voting_mode,
				count_status, closing_media, events, ballots, file_ids,
				device_id IN (SELECT device_id FROM sheet_counters) AS counts_sheets
			FROM devices
			JOIN (SELECT device_id, list(file_id ORDER BY rank) AS file_ids
			      FROM (SELECT DISTINCT device_id, file_id, rank FROM tt_calc.parts) GROUP BY ALL) USING (device_id)
			ORDER BY natural_order(device_id), device_id`),
		duck.Each(ctx, c.DB(), func(u Unit) error { c.Units = append(c.Units, &u); return nil }, `
			WITH placed AS (SELECT unit_id AS key, min(unit_name) AS name, count(*) AS devices FROM devices
			                WHERE unit_id IS NOT NULL GROUP BY unit_id)
			SELECT key, coalesce(r.unit_name, name) AS name, unit_status AS status, lacks, matched_by,
			       accounted AS logged, reported, unexplained, p.devices
			FROM (SELECT coalesce(unit_id, unit_name) AS key, * FROM reconciliation) r
			FULL JOIN placed p USING (key)
			ORDER BY unit_status = 'differs' IS true DESC, p.devices IS NULL, natural_order(key), key`),
		duck.Each(ctx, c.DB(), func(f File) error {
			c.Files, c.byID[f.FileID] = append(c.Files, &f), &f
			return nil
		}, `SELECT file_id, path, sha256, format, status, locator, bytes, records, is_binary, problems,
				file_id IN (SELECT file_id FROM private_files) AS is_private
			FROM files
			LEFT JOIN declarations USING (file_id)
			LEFT JOIN (SELECT file_id, count(*) AS problems FROM problems GROUP BY ALL) USING (file_id)
			ORDER BY rank`))
}

// one returns the only item that fits the first test that any fits.
func one[T any](all []*T, noun, name string, tests ...func(*T) bool) (*T, error) {
	for _, fits := range tests {
		switch found := slices.DeleteFunc(slices.Clone(all), func(item *T) bool { return !fits(item) }); len(found) {
		case 0:
		case 1:
			return found[0], nil
		default:
			return nil, fmt.Errorf("%s matches %s", text.Quote(name), text.Count(len(found), noun))
		}
	}
	return nil, fmt.Errorf("%w %s %s", ErrNotFound, noun, text.Quote(name))
}

func alike(a, b string) bool {
	plain := func(s string) string { return strings.TrimLeft(strings.TrimSpace(s), "0") }
	return a != "" && b != "" && strings.EqualFold(plain(a), plain(b))
}

// Device finds a device by its id, in any letter case and with or without leading zeros.
func (c *Case) Device(id string) (*Device, error) {
	if d := c.byDevice[id]; d != nil {
		return d, nil
	}
	return one(c.Devices, "device", id, func(d *Device) bool { return alike(d.DeviceID, id) })
}

// Unit finds a unit by its id or its name.
func (c *Case) Unit(name string) (*Unit, error) {
	return one(c.Units, "precinct", name, func(u *Unit) bool { return u.Key == name },
		func(u *Unit) bool { return alike(u.Key, name) || alike(u.Name, name) })
}

// File finds a file by its path, its name, or the start of its SHA-256.
func (c *Case) File(name string) (*File, error) {
	const shortestHash = 6
	slashed := path.Clean(strings.ReplaceAll(name, `\`, "/"))
	return one(c.Files, "file", name, func(f *File) bool { return f.Path == name },
		func(f *File) bool { return strings.HasSuffix("/"+f.Path, "/"+slashed) },
		func(f *File) bool { return strings.HasSuffix(slashed, "/"+f.Path) },
		func(f *File) bool {
			return len(name) >= shortestHash && strings.HasPrefix(f.SHA256, name) && f.Status != "duplicate"
		})
}

// FileWithID returns nil if there is none.
func (c *Case) FileWithID(id int32) *File { return c.byID[id] }
