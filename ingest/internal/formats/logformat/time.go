package logformat

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/goccy/go-yaml/ast"

	"tallytrace/internal/base/text"
	"tallytrace/internal/base/yamlnode"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

var layoutPart = regexp.MustCompile(`'[^']*'|%.|y+|Y+|M+|d+|D+|H+|h+|m+|s+|S+|a|X+|Z+|E+|[A-Za-z]`)

// goLayouts translates the letters of Java and .NET, and of strftime. Figures may lack their leading zero.
var goLayouts = map[string]string{
	"yyyy": "2006", "YYYY": "2006", "%Y": "2006", "yy": "06", "YY": "06", "%y": "06",
	"MMMM": "January", "%B": "January", "MMM": "Jan", "%b": "Jan", "MM": "1", "M": "1", "%m": "1",
	"dd": "2", "d": "2", "DD": "2", "%d": "2", "%e": "2", "EEE": "Mon", "%a": "Mon",
	"EEEE": "Monday", "%A": "Monday",
	"HH": "15", "H": "15", "%H": "15", "hh": "3", "h": "3", "%I": "3", "mm": "04", "%M": "04", "ss": "05", "%S": "05",
	"SSS": "999999999", "SSSSSS": "999999999", "%f": "999999999", "a": "PM", "%p": "PM",
	"XXX": "Z07:00", "XX": "Z0700", "Z": "Z0700", "%z": "Z0700", "T": "T",
}

// timeLayout returns the reader of a format's times.
func (d *Definition) timeLayout(n ast.Node) (func(string) record.Stamp, error) {
	written, err := yamlnode.Text(n, "time")
	switch {
	case err != nil:
		return nil, err
	case written == "iso":
		return record.ParseISO, nil
	case written == "unix":
		return sinceEpoch(1e6), nil
	case written == "unix_ms":
		return sinceEpoch(1e3), nil
	}
	layout, previous := "", 0
	var parts []string
	for _, at := range layoutPart.FindAllStringIndex(written, -1) {
		part := written[at[0]:at[1]]
		translated, known := goLayouts[part]
		if part[0] == '\'' {
			translated = strings.Trim(part, "'")
		} else if !known {
			return nil, yamlnode.Errorf(
				n,
				"time has %s, which is no part of a layout; write one like MM/dd/yyyy HH:mm:ss, or iso, unix or "+
					"unix_ms",
				text.Quote(part),
			)
		} else {
			parts = append(parts, translated)
		}
		// With nothing between two figures, only their width tells them apart.
		packed := at[0] > 0 && at[0] == previous ||
			at[1] < len(written) && strings.ContainsAny(written[at[1]:at[1]+1], "%yYMdDHhms")
		if packed && len(translated) == 1 && translated != "T" {
			translated = "0" + translated
		}
		layout, previous = layout+written[previous:at[0]]+translated, at[1]
	}
	layout += written[previous:]
	if !strings.Contains(layout, "06") {
		return nil, yamlnode.Errorf(n, "time has no year")
	}
	if faults := timeFaults(parts); len(faults) > 0 {
		d.mistake(yamlnode.Line(n), "time has %s; write a layout like MM/dd/yyyy HH:mm:ss or MM/dd/yyyy h:mm:ss a, "+
			"where MM is the month and mm the minutes", strings.Join(faults, ", and "))
	}
	hasZone, hasSeconds := strings.Contains(layout, "Z07"), strings.Contains(layout, "05")
	layouts := resavedLayouts(layout)
	return func(raw string) record.Stamp {
		s := record.Stamp{Raw: raw, Seconds: hasSeconds, ISO: record.ParseISO(raw).ISO}
		if t, err := parseAny(layouts, strings.ToUpper(typed.Squeeze(raw))); err == nil {
			_, offset := t.Zone()
			s.Local = record.Some(t.UTC().Add(time.Duration(offset) * time.Second))
			s.Offset = record.Opt[int32]{V: int32(offset / 60), Valid: hasZone}
		}
		return s
	}, nil
}

// timeUnits says what each part of a Go layout gives.
var timeUnits = map[string]string{
	"2006": "year", "06": "year", "January": "month", "Jan": "month", "1": "month", "2": "day",
	"15": "hour", "3": "hour", "04": "minutes", "05": "seconds",
}

// timeFaults says why a layout of these parts would read some times as others.
func timeFaults(parts []string) (faults []string) {
	given := map[string]int{}
	for _, part := range parts {
		unit := timeUnits[part]
		if given[unit]++; unit != "" && given[unit] == 2 {
			faults = append(faults, "the "+unit+" twice")
		}
	}
	needed := []string{"month", "day"}
	if given["seconds"] > 0 {
		needed = append(needed, "hour", "minutes")
	} else if given["minutes"] == 1 && given["month"] > 0 {
		needed = append(needed, "hour")
	}
	for _, unit := range needed {
		if given[unit] == 0 {
			faults = append(faults, "no "+unit)
		}
	}
	if slices.Contains(parts, "3") && !slices.Contains(parts, "PM") {
		faults = append(faults, "a 12-hour clock with no AM or PM")
	}
	return faults
}

func sinceEpoch(microseconds float64) func(string) record.Stamp {
	return func(raw string) record.Stamp {
		n, err := strconv.ParseFloat(raw, 64)
		if n *= microseconds; err != nil || !(n > 0 && n < 2e17) {
			return record.Stamp{Raw: raw}
		}
		s := record.Instant(time.UnixMicro(int64(n + 0.5)))
		s.Raw, s.ISO = raw, false
		return s
	}
}
