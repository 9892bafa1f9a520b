package record

import (
	"strings"
	"time"
)

// Stamp is a time as a file gives it. As a field F of a Row it fills the
// columns f_raw, f_local, f_offset, f_seconds and f_iso.
type Stamp struct {
	Raw     string         // the text as written
	Local   Opt[time.Time] // the wall clock's reading, held as UTC; unknown if missing or impossible
	Offset  Opt[int32]     // minutes east of UTC, if the text gives a zone
	Seconds bool           // the text gives seconds
	ISO     bool           // the text has the form of ISO 8601, with a four-digit year
}

// WallClock returns a Stamp with no zone, which has no Local reading if the
// fields are not those of a real date and time.
func WallClock(raw string, year, month, day, hour, minute, second int) Stamp {
	s := Stamp{Raw: raw, Seconds: true}
	if year < 1 || year > 9999 || month < 1 || month > 12 || day < 1 || day > daysIn(year, month) ||
		hour < 0 || hour > 23 || minute < 0 || minute > 59 || second < 0 || second > 59 {
		return s
	}
	s.Local = Some(time.Date(year, time.Month(month), day, hour, minute, second, 0, time.UTC))
	return s
}

// Instant returns the Stamp of a time that is known in UTC.
func Instant(t time.Time) Stamp {
	t = t.UTC()
	return Stamp{Raw: t.Format(time.RFC3339Nano), Local: Some(t), Offset: Some[int32](0), Seconds: true, ISO: true}
}

func daysIn(year, month int) int {
	if month == 2 && year%4 == 0 && (year%100 != 0 || year%400 == 0) {
		return 29
	}
	return [...]int{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31}[month-1]
}

// ParseISO reads an ISO 8601 or xsd:dateTime time, without allocating. It also
// reads the near misses that logs contain (a space for the T, no seconds, no
// time at all), and says in the Stamp what was lacking.
func ParseISO(raw string) Stamp {
	c := cursor{rest: strings.TrimSpace(raw)}
	year := c.digits(4)
	extended := c.skip('-')
	month := c.digits(2)
	c.separator(extended, '-')
	day := c.digits(2)

	var hour, minute, second, nanos int
	iso, seconds := true, false
	if c.rest != "" {
		if !c.skip('T') {
			iso = false
			c.bad = c.bad || !c.skip(' ') && !c.skip('t')
		}
		hour = c.digits(2)
		c.separator(extended, ':')
		minute = c.digits(2)
		if seconds = c.skip(':') || !extended && c.atDigit(); seconds {
			second = c.digits(2)
			nanos = c.fraction()
		}
	}
	if c.skip(' ') {
		iso = false
	}
	iso = iso && c.rest != "z"
	offset := c.zone()
	if c.bad || c.rest != "" {
		return Stamp{Raw: raw}
	}

	// 24:00:00 is the end of the day, and second 60 is a leap second.
	extra := time.Duration(nanos)
	switch {
	case hour == 24 && minute == 0 && second == 0 && nanos == 0:
		hour, extra = 0, 24*time.Hour
	case second == 60 && minute == 59:
		second, extra = 59, time.Second-time.Microsecond
	}
	s := WallClock(raw, year, month, day, hour, minute, second)
	s.Seconds, s.ISO, s.Offset = seconds, iso, offset
	if s.Local.Valid && extra != 0 {
		s.Local.V = s.Local.V.Add(extra)
	}
	return s
}

// cursor consumes a timestamp from the left, and remembers any mismatch.
type cursor struct {
	rest string
	bad  bool
}

func (c *cursor) atDigit() bool { return c.rest != "" && c.rest[0]-'0' <= 9 }

func (c *cursor) skip(b byte) bool {
	if c.rest == "" || c.rest[0] != b {
		return false
	}
	c.rest = c.rest[1:]
	return true
}

func (c *cursor) separator(wanted bool, b byte) {
	if wanted && !c.skip(b) {
		c.bad = true
	}
}

func (c *cursor) digits(n int) int {
	v := 0
	for range n {
		if !c.atDigit() {
			c.bad = true
			return 0
		}
		v = v*10 + int(c.rest[0]-'0')
		c.rest = c.rest[1:]
	}
	return v
}

// fraction reads an optional decimal fraction of a second, as nanoseconds.
func (c *cursor) fraction() int {
	if !c.skip('.') && !c.skip(',') {
		return 0
	}
	nanos := c.digits(1) * 1e8
	for scale := int(1e7); c.atDigit(); scale /= 10 {
		nanos += c.digits(1) * scale
	}
	return nanos
}

func (c *cursor) zone() Opt[int32] {
	sign := 1
	switch {
	case c.skip('Z'), c.skip('z'):
		return Some[int32](0)
	case c.skip('-'):
		sign = -1
	case !c.skip('+'):
		return Opt[int32]{}
	}
	hours, minutes := c.digits(2), 0
	if c.skip(':') || c.atDigit() {
		minutes = c.digits(2)
	}
	if minutes > 59 || hours*60+minutes > 14*60 {
		c.bad = true
	}
	return Some(int32(sign * (hours*60 + minutes)))
}
