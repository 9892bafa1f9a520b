// Package model is the one model of a report: its figures, the codes of its decisions, and the sentences and tables
// that word them. It reads no case and knows no form.
package model

import (
	"cmp"
	"time"
)

// Report is everything that a rendering shows. Its JSON is public interface.
type Report struct {
	FormatVersion  int             `json:"format_version"`
	Generator      string          `json:"generator"`
	Election       string          `json:"election"`
	County         string          `json:"county"`
	Summary        Summary         `json:"summary"`
	Clauses        []Clause        `json:"requirement_d"`
	Findings       []*Finding      `json:"findings"`
	Rules          []*Rule         `json:"rules"`
	Files          []*File         `json:"files"`
	Reconciliation []*Unit         `json:"reconciliation"`
	Results        []*Contest      `json:"results"`
	ResultSets     []ResultSet     `json:"result_sets"`
	OtherElections []OtherElection `json:"other_elections"`
	Batches        []Batch         `json:"batches"`
	Inferred       []Inferred      `json:"inferred_meanings"`
	Inferences     []Inference     `json:"inferences"`
	Trace          []Step          `json:"trace"`
	Pool           *Pool           `json:"unit_pool"`
	NotRun         []string        `json:"rules_not_run"`
	Tabulators     []Tabulator     `json:"tabulators"`
	Models         []Model         `json:"models"`
	Coverage       []Coverage      `json:"rule_coverage"`
	Warnings       []string        `json:"warnings"`
	Commands       []string        `json:"commands"`
	Background     `json:"-"`

	// All asks a terminal, Markdown or HTML rendering for everything, in place of the short form.
	All bool `json:"-"`
	// OnlyStatus, if it is set, leaves findings of any other status out of the lists.
	OnlyStatus string `json:"-"`
}

// Background is what the wording and the charts draw on, and the JSON leaves out.
type Background struct {
	Decisions       Decisions
	ClauseVerdicts  []ClauseVerdict
	Balance         Balance
	Equipment       Equipment
	Devices, Events int64
	Day             time.Time // of the election, if it is known
	Requests        []Request
	Systems         []string
	RecordNames     map[string][]string // what the formats call each kind of record
	Plots           Plots
	Names           Names
}

// Word fills in the fields that are worded from the others. Whoever has loaded those calls it once.
func (r *Report) Word() {
	r.Summary.InQuestion, r.Summary.Affected = r.Decisions.InQuestion, r.Decisions.Affected
	r.Names = NamesOf(r)
	r.Clauses = r.wordClauses()
	for i, s := range r.Trace {
		if s.ComparedWith == logsTogether && r.Summary.NotChecked+r.Balance.Awaited > 0 {
			r.Trace[i].proviso = ", but for the ballots that could not be checked"
		}
	}
	r.summarise()
}

// Balance is the row of the view balance.
type Balance struct {
	Accounted                        *int64
	Surplus, Shortfall, Net, Awaited int64
	DifferingUnits                   []string
	PoolDiffers                      bool
	Committed, Discarded, Undecided  int64
}

// Summary is the outcome in figures and in plain words. A nil figure is unknown.
type Summary struct {
	Reported        *int64   `json:"reported"`
	Logged          *int64   `json:"logged"`
	UnloggedUploads int64    `json:"unlogged_uploads"`
	Unexplained     *int64   `json:"unexplained"`
	InQuestion      int64    `json:"ballots_in_question" db:"ballots_in_question"`
	Affected        int64    `json:"ballots_affected" db:"ballots_affected"`
	NotChecked      int64    `json:"ballots_not_checked"`
	CheckIns        *int64   `json:"check_ins"`
	Tabulated       *int64   `json:"tabulated"`
	CVRBallots      *int64   `json:"cvr_ballots"`
	Text            []string `json:"text" db:"-"`
}

// Clause is the verdict on one clause of VVSG Requirement D.
type Clause struct {
	Clause  string   `json:"clause"`
	Demands string   `json:"demands"`
	Verdict string   `json:"verdict"` // met, not met, not shown or not checked
	Detail  string   `json:"detail"`
	Rules   []string `json:"rules"`

	asks, topic              string // in plain words: as a sentence, and as a noun
	isOfFormat, isOfElection bool   // where its shortfalls come from
}

// Inference is something that the evidence shows, and that neither the election file nor the inventory gives.
type Inference struct {
	Kind    string `json:"kind"`
	Subject string `json:"subject"`
	Value   string `json:"value"`
	Ground  string `json:"ground"`
	Path    string `json:"path,omitempty"`
	Line    *int   `json:"line,omitempty"`
}

// Pool is the units and devices that could not be matched one to one, compared as a whole.
type Pool struct {
	Subject     string   `json:"subject"`
	UnitNames   []string `json:"unit_names"`
	UnitIDs     []string `json:"unit_ids"`
	Devices     []string `json:"devices"`
	Reported    int64    `json:"reported"`
	Accounted   int64    `json:"accounted"`
	Unexplained int64    `json:"unexplained"`
	Status      string   `json:"status"`
}

// File is one input.
type File struct {
	FileID       int32     `json:"-"`
	Path         string    `json:"path"`
	SHA256       string    `json:"sha256"`
	Bytes        int64     `json:"bytes"`
	Format       string    `json:"format"`
	Records      int64     `json:"records"`
	Status       string    `json:"status"`
	IsBinary     bool      `json:"-"`
	Problems     []Problem `json:"problems"`
	HoldsMarks   bool      `json:"-"` // its lines show how ballots were voted
	Locator      string    `json:"-"` // what its lines are, if not lines of text
	HoldsSecrets bool      `json:"-"`
	IsPollBook   bool      `json:"-"`
}

