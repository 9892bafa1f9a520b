package units

import (
	"tallytrace/internal/base/align"
	"tallytrace/internal/model/record"
)

// Evidence is all that says which ballots belong to which unit. A unit is named by the id that Spell gave it, or by its
// name if it has none.
type Evidence struct {
	Devices  []Device
	Uploads  []Upload
	Reported []Reported
	Listed   []Listed
	Typed    []string // units whose count of ballots a listing shows to have been changed by hand
	Traced   []Traced
	// IsInDoubt says that the tabulation log could not be replayed with certainty.
	IsInDoubt bool
}

// Family is a kind of equipment. An empty one is unknown, and may be any.
type Family string

func (f Family) mayBe(other Family) bool { return f == "" || other == "" || f == other }

// Device is one that has a log.
type Device struct {
	DeviceID string
	UnitID   string // where the inventory, its ballot images or a swap puts it
	PlacedBy Basis
	Family   Family
	Ballots  int64
	// GroupKey is shared by devices whose ballots go into one upload. It is empty if the device's casts do not count.
	GroupKey         string
	Medium, MediaKey string
	IsStray          bool // its log shows no opening or closing, where others do
}

// Source is a place in a file.
type Source struct{ FileID, Line record.Opt[int32] }

// Upload is an event of a tabulation log in the election's period.
type Upload struct {
	Computer       string
	Step           int
	Meaning        record.Meaning
	Counts         bool // no later load replaced it
	UnitID         string
	MediaKey       string
	Family         Family
	Ballots, Total record.Opt[int64]
	Source
}

// Reported is a unit of the results.
type Reported struct {
	UnitKey string
	Ballots record.Opt[int64]
	Source
}

// Listed is a unit of the inventory.
type Listed struct {
	UnitID     string
	IsNumbered bool // the inventory gives it an id, and not only a name
	HasAllLogs bool // the inventory lists its devices, and the case has the whole log of each
}

// Traced is the ballots that a trace of a central count shows for a unit, or for no known one.
type Traced struct {
	UnitID  string
	Ballots int64
}

// Basis says how a device's unit is known.
type Basis string

// The bases that Place finds.
const (
	ByUpload Basis = "upload"
	ByMedia  Basis = "media"
	ByCount  Basis = "count"
)

// Pairing says how a medium was paired with an upload.
type Pairing string

// The pairings.
const (
	Named     Pairing = "named" // the upload names the medium
	SameCount Pairing = "count" // no other upload or medium has its count
	SameRound Pairing = "round" // it was the one medium read just before the upload
)

// Placing is the answer of Place. A unit of the results that was paired with one of the logs has that one's id.
type Placing struct {
	Devices   []Placement
	Links     []Link
	Figures   []Figures
	Loose     []Loose
	Leftovers Leftovers
}

// Placement is a device's unit, which is empty if nothing shows it.
type Placement struct {
	DeviceID, UnitID string
	PlacedBy         Basis
	UploadedTo       string // the unit that its medium went to, wherever the device is placed
	Pairing          Pairing
	GroupBallots     int64
	Source           // what placed it, if that was an upload or a count
}

// Link pairs a unit of the logs with one of the results, where their ids and names do not.
type Link struct {
	LogUnit, ResultKey   string
	MatchedBy            align.Basis
	IsTied, IsTransposed bool
}

// Figures is what the logs account for in one unit.
type Figures struct {
	UnitID                                       string
	Devices, Logged, BeyondLogs, UnloggedUploads int64
	HasCountedUpload, HasUncountedUpload         bool
	IsTyped, IsTraced, IsPlacedByCount           bool

	hasLoggedUpload bool
}

func (f *Figures) accounted() int64 { return f.Logged + f.UnloggedUploads }

// Loose is a group of devices, or a trace, whose ballots are in no unit.
type Loose struct {
	GroupKey, Medium       string
	Ballots                int64
	IsStray, MayBeUploaded bool
	IsUploaded             bool // uploads that no placed device explains could hold its ballots

	family Family
}

// Leftovers sums up the ballots that are in no unit.
type Leftovers struct {
	CountedTwice     int64 // they are loose, and in units' uploads too
	Loose            int64 // the rest of the loose ones
	SmallestLoose    record.Opt[int64]
	UploadsFallShort bool
	BeyondDevices    int64 // in loads that name no unit, and from equipment that has no log
	UnplacedTraced   int64
	IsByUnit         bool // some ballots are in a unit
	IsTypingUsual    bool // a quarter of the units were typed in, and not loaded
}
