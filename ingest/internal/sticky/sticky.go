// Package sticky holds the flags that stay with a case until a later run gives others.
package sticky

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/model/election"
)

// Limits lists the limits that flags can change, at their defaults.
func Limits() []Limit { return describeLimits(new(format.DefaultLimits())) }

// Limit is a bound on input, and its line of help.
type Limit struct {
	*format.Limit
	Usage string
}

func describeLimits(l *format.Limits) []Limit {
	return []Limit{
		{&l.Line, "longest line of a text log, in bytes"},
		{&l.Field, "longest value in XML, JSON, CSV or RTF, in bytes"},
		{&l.Nesting, "deepest nesting in XML, JSON or RTF"},
		{&l.ArchiveDepth, "most archives inside one another"},
		{&l.Workbook, "largest workbook, unpacked, in bytes"},
		{&l.Cells, "most cells in a sheet of a workbook"},
		{&l.Expansion, "most that an archive may grow by, as a multiple of its size"},
		{&l.Problems, "most problems listed for one file"},
		{&l.PDFBytes, "largest PDF, in bytes"},
		{&l.PDFPages, "most pages in a PDF"},
		{&l.PDFMemory, "most memory for reading one PDF, in MiB, up to 2048"},
		{&l.ExportFiles, "most files in one export of cast vote records"},
	}
}

const (
	zoneFlag = "--tz"
	portFlag = "--gems-port"
)

// Flags holds, by flag, the values that stay with a case.
type Flags map[string]string

// storedSettings is the JSON of tt_raw.meta.settings: flags and values in turn.
type storedSettings struct {
	Flags []string `json:"flags"`
}

// Parse reads flags as a case stores them.
func Parse(stored string) (Flags, error) {
	var s storedSettings
	if stored != "" {
		if err := json.Unmarshal([]byte(stored), &s); err != nil {
			return nil, fmt.Errorf("the case's settings are damaged: %w", err)
		}
	}
	flags := Flags{}
	for i := 0; i+1 < len(s.Flags); i += 2 {
		flags[s.Flags[i]] = s.Flags[i+1]
	}
	return flags, nil
}

// String returns the flags as a case stores them.
func (f Flags) String() string {
	s := storedSettings{Flags: []string{}}
	for _, flag := range slices.Sorted(maps.Keys(f)) {
		s.Flags = append(s.Flags, flag, f[flag])
	}
	data, _ := json.Marshal(s) // strings always marshal
	return string(data)
}

// Zone returns the time zone that a flag gave, if any.
func (f Flags) Zone() string { return f[zoneFlag] }

// WithoutZone returns the flags, less the time zone.
func (f Flags) WithoutZone() Flags {
	flags := maps.Clone(f)
	delete(flags, zoneFlag)
	return flags
}

// With returns the flags after a run with these choices. A zero value is no choice.
func (f Flags) With(timezone string, gemsPort uint16, limits map[string]int) (Flags, error) {
	flags := Flags{}
	maps.Copy(flags, f)
	if timezone != "" {
		zone, err := election.CheckZone(timezone)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", zoneFlag, err)
		}
		flags[zoneFlag] = zone
	}
	if gemsPort != 0 {
		flags[portFlag] = strconv.Itoa(int(gemsPort))
	}
	for flag, value := range limits {
		if !slices.ContainsFunc(Limits(), func(l Limit) bool { return l.Flag == flag }) {
			return nil, fmt.Errorf("%s is not a limit", flag)
		}
		if value < 1 {
			return nil, fmt.Errorf("%s must be at least 1", flag)
		}
		flags[flag] = strconv.Itoa(value)
	}
	return flags, nil
}

// Settings returns the readers' settings, less those that come from files.
func (f Flags) Settings() *format.Settings {
	s := format.DefaultSettings()
	if port, err := strconv.ParseUint(f[portFlag], 10, 16); err == nil {
		s.GEMSPort = uint16(port)
	}
	for _, l := range describeLimits(&s.Limits) {
		if value, err := strconv.Atoi(f[l.Flag]); err == nil {
			l.Max = value
		}
	}
	return s
}
