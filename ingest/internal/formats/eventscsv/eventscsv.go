// Package eventscsv reads a table with a row for each event, which is how any log can be brought in.
package eventscsv

import (
	"cmp"

	"tallytrace/ingest/internal/syntax/eventrow"
	"tallytrace/ingest/internal/syntax/table"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/lexicon"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

// Kind is the table that this package reads.
var Kind = &table.Kind{
	Name:     "events-csv",
	Declares: record.Declaration{Form: record.OpenForm},
	Columns:  table.Headings(append([]string{"meaning"}, eventrow.Names[:]...)...),
	Fits: func(has func(...string) bool) bool {
		return has("device_id") && has("time") && has("meaning", "event_id")
	},
	Needs: "device_id, time, and meaning or event_id",
	Read:  read,
}

func read(t *table.Table) error {
	w := eventrow.NewWriter(
		t.Out,
		lexicon.ByName,
		func(f eventrow.Field) bool { return t.Has(eventrow.Names[f]) || f == eventrow.EventID },
	)
	defer w.Close(false)
	times := &timeReader{table: t}
	return t.Each(func(r table.Row) {
		fields := event(r)
		// The lexicon reads a meaning from the id, or from the type where the vendor's own id is given too.
		if meaning := r.Get("meaning"); fields[eventrow.EventID] == "" {
			fields[eventrow.EventID] = meaning
		} else {
			fields[eventrow.Type] = cmp.Or(meaning, fields[eventrow.Type])
		}
		w.Add(r.Line, &fields, times.read(r.Line, fields.When()))
	})
}

func event(r table.Row) (fields eventrow.Row) {
	for f, name := range eventrow.Names {
		fields[f] = r.Get(name)
	}
	fields[eventrow.Date], fields[eventrow.Time] = r.Time("date"), r.Time("time")
	return fields
}

// timeReader reads times as typed. Whether 11/5 is in November is settled by the table's other dates.
type timeReader struct {
	table                *table.Table
	surveyed             bool
	monthFirst, dayFirst bool
}

func (t *timeReader) read(line int, raw string) record.Stamp {
	if s := record.ParseISO(raw); s.Local.Valid {
		return s
	}
	moment := typed.ParseMoment(raw)
	if !moment.Ambiguous() {
		return moment.On(moment.Day())
	}
	if !t.surveyed {
		if t.survey(); t.monthFirst == t.dayFirst {
			t.table.Out.Problem(
				line,
				record.Unread,
				"%s may be %s, and no other row settles it; write dates as 2024-11-05",
				text.Quote(raw),
				moment.Readings(),
			)
		}
	}
	switch {
	case t.monthFirst == t.dayFirst:
		return record.Stamp{Raw: raw}
	case t.monthFirst:
		return moment.On(moment.MonthFirst)
	}
	return moment.On(moment.DayFirst)
}

func (t *timeReader) survey() {
	t.surveyed = true
	t.table.Survey(func(r table.Row) {
		fields := event(r)
		date := typed.ParseMoment(fields.When()).Date
		t.monthFirst = t.monthFirst || date.DayFirst.IsZero() && !date.MonthFirst.IsZero()
		t.dayFirst = t.dayFirst || date.MonthFirst.IsZero() && !date.DayFirst.IsZero()
	})
}
