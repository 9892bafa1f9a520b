package load

import (
	"strconv"
	"strings"

	"tallytrace/internal/model/record"
)

// Strings are most of the cost of storing an event. So a time or a sequence
// that the case can spell again exactly is stored without its text.

// timeForm says how a time was written. schema/sql/views/20_events.sql reads it.
type timeForm int16

const (
	hasSeconds timeForm = 1 << iota
	isISO
	spelledISO // 2006-01-02T15:04:05, then Z, an offset or nothing
	spelledZ
	spelledUS // 01/02/2006 15:04:05
)

func formOf(s *record.Stamp) (form timeForm, raw string) {
	if s.Seconds {
		form |= hasSeconds
	}
	if s.ISO {
		form |= isISO
	}
	const length = len("2006-01-02T15:04:05")
	if !s.Local.Valid || len(s.Raw) < length {
		return form, s.Raw
	}
	year, month, day := s.Local.V.Date()
	hour, minute, second := s.Local.V.Clock()
	r, zone := s.Raw, s.Raw[length:]
	spells := func(at, n int) bool { return r[at] == byte('0'+n/10) && r[at+1] == byte('0'+n%10) }
	switch offset := int(s.Offset.V); {
	case year < 1000 || !spells(11, hour) || r[13] != ':' || !spells(14, minute) || r[16] != ':' || !spells(17, second):
	case r[2] == '/' && r[5] == '/' && r[10] == ' ' && zone == "" && spells(0, int(month)) && spells(3, day) &&
		spells(6, year/100) && spells(8, year%100):
		return form | spelledUS, ""
	case r[4] != '-' || r[7] != '-' || r[10] != 'T' || !spells(0, year/100) || !spells(2, year%100) ||
		!spells(5, int(month)) || !spells(8, day):
	case zone == "Z":
		return form | spelledISO | spelledZ, ""
	case zone == "" && !s.Offset.Valid,
		s.Offset.Valid && len(zone) == len("-05:00") && zone[3] == ':' && (zone[0] == '-' && offset < 0 ||
			zone[0] == '+' && offset >= 0) &&
			spells(length+1, max(offset, -offset)/60) && spells(length+4, max(offset, -offset)%60):
		return form | spelledISO, ""
	}
	return form, s.Raw
}

// numberOf returns a sequence as a number, or as text if the number would not spell it.
func numberOf(sequence string) (record.Opt[int64], string) {
	if sequence != "" && sequence[0] >= '0' && (sequence == "0" || !strings.HasPrefix(sequence, "0")) {
		if n, err := strconv.ParseInt(sequence, 10, 62); err == nil {
			return record.Some(n), ""
		}
	}
	return record.Opt[int64]{}, sequence
}
