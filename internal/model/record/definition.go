package record

import "time"

// An election definition is one Definition, and a row for each of its records.

// Definition describes a definition file as a whole.
type Definition struct {
	Line               int
	Title              string
	Date               time.Time
	Version            string
	SortByLabel        bool
	IsMerged           bool // it may be one of several files
	PseudoAbsentee     bool
	UniqueCandidateIDs bool
}

// District is an area that races run in.
type District struct {
	Line        int
	ID, Label   string
	ParentID    string
	IsReporting bool
	ForeignID   string
}

// VoteCenter is a polling place.
type VoteCenter struct {
	Line      int
	ID, Label string
	DepotID   string
}

// Baseunit is a part of a reporting unit whose voters share all their districts.
type Baseunit struct {
	Line                          int
	ID, Label                     string
	VoteCenterID                  string
	ReportunitID, ReportunitLabel string
	Registered                    Opt[int64]
	PrecinctType, SerialNumber    Opt[int64]
	BallotGroup, BallotPrintGroup Opt[int64]
}

// BaseunitDistrict places a baseunit in a district.
type BaseunitDistrict struct {
	Line                   int
	BaseunitID, DistrictID string
}

// BallotText is what a ballot shows for something.
type BallotText struct {
	Plain string `db:"ballot_text"`
	RTF   string `db:"ballot_rtf"` // as written, if it was RTF
}

// VoterGroup is a party.
type VoterGroup struct {
	Line       int
	ID, Label  string
	ShortLabel string
	SortSeq    Opt[int64]
	BallotText
}

// Race is a contest.
type Race struct {
	Line                            int
	ID, Label                       string
	RaceType, Rotation              Opt[int64]
	DistrictID                      string
	VoteFor, WriteIns               Opt[int64]
	VoterGroupID                    string
	RotationDistrictID              string
	EndorseRaceID, PreferenceRaceID string
	IsOffBallot                     bool // acclaimed or disabled
	BallotText
}

// Candidate is a choice in a race.
type Candidate struct {
	Line                   int
	ID, Label              string
	RaceID                 string
	CandidateType, SortSeq Opt[int64]
	VoterGroupID           string
	IsWriteIn, IsOffBallot bool
	BallotText
}

// BallotHeader is a heading on the ballot.
type BallotHeader struct {
	Line      int
	ID, Label string
	SortSeq   Opt[int64]
	BallotText
}

// Language is one that ballots are printed in.
type Language struct {
	Line              int
	ID, Label         string
	ShortLabel        string
	SortSeq, LocaleID Opt[int64]
}

// Translation is the ballot text of a party, race, candidate or header in another language.
type Translation struct {
	Line                int
	LocaleID, OwnerType Opt[int64]
	OwnerID             string
	BallotText
}

// DominionElement is one element of a Dominion election or results file.
type DominionElement struct {
	Line       int
	Element    string
	ID, Label  string
	InsideID   string // the id of the element around it
	Attributes string // all of them, as a JSON object
}

// Table implements Row.
func (Definition) Table() string       { return "definitions" }
func (District) Table() string         { return "districts" }
func (VoteCenter) Table() string       { return "vote_centers" }
func (Baseunit) Table() string         { return "baseunits" }
func (BaseunitDistrict) Table() string { return "baseunit_districts" }
func (VoterGroup) Table() string       { return "voter_groups" }
func (Race) Table() string             { return "races" }
func (Candidate) Table() string        { return "candidates" }
func (BallotHeader) Table() string     { return "ballot_headers" }
func (Language) Table() string         { return "languages" }
func (Translation) Table() string      { return "translations" }
func (DominionElement) Table() string  { return "dominion_elements" }
