package record

// UploadMode says what an upload did to a unit's earlier results.
type UploadMode string

// The two ways in which results arrive.
const (
	UploadAdded    UploadMode = "added"
	UploadReplaced UploadMode = "replaced"
)

// Tabulation holds what an event of the tabulation computer says about a
// unit, an upload or another device. The event's meaning says what happened.
type Tabulation struct {
	Ordinal       int // the event, as numbered by the sink
	UnitID        string
	TargetDevice  string // the device whose audit data was collected
	Equipment     string // the source of an upload, in the vendor's words
	EquipmentType string // the same as a NIST device type: dre, scan-single, scan-batch
	Mode          UploadMode
	Ballots       Opt[int64] // in this upload
	Total         Opt[int64] // the unit's total afterwards
	Batch         string     // the batch that an upload holds; TargetDevice is then the scanner that made it, if known
	BatchID       string     // the computer's own id for the batch: a later upload with the same replaces it
	Place         string     // the polling place, or other source, that the upload names
	MediaNumber   string     // the medium's number, where each Place numbers its own
	Task          string     // the set of results concerned, where the computer keeps several side by side
	CountingGroup string     // the part of the unit's results that is concerned, such as its mail ballots
}

// UnknownTask is the Task of an event whose log does not say which task was open.
const UnknownTask = "(unknown)"

// Table implements Row.
func (Tabulation) Table() string { return "tabulation" }

// ManualChange is one figure that was typed over another.
type ManualChange struct {
	Line      int
	UnitID    string
	UnitName  string
	Item      string // a choice, or a statistic such as the ballots cast
	IsBallots bool   // Item is the unit's count of ballots cast
	IsVoters  bool   // Item is the unit's registration
	UserID    string
	Group     string `db:"counting_group"`
	Time      Stamp
	Old       Opt[int64] `db:"old_value"`
	New       Opt[int64] `db:"new_value"`
}

// Table implements Row.
func (ManualChange) Table() string { return "manual_changes" }

// ImageCount counts the ballot images that one device holds for one unit.
type ImageCount struct {
	Line     int // the first of them
	DeviceID string
	UnitID   string
	UnitName string
	Ballots  int64
}

// Table implements Row.
func (ImageCount) Table() string { return "image_counts" }

// ImageVotes totals one choice over all the ballot images of a file.
type ImageVotes struct {
	Contest  string
	ChoiceID string
	Choice   string
	Votes    int64
}

// Table implements Row.
func (ImageVotes) Table() string { return "image_votes" }

// InventoryItem places a device in a unit, or with no DeviceID names a unit.
type InventoryItem struct {
	Line        int
	DeviceID    string
	UnitID      string
	UnitName    string
	EarlyVoting Opt[bool] // unknown if the inventory has no such column
	Version     string
	IsInferred  bool // it was drafted from the logs
}

// Table implements Row.
func (InventoryItem) Table() string { return "inventory" }
