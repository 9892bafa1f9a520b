package ingest

import (
	"time"

	"tallytrace/ingest/internal/host"
	"tallytrace/ingest/internal/identify"
	"tallytrace/ingest/internal/sticky"
	"tallytrace/ingest/internal/walk"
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

// ValidateOptions are the choices of Validate.
type ValidateOptions struct {
	Options
	XSD     string // an auditor's own schema, in place of the built-in ones
	Threads int    // 0 for one a core
}

func (o *Options) host(threads int) *host.Host {
	return &host.Host{Threads: threads, Warn: o.Warn, Progress: o.Progress, Timed: o.Timed}
}

// flagged lists the files that the options name.
func (o *Options) flagged() []walk.Flagged {
	var files []walk.Flagged
	add := func(role identify.Role, paths ...string) {
		for _, path := range paths {
			if path != "" {
				files = append(files, walk.Flagged{Flag: string(role), Path: path})
			}
		}
	}
	add(identify.Election, o.Election)
	add(identify.LogFormat, o.LogFormats...)
	add(identify.Trust, o.Trust...)
	return files
}

// Limit describes a bound on input.
type Limit struct {
	Flag    string
	Default int
	Usage   string
}

// Limits lists the bounds that Options.Limits can change.
func Limits() []Limit {
	var all []Limit
	for _, l := range sticky.Limits() {
		all = append(all, Limit{Flag: l.Flag, Default: l.Max, Usage: l.Usage})
	}
	return all
}
