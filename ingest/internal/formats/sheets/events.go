package sheets

import (
	"cmp"

	"tallytrace/ingest/internal/syntax/eventrow"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/lexicon"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

var events = kind{
	name:    "events-csv",
	columns: headings(append([]string{"meaning"}, eventrow.Names[:]...)...),
	fits: func(has func(...string) bool) bool {
		return has("device_id") && has("time") && has("meaning", "event_id")
	},
	needs: "device_id, time, and meaning or event_id",
	read:  readEvents,
}

func readEvents(t *table) error {
	w := eventrow.NewWriter(t.out, lexicon.ByName, func(f eventrow.Field) bool { return t.has(eventrow.Names[f]) || f == eventrow.EventID })
	defer w.Close(false)
	times := &timeReader{table: t}
	return t.each(func(r row) {
		fields := r.event()
		// The lexicon reads a meaning from the id, or from the type where the vendor's own id is given too.
		if meaning := r.get("meaning"); fields[eventrow.EventID] == "" {
			fields[eventrow.EventID] = meaning
		} else {
			fields[eventrow.Type] = cmp.Or(meaning, fields[eventrow.Type])
		}
		w.Add(r.line, &fields, times.read(r.line, fields.When()))
	})
}

func (r row) event() (fields eventrow.Row) {
	for f, name := range eventrow.Names {
		fields[f] = r.get(name)
	}
	return fields
}

// timeReader reads times as typed. Whether 11/5 is in November is settled by the table's other dates.
type timeReader struct {
	table                *table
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
			t.table.out.Problem(line, record.Unread, "%s may be %s, and no other row settles it; write dates as 2024-11-05", text.Quote(raw), moment.Readings())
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
	_ = t.table.rows(func(line int, cells []string) bool { // the main pass reports any error
		fields := row{t.table, line, cells}.event()
		date := typed.ParseMoment(fields.When()).Date
		t.monthFirst = t.monthFirst || date.DayFirst.IsZero() && !date.MonthFirst.IsZero()
		t.dayFirst = t.dayFirst || date.MonthFirst.IsZero() && !date.DayFirst.IsZero()
		return true
	})
}
