package report

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"tallytrace/internal/base/text"
)

// charts holds the drawings of the HTML report, in the units of their SVG.
type charts struct {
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
	DeviceID, UnitID string
	Ballots          int64
	Outside          int64 // ballots that are off the chart
	Bars             string
	Marks            []mark
}

type unitBars struct {
	Unit               string
	Logged, Reported   int64
	LogWidth, RepWidth float64
	Differs            bool
}

const (
	maxTimelines, maxUnitBars, maxClockPoints = 200, 60, 500

	chartWidth = 720.0
	barHeight  = 22.0
	slot       = 10 * time.Minute
)

func round(x float64) float64 { return math.Round(10*x) / 10 }

func loadCharts(l *loader, r *Report) *charts {
	c := new(charts)
	c.loadTimelines(l, r)
	c.loadClocks(l)
	units := slices.DeleteFunc(
		slices.Clone(r.Reconciliation),
		func(u *Unit) bool { return u.Unexplained == nil || *u.Reported == 0 && !u.differs() },
	)
	slices.SortStableFunc(units, func(a, b *Unit) int { return btoi(b.differs()) - btoi(a.differs()) })
	c.UnitsLeft, units = max(0, len(units)-maxUnitBars), units[:min(len(units), maxUnitBars)]
	most := int64(1)
	for _, u := range units {
		most = max(most, *u.Reported, u.Accounted)
	}
	for _, u := range units {
		c.Units = append(
			c.Units,
			unitBars{
				strings.TrimSpace(strings.TrimSuffix(u.key(), u.UnitName) + " " + u.UnitName),
				u.Accounted,
				*u.Reported,
				round(
					chartWidth * float64(u.Accounted) / float64(most),
				),
				round(chartWidth * float64(*u.Reported) / float64(most)),
				u.differs(),
			},
		)
	}
	return c
}

var markShapes = map[string]string{
	"polls_opened": "open",
	"polls_closed": "close",
	"clock_set":    "clock",
	"swap":         "swap",
}

func (c *charts) loadTimelines(l *loader, r *Report) {
	type window struct{ First, Last time.Time }
	days := load[window](l, `SELECT date_trunc('hour', coalesce(opens_at, starts_at) - INTERVAL 90 MINUTE) AS first,
		date_trunc('hour', coalesce(closes_at + INTERVAL 3 HOUR, day + INTERVAL 24 HOUR)) AS last
		FROM election_day WHERE day IS NOT NULL`)
	if len(days) == 0 || !days[0].Last.After(days[0].First) {
		return
	}
	first, span := days[0].First, days[0].Last.Sub(days[0].First)
	x := func(t time.Time) (float64, bool) {
		at := t.Sub(first)
		return round(chartWidth * at.Seconds() / span.Seconds()), at >= 0 && at < span
	}
	for t := first.Add(time.Hour); t.Before(days[0].Last); t = t.Add(2 * time.Hour) {
		at, _ := x(t)
		c.Hours = append(c.Hours, mark{X: at, Label: t.Format("15:04")})
	}
	const voting = "FROM devices WHERE ballots > 0 OR device_id IN (SELECT device_id FROM sessions WHERE NOT is_test)"
	c.Timelines = pointers(load[timeline](l, `SELECT * EXCLUDE (position) FROM (
			SELECT device_id, unit_id, ballots, position FROM (`+voting+`)
			LEFT JOIN (SELECT subject AS device_id, min(position) AS position FROM findings
			WHERE subject_kind = 'device' GROUP BY ALL) USING (device_id)
			ORDER BY position, unit_id, device_id LIMIT ?) ORDER BY unit_id, device_id`, maxTimelines))
	for _, n := range load[int64](l, "SELECT count(*) "+voting) {
		c.DevicesLeft = n - int64(len(c.Timelines))
	}
	byDevice, ids := map[string]*timeline{}, []string{""}
	for _, t := range c.Timelines {
		byDevice[t.DeviceID], ids = t, append(ids, t.DeviceID)
	}
	type point struct {
		DeviceID, Meaning string
		Clock             time.Time
		Ballots           int64
	}
	slots, most := load[point](
		l,
		`SELECT device_id, time_bucket(INTERVAL 10 MINUTE, clock) AS clock, count(*) AS ballots FROM ballot_events
		WHERE device_id IN (SELECT unnest(?::VARCHAR[])) GROUP BY ALL ORDER BY ALL`,
		ids,
	), int64(
		1,
	)
	for _, s := range slots {
		if _, shown := x(s.Clock); shown {
			most = max(most, s.Ballots)
		}
	}
	for _, s := range slots {
		if at, shown := x(s.Clock); shown {
			byDevice[s.DeviceID].Bars += fmt.Sprintf(
				"M%g 24v-%g",
				round(at+chartWidth*slot.Seconds()/span.Seconds()/2),
				round(max(1, barHeight*float64(s.Ballots)/float64(most))),
			)
		} else {
			byDevice[s.DeviceID].Outside += s.Ballots
		}
	}
	for _, m := range load[point](l, `FROM (
			SELECT device_id, meaning, clock FROM milestones
			WHERE meaning IN ('polls_opened', 'polls_closed', 'clock_set') AND NOT is_test
			UNION ALL SELECT s.device_id, 'swap', clock FROM swaps s JOIN event_records USING (file_id, ordinal))
		WHERE device_id IN (SELECT unnest(?::VARCHAR[])) ORDER BY ALL`, ids) {
		if at, shown := x(m.Clock); shown && len(byDevice[m.DeviceID].Marks) < 40 {
			t := byDevice[m.DeviceID]
			t.Marks = append(
				t.Marks,
				mark{
					X:     at,
					Shape: markShapes[m.Meaning],
					Label: strings.ReplaceAll(m.Meaning, "_", " ") + " at " + m.Clock.Format(time.TimeOnly),
				},
			)
		}
	}
	for _, f := range r.Findings {
		if t := byDevice[f.Subject]; t != nil && f.SubjectKind == "device" && len(f.Evidence) > 0 {
			if at, shown := x(f.Evidence[0].at); shown {
				t.Marks = append(t.Marks, mark{X: at, Shape: "finding", Label: f.rule.Title, Finding: f.ID})
			}
		}
	}
}

// loadClocks plots each clock's error against the time since it was set.
func (c *charts) loadClocks(l *loader) {
	type check struct {
		DeviceID                          string
		Hours, ErrorSeconds, LimitSeconds float64
	}
	checks := load[check](
		l,
		`SELECT device_id, hours, abs(error_seconds) AS error_seconds,
			limit_seconds - CASE WHEN source = 'correction' THEN 60 ELSE 0 END AS limit_seconds
		FROM clock_checks WHERE hours > 0.1 AND NOT is_wrong
		ORDER BY abs(clock_checks.error_seconds) / clock_checks.limit_seconds DESC, device_id, hours`,
	)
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
func (*charts) StartsBlock(i int) bool { return i%15 == 0 }
