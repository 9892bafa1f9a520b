// Package typed reads dates, times, numbers and names as people type them and
// spreadsheets save them. Where a text has two readings it returns both, and
// leaves the choice to a caller that knows more.
package typed

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"tallytrace/internal/model/record"
)

// Date holds the readings of a date, each at midnight UTC, or zero where the
// text cannot be read that way. They are equal unless it is like 11/5/2024.
type Date struct{ MonthFirst, DayFirst time.Time }

// Ambiguous reports whether the text names two different days.
func (d Date) Ambiguous() bool {
	return !d.MonthFirst.IsZero() && !d.DayFirst.IsZero() && !d.MonthFirst.Equal(d.DayFirst)
}

// Day returns the only reading, or zero if there are two or none.
func (d Date) Day() time.Time {
	switch {
	case d.Ambiguous():
		return time.Time{}
	case d.MonthFirst.IsZero():
		return d.DayFirst
	}
	return d.MonthFirst
}

// Readings spells out an ambiguous date, for a message.
func (d Date) Readings() string {
	const layout = "2 January 2006"
	return d.MonthFirst.Format(layout) + " or " + d.DayFirst.Format(layout)
}

var (
	dateText = regexp.MustCompile(`^[a-z0-9 ,./-]{6,48}$`)
	dateWord = regexp.MustCompile(`[a-z]+|[0-9]+`)
)

// ParseDate reads 2024-11-05, 20241105, 11/5/2024, 5.11.2024, 5-Nov-24,
// "Tuesday, November 5th, 2024" and the like. A weekday must be the right one.
func ParseDate(s string) Date {
	s = strings.ToLower(Squeeze(s))
	if !dateText.MatchString(s) {
		return Date{}
	}
	var numbers []string
	month, weekday := "", -1
	for _, word := range dateWord.FindAllString(s, -1) {
		m := named(word, 12, func(i int) string { return time.Month(i + 1).String() })
		w := named(word, 7, func(i int) string { return time.Weekday(i).String() })
		switch {
		case word[0] <= '9':
			numbers = append(numbers, word)
		case m >= 0 && month == "":
			month = strconv.Itoa(m + 1)
		case w >= 0:
			weekday = w
		case !strings.Contains(" st nd rd th of the ", " "+word+" "):
			return Date{}
		}
	}
	day := func(y, m, d string) time.Time {
		t := calendarDay(y, m, d)
		if weekday >= 0 && int(t.Weekday()) != weekday {
			return time.Time{}
		}
		return t
	}
	var only time.Time
	switch n := numbers; {
	case month != "" && len(n) == 2 && len(n[0]) == 4:
		only = day(n[0], month, n[1])
	case month != "" && len(n) == 2:
		only = day(n[1], month, n[0])
	case month != "":
	case len(n) == 1 && len(n[0]) == 8:
		only = day(n[0][:4], n[0][4:6], n[0][6:])
	case len(n) != 3:
	case len(n[0]) == 4:
		only = day(n[0], n[1], n[2])
	case len(n[2]) == 4 || !strings.Contains(s, "-"): // 24-11-05 may have its year at either end
		return Date{MonthFirst: day(n[2], n[0], n[1]), DayFirst: day(n[2], n[1], n[0])}
	}
	return Date{only, only}
}

// named returns which of n names starts with word, of three letters or more, or -1.
func named(word string, n int, name func(int) string) int {
	for i := range n {
		if len(word) >= 3 && strings.HasPrefix(strings.ToLower(name(i)), word) {
			return i
		}
	}
	return -1
}

// calendarDay returns a real day, or zero. Two-digit years run from 1970 to 2069.
func calendarDay(year, month, day string) time.Time {
	if len(year) != 2 && len(year) != 4 || len(month) > 2 || len(day) > 2 {
		return time.Time{}
	}
	y := number(year)
	if len(year) == 2 {
		y = 1970 + (y+30)%100
	}
	return record.WallClock("", y, number(month), number(day), 0, 0, 0).Local.V
}

// number reads a few digits. No digits are 0.
func number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}
