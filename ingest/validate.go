package ingest

import (
	"cmp"
	"context"
	"fmt"
	"runtime"

	"tallytrace/ingest/internal/formats/nist"
	"tallytrace/internal/base/duck"
)

// ValidateOptions are the choices of Validate.
type ValidateOptions struct {
	Options
	XSD     string // an auditor's own schema, in place of the built-in ones
	Threads int    // 0 for one a core
}

type nowhere struct{}

func (nowhere) Add(int32, duck.Row) {}

// Validate reads files as Run would, and keeps nothing but their problems.
func Validate(ctx context.Context, paths []string, opts ValidateOptions) (*Result, error) {
	if opts.XSD != "" {
		if err := nist.CheckXSD(opts.XSD); err != nil {
			return nil, fmt.Errorf("--xsd: %w", err)
		}
	}
	r := newRun("", cmp.Or(opts.Threads, runtime.GOMAXPROCS(0)), &opts.Options)
	defer r.close()
	if err := r.gather(ctx, paths, newLedger()); err != nil {
		return nil, err
	}
	r.settings.XSD = opts.XSD
	files := readable(r.inputs)
	kinds, workers := new(kindTable), make([]worker, r.threads)
	for i := range workers {
		workers[i] = worker{store: nowhere{}, kinds: kinds}
	}
	peers, closePeers := r.openPeers(ctx, files)
	defer closePeers()
	progress := r.meter("validating", totalBytes(files))
	err := inParallel(ctx, r.threads, len(files), func(ctx context.Context, i, task int) error {
		return r.read(ctx, &workers[i], files[task], peers[files[task].reader.Name], progress)
	})
	return r.describe(r.inputs, r.inputs), err
}
