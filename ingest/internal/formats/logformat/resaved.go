package logformat

import (
	"regexp"
	"strings"
	"time"
)

var yearLast = regexp.MustCompile(`^[12][/.-][12][/.-]2006`)

// resavedLayouts returns a layout, and then the forms that a spreadsheet gives its times and that can be read in only
// one way: with a short year, with the year first, or on a 12-hour clock.
func resavedLayouts(layout string) []string {
	date := yearLast.FindString(layout)
	if date == "" {
		return []string{layout}
	}
	rest := layout[len(date):]
	clocks := []string{rest}
	if strings.HasSuffix(rest, "15:04:05") {
		clocks = append(clocks, strings.TrimSuffix(rest, "15:04:05")+"3:04:05 PM")
	}
	var layouts []string
	for _, clock := range clocks {
		layouts = append(layouts, date+clock, strings.TrimSuffix(date, "2006")+"06"+clock, "2006-01-02"+clock)
	}
	return layouts
}

// parseAny reads a time by the first layout that fits it.
func parseAny(layouts []string, written string) (t time.Time, err error) {
	for _, layout := range layouts {
		if t, err = time.Parse(layout, written); err == nil {
			break
		}
	}
	return t, err
}
