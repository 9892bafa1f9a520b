package typed

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// SerialTime reads a spreadsheet's count of days, which starts at 30 December 1899 or, in some workbooks, at
// 1 January 1904. A number that falls outside 1970 to 2099 is taken for no time.
func SerialTime(days float64, from1904 bool) (time.Time, bool) {
	const to1904, to1970, to2100 = 1462, 25569, 73051
	if from1904 {
		days += to1904
	}
	if math.IsNaN(days) || days < to1970 || days >= to2100 {
		return time.Time{}, false
	}
	whole, part := math.Modf(days)
	return time.Date(1899, 12, 30+int(whole), 0, 0, 0, 0, time.UTC).Add(PartOfDay(part)), true
}

// PartOfDay returns a fraction of a day to the millisecond, which is as fine as a spreadsheet's times are.
func PartOfDay(part float64) time.Duration {
	return time.Duration(part * float64(24*time.Hour)).Round(time.Millisecond)
}

var serialText = regexp.MustCompile(`^(\d{5}|0)(?:[.,](\d+))?$`)

// SpellSerial rewrites a count of days, or a fraction of one, as an ISO date or time. Other text is returned as it is.
func SpellSerial(s string, from1904 bool) string {
	m := serialText.FindStringSubmatch(s)
	if m == nil || s == "0" {
		return s
	}
	days, _ := strconv.ParseFloat(strings.Replace(s, ",", ".", 1), 64)
	t, ok := SerialTime(days, from1904)
	layout := "2006-01-02 15:04:05.999"
	switch {
	case days < 1:
		t, layout = time.Time{}.Add(PartOfDay(days)), "15:04:05.999"
	case !ok:
		return s
	case m[2] == "":
		layout = time.DateOnly
	}
	if len(m[2]) < 9 { // too few digits to give milliseconds
		t = t.Round(time.Second)
	}
	return t.Format(layout)
}
