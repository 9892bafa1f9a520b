package election

import (
	"cmp"
	"regexp"
	"time"

	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

func (f *File) readDate(v value) error {
	s, err := v.text()
	if err != nil || s == "" {
		return err
	}
	date := typed.ParseMoment(s).Date
	f.Date, f.DateLine = date.Day(), v.line
	switch {
	case !date.Ambiguous():
	case inUnitedStates(f.Timezone) && date.MonthFirst.Weekday() == time.Tuesday &&
		date.DayFirst.Weekday() != time.Tuesday:
		// Local custom and the usual election day agree.
		f.Date = date.MonthFirst
	default:
		return v.ambiguous(s, date)
	}
	if f.Date.IsZero() {
		return v.errorf("%s is not a day of the calendar; write it as 2024-11-05 or November 5, 2024", text.Quote(s))
	}
	return nil
}

func (v value) ambiguous(s string, date typed.Date) error {
	return v.errorf("%s is ambiguous: it could be %s; write the date as %s or %s",
		text.Quote(s), date.Readings(), date.MonthFirst.Format(time.DateOnly), date.DayFirst.Format(time.DateOnly))
}

var (
	pollsShape = shape{
		example: "{open: 7:00 AM, close: 7:00 PM}",
		keys:    []string{"open", "close"},
		others:  map[string]string{"start": "open", "from": "open", "end": "close", "to": "close", "closing": "close"},
	}
	hoursText = regexp.MustCompile(`(?i)^(.+?) *(?:-|–|—| to ) *(.+)$`)
)

// hours returns the texts of the opening and closing times, which may be
// given as one range, and the places to blame for each.
func (v value) hours() (times [2]string, places [2]value, err error) {
	if s, ok := v.scalar(); ok {
		if m := hoursText.FindStringSubmatch(s); m != nil {
			return [2]string{m[1], m[2]}, [2]value{v, v}, nil
		}
	}
	fields, err := v.fields(pollsShape)
	for i, key := range pollsShape.keys {
		if places[i] = fields[key]; err == nil {
			times[i], err = places[i].text()
		}
	}
	return times, places, err
}

func (f *File) readPolls(v value) error {
	times, places, err := v.hours()
	if err != nil {
		return err
	}
	// With no AM or PM, an opening before 04:00 or a close before noon is more likely a slip than meant.
	opens, openErr := places[0].clock(times[0], 4*time.Hour)
	closes, closeErr := places[1].clock(times[1], 12*time.Hour)
	if err := cmp.Or(openErr, closeErr); err != nil {
		return err
	}
	if closes.Valid && closes.V%(24*time.Hour) == 0 {
		closes.V = 24*time.Hour - time.Second // midnight ends the day
	}
	opens.V %= 24 * time.Hour
	if opens.Valid && closes.Valid && closes.V <= opens.V {
		return places[1].errorf(
			"the polls close at %s, which is not after they open at %s",
			text.Quote(times[1]),
			text.Quote(times[0]),
		)
	}
	f.PollsOpen, f.PollsClose, f.PollsLine = opens, closes, v.line
	return nil
}

// clock reads a time of day. One before earliest must say that it is AM.
func (v value) clock(s string, earliest time.Duration) (record.Opt[time.Duration], error) {
	var unknown record.Opt[time.Duration]
	if s == "" {
		return unknown, nil
	}
	c, ok := typed.ParseClock(s)
	if !ok {
		return unknown, v.errorf(
			"%s is not a time of day; write it as 19:00 or 7:00 PM, and give the zone under timezone",
			text.Quote(s),
		)
	}
	if !c.Marked && c.Since >= time.Hour && c.Since < earliest {
		return unknown, v.errorf("%s is ambiguous: it could be morning or evening; add AM or PM, or write %s",
			text.Quote(s), time.Time{}.Add(c.Since+12*time.Hour).Format("15:04"))
	}
	return record.Some(c.Since), nil
}

var readingShape = shape{
	example: `{device: K1042, shown: "2024-11-05 19:11:10", actual: "2024-11-05 19:08:00"}`,
	keys:    []string{"device", "shown", "actual"},
}

func (f *File) readClockReadings(v value) error {
	for _, item := range v.items() {
		fields, err := item.fields(readingShape)
		if err != nil {
			return err
		}
		for _, key := range readingShape.keys {
			if s, ok := fields[key].scalar(); ok && s == "" {
				return item.errorf("this reading lacks %s, as in %s", key, readingShape.example)
			}
		}
		device, deviceErr := fields["device"].text()
		shown, shownErr := f.stamp(fields["shown"])
		actual, actualErr := f.stamp(fields["actual"])
		if err := cmp.Or(deviceErr, shownErr, actualErr); err != nil {
			return err
		}
		f.ClockReadings = append(
			f.ClockReadings,
			ClockReading{Line: item.line, Device: device, Shown: shown, Actual: actual},
		)
	}
	return nil
}

// nearElection is under half the least gap between the two readings of a date.
const nearElection = 12 * 24 * time.Hour

func (f *File) stamp(v value) (record.Stamp, error) {
	s, err := v.text()
	if err != nil {
		return record.Stamp{}, err
	}
	stamp := record.ParseISO(s)
	if !stamp.Local.Valid {
		moment := typed.ParseMoment(s)
		day := moment.Day()
		for _, reading := range []time.Time{moment.MonthFirst, moment.DayFirst} {
			if !f.Date.IsZero() && reading.Sub(f.Date).Abs() <= nearElection {
				day = reading
			}
		}
		if day.IsZero() && moment.Ambiguous() {
			return stamp, v.ambiguous(s, moment.Date)
		}
		stamp = moment.On(day)
	}
	if dateAlone := typed.ParseDate(s) != (typed.Date{}); dateAlone || !stamp.Local.Valid {
		return stamp, v.errorf("%s is not a date with a time; write it as 2024-11-05 19:08:00", text.Quote(s))
	}
	return stamp, nil
}
