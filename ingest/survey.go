package ingest

import (
	"archive/zip"
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/formats/logformat"
	"tallytrace/internal/evidence/litter"
	"tallytrace/internal/evidence/source"
	"tallytrace/internal/model/election"
)

// inParallel calls work for each of n tasks, in order, on up to that many
// threads. work is told which worker it is, from 0.
func inParallel(ctx context.Context, threads, n int, work func(ctx context.Context, worker, task int) error) error {
	group, ctx := errgroup.WithContext(ctx)
	var next atomic.Int64
	for worker := range min(threads, n) {
		group.Go(func() error {
			for task := int(next.Add(1)) - 1; task < n; task = int(next.Add(1)) - 1 {
				if err := ctx.Err(); err != nil {
					return err
				}
				if err := work(ctx, worker, task); err != nil {
					return err
				}
			}
			return nil
		})
	}
	return group.Wait()
}

// survey hashes and identifies inputs. It returns them in order of path, with
// the members of archives added and litter left out.
func (r *run) survey(ctx context.Context, inputs []*input) ([]*input, error) {
	var all []*input
	buffers := make([][]byte, r.threads)
	for len(inputs) > 0 {
		found := make([][]*input, len(inputs))
		keep := make([]bool, len(inputs))
		progress := r.meter("hashing", int64(len(inputs)))
		err := inParallel(ctx, r.threads, len(inputs), func(ctx context.Context, worker, i int) (err error) {
			if buffers[worker] == nil {
				buffers[worker] = make([]byte, 256<<10)
			}
			found[i], keep[i], err = r.surveyFile(ctx, inputs[i], buffers[worker])
			progress(1)
			return err
		})
		if err != nil {
			return nil, err
		}
		for i, in := range inputs {
			if keep[i] {
				all = append(all, in)
			} else if in.named {
				r.opts.warnf("%s: passed over: it is a database, or tallytrace's own output", in.Path)
			}
		}
		inputs = slices.Concat(found...)
	}
	slices.SortStableFunc(all, byPath)
	return all, nil
}

func (r *run) surveyFile(ctx context.Context, in *input, buffer []byte) (members []*input, keep bool, err error) {
	if in.Status != "" {
		return nil, true, nil
	}
	unreadable := func(err error) ([]*input, bool, error) {
		in.settle(Rejected, "cannot be read: %v", err)
		return nil, true, ctx.Err()
	}
	f, info, err := openRegular(in.disk)
	if err != nil {
		return unreadable(err)
	}
	defer f.Close()
	in.Bytes, in.modified = info.Size(), info.ModTime()
	file, err := format.NewInput(in.Path, watchedFile{ctx: ctx, file: f}, in.Bytes, r.settings)
	if err != nil {
		return unreadable(err)
	}
	container := archiveFormat(file.Head.Raw)
	if container == zipFormat {
		if z, _ := zip.NewReader(file.Raw(), in.Bytes); z != nil && isDocument(z) {
			if litter.Workbook(z) {
				return nil, false, nil
			}
			container = ""
		}
	}
	if litter.Content(file.Head.Raw) != "" && in.Role == "" {
		return nil, false, nil
	}
	if in.SHA256, err = source.Digest(file.Raw(), buffer); err != nil {
		return unreadable(err)
	}
	if container == "" {
		r.identify(in, file.Head)
		return nil, true, nil
	}
	dir, err := r.scratchDir()
	if err != nil {
		return nil, true, err
	}
	in.Format, in.IsBinary = container, true
	members, err = unpack(ctx, in, file.Raw(), dir, &r.settings.Limits)
	return members, true, err
}

// identify finds a file's reader, or failing that what it looks like.
func (r *run) identify(in *input, head format.Head) {
	defer func() {
		if p := recover(); p != nil {
			in.settle(Rejected, "%v", bug(p))
		}
	}()
	if in.Role != "" {
		return
	}
	switch in.reader = r.formats.detect(head); {
	case in.reader != nil:
	case logformat.Detect(head):
		in.hint = logFormatRole
	case election.Detect(head.Text):
		in.hint = electionRole
	}
}

func bug(panicked any) error {
	return fmt.Errorf("tallytrace failed on this file, which is a bug to report: %v", panicked)
}

// identifyAgain tries formats that were found among the inputs on the other inputs.
func (r *run) identifyAgain(ctx context.Context) error {
	return inParallel(ctx, r.threads, len(r.inputs), func(ctx context.Context, _, i int) error {
		in := r.inputs[i]
		if in.Status != "" {
			return nil
		}
		file, done, err := r.open(ctx, in, nil)
		if err != nil {
			in.settle(Rejected, "cannot be read: %v", err)
			return ctx.Err()
		}
		defer done()
		r.identify(in, file.Head)
		return nil
	})
}

// open opens a surveyed input for a reader.
func (r *run) open(ctx context.Context, in *input, progress func(end int64)) (file *format.Input, done func(), err error) {
	f, _, err := openRegular(in.disk)
	if err != nil {
		return nil, nil, err
	}
	if file, err = format.NewInput(in.Path, watchedFile{ctx, f, progress}, in.Bytes, r.settings); err != nil {
		f.Close()
		return nil, nil, err
	}
	file.SHA256 = in.SHA256
	return file, func() { f.Close() }, nil
}
