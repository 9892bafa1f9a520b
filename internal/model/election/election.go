// Package election reads the election file: what an auditor knows and the
// evidence does not say.
package election

import (
	"time"

	"tallytrace/internal/model/lexicon"
	"tallytrace/internal/model/record"
)

// File is an election file. The zero File says nothing, and is valid.
type File struct {
	Name           string
	Date           time.Time                 // midnight UTC of election day; zero if not given
	Timezone       string                    // an IANA name that time.LoadLocation accepts
	PollsOpen      record.Opt[time.Duration] // since midnight
	PollsClose     record.Opt[time.Duration]
	Inventory      string // a path, relative to the election file
	Administrators []string
	TestWords      []string // those that mark a test in a tabulation log; none means the usual ones
	ClockReadings  []ClockReading
	GEMS           GEMS
	Lexicon        []lexicon.Entry
	Rules          []RuleSetting
	Explained      []Explanation
	Contests       []Contest
	CentralCounts  []CentralCount // nil if the file does not say, and empty if it says that there are none

	SheetsPerBallot record.Opt[int64] // the most that any ballot has

	DateLine, PollsLine, AdministratorsLine, TestWordsLine int
}

// Contest gives the margin of a contest that reaches beyond the results in the case.
type Contest struct {
	Line   int
	Name   string
	Margin int64
}

// CentralCount names a unit whose ballots are counted at the election office.
type CentralCount struct {
	Line int
	Unit string // its id or its name
}

// ClockReading is a device's clock, read beside a trusted one.
type ClockReading struct {
	Line   int
	Device string
	Shown  record.Stamp
	Actual record.Stamp
}

// GEMS gives the CardRotIds of a central count's control cards.
type GEMS struct {
	BatchStartCard record.Opt[uint16]
	EnderCard      record.Opt[uint16]
}

// RuleSetting overrides one parameter of one rule.
type RuleSetting struct {
	Line      int
	Rule      string
	Parameter string
	Value     string // the YAML scalar's text; the rule's default gives it its type
}

// Explanation records that a finding has been accounted for.
type Explanation struct {
	Line    int
	Finding string // its id, as text even when it looks like a number
	Reason  string
}
