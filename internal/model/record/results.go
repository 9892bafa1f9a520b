package record

import (
	"strconv"
	"strings"
	"time"
)

// A results file is one ResultSet, with whichever of the other rows it has
// figures for. Readers store what the file states and add nothing up for it:
// the case derives a missing total from its parts, and checks a stated one.

// ResultSet describes a results file. Each such file adds exactly one, even
// when it is cut short.
type ResultSet struct {
	Line         int    // where the ballots cast are stated, else the header
	Election     string // its name
	ElectionKey  string // a code that all files of one election share, in this format
	ElectionDate time.Time
	Jurisdiction string
	AsOf         Stamp     // when the figures were current
	Status       string    // in the file's words, such as "certified"
	IsFinal      Opt[bool] // the file says that counting is finished
	IsTest       bool      // the file says that it is test data
	BallotsCast  Opt[int64]
	Registered   Opt[int64]
	UnitsPartial bool // its units need not cover every ballot, so their sum is no check of BallotsCast
}

// Table implements Row.
func (ResultSet) Table() string { return "result_sets" }

// ResultUnit is a reporting unit that a file names, once. Units do not
// overlap, and a row of totals is not one.
type ResultUnit struct {
	Line        int
	UnitID      string // as the file spells it; empty if it has only a name or an internal key
	UnitName    string
	Registered  Opt[int64]
	BallotsCast Opt[int64]
}

// Table implements Row.
func (ResultUnit) Table() string { return "result_units" }

// ContestKind says what a contest decides.
type ContestKind string

// The kinds of contest. With none given, one whose choices are yes and no is a
// measure, one named "straight party" is that, and any other is for candidates.
const (
	CandidateContest     ContestKind = "candidate"
	MeasureContest       ContestKind = "measure"        // also a recall or a judge's retention
	RankedContest        ContestKind = "ranked"         // ranks, points or shares decide it, so it has no simple margin
	StraightPartyContest ContestKind = "straight-party" // elects nobody
	StatisticalContest   ContestKind = "statistical"    // a count that is only laid out as a contest
)

// ResultContest is one contest, for the whole jurisdiction. Each party's
// primary is a contest of its own.
type ResultContest struct {
	Line       int
	ContestID  string // unique in the file and the same in its other snapshots; the name will do
	Name       string
	Kind       ContestKind
	VoteFor    Opt[int64] // votes allowed on one ballot; unknown unless the file or its format says
	Seats      Opt[int64] // winners, where that is not VoteFor
	Threshold  string     // what a measure needs, in the file's words: "2/3 OF VOTES CAST", "55%"
	Ballots    Opt[int64] // ballots that carried the contest
	Registered Opt[int64]
	Votes      Opt[int64] // the stated sum of the choices' votes
	Undervotes Opt[int64]
	Overvotes  Opt[int64]
	Blanks     Opt[int64]
	Invalid    Opt[int64]
	Turnout    Opt[float64] // Ballots as a stated percentage of Registered
}

// Table implements Row.
func (ResultContest) Table() string { return "result_contests" }

// Outcome is what a file says became of a choice.
type Outcome string

// The outcomes that files state.
const (
	Won  Outcome = "won"
	Tied Outcome = "tied"
	Lost Outcome = "lost"
)

// ResultChoice is a candidate or an answer. Rows that share a ContestID and a
// ChoiceID are one candidate's party lines, and are added together.
type ResultChoice struct {
	Line      int
	ContestID string
	ChoiceID  string // unique in the contest; the name will do
	Name      string
	Party     string
	IsWriteIn bool         // a pool of write-in votes, not one person; also told from a name such as "Write-in"
	Votes     Opt[int64]   // the stated total; if unknown, the sum of its ResultVotes is used
	Percent   Opt[float64] `db:"percentage"` // its stated share of the contest's votes
	Decimals  int          // the places to which Percent is written
	Outcome   Outcome
}

// Table implements Row.
func (ResultChoice) Table() string { return "result_choices" }

// ResultVotes is a part of one choice's votes: those of a unit, a counting
// group, a party line, or any mix of the three. A choice's parts never
// overlap, so a total across groups or units is left out where its parts are
// given (see ResultSum). A part that cannot be read is stored with unknown
// Votes, and makes a derived total unknown. A unit with a row is taken to have
// had the contest on its ballot.
type ResultVotes struct {
	Line      int
	ContestID string
	ChoiceID  string
	Party     string // the party line, if it is not simply the choice's party
	UnitID    string // with UnitName, exactly as in the unit's ResultUnit; both empty for the whole jurisdiction
	UnitName  string
	Group     string `db:"counting_group"` // such as "Absentee"; empty for all groups together
	Votes     Opt[int64]
}

// Table implements Row.
func (ResultVotes) Table() string { return "result_votes" }

// ResultGap marks a ResultVotes whose cell is masked or empty. Such a part
// leaves its choice's total known, as a lower bound.
type ResultGap struct {
	Line      int
	ContestID string
	ChoiceID  string
}

// Table implements Row.
func (ResultGap) Table() string { return "result_gaps" }

// RepeatReading says what rows with the same key were taken for.
type RepeatReading string

