package record

// Cast vote records are added up as they are read. No row is one ballot's marks, though a file may add a single
// record to those of others, so no public view may give votes by file.

// CVRFile describes a file, or a whole export, of cast vote records. Each adds exactly one, even when it is cut short.
type CVRFile struct {
	Line     int
	Election string
	// Basis says how ballots were told from cards.
	Basis BallotBasis
	// IsLowerBound says that some cards are redacted or summed, so the counts of cards and ballots may be too low.
	IsLowerBound bool
	// LacksVotes says that some cards' marks are redacted, so the votes may be too low.
	LacksVotes bool
}

// Table implements Row.
func (CVRFile) Table() string { return "cvr_files" }

// BallotBasis is how an export's ballots are known.
type BallotBasis string

// The bases.
const (
	BallotsStated    BallotBasis = "stated"    // each card says which of its ballot it is
	BallotsAssumed   BallotBasis = "assumed"   // nothing shows a second card, so each card is taken for a ballot
	BallotsEstimated BallotBasis = "estimated" // first cards are told by the contests on them
	BallotsUnknown   BallotBasis = "unknown"
)

// CVRPlace is where cards were counted. What the format does not say is empty.
type CVRPlace struct {
	UnitID   string // the precinct's name, or failing that its id
	DeviceID string // the tabulator
	Batch    string
	Group    string `db:"counting_group"`
}

// CVRCount counts the cards of one place.
type CVRCount struct {
	Line int // the first of them
	CVRPlace
	Cards   int64
	Ballots Opt[int64]
	Records Opt[int64] // where one record may hold several cards
}

// Table implements Row.
func (CVRCount) Table() string { return "cvr_counts" }

// CVRChoice is a candidate or an answer. Each has its name, or failing that its id.
type CVRChoice struct {
	Contest   string
	Choice    string
	IsWriteIn bool
	IsRanked  bool // the votes are first ranks
}

// CVRVotes totals the votes that count for one choice, after adjudication. Undervotes and overvotes are no choices.
type CVRVotes struct {
	Line int
	CVRChoice
	Votes int64
}

// Table implements Row.
func (CVRVotes) Table() string { return "cvr_votes" }

// CheckIns counts the voters whom a poll book checked in for one unit, or with no unit for the whole jurisdiction.
type CheckIns struct {
	Line     int
	UnitID   string
	UnitName string
	Voters   int64
}

// Table implements Row.
func (CheckIns) Table() string { return "check_ins" }
