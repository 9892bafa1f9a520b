package browse

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"tallytrace/internal/base/duck"
)

// Event is one event, as it may be shown.
type Event struct {
	FileID            int32
	Ordinal, Line     int
	Clock             time.Time
	DeviceID, Meaning string
	EventID, Text     string
	Template          string
	Failed, IsKnown   bool
	IsRoutine         bool
	File              *File `db:"-"`
}

type place struct {
	FileID  int32
	Ordinal int
}

// Events returns some of the chosen events: one device's in the order of its log, and several's in order of time. With
// a limit of 0 it returns all.
func (c *Case) Events(ctx context.Context, f Filter, offset, limit int) ([]Event, error) {
	from, order := c.source(f, false), "clock, file_id, ordinal"
	if f.Device != "" {
		order = "list_position([" + c.filesOf(f) + "], file_id), ordinal"
	}
	chosen := fmt.Sprintf("SELECT file_id, ordinal %s ORDER BY %s", from, order)
	if limit > 0 {
		chosen += fmt.Sprintf(" LIMIT %d OFFSET %d", limit, offset)
	}
	places, err := duck.Query[place](ctx, c.DB(), chosen)
	if err != nil {
		return nil, err
	}
	var all []Event
	for some := range slices.Chunk(places, 20_000) {
		events, err := c.eventsAt(ctx, some)
		if all = append(all, events...); err != nil {
			return nil, err
		}
	}
	return all, nil
}

func (c *Case) eventsAt(ctx context.Context, places []place) ([]Event, error) {
	var files, keys []string
	rank := map[place]int{}
	for i, p := range places {
		files, keys = append(
			files,
			fmt.Sprint(p.FileID),
		), append(
			keys,
			fmt.Sprint(int64(p.FileID)<<32+int64(p.Ordinal)),
		)
		rank[p] = i
	}
	s, err := c.session(ctx)
	if err != nil {
		return nil, err
	}
	defer c.release(s)
	events, err := duck.Query[Event](
		ctx,
		s.conn,
		`SELECT file_id, ordinal, line, clock, device_id, attempted AS meaning,
			event_id, concat_ws(' ', coalesce(description, type), details) AS text, `+templateOf+` AS template, failed,
			is_known, `+isRoutine+` AS is_routine
		FROM `+s.views.SQL("event_records")+`
		WHERE file_id IN (`+strings.Join(slices.Compact(slices.Sorted(slices.Values(files))), ", ")+`)
		  AND (file_id::BIGINT << 32) + ordinal IN (`+strings.Join(keys, ", ")+`)`,
	)
	for i := range events {
		events[i].File = c.byID[events[i].FileID]
	}
	slices.SortFunc(events, func(a, b Event) int {
		return cmp.Compare(rank[place{a.FileID, a.Ordinal}], rank[place{b.FileID, b.Ordinal}])
	})
	return events, err
}

// Bin counts the events of one step of time. At is zero for those that are outside the window, or have no time.
type Bin struct {
	DeviceID              string
	At                    time.Time
	Events, Casts, Faults int64
}

func binOf(w Window, step time.Duration) string {
	return fmt.Sprintf("CASE WHEN %s THEN make_timestamp(epoch_us(clock) - (epoch_us(clock) - %d) %% %d) END AS at",
		strings.Join(w.conditions(), " AND "), w.From.Truncate(step).UnixMicro(), step.Microseconds())
}

// Histogram counts the chosen events over a closed window.
func (c *Case) Histogram(ctx context.Context, f Filter, w Window, step time.Duration) ([]Bin, error) {
	return duck.Query[Bin](ctx, c.DB(),
		"SELECT "+binOf(w, step)+", count(*) AS events "+c.source(f, false)+" GROUP BY 1 ORDER BY 1")
}

// Activity counts each chosen device's events, casts and faults over a closed window.
func (c *Case) Activity(ctx context.Context, f Filter, w Window, step time.Duration) (map[string][]Bin, error) {
	bins := map[string][]Bin{}
	return bins, duck.Each(ctx, c.DB(), func(b Bin) error {
		bins[b.DeviceID] = append(bins[b.DeviceID], b)
		return nil
	}, "SELECT device_id, "+binOf(w, step)+`, count(*) AS events,
		count(nullif(meaning = 'ballot_cast', false)) AS casts,
		count(nullif(meaning IN ('error', 'power_lost'), false)) AS faults
		`+c.source(f, true)+" GROUP BY 1, 2 ORDER BY 2")
}

// Extent returns the days on which the chosen devices logged. It leaves out those over a year from the election, which
// come of a clock that was not yet set, unless there are no others.
func (c *Case) Extent(ctx context.Context, f Filter) (Window, error) {
	conditions := []string{}
	if files := c.filesOf(f); files != "" {
		conditions = append(conditions, "file_id IN ("+files+")")
	}
	w, err := duck.One[Window](ctx, c.DB(), `SELECT min(day)::TIMESTAMP AS "from", (max(day) + 1)::TIMESTAMP AS "to"
		FROM tt_calc.logged_days`+where(conditions, " ", "")+`
		GROUP BY abs(day - ?::DATE) > 366 ORDER BY min(abs(day - ?::DATE)) LIMIT 1`, c.Day, c.Day)
	return w.Or(Window{From: c.Day}), err
}

// Meanings returns those that the case's events have.
func (c *Case) Meanings(ctx context.Context) ([]string, error) {
	return duck.Query[string](
		ctx,
		c.DB(),
		"SELECT DISTINCT meaning FROM event_kinds WHERE meaning IS NOT NULL ORDER BY 1",
	)
}
