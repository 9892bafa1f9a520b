// Package ingest finds evidence, tells its format by content, and loads it
// into a case, in parallel and in one transaction.
package ingest

import (
	"cmp"
	"context"
	"fmt"
	"runtime"

	"tallytrace/ingest/internal/formats"
	"tallytrace/ingest/internal/formats/nist"
	"tallytrace/ingest/internal/host"
	"tallytrace/ingest/internal/identify"
	"tallytrace/ingest/internal/load"
	"tallytrace/ingest/internal/syntax/libxml"
	"tallytrace/ingest/internal/walk"
	"tallytrace/internal/base/ospath"
	"tallytrace/schema"
)

// Run adds the files, folders and archives at paths to a writable case. A file
// that the case has already changes nothing. With no paths it only applies the
// options, and brings the views of an older case up to date.
//
// A file that cannot be read is no error: see Result.Complete.
func Run(ctx context.Context, c *schema.Case, paths []string, opts Options) (*Result, error) {
	h := opts.host(c.Threads())
	defer h.Close()
	var roots []string
	for _, path := range paths {
		if abs, err := ospath.Abs(path); err == nil { // the walk tells of any other
			roots = append(roots, ospath.Stored(abs))
		}
	}
	outcome, err := load.Into(ctx, c, h, planner(ctx, h, c.Path(), paths, opts), roots)
	if err != nil {
		return nil, err
	}
	if len(paths) == 0 {
		return newResult(outcome.All, outcome), nil
	}
	return newResult(outcome.Given, outcome), nil
}

// Validate reads files as Run would, and keeps nothing but their problems.
func Validate(ctx context.Context, paths []string, opts ValidateOptions) (*Result, error) {
	if opts.XSD != "" {
		if err := nist.CheckXSD(opts.XSD); err != nil {
			return nil, fmt.Errorf("--xsd: %w", err)
		}
	}
	h := opts.host(cmp.Or(opts.Threads, runtime.GOMAXPROCS(0)))
	defer h.Close()
	plan, err := planner(ctx, h, "", paths, opts.Options)(load.Memory{})
	if err != nil {
		return nil, err
	}
	plan.Settings.XSD = opts.XSD
	outcome, err := load.Nowhere(ctx, h, plan)
	return newResult(outcome.Given, outcome), err
}

// Rebuild reads one case's own copies of its files again, into another case
// that is empty. The files keep their ids, so the two can be compared.
func Rebuild(ctx context.Context, from, to *schema.Case) error {
	h := &host.Host{Threads: to.Threads()}
	defer h.Close()
	return load.Again(ctx, from, to, h, planner(ctx, h, "", nil, Options{}))
}

// planner returns the first two stages: walk, then identify.
func planner(ctx context.Context, h *host.Host, casePath string, paths []string, opts Options) load.Planner {
	return func(memory load.Memory) (identify.Plan, error) {
		defer h.Time("find and hash")()
		flags, err := memory.Flags.With(opts.Timezone, opts.GEMSPort, opts.Limits)
		if err != nil {
			return identify.Plan{}, err
		}
		walker := walk.Walker{Host: h, Limits: flags.Settings().Limits, Formats: formats.BuiltIn(), CasePath: casePath}
		found, err := walker.Walk(ctx, paths, opts.flagged())
		if err != nil {
			return identify.Plan{}, err
		}
		request := identify.Request{Flags: flags, ZoneGiven: opts.Timezone != "", As: opts.As, Kept: memory.Kept}
		return identify.Files(ctx, walker, found, request)
	}
}

// DigestExport returns the SHA-256 of a folder's export as it is now. origin is the folder, joined to the name under
// which the export is listed. The error is fs.ErrNotExist if the folder has no such export.
func DigestExport(ctx context.Context, origin string) (string, error) {
	return walk.DigestExport(ctx, formats.BuiltIn(), origin)
}

// Formats returns the names of the built-in formats, in alphabetical order.
func Formats() []string { return formats.BuiltIn().Names() }

// LibXMLVersion returns the version of the libxml2 that validates XML.
func LibXMLVersion() string { return libxml.Version() }
