package ingest

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/scratch"
	"tallytrace/internal/model/election"
	"tallytrace/internal/model/lexicon"
)

// run is the state of one pass over a set of inputs.
type run struct {
	opts     *Options
	threads  int
	walker   *walker
	inputs   []*input // what this run was given
	flags    stickyFlags
	settings *format.Settings
	formats  formatList
	forced   *format.Format // by --as
	election *election.File
	lexicons map[string][]lexicon.Entry

	scratchOnce sync.Once
	scratch     *scratch.Dir
	scratchErr  error
}

func newRun(casePath string, threads int, opts *Options) *run {
	return &run{opts: opts, threads: threads, walker: newWalker(casePath, opts), formats: builtIn(), election: new(election.File)}
}

// scratchDir returns a private folder that lasts until close.
func (r *run) scratchDir() (string, error) {
	r.scratchOnce.Do(func() { r.scratch, r.scratchErr = scratch.New() })
	if r.scratchErr != nil {
		return "", r.scratchErr
	}
	return r.scratch.Path, nil
}

func (r *run) close() {
	if r.scratch != nil {
		_ = r.scratch.Remove() // a later run sweeps up what is left
	}
}

// meter returns a function that adds to the progress of a stage.
func (r *run) meter(stage string, total int64) func(n int64) {
	var done atomic.Int64
	return func(n int64) {
		if r.opts.Progress != nil {
			r.opts.Progress(stage, done.Add(n), total)
		}
	}
}

// gather finds, hashes and identifies the inputs, and applies the files that
// steer a run, from among them and from those that the case has kept.
func (r *run) gather(ctx context.Context, paths []string, kept *ledger) error {
	defer r.opts.timed("find and hash")()
	var err error
	if r.flags, err = kept.flags.with(r.opts); err != nil {
		return err
	}
	r.settings = r.flags.settings()
	if r.walker.walk(paths); len(r.walker.inputs) == 0 && len(r.walker.failures) > 0 {
		return errors.New(strings.Join(r.walker.failures, "\n"))
	}
	if err := r.addSteeringFiles(); err != nil {
		return err
	}
	if err := r.useLogFormats(r.walker.inputs, kept); err != nil {
		return err
	}
	if r.inputs, err = r.survey(ctx, r.walker.inputs); err != nil {
		return err
	}
	if err := r.useFoundLogFormats(ctx, kept); err != nil {
		return err
	}
	if err := r.useElection(ctx, kept); err != nil {
		return err
	}
	if err := r.useTrust(kept); err != nil {
		return err
	}
	if r.opts.As != "" {
		if r.forced, err = r.formats.forced(r.opts.As); err != nil {
			return err
		}
	}
	for _, in := range r.inputs {
		r.assignReader(in)
	}
	slices.SortStableFunc(r.inputs, byPath)
	return nil
}

func (r *run) assignReader(in *input) {
	switch {
	case in.Status != "":
	case in.Role.hasNoReader():
		in.reader = steeringFormat(in.Role)
	case in.Role == inventoryRole:
	case in.Bytes == 0 && len(in.faults) == 0:
		in.settle(Unrecognized, "the file is empty")
	case r.forced != nil && (in.named || in.reader == nil && in.hint == ""):
		in.reader = r.forced
	case in.reader != nil:
	case len(in.faults) > 0:
		in.Status = Rejected
	case in.hint == electionRole:
		in.settle(Unrecognized, "an election file that is not in use; --election chooses one")
	case in.hint == logFormatRole:
		in.settle(Unrecognized, "a log format that is not in use; --log-format adds one")
	default:
		in.Status = Unrecognized
	}
}
