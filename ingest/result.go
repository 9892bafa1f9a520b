package ingest

import (
	"slices"

	"tallytrace/ingest/internal/load"
	"tallytrace/internal/evidence/intake"
)

// Status says how much of a file could be read.
type Status string

// The statuses of the files view.
const (
	OK           = Status(intake.OK)
	Invalid      = Status(intake.Invalid)
	Partial      = Status(intake.Partial)
	Rejected     = Status(intake.Rejected)
	Duplicate    = Status(intake.Duplicate)
	Unrecognized = Status(intake.Unrecognized)
)

// Result says what became of a run's inputs.
type Result struct {
	Files    []File   // in order of path; all of the case's, if the run was given no paths
	Failures []string // what kept the run from being complete, other than a file's own problems
	Warnings []string // of files that the case holds from the paths given, and that are no longer there as they were
}

// File is what became of one input.
type File struct {
	Path     string
	Format   string
	Status   Status
	Records  int64
	Problems []Problem
	New      bool // this run added it, or read it again
}

// Problem is a fault at a place in a file.
type Problem struct {
	Line    int    // or packet; 0 for the file as a whole
	Kind    string // as in the problems view
	Message string
}

// Complete reports whether everything that was asked for was read to its end.
func (r *Result) Complete() bool {
	return len(r.Failures) == 0 &&
		!slices.ContainsFunc(r.Files, func(f File) bool { return f.Status == Partial || f.Status == Rejected })
}

// newResult reports on some of an outcome's files.
func newResult(files []load.File, outcome load.Outcome) *Result {
	result := &Result{Failures: outcome.Failures, Warnings: outcome.Warnings}
	for _, in := range files {
		f := File{Path: in.Path, Format: in.Format, Status: Status(in.Status), Records: in.Records, New: in.New}
		for _, p := range in.Problems {
			f.Problems = append(f.Problems, Problem{p.Line, string(p.Kind), p.Message})
		}
		result.Files = append(result.Files, f)
		if in.Named && f.Status == Unrecognized {
			why := "not a format that tallytrace reads; --as names its format, and --log-format describes a new one"
			if len(in.Problems) > 0 {
				why = in.Problems[0].Message
			}
			result.Failures = append(result.Failures, in.Path+": "+why)
		}
	}
	readable := slices.ContainsFunc(outcome.All, func(f load.File) bool { return intake.IsKept(f.Status, f.Format) })
	if !readable && len(result.Failures) == 0 {
		result.Failures = append(result.Failures, "nothing readable was found")
	}
	return result
}
