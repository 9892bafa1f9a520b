package schema

import (
	"context"
	"fmt"
	"strings"
	"time"

	"tallytrace/internal/base/duck"
)

// years is a span of whole years.
type years struct{ First, Last int }

// yearsOf returns the years for which a zone is spelled out: 1990 to 2040, and those that the case's times span, with
// one to spare. No zone changes before 1800, and stopping at 2400 keeps a wild date from making the macros huge.
func yearsOf(ctx context.Context, tx *Tx) (years, error) {
	spans, err := duck.One[string](ctx, tx.conn, `
		SELECT string_agg(format('SELECT min("{0}") AS a, max("{0}") AS b FROM tt_raw."{1}"', column_name, table_name),
		                  ' UNION ALL ')
		FROM duckdb_columns()
		WHERE database_name = current_database() AND schema_name = 'tt_raw' AND data_type = 'TIMESTAMP'`)
	if err != nil {
		return years{}, err
	}
	return duck.One[years](ctx, tx.conn, `
		SELECT greatest(least(year(min(a)) - 1, 1990), 1800) AS first,
		       least(greatest(year(max(b)) + 1, 2040), 2400) AS last
		FROM (`+spans+")")
}

// transition is a change in a zone's offset. All are seconds.
type transition struct{ at, before, after int64 }

// zoneTable is a zone's offsets over some years.
type zoneTable struct {
	initial     int64
	transitions []transition
}

func tableOf(zone *time.Location, span years) zoneTable {
	offsetAt := func(t time.Time) int64 { _, offset := t.Zone(); return int64(offset) }
	t := time.Date(span.First, 1, 1, 0, 0, 0, 0, zone)
	table := zoneTable{initial: offsetAt(t)}
	for {
		_, end := t.ZoneBounds()
		if !end.IsZero() && !end.After(t) { // ZoneBounds ends a leap year a day early
			end = t.Add(24 * time.Hour)
		}
		if end.IsZero() || end.Year() > span.Last {
			return table
		}
		if offsetAt(t) != offsetAt(end) {
			table.transitions = append(table.transitions, transition{end.Unix(), offsetAt(t), offsetAt(end)})
		}
		t = end
	}
}

// offsetSQL returns SQL for the offset in force at a time, both in microseconds. The time is UTC or, if isLocal, on
// the zone's wall clock. Outside the table's years the nearest offset holds.
//
// Time is cut into slots so short that none has two transitions, so a lookup needs no search. The lists are written
// as text because DuckDB then binds each as one constant.
func (z zoneTable) offsetSQL(micros string, isLocal bool) string {
	if len(z.transitions) == 0 {
		return fmt.Sprintf("(%d)", z.initial*1e6)
	}
	at := func(i int) int64 {
		if isLocal {
			return z.transitions[i].at + z.transitions[i].after
		}
		return z.transitions[i].at
	}
	start, width := at(0), int64(3650*24*3600)
	for i := 1; i < len(z.transitions); i++ {
		width = min(width, at(i)-at(i-1))
	}
	// A slot has the offset with which it starts, and the time from which the next slot's applies.
	var cuts []string
	offsets := []string{fmt.Sprint(z.initial)}
	for i, t := range z.transitions {
		for int64(len(cuts)) < (at(i)-start)/width {
			cuts, offsets = append(cuts, "0"), append(offsets, fmt.Sprint(t.before))
		}
		cuts, offsets = append(cuts, fmt.Sprint(at(i))), append(offsets, fmt.Sprint(t.after))
	}
	slot := fmt.Sprintf("least(greatest((%s - (%d)) // %d, 0) + 1, %d)", micros, start*1e6, width*1e6, len(cuts))
	return fmt.Sprintf("1000000 * ('[%s]'::BIGINT[])[%s + (%s >= 1000000 * ('[%s]'::BIGINT[])[%[2]s])::BIGINT]",
		strings.Join(offsets, ","), slot, micros, strings.Join(cuts, ","))
}
