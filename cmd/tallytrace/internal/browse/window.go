package browse

import (
	"context"
	"fmt"
	"strings"
	"time"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/text"
)

const day = 24 * time.Hour

// Window is a stretch of the wall clock, from From and before To. An end that is zero is open.
type Window struct{ From, To time.Time }

// ParseWindow reads two ends as people type them. A time alone is of election day, and a last day is included.
func (c *Case) ParseWindow(from, to string) (w Window, err error) {
	if w.From, _, err = c.parseTime(from); err != nil {
		return w, err
	}
	var isDay bool
	if w.To, isDay, err = c.parseTime(to); isDay {
		w.To = w.To.Add(day)
	}
	if err == nil && !w.To.IsZero() && !w.To.After(w.From) {
		err = fmt.Errorf("the end, %s, is not after the start, %s", text.Quote(to), text.Quote(from))
	}
	return w, err
}

func (c *Case) parseTime(typed string) (t time.Time, isDay bool, err error) {
	s := strings.Join(strings.Fields(strings.ReplaceAll(strings.ToUpper(typed), "T", " ")), " ")
	if s == "" {
		return t, false, nil
	} else if t, err := time.Parse(time.DateOnly, s); err == nil {
		return t, true, nil
	}
	for _, clock := range []string{"15:04:05", "15:04", "3:04 PM", "3:04PM"} {
		if t, err := time.Parse(time.DateOnly+" "+clock, s); err == nil {
			return t, false, nil
		} else if t, err := time.Parse(time.DateOnly+" "+clock, c.Day.Format(time.DateOnly)+" "+s); err == nil &&
			!c.Day.IsZero() {
			return t, false, nil
		}
	}
	return t, false, fmt.Errorf("%s is no time; write 2024-11-05, 2024-11-05 19:30 or, for election day, 19:30",
		text.Quote(typed))
}

// Length is how long a closed window is.
func (w Window) Length() time.Duration { return w.To.Sub(w.From) }

// Or gives a window's open ends those of another.
func (w Window) Or(other Window) Window {
	if w.From.IsZero() {
		w.From = other.From
	}
	if w.To.IsZero() {
		w.To = other.To
	}
	if !w.To.After(w.From) {
		w.To = w.From.Add(day)
	}
	return w
}

// Holds reports whether a time is in a closed window.
func (w Window) Holds(t time.Time) bool { return !t.Before(w.From) && t.Before(w.To) }

// Step returns the shortest round time of which a closed window holds at most so many.
func (w Window) Step(most int) time.Duration {
	const s, m, h = time.Second, time.Minute, time.Hour
	for _, step := range []time.Duration{s, 2 * s, 5 * s, 10 * s, 30 * s, m, 2 * m, 5 * m, 10 * m, 30 * m, h, 2 * h,
		3 * h, 6 * h, 12 * h, day, 2 * day, 7 * day, 14 * day, 28 * day} {
		if w.Length()/step <= time.Duration(most) {
			return step
		}
	}
	return (w.Length()/day/time.Duration(most) + 1) * day
}

// Around returns the minute that holds a time.
func Around(t time.Time) Window {
	from := t.Truncate(time.Minute)
	return Window{from, from.Add(time.Minute)}
}

func (w Window) conditions() (all []string) {
	if !w.From.IsZero() {
		all = append(all, "clock >= "+timestamp(w.From))
	}
	if !w.To.IsZero() {
		all = append(all, "clock < "+timestamp(w.To))
	}
	return all
}

func timestamp(t time.Time) string { return "TIMESTAMP '" + t.Format(time.DateTime) + "'" }

// shifts bound, in nanoseconds, how far the wall clock is ahead of the time that an event states.
type shifts struct{ Least, Most int64 }

// PrepareWindows reads every event's time once, which makes later searches of all devices by time quicker.
func (c *Case) PrepareWindows(ctx context.Context) error {
	return duck.Each(ctx, c.DB(), func(s shifts) error { c.shifts = &s; return nil }, `
		SELECT 1000 * min(shift) AS least, 1000 * max(shift) AS most
		FROM (SELECT epoch_us(to_clock(time_local, time_offset)) - epoch_us(time_local) AS shift FROM tt_raw.events)`)
}

// conditions are met by the stated time of every event in a window. They are far cheaper than making its clock.
func (s *shifts) conditions(w Window) (all []string) {
	if s == nil {
		return nil
	}
	if !w.From.IsZero() {
		all = append(all, "time_local >= "+timestamp(w.From.Add(-time.Duration(s.Most))))
	}
	if !w.To.IsZero() {
		all = append(all, "time_local <= "+timestamp(w.To.Add(time.Second-time.Duration(s.Least))))
	}
	return all
}
