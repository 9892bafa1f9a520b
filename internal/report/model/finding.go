package model

import (
	"cmp"
	"fmt"
	"time"
)

// Finding is one fault.
type Finding struct {
	ID                string      `json:"id"`
	Rule              string      `json:"rule"`
	Severity          string      `json:"severity"`
	SubjectKind       string      `json:"subject_kind"`
	Subject           string      `json:"subject"`
	Summary           string      `json:"summary"`
	Count             int64       `json:"count"`
	Ballots           *int64      `json:"ballots"`
	UnitID            string      `json:"unit_id,omitempty"`
	ContestID         string      `json:"contest_id,omitempty"`
	Explanation       string      `json:"explanation,omitempty"`
	EvidenceCount     int         `json:"evidence_count"`
	Evidence          []*Evidence `json:"evidence"`
	Bearing           string      `json:"bearing"`
	Related           []Related   `json:"related,omitempty"`
	Status            string      `json:"status"` // open, asked, explained or confirmed
	Notes             []Note      `json:"notes"`
	HasGrown          bool        `json:"-"` // since its last note
	IsExplainedByNote bool        `json:"-"`
	Run               *Rule       `json:"-"` // of its rule
	IsOfFormat        bool        `json:"-"` // any election on this equipment would give it
}

// IsOnCounts reports whether a finding's ballots are in question.
func (f *Finding) IsOnCounts() bool {
	return f.Bearing == "count" && f.Explanation == "" && (f.Severity == "high" || f.Severity == "medium")
}

// Related is a finding that another accounts for, because one fault caused both.
type Related struct {
	ID          string `json:"id"`
	Rule        string `json:"rule"`
	SubjectKind string `json:"subject_kind"`
	Subject     string `json:"subject"`
	Summary     string `json:"summary"`
}

// Evidence is a place that a finding cites.
type Evidence struct {
	Path     string `json:"path"`
	SHA256   string `json:"sha256"`
	Line     *int   `json:"line"`
	Note     string `json:"note,omitempty"`
	Text     string `json:"text,omitempty"` // the lines, or for a packet what it holds
	Withheld string `json:"withheld,omitempty"`

	File           *File     `json:"-"`
	Ordinal        int       `json:"-"` // if it is an event
	EndLine        int       `json:"-"`
	At             time.Time `json:"-"` // on the wall clock, if it is an event
	IsFromLongLine bool      `json:"-"` // Text is the event's fields, as its line is too long to quote
}

// Where names a place, with what it shows.
func (e *Evidence) Where() string {
	if e.Note != "" {
		return e.Place() + ": " + e.Note
	}
	return e.Place()
}

// Place names a file and its line, page or packet.
func (e *Evidence) Place() string {
	s := e.Path
	if e.Line != nil {
		s += fmt.Sprintf(", %s %d", cmp.Or(e.File.Locator, "line"), *e.Line)
	}
	return s
}

// Rule is how one rule ended.
type Rule struct {
	ID             string            `json:"id"`
	Outcome        string            `json:"outcome"`
	Reason         string            `json:"reason,omitempty"`
	Coverage       string            `json:"coverage,omitempty"`
	Findings       int               `json:"findings"`
	Title          string            `json:"title"`
	Description    string            `json:"description"`
	Requirement    string            `json:"requirement,omitempty"`
	IsPartial      bool              `json:"-"`
	Clauses        []string          `json:"-"`
	InnocentCauses []string          `json:"innocent_causes"`
	NextStep       string            `json:"next_step"`
	Parameters     map[string]string `json:"parameters,omitempty"`
	HideEvidence   bool              `json:"-"`
	BuiltIn        bool              `json:"built_in"`
	SHA256         string            `json:"sha256"`
	Bearing        string            `json:"bearing"`
}

// Lines holds some lines of some files, by file_id and then by number.
type Lines map[int32]map[int]string

// Detail is one finding, with the lines around its evidence.
type Detail struct {
	Finding *Finding
	Names   Names
	Lines   Lines
	Around  int // how many lines on each side
}
