package typed

import (
	"regexp"
	"strings"
	"time"

	"tallytrace/internal/model/record"
)

// Clock is a time of day.
type Clock struct {
	Since   time.Duration // since midnight
	Seconds bool          // the text gives seconds
	Marked  bool          // the text says AM, PM, noon or midnight
}

var clockText = regexp.MustCompile(
	`^(\d{1,2}?)(?:[:.h]?(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?)? ?(?:([ap])\.?(?: ?m\.?)?|h|hrs|hours)?$`,
)

// ParseClock reads 19:00, 1900, 19.00, 19:00:30, 7pm, 7:00 P.M., noon and midnight.
func ParseClock(s string) (c Clock, ok bool) {
	s = strings.ToLower(Squeeze(s))
	switch s {
	case "noon", "12 noon":
		s = "12pm"
	case "midnight", "12 midnight":
		s = "12am"
	}
	m := clockText.FindStringSubmatch(s)
	if m == nil {
		return c, false
	}
	hour, minute, second, half := number(m[1]), number(m[2]), number(m[3]), m[5]
	switch {
	case minute > 59, second > 59, half == "a" && hour > 12, half == "p" && hour == 0:
		return c, false
	case half == "a" && hour == 12:
		hour = 0
	case half == "p" && hour < 12:
		hour += 12
	}
	since := time.Duration(hour*3600+minute*60+second)*time.Second + time.Duration(number((m[4] + "000000000")[:9]))
	return Clock{Since: since, Seconds: m[3] != "", Marked: half != ""}, since <= 24*time.Hour
}

// Moment is a date with a time of day, whose date may have two readings.
type Moment struct {
	Date
	raw    string
	clock  Clock
	offset record.Opt[int32]
}

var momentText = regexp.MustCompile(`(?i)^(.+?)(?:,? at |,? |T)` +
	`(\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[ap]\.?m\.?)?|\d{1,2} ?[ap]\.?m\.?)` +
	` ?(Z|UTC|GMT)?([+-]\d\d(?::?\d\d)?)?$`)

// ParseMoment reads a date as ParseDate does, then a time of day, then perhaps
// UTC or an offset from it. A date alone is read as its midnight.
func ParseMoment(raw string) Moment {
	m := momentText.FindStringSubmatch(Squeeze(raw))
	if m == nil {
		return Moment{Date: ParseDate(raw), raw: raw}
	}
	zone := m[4]
	if zone == "" && m[3] != "" {
		zone = "Z"
	}
	zoned := record.ParseISO("2000-01-01T00:00" + zone)
	clock, ok := ParseClock(m[2])
	if !ok || !zoned.Local.Valid {
		return Moment{raw: raw}
	}
	return Moment{Date: ParseDate(m[1]), raw: raw, clock: clock, offset: zoned.Offset}
}

// On returns the moment on one of its date's readings. With a zero day, the
// Stamp has only the text.
func (m Moment) On(day time.Time) record.Stamp {
	if day.IsZero() {
		return record.Stamp{Raw: m.raw}
	}
	return record.Stamp{
		Raw:     m.raw,
		Local:   record.Some(day.Add(m.clock.Since)),
		Offset:  m.offset,
		Seconds: m.clock.Seconds,
	}
}
