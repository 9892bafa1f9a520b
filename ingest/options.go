package ingest

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"time"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/model/election"
)

// Options are the choices of one run. The time zone, port and limits stay with
// a case, as do the files named here, until a later run gives others.
type Options struct {
	Election   string         // the election file, in place of one found among the inputs
	Timezone   string         // for times that carry no zone, in place of the election file's
	As         string         // the format of the files that are named, and of those not recognised
	LogFormats []string       // files that describe further log formats
	Trust      []string       // PEM files of the certificates that may sign logs
	GEMSPort   uint16         // the GEMS server's TCP port; 0 for the default
	Limits     map[string]int // by flag, such as "--max-nesting"

	// Each of these may be nil, and may be called from several goroutines.
	Warn     func(message string)
	Progress func(stage string, done, total int64)
	Timed    func(stage string, took time.Duration)
}

func (o *Options) warnf(message string, args ...any) {
	if o.Warn != nil {
		o.Warn(fmt.Sprintf(message, args...))
	}
}

// timed reports the time from now until its result is called.
func (o *Options) timed(stage string) func() {
	began := time.Now()
	return func() {
		if o.Timed != nil {
			o.Timed(stage, time.Since(began))
		}
	}
}

// Limit describes a bound on input.
type Limit struct {
	Flag    string
	Default int
	Usage   string
}

// Limits lists the bounds that Options.Limits can change.
func Limits() []Limit {
	defaults := format.DefaultLimits()
	var all []Limit
	for _, l := range describeLimits(&defaults) {
		all = append(all, Limit{Flag: l.Flag, Default: l.Max, Usage: l.usage})
	}
	return all
}

type describedLimit struct {
	*format.Limit
	usage string
}

func describeLimits(l *format.Limits) []describedLimit {
	return []describedLimit{
		{&l.Line, "longest line of a text log, in bytes"},
		{&l.Field, "longest value in XML, JSON, CSV or RTF, in bytes"},
		{&l.Nesting, "deepest nesting in XML, JSON or RTF"},
		{&l.ArchiveDepth, "most archives inside one another"},
		{&l.Expansion, "most that an archive may grow by, as a multiple of its size"},
		{&l.Problems, "most problems listed for one file"},
	}
}

const (
	zoneFlag = "--tz"
	portFlag = "--gems-port"
)

// stickyFlags holds, by flag, the values that stay with a case.
type stickyFlags map[string]string

// storedSettings is the JSON of tt_raw.meta.settings: flags and values in turn.
type storedSettings struct {
	Flags []string `json:"flags"`
}

func parseSticky(stored string) (stickyFlags, error) {
	var s storedSettings
	if stored != "" {
		if err := json.Unmarshal([]byte(stored), &s); err != nil {
			return nil, fmt.Errorf("the case's settings are damaged: %w", err)
		}
	}
	flags := stickyFlags{}
	for i := 0; i+1 < len(s.Flags); i += 2 {
		flags[s.Flags[i]] = s.Flags[i+1]
	}
	return flags, nil
}

func (f stickyFlags) String() string {
	s := storedSettings{Flags: []string{}}
	for _, flag := range slices.Sorted(maps.Keys(f)) {
		s.Flags = append(s.Flags, flag, f[flag])
	}
	data, _ := json.Marshal(s) // strings always marshal
	return string(data)
}

// with returns the flags after a run with these options.
func (f stickyFlags) with(o *Options) (stickyFlags, error) {
	flags := stickyFlags{}
	maps.Copy(flags, f)
	if o.Timezone != "" {
		zone, err := election.CheckZone(o.Timezone)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", zoneFlag, err)
		}
		flags[zoneFlag] = zone
	}
	if o.GEMSPort != 0 {
		flags[portFlag] = strconv.Itoa(int(o.GEMSPort))
	}
	for flag, value := range o.Limits {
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

// settings returns the readers' settings, less those that come from files.
func (f stickyFlags) settings() *format.Settings {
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