// The readings of repeated rows.
const (
	RepeatCopy  RepeatReading = "copy"  // their figures are the same, and are counted once
	RepeatTotal RepeatReading = "total" // one is the sum of the others, and is left out
	RepeatAdded RepeatReading = "added" // their figures differ, and are added
)

// ResultRepeat is a unit, contest and choice that a file gives more than once.
type ResultRepeat struct {
	Line      int // the second row
	FirstLine int
	ContestID string // empty for a unit's ballots or registration
	Item      string // "Candidate A in Precinct 1"
	Reading   RepeatReading
}

// Table implements Row.
func (ResultRepeat) Table() string { return "result_repeats" }

// ResultSum is a stated total beside the sum of its parts, for totals that no
// other row holds, such as one unit's total over its counting groups. The case
// itself compares ResultChoice.Votes with its ResultVotes, ResultContest.Votes
// with its choices, and ResultSet's figures with its ResultUnits.
type ResultSum struct {
	Line      int
	ContestID string // empty for a figure of the whole file
	Item      string // completes "the total for ...": "Candidate A in Precinct 1"
	Stated    int64
	Parts     int64
}

// Table implements Row.
func (ResultSum) Table() string { return "result_sums" }

// ResultPercent is a stated percentage beside the figures that it is made
// from, for those that no other row holds, such as a unit's turnout.
type ResultPercent struct {
	Line      int
	ContestID string  // empty for a figure of the whole file
	Item      string  // completes "the percentage for ...": "turnout in Precinct 1"
	Percent   float64 `db:"percentage"`
	Decimals  int
	Part      int64
	Whole     int64
}

// Table implements Row.
func (ResultPercent) Table() string { return "result_percents" }

// ResultProgress says how much of the count is in.
type ResultProgress struct {
	Line      int
	ContestID string // empty unless it is one contest's progress
	Area      string // empty unless it is one area's
	Group     string `db:"counting_group"`
	Item      string // a plural: "precincts", "tabulators"
	Total     Opt[int64]
	Started   Opt[int64]
	Closed    Opt[int64]
}

// Table implements Row.
func (ResultProgress) Table() string { return "result_progress" }

// ResultGroup counts the ballots of one counting group or one party, in the
// whole jurisdiction.
type ResultGroup struct {
	Line        int
	Group       string `db:"counting_group"`
	Party       string
	Registered  Opt[int64]
	BallotsCast Opt[int64]
}

// Table implements Row.
func (ResultGroup) Table() string { return "result_groups" }

// RecordCount is added once by a format whose end record counts the records.
type RecordCount struct {
	Line   int        // the end record, else the last line
	Stated Opt[int64] // unknown if the end record is absent or unreadable
	Actual int64
}

// Table implements Row.
func (RecordCount) Table() string { return "record_counts" }

// KeyFault says what is wrong with a key.
type KeyFault string

// The faults of a key.
const (
	KeyUndefined KeyFault = "undefined"
	KeyRepeated  KeyFault = "repeated"
	KeyStray     KeyFault = "stray" // undefined, in a record that its producer is known to export too many of
)

// BadKey is a record of a results or definition file that points to an id
// which the file does not define, or that defines one a second time.
type BadKey struct {
	Line  int
	Fault KeyFault
	Item  string // what the key identifies: "candidate", "precinct"
	Key   string `db:"key_value"`
}

// Table implements Row.
func (BadKey) Table() string { return "bad_keys" }

// Sum adds counts. It is unknown if there are none, or if any is unknown.
func Sum(counts ...Opt[int64]) Opt[int64] {
	sum := Opt[int64]{Valid: len(counts) > 0}
	for _, c := range counts {
		if !c.Valid {
			return Opt[int64]{}
		}
		sum.V += c.V
	}
	return sum
}

// maxCountDigits keeps every sum and product of counts within 64 bits.
const maxCountDigits = 12

// ParseCount reads a whole number that is not negative, with or without
// thousands commas and surrounding space. Anything else is unknown.
func ParseCount(s string) Opt[int64] {
	groups := strings.Split(strings.TrimSpace(s), ",")
	for i, g := range groups {
		if g == "" || i > 0 && len(g) != 3 || len(groups) > 1 && len(g) > 3 {
			return Opt[int64]{}
		}
	}
	digits := strings.Join(groups, "")
	n, err := strconv.ParseUint(digits, 10, 63)
	if err != nil || len(strings.TrimLeft(digits, "0")) > maxCountDigits {
		return Opt[int64]{}
	}
	return Some(int64(n))
}

// ParsePercent reads a percentage such as "51.37%" or "100", and returns the
// number of decimal places to which it is written.
func ParsePercent(s string) (percent Opt[float64], decimals int) {
	s = strings.TrimSpace(strings.TrimSuffix(strings.TrimSpace(s), "%"))
	v, err := strconv.ParseFloat(s, 64)
	if err != nil || strings.Trim(s, "0123456789.") != "" {
		return Opt[float64]{}, 0
	}
	_, fraction, _ := strings.Cut(s, ".")
	return Some(v), len(fraction)
}
