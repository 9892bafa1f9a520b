package ingest

import (
	"context"

	"tallytrace/ingest/internal/formats"
	"tallytrace/ingest/internal/host"
	"tallytrace/ingest/internal/load"
	"tallytrace/ingest/internal/sticky"
	"tallytrace/ingest/internal/walk"
	"tallytrace/schema"
)

// Remove takes files out of a writable case, all or none, and returns their paths. A name is a path in the case, or the
// start of a SHA-256. An archive's members go with it. The last audit is discarded.
func Remove(ctx context.Context, c *schema.Case, names []string) ([]string, error) {
	h := &host.Host{Threads: c.Threads()}
	defer h.Close()
	files, err := load.Remove(ctx, c, h, planner(ctx, h, c.Path(), nil, Options{}), names)
	var paths []string
	for _, f := range files {
		paths = append(paths, f.Path)
	}
	return paths, err
}

// Folders returns the absolute paths of the folders that a case was given whole.
func Folders(ctx context.Context, c *schema.Case) ([]string, error) { return load.Folders(ctx, c) }

// Sighting is a file in a folder of evidence.
type Sighting struct{ Path, Origin, SHA256 string }

// Survey returns the files that Run would list in a folder, other than those at the known absolute paths, and says
// which parts of the folder could not be listed.
func Survey(
	ctx context.Context, c *schema.Case, dir string, known map[string]bool,
) (files []Sighting, failures []string, err error) {
	h := &host.Host{Threads: c.Threads()}
	defer h.Close()
	limits := new(sticky.Flags).Settings().Limits
	walker := walk.Walker{Host: h, Limits: limits, Formats: formats.BuiltIn(), CasePath: c.Path()}
	found, err := walker.Others(ctx, dir, known)
	for _, f := range found.Files {
		files = append(files, Sighting{f.Path, f.Origin, f.SHA256})
	}
	return files, found.Failures, err
}
