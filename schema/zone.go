package schema

import (
	"context"
	"fmt"
	"strings"
	"time"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/model/election"
	"tallytrace/internal/model/record"
)

// zoneTemplate is the script that zoneMacros fills in.
const zoneTemplate = `
-- macro to_utc(t, minutes): A local time in UTC. The second argument is its own offset east of UTC, or NULL to use the
--   election's zone. NULL if no zone is known.
CREATE OR REPLACE MACRO to_utc(t, minutes) AS CASE
    WHEN minutes IS NOT NULL THEN make_timestamp(epoch_us(t) - minutes * 60000000::BIGINT) %s END;
-- macro to_clock(t, minutes): A time with that offset, on a wall clock in the election's zone. It is unchanged if the
--   offset is NULL or the wall clock is unknown.
CREATE OR REPLACE MACRO to_clock(t, minutes) AS %s;`

// zoneMacros returns the SQL that defines, for the election's time zone:
//
//	to_utc(local, offset)    the time in UTC, or NULL if no zone is known
//	to_clock(local, offset)  the time on a wall clock in the zone, or local if there is none
//
// offset is the zone that the time itself gives, in minutes, or NULL. A local
// time that occurs twice is taken as the later one. The periods around the election
// are tried first, and a table serves the rest, so that no client needs the icu extension.
func zoneMacros(ctx context.Context, tx *Tx, e *election.File, local record.Opt[int32]) (string, error) {
	if local.Valid {
		return fmt.Sprintf(zoneTemplate, "",
			fmt.Sprintf("CASE WHEN minutes = 0 THEN t + to_minutes(%d) ELSE t END", local.V)), nil
	} else if e.Timezone == "" {
		return fmt.Sprintf(zoneTemplate, "", "t"), nil
	}
	zone, err := time.LoadLocation(e.Timezone)
	if err != nil {
		return "", err
	}
	around := e.Date
	if around.IsZero() {
		around, err = duck.One[time.Time](
			ctx,
			tx.conn,
			"SELECT median(time_local) FROM (FROM tt_raw.events LIMIT 2000)",
		)
		if err != nil {
			return "", err
		}
	}
	const instant = "(epoch_us(t) - minutes * 60000000::BIGINT)"
	var toUTC, toClock strings.Builder
	for _, p := range periodsAround(around.In(zone)) {
		fmt.Fprintf(&toUTC, "\n    WHEN epoch_us(t) BETWEEN %d AND %d THEN make_timestamp(epoch_us(t) - (%d))",
			p.start+p.offset, p.end+min(p.offset, p.nextOffset)-1, p.offset)
		fmt.Fprintf(
			&toClock,
			"\n    WHEN %s BETWEEN %d AND %d THEN make_timestamp(%[1]s + (%[4]d))",
			instant,
			p.start,
			p.end-1,
			p.offset,
		)
	}
	span, err := yearsOf(ctx, tx)
	if err != nil {
		return "", err
	}
	table := tableOf(zone, span)
	fmt.Fprintf(&toUTC, "\n    ELSE make_timestamp(epoch_us(t) - %s)", table.offsetSQL("epoch_us(t)", true))
	fmt.Fprintf(&toClock, "\n    ELSE make_timestamp(%s + %s)", instant, table.offsetSQL(instant, false))
	return fmt.Sprintf(zoneTemplate, &toUTC, "CASE WHEN minutes IS NULL THEN t "+toClock.String()+" END"), nil
}

// localOffset returns the offset, in minutes, of the wall clock of a case that has no time zone, and whose logs give
// some times in UTC and others with a local offset. It is that of the busiest day.
func localOffset(ctx context.Context, tx *Tx, e *election.File) (record.Opt[int32], error) {
	if e.Timezone != "" {
		return record.Opt[int32]{}, nil
	}
	return duck.One[record.Opt[int32]](ctx, tx.conn, `
		SELECT time_offset FROM tt_raw.events
		WHERE time_offset <> 0 AND EXISTS (FROM tt_raw.events WHERE time_offset = 0)
		GROUP BY time_offset, time_local::DATE ORDER BY count(*) DESC, time_offset LIMIT 1`)
}

// period is a time during which a zone keeps one offset. All are microseconds.
type period struct{ start, end, offset, nextOffset int64 }

// periodsAround returns the period that holds t, and its neighbour on the
// nearer side, each cut to within a year of t.
func periodsAround(t time.Time) []period {
	earliest, latest := t.AddDate(-1, 0, 0), t.AddDate(1, 0, 0)
	at := func(t time.Time) period {
		start, end := t.ZoneBounds()
		if start.Before(earliest) {
			start = earliest
		}
		if end.IsZero() || end.After(latest) {
			end = latest
		}
		_, offset := t.Zone()
		_, next := end.Zone()
		return period{start.UnixMicro(), end.UnixMicro(), int64(offset) * 1e6, int64(next) * 1e6}
	}
	p := at(t)
	neighbour := p.end
	if t.UnixMicro()-p.start < p.end-t.UnixMicro() {
		neighbour = p.start - 1
	}
	if q := at(time.UnixMicro(neighbour).In(t.Location())); q != p {
		return []period{p, q}
	}
	return []period{p}
}
