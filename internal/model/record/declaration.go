package record

// Declaration is what a format says of itself. The views, rules and reports know a format by this alone, and never by
// its name. The case keeps one for each file.
type Declaration struct {
	System  System
	Form    Form
	Cast    Cast `db:"cast_is"`
	Follows Follows
	Tests   TestSign
	// Elections names the fact whose change starts another election, in a log that can hold several.
	Elections string
	// GuessedOpening, if given, says that the event taken for the opening of the polls is a guess, and why.
	GuessedOpening string
	Locator        Locator
	HasDigest      bool // a file beside it, of the same name, may hold its SHA-256
	HasSchema      bool
	HoldsMarks     bool // its lines show how ballots were voted
	ListsRows      bool // it gives results row by row, so that one can be masked or repeated
	NamesVoters    bool // its lines may identify voters
}

// Table implements Row.
func (Declaration) Table() string { return "declarations" }

// System is a voting system, whose records have names of their own.
type System string

// The systems.
const (
	Unity        System = "unity"
	Electionware System = "electionware"
	Hart         System = "hart"
	Dominion     System = "dominion"
	ClearBallot  System = "clear-ballot"
	VotingWorks  System = "votingworks"
	GEMS         System = "gems"
)

// Systems lists every system.
func Systems() []System {
	return []System{Unity, Electionware, Hart, Dominion, ClearBallot, VotingWorks, GEMS}
}

// Form says whether a log has a place for a time zone and a sequence number. It is empty where that is not known.
type Form string

// The forms.
const (
	OpenForm  Form = "open"  // it has, so what a log lacks was left out
	FixedForm Form = "fixed" // it never gives them, whatever the county does
)

// Cast is what one ballot_cast event stands for. It is a ballot unless the format says otherwise.
type Cast string

// The kinds of cast.
const (
	CastBallot Cast = "ballot"
	CastSheet  Cast = "sheet" // one pass through a scanner, which makes one cast vote record
)

// Follows is what a log stays with.
type Follows string

// What a log can follow.
const (
	FollowsMachine Follows = "machine"
	FollowsCard    Follows = "card"
)

// TestSign is what ends a test in a log that shows no zeroing. A zeroing ahead of the election always ends one.
type TestSign string

// The signs.
const (
	ByZeroing TestSign = "zeroing" // nothing else does
	ByClosing TestSign = "closing" // the polls are closed, some days before the next ballot
	ByPause   TestSign = "pause"   // a week passes before the next ballot
	ByMode    TestSign = "mode"    // the fact test_mode is followed by the fact live_mode
)

// Locator is what the number of a place in a file counts. It is empty for lines.
type Locator string

// The locators.
const (
	Pages   Locator = "page"
	Packets Locator = "packet"
	Rows    Locator = "row" // of a workbook
)

// RecordName is what a format's vendor calls a kind of record.
type RecordName struct{ Record, Name string }

// Table implements Row.
func (RecordName) Table() string { return "record_names" }

// Fact is something that an event states of its device, such as a serial number, a counter or a setting.
type Fact struct {
	Part, Ordinal, Line int
	Name                string
	Key                 string // tells apart facts of one name
	Value               string
}

// Table implements Row.
func (Fact) Table() string { return "facts" }

// MaskedLine is a line that holds a secret, as it may be shown.
type MaskedLine struct {
	Line  int
	Shown string
}

// Table implements Row.
func (MaskedLine) Table() string { return "masked_lines" }

// Digest is what a file that holds only a SHA-256 says.
type Digest struct {
	Stated string // in hexadecimal; empty if the file holds something else
}

// Table implements Row.
func (Digest) Table() string { return "digests" }
