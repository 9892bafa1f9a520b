package viewer

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"tallytrace/cmd/tallytrace/internal/browse"
	"tallytrace/internal/base/text"
	"tallytrace/internal/report/model"
)

// chart is lanes on one axis of time. A lane is drawn in a box of 1000 by 100, which is stretched to fit.
type chart struct {
	browse.Window
	Ticks   []tick
	Lanes   []lane
	Zoom    []choice
	Brush   string // the address to which a stretch that is dragged over adds its from and to
	Caption string
	IsTall  bool

	step time.Duration
}

type (
	tick struct {
		At, Label string // in percent
		IsMinor   bool
	}
	choice struct{ Label, Link, Key string }
	lane   struct {
		Device                             *browse.Device
		Link, Remark                       string
		Open, Tests, Events, Casts, Faults string // paths
		Marks                              []mark
		Worst                              *model.Finding
		Findings                           int
		Description                        string
	}
	mark struct{ At, Severity, Title, Link string }
)

func newChart(w browse.Window, step time.Duration) *chart {
	const mostTicks = 12
	c, every := &chart{Window: w, step: step}, w.Step(mostTicks)
	for t := w.From.Truncate(every); t.Before(w.To); t = t.Add(every) {
		layout := "15:04"
		switch {
		case every >= 28*24*time.Hour:
			layout = "Jan 2006"
		case every < time.Minute:
			layout = time.TimeOnly
		case t.Equal(t.Truncate(24 * time.Hour)):
			layout = "Jan 2"
		}
		if w.Holds(t) {
			c.Ticks = append(c.Ticks, tick{c.percent(t), t.Format(layout), len(c.Ticks)%2 == 1})
		}
	}
	return c
}

func (c *chart) x(t time.Time) float64 {
	return min(max(1000*t.Sub(c.From).Seconds()/c.Length().Seconds(), 0), 1000)
}

func (c *chart) percent(t time.Time) string { return fmt.Sprintf("%.2f%%", c.x(t)/10) }

// zoomable lets a page's window be changed, by links and by dragging.
func (c *chart) zoomable(r request, electionDay time.Time) *chart {
	half := (c.Length() / 2).Truncate(time.Second)
	shifted := func(from, to time.Duration) string {
		return r.within(browse.Window{From: c.From.Add(from), To: c.To.Add(to)}) + "#timeline"
	}
	c.Brush = r.With("from", "", "to", "")
	c.Zoom = []choice{{"Earlier", shifted(-max(half, time.Second), -max(half, time.Second)), "["}, {"Later",
		shifted(max(half, time.Second), max(half, time.Second)), "]"}}
	if quarter := (half / 2).Truncate(time.Second); quarter > 0 {
		c.Zoom = append(c.Zoom, choice{"Zoom in", shifted(quarter, -quarter), "+"})
	}
	if c.Length() < 20*366*24*time.Hour {
		c.Zoom = append(c.Zoom, choice{"Zoom out", shifted(-max(half, time.Second), max(half, time.Second)), "-"})
	}
	if day := electionDay.Format(time.DateOnly); !electionDay.IsZero() {
		c.Zoom = append(c.Zoom, choice{"Election day", r.With("from", day, "to", day) + "#timeline", ""})
	}
	c.Zoom = append(c.Zoom, choice{"All days", r.With("from", "", "to", "", "days", "all") + "#timeline", ""})
	return c
}

// Span says what the chart covers, and what a bar is.
func (c *chart) Span() string {
	units := []struct {
		size time.Duration
		name string
	}{{24 * time.Hour, "day"}, {time.Hour, "hour"}, {time.Minute, "minute"}, {time.Second, "second"}}
	for c.step%units[0].size != 0 {
		units = units[1:]
	}
	return fmt.Sprintf("%s to %s. A bar is %s.", browse.Clock(c.From), browse.Clock(c.To),
		text.Count(int64(c.step/units[0].size), units[0].name))
}