// Problem is a fault or an oddity met in reading a file.
type Problem struct {
	Line    *int   `json:"line"`
	Kind    string `json:"kind"`
	Message string `json:"message"`
}

// Unit is a row of the reconciliation.
type Unit struct {
	UnitID          *string  `json:"unit_id"`
	UnitName        string   `json:"unit_name"`
	Logged          *int64   `json:"logged"`
	UnloggedUploads int64    `json:"unlogged_uploads"`
	Reported        *int64   `json:"reported"`
	Unexplained     *int64   `json:"unexplained"`
	Findings        []string `json:"findings"`
	MatchedBy       *string  `json:"matched_by"`
	Status          string   `json:"status"` // agrees, differs, pooled or not checked
	Lacks           string   `json:"lacks,omitempty"`
	CheckIns        *int64   `json:"check_ins"`
	Tabulated       *int64   `json:"tabulated"`
	CVRBallots      *int64   `json:"cvr_ballots"`
	Accounted       int64    `json:"-"`
	IsInQuestion    bool     `json:"-"`
}

// Key is what findings call a unit: its id, or its name if it has none.
func (u *Unit) Key() string {
	if u.UnitID != nil {
		return *u.UnitID
	}
	return u.UnitName
}

// Differs reports whether its results and its logs differ.
func (u *Unit) Differs() bool { return u.Status == "differs" }

// Contest is one contest of an election's latest results.
type Contest struct {
	ResultID      int      `json:"result_id"`
	ContestID     string   `json:"contest_id"`
	Contest       string   `json:"contest"`
	VoteFor       *int64   `json:"vote_for"`
	Ballots       *int64   `json:"ballots"`
	Margin        *int64   `json:"margin"`
	TrueMargin    *int64   `json:"true_margin,omitempty"` // of the whole contest, from the election file
	InQuestion    int64    `json:"ballots_in_question" db:"ballots_in_question"`
	IsWithinReach bool     `json:"is_within_reach"`
	IsIncomplete  bool     `json:"is_incomplete"` // its file could not be read whole
	FindingCount  int      `json:"finding_count"`
	Findings      []string `json:"findings"` // the gravest
	Choices       []Choice `json:"choices"`
	Subject       string   `json:"-"`
	IsMain        bool     `json:"-"`
	IsNamed       bool     `json:"-"` // a finding is about it in particular
}

func byMargin(a, b *Contest) int {
	one, other := cmp.Or(a.TrueMargin, a.Margin), cmp.Or(b.TrueMargin, b.Margin)
	if one == nil || other == nil {
		return cmp.Compare(btoi(one == nil), btoi(other == nil))
	}
	return cmp.Compare(*one, *other)
}

// Choice is a candidate or an answer.
type Choice struct {
	Choice string `json:"choice"`
	Party  string `json:"party,omitempty"`
	Votes  *int64 `json:"votes"`
}

// ResultSet is one results file.
type ResultSet struct {
	ResultID       int    `json:"result_id"`
	Path           string `json:"path"`
	Election       string `json:"election"`
	ElectionNumber int    `json:"election_number"`
	AsOf           string `json:"as_of,omitempty"`
	BallotsCast    *int64 `json:"ballots_cast"`
	IsLatest       bool   `json:"is_latest"`
	IsWhole        bool   `json:"is_whole"`

	// How a file that is not its election's latest compares with the one that is.
	PassedOverBecause string `json:"passed_over_because,omitempty"`
	FiguresCompared   int64  `json:"figures_compared,omitempty"`
	FiguresLower      int64  `json:"figures_lower,omitempty"`
	FiguresHigher     int64  `json:"figures_higher,omitempty"`
}

// Batch is one batch of a central count.
type Batch struct {
	Batch      int    `json:"batch"`
	Connection string `json:"connection"`
	Accepted   int64  `json:"accepted"`
	Rejected   int64  `json:"rejected"`
	State      string `json:"state"`
	Reason     string `json:"reason"`
}

// Inferred is a meaning that was taken from an event's wording.
type Inferred struct {
	Model       string `json:"model"`
	EventID     string `json:"event_id"`
	Description string `json:"description"`
	Meaning     string `json:"meaning"`
	Events      int64  `json:"events"`
}

// Tabulator is one scanner's casts beside its cast vote records.
type Tabulator struct {
	DeviceID string `json:"device_id"`
	Casts    *int64 `json:"casts"`
	Held     *int64 `json:"held"` // the casts since it was last set to zero
	Records  *int64 `json:"records"`
	Status   string `json:"status"` // agrees, differs, not checked, no export or no log
}

// Model says how much of one model's logs is understood.
type Model struct {
	Model   string `json:"model"`
	Devices int64  `json:"devices"`
	Events  int64  `json:"events"`
	Known   int64  `json:"known_events"`
}

// Coverage says whether a rule could have fired on some devices of a model.
type Coverage struct {
	Rule    string `json:"rule"`
	Model   string `json:"model"`
	Devices int64  `json:"devices"`
	Checked bool   `json:"checked"`
	Reason  string `json:"reason,omitempty"`
}
