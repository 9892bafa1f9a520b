package ess

import (
	"time"

	"tallytrace/internal/model/record"
)

// stampPattern is how Unity's own logs write a time: with no year, on a 12-hour clock, to the minute.
const stampPattern = `((\d\d)-(\d\d) +(\d\d?):(\d\d) ([ap])m)`

// undated is such a time.
type undated struct {
	raw                      string
	month, day, hour, minute int
}

// parseUndated takes the six groups of stampPattern.
func parseUndated(m []string) undated {
	return undated{m[0], number(m[1]), number(m[2]), hourOf(m[3], m[5] == "p"), number(m[4])}
}

func (u undated) in(year int) record.Stamp {
	s := record.WallClock(u.raw, year, u.month, u.day, u.hour, u.minute, 0)
	s.Seconds = false
	return s
}

const (
	day = 24 * time.Hour
	// A step back of more than this is the turn of a year, and not a wrong clock.
	yearTurn = 120 * day
)

// after returns the first reading of u that is not much before a time, and
// if possible not after the listing was printed.
func (l *listing) after(u undated, previous time.Time) record.Stamp {
	earliest := previous.Add(-yearTurn)
	year := earliest.Year()
	if s := u.in(year); !s.Local.Valid || s.Local.V.Before(earliest) {
		year++
	}
	printed := l.log.Generated.Local
	if s := u.in(year); printed.Valid && s.Local.V.After(printed.V.Add(2*day)) {
		year--
	}
	return u.in(year)
}

// anchor returns a time near which the listing's first entry lies: somewhat
// before the election, or failing that in the year up to its printing.
func (l *listing) anchor() (time.Time, bool) {
	election := l.electionDay
	if id := l.log.ElectionID; election.IsZero() && len(id) == 8 { // the county, then MMDDYY
		election = record.WallClock("", fullYear(id[6:]), number(id[2:4]), number(id[4:6]), 0, 0, 0).Local.V
	}
	if !election.IsZero() {
		return election.Add(-90 * day), true
	}
	printed := l.log.Generated.Local
	return printed.V.AddDate(-1, 0, 1).Add(yearTurn), printed.Valid
}
