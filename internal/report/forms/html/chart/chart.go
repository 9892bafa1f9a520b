// Package chart draws a report's charts as SVG.
package chart

import (
	_ "embed"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"tallytrace/internal/base/text"
	"tallytrace/internal/report/model"
)

// Templates defines the HTML templates "timelines", "units" and "clocks", which each show a *Charts. They call the
// functions text, number and count.
//
//go:embed charts.html
var Templates string

// Charts holds the drawings, in the units of their SVG.
type Charts struct {
	Timelines   []*timeline
	Hours       []mark
	DevicesLeft int64
	Units       []unitBars
	UnitsLeft   int
	Clocks      []mark
	ClocksLeft  int
	ClockLimit  string
	ClockTicks  []mark
}

// mark is something drawn at a point.
type mark struct {
	X, Y         float64
	Shape, Label string
	Finding      string
}

type timeline struct {
	model.Lane
	Outside int64 // ballots that are off the chart
	Bars    string
	Marks   []mark
}

type unitBars struct {
	Unit               string
	Logged, Reported   int64
	LogWidth, RepWidth float64
	Differs            bool
}

const (
	maxUnitBars, maxClockPoints, maxMilestones = 60, 500, 40

	chartWidth = 720.0
	barHeight  = 22.0
)

func round(x float64) float64 { return math.Round(10*x) / 10 }

// Draw lays out a report's charts.
func Draw(r *model.Report) *Charts {
	c := &Charts{DevicesLeft: r.Plots.DevicesLeft}
	c.drawTimelines(r.Plots, r.Findings)
	c.drawClocks(r.Plots.Clocks)
	c.drawUnits(r.Reconciliation)
	return c
}

// drawUnits sets logged beside reported ballots, with the units that differ first.
func (c *Charts) drawUnits(all []*model.Unit) {
	var differing, others []*model.Unit
	for _, u := range all {
		switch {
		case u.Unexplained == nil:
		case u.Differs():
			differing = append(differing, u)
		case *u.Reported != 0:
			others = append(others, u)
		}
	}
	units := slices.Concat(differing, others)
	c.UnitsLeft, units = max(0, len(units)-maxUnitBars), units[:min(len(units), maxUnitBars)]
	most := int64(1)
	for _, u := range units {
		most = max(most, *u.Reported, u.Accounted)
	}
	width := func(ballots int64) float64 { return round(chartWidth * float64(ballots) / float64(most)) }
	for _, u := range units {
		c.Units = append(c.Units, unitBars{
			Unit:   strings.TrimSpace(strings.TrimSuffix(u.Key(), u.UnitName) + " " + u.UnitName),
			Logged: u.Accounted, Reported: *u.Reported,
			LogWidth: width(u.Accounted), RepWidth: width(*u.Reported), Differs: u.Differs(),
		})
	}
}

var markShapes = map[string]string{
	"polls_opened": "open",
	"polls_closed": "close",
	"clock_set":    "clock",
	"swap":         "swap",
}

func (c *Charts) drawTimelines(day model.Plots, findings []*model.Finding) {
	span := day.Last.Sub(day.First)
	x := func(t time.Time) (float64, bool) {
		at := t.Sub(day.First)
		return round(chartWidth * at.Seconds() / span.Seconds()), at >= 0 && at < span
	}
	for t := day.First.Add(time.Hour); t.Before(day.Last); t = t.Add(2 * time.Hour) {
		at, _ := x(t)
		c.Hours = append(c.Hours, mark{X: at, Label: t.Format("15:04")})
	}
	byDevice := map[string]*timeline{}
	for _, lane := range day.Lanes {
		t := &timeline{Lane: lane}
		byDevice[lane.DeviceID], c.Timelines = t, append(c.Timelines, t)
	}
	most := int64(1)
	for _, s := range day.Slots {
		if _, shown := x(s.Clock); shown {
			most = max(most, s.Ballots)
		}
	}
	halfSlot := chartWidth * model.SlotLength.Seconds() / span.Seconds() / 2
	for _, s := range day.Slots {
		if at, shown := x(s.Clock); shown {
			height := max(1, barHeight*float64(s.Ballots)/float64(most))
			byDevice[s.DeviceID].Bars += fmt.Sprintf("M%g 24v-%g", round(at+halfSlot), round(height))
		} else {
			byDevice[s.DeviceID].Outside += s.Ballots
		}
	}
	for _, m := range day.Milestones {
		t := byDevice[m.DeviceID]
		if at, shown := x(m.Clock); shown && len(t.Marks) < maxMilestones {
			label := strings.ReplaceAll(m.Meaning, "_", " ") + " at " + m.Clock.Format(time.TimeOnly)
			t.Marks = append(t.Marks, mark{X: at, Shape: markShapes[m.Meaning], Label: label})
		}
	}
	for _, f := range findings {
		if t := byDevice[f.Subject]; t != nil && f.SubjectKind == "device" && len(f.Evidence) > 0 {
			if at, shown := x(f.Evidence[0].At); shown {
				t.Marks = append(t.Marks, mark{X: at, Shape: "finding", Label: f.Run.Title, Finding: f.ID})
			}
		}
	}
}

// drawClocks plots each clock's error against the time since it was set.
func (c *Charts) drawClocks(checks []model.ClockCheck) {
	c.ClocksLeft, checks = max(0, len(checks)-maxClockPoints), checks[:min(len(checks), maxClockPoints)]
	hours, seconds := 20.0, 120.0
	for _, k := range checks {
		hours, seconds = max(hours, 1.05*k.Hours), max(seconds, 1.1*k.ErrorSeconds)
	}
	hourStep, secondStep := roundStep(hours/5), roundStep(seconds/4.4)
	hours, seconds = 5*hourStep, 4.4*secondStep
	const height = 180
	at := func(h, s float64) mark {
		return mark{X: round(chartWidth * h / hours), Y: round(height - height*s/seconds)}
	}
	end := min(hours, seconds/4) // the limit is 4 s an hour after the first 15
	knee, top := at(15, 60), at(end, 4*end)
	c.ClockLimit = fmt.Sprintf("M0 %gH%gL%g %g", knee.Y, knee.X, top.X, top.Y)
	for _, k := range checks {
		m := at(k.Hours, k.ErrorSeconds)
		m.Shape = map[bool]string{true: "finding", false: "point"}[k.ErrorSeconds > k.LimitSeconds]
		m.Label = fmt.Sprintf("%s: %.0f s after %.1f hours", k.DeviceID, k.ErrorSeconds, k.Hours)
		c.Clocks = append(c.Clocks, m)
	}
	for i := 1.0; i <= 4; i++ {
		c.ClockTicks = append(c.ClockTicks,
			mark{X: round(chartWidth * i / 5), Y: height + 16, Label: text.Number(int(hourStep*i)) + " h"},
			mark{X: -28, Y: round(height + 4 - height*i/4.4), Label: text.Number(int(secondStep*i)) + " s"})
	}
}

// roundStep raises the distance between two ticks to a number of one significant digit.
func roundStep(step float64) float64 {
	unit := math.Pow10(int(math.Log10(step)))
	return unit * math.Ceil(step/unit)
}

// StartsBlock reports whether the hours are written above a timeline.
func (*Charts) StartsBlock(i int) bool { return i%15 == 0 }
