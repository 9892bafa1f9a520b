package load

import (
	"context"
	"slices"

	"tallytrace/ingest/internal/identify"
	"tallytrace/internal/base/duck"
	"tallytrace/internal/evidence/intake"
	"tallytrace/internal/model/record"
)

// Outcome is what load hands back. Its files are in order of path.
type Outcome struct {
	Given    []File // those of the plan
	All      []File // those, and the rest of the case's
	Failures []string
	Warnings []string // of files that the case holds, and their folders no longer do
}

// File is what became of one file.
type File struct {
	Path, Format string
	Status       intake.Status
	Records      int64
	Problems     []record.Problem
	Named        bool // by the user
	New          bool // this run added it, or read it again
}

func newOutcome(given, all []*entry, plan identify.Plan) Outcome {
	return Outcome{Given: describe(given), All: describe(all), Failures: plan.Failures}
}

func describe(entries []*entry) []File {
	var files []File
	for _, e := range slices.Compact(slices.SortedFunc(slices.Values(entries), byPath)) {
		files = append(files, File{
			Path: e.Path, Format: e.Format, Status: e.Status, Records: e.Records,
			Problems: e.faults, Named: e.named, New: e.pending,
		})
	}
	return files
}

// recallProblems gives each entry the problems that the case lists for it, whichever run found them.
func recallProblems(ctx context.Context, q duck.Querier, entries []*entry) error {
	problems := map[int32][]record.Problem{}
	err := duck.Each(ctx, q, func(p problemRow) error {
		problems[p.FileID] = append(problems[p.FileID], p.Problem)
		return nil
	}, "SELECT file_id, line, kind, message FROM problems ORDER BY file_id, line, message")
	for _, e := range entries {
		e.faults = problems[e.FileID]
	}
	return err
}
