// Package host is what the stages of ingest borrow from their caller: threads, a temporary folder, and someone to tell
// of their progress. Nothing about the evidence passes through it.
package host

import (
	"context"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"tallytrace/internal/base/scratch"
)

// Host serves one run, from any goroutine. Each of its functions may be nil.
type Host struct {
	Threads  int
	Warn     func(message string)
	Progress func(stage string, done, total int64)
	Timed    func(stage string, took time.Duration)

	scratchOnce sync.Once
	scratch     *scratch.Dir
	scratchErr  error
}

// Warnf tells the user of something that the case will not record.
func (h *Host) Warnf(message string, args ...any) {
	if h.Warn != nil {
		h.Warn(fmt.Sprintf(message, args...))
	}
}

// Time reports the time from now until its result is called.
func (h *Host) Time(stage string) func() {
	began := time.Now()
	return func() {
		if h.Timed != nil {
			h.Timed(stage, time.Since(began))
		}
	}
}

// Meter returns a function that adds to the progress of a stage.
func (h *Host) Meter(stage string, total int64) func(n int64) {
	var done atomic.Int64
	return func(n int64) {
		if h.Progress != nil {
			h.Progress(stage, done.Add(n), total)
		}
	}
}

// Each calls work for each of n tasks, in order, on up to Threads goroutines. work is told which it is on, from 0.
func (h *Host) Each(ctx context.Context, n int, work func(ctx context.Context, worker, task int) error) error {
	group, ctx := errgroup.WithContext(ctx)
	var next atomic.Int64
	for worker := range min(h.Threads, n) {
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

// ScratchDir returns a private folder that lasts until Close.
func (h *Host) ScratchDir() (string, error) {
	h.scratchOnce.Do(func() { h.scratch, h.scratchErr = scratch.New() })
	if h.scratchErr != nil {
		return "", h.scratchErr
	}
	return h.scratch.Path, nil
}

// Close removes the private folder.
func (h *Host) Close() {
	if h.scratch != nil {
		_ = h.scratch.Remove() // a later run sweeps up what is left
	}
}
