package ingest

import (
	"context"
	"slices"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/model/record"
)

// Result says what became of a run's inputs.
type Result struct {
	Files    []File   // in order of path; all of the case's, if the run was given no paths
	Failures []string // what kept the run from being complete, other than a file's own problems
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
	return len(r.Failures) == 0 && !slices.ContainsFunc(r.Files, func(f File) bool { return f.Status == Partial || f.Status == Rejected })
}

// result reports on a run whose files are in the case.
func (r *run) result(ctx context.Context, q duck.Querier, l *ledger, givenPaths bool) (*Result, error) {
	files := r.inputs
	if !givenPaths {
		files = l.files
	}
	problems := map[int32][]record.Problem{}
	err := duck.Each(ctx, q, func(p problemRow) error {
		problems[p.FileID] = append(problems[p.FileID], p.Problem)
		return nil
	}, "SELECT file_id, line, kind, message FROM problems ORDER BY file_id, line, message")
	for _, in := range files {
		in.faults = problems[in.FileID]
	}
	return r.describe(files, l.files), err
}

// describe reports on some files. all holds the evidence that there is besides.
func (r *run) describe(files, all []*input) *Result {
	result := &Result{Failures: r.walker.failures}
	for _, in := range slices.Compact(slices.SortedFunc(slices.Values(files), byPath)) {
		f := File{Path: in.Path, Format: in.Format, Status: in.Status, Records: in.Records, New: in.pending}
		for _, p := range in.faults {
			f.Problems = append(f.Problems, Problem{p.Line, string(p.Kind), p.Message})
		}
		result.Files = append(result.Files, f)
		if in.named && in.Status == Unrecognized {
			why := "not a format that tallytrace reads; --as names its format, and --log-format describes a new one"
			if len(in.faults) > 0 {
				why = in.faults[0].Message
			}
			result.Failures = append(result.Failures, in.Path+": "+why)
		}
	}
	readable := slices.ContainsFunc(all, func(in *input) bool { return in.Status.loaded() && !isArchive(in.Format) })
	if !readable && len(result.Failures) == 0 {
		result.Failures = append(result.Failures, "nothing readable was found")
	}
	return result
}