// bars draws one figure of each bin, as a share of the greatest.
func (c *chart) bars(bins []browse.Bin, figure func(browse.Bin) int64, greatest int64) string {
	const floor, tallest, shortest = 100, 78, 5
	var path strings.Builder
	for _, b := range bins {
		if left, right := c.x(b.At), c.x(b.At.Add(c.step)); figure(b) > 0 && right > left && !b.At.IsZero() {
			fmt.Fprintf(&path, "M%.1f %dv-%dh%.1fV%[2]dz", left, floor,
				max(shortest, tallest*figure(b)/max(greatest, 1)), (right-left)*0.86)
		}
	}
	return path.String()
}

func casts(b browse.Bin) int64  { return b.Casts }
func events(b browse.Bin) int64 { return b.Events }

func peak(bins []browse.Bin, figure func(browse.Bin) int64) (greatest int64) {
	for _, b := range bins {
		if !b.At.IsZero() {
			greatest = max(greatest, figure(b))
		}
	}
	return greatest
}

// addDevices draws a lane for each device. All have one scale, so that they can be compared.
func (s *Server) addDevices(c *chart, devices []*browse.Device, bins map[string][]browse.Bin, found *findings) {
	var greatest int64
	for _, d := range devices {
		greatest = max(greatest, peak(bins[d.DeviceID], casts))
	}
	if greatest > 0 {
		c.Caption = "The tallest bar of casts is " + text.Number(greatest) + "."
	}
	for _, d := range devices {
		l := lane{Device: d, Link: link("device", "id", d.DeviceID), Casts: c.bars(bins[d.DeviceID], casts, greatest)}
		if c.IsTall {
			l.Events = c.bars(bins[d.DeviceID], events, peak(bins[d.DeviceID], events))
		}
		var cast, faults int64
		for _, b := range bins[d.DeviceID] {
			if !c.Holds(b.At.Add(c.step-1)) && !c.Holds(b.At) {
				continue
			} else if cast, faults = cast+b.Casts, faults+b.Faults; b.Faults > 0 {
				l.Faults += fmt.Sprintf("M%.1f 0v22", (c.x(b.At)+c.x(b.At.Add(c.step)))/2)
			}
		}
		l.Description = fmt.Sprintf("%s and %s.", text.Count(cast, "cast"), text.Count(faults, "fault"))
		c.addSessions(&l, s.sessions[d.DeviceID])
		c.addMarks(&l, s.byDevice[d.DeviceID], found)
		if own := found.ofDevice[d.DeviceID]; len(own) > 0 {
			l.Worst, l.Findings = own[0], len(own)
		}
		c.Lanes = append(c.Lanes, l)
	}
}

func (c *chart) addSessions(l *lane, sessions []browse.Session) {
	for _, s := range sessions {
		closed, said := s.Closed, browse.Clock(s.Closed)
		if closed.IsZero() {
			closed, said = c.To, "the end of its log"
		}
		if left, right := c.x(s.Opened), c.x(closed); right > left && !s.Opened.IsZero() {
			box := fmt.Sprintf("M%.1f 0H%.1fV100H%.1fz", left, max(right, left+1), left)
			if s.IsTest {
				l.Tests += box
			} else {
				l.Open += box
				l.Description += " Open from " + browse.Clock(s.Opened) + " to " + said + "."
			}
		}
	}
}

// addMarks shows where findings cite a device: each place on a tall chart, and otherwise the first.
func (c *chart) addMarks(l *lane, citations []browse.Citation, found *findings) {
	const most = 60
	last := ""
	for _, at := range citations {
		f := found.byID[at.FindingID]
		if f == nil || f.IsOfFormat || !c.Holds(at.Clock) || len(l.Marks) == most || f.ID == last && !c.IsTall {
			continue
		}
		last = f.ID
		l.Marks = append(l.Marks, mark{c.percent(at.Clock), f.Severity,
			fmt.Sprintf("%s: %s, at %s", f.Severity, f.Run.Title, browse.Clock(at.Clock)), link("finding", "id", f.ID)})
	}
	slices.SortStableFunc(l.Marks, func(a, b mark) int { return weight[a.Severity] - weight[b.Severity] })
}

// weight is how odd a finding makes its device.
var weight = map[string]int{"high": 1_000_000, "medium": 10_000, "low": 100, "info": 1}
