package viewer

import (
	"context"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"tallytrace/cmd/tallytrace/internal/browse"
	"tallytrace/internal/report/build"
	"tallytrace/internal/report/model"
)

// loaded is what is read once, since the case cannot change while it is open.
type loaded struct {
	report    *model.Report // without the notes
	sessions  map[string][]browse.Session
	byFinding map[string][]browse.Citation
	byDevice  map[string][]browse.Citation
	meanings  []string
	views     []browse.View

	day      browse.Window // election day, or all the days if that is not known
	dayStep  time.Duration
	activity map[string][]browse.Bin
}

const dayBins = 150

func load(ctx context.Context, c *browse.Case) (*loaded, error) {
	l := &loaded{byFinding: map[string][]browse.Citation{}, byDevice: map[string][]browse.Citation{}}
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() (err error) {
		l.report, err = build.Report(ctx, c.Case, build.Needs{})
		return err
	})
	group.Go(func() (err error) {
		if err = c.PrepareWindows(ctx); err != nil {
			return err
		} else if l.sessions, err = c.Sessions(ctx); err != nil {
			return err
		} else if l.meanings, err = c.Meanings(ctx); err != nil {
			return err
		} else if l.views, err = c.Views(ctx); err != nil {
			return err
		}
		citations, err := c.Citations(ctx)
		for _, at := range citations {
			l.byFinding[at.FindingID] = append(l.byFinding[at.FindingID], at)
			l.byDevice[at.DeviceID] = append(l.byDevice[at.DeviceID], at)
		}
		if err != nil {
			return err
		}
		return l.loadDay(ctx, c)
	})
	return l, group.Wait()
}

func (l *loaded) loadDay(ctx context.Context, c *browse.Case) (err error) {
	if l.day = (browse.Window{From: c.Day}).Or(browse.Window{}); c.Day.IsZero() {
		if l.day, err = c.Extent(ctx, browse.Filter{}); err != nil {
			return err
		}
	}
	l.dayStep = l.day.Step(dayBins)
	l.activity, err = c.Activity(ctx, browse.Filter{Window: l.day, HidesRoutine: true}, l.day, l.dayStep)
	if c.Day.IsZero() {
		return err
	}
	// The small hours are left out, unless something was cast in them.
	dawn := c.Day.Add(5 * time.Hour)
	for _, bins := range l.activity {
		first := slices.IndexFunc(bins, func(b browse.Bin) bool { return b.Casts > 0 })
		if first >= 0 && bins[first].At.Before(dawn) {
			return err
		}
	}
	l.day.From = dawn
	return err
}
