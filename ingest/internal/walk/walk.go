// Package walk is the first stage of ingest: it turns paths into hashed files, with the members of archives unpacked
// and litter left out. The many files of an export become one. It knows no format of evidence, and no database.
package walk

import (
	"context"
	"errors"
	"path/filepath"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/host"
)

// Walker finds and hashes files. It remembers nothing from one call to the next.
type Walker struct {
	Host     *host.Host
	Limits   format.Limits
	Formats  []format.Format // asked only which files make an export
	CasePath string          // the case is no evidence, wherever it lies
}

// Flagged is a file that a flag names.
type Flagged struct {
	Flag string // without its dashes
	Path string
}

// Found is what a walk hands on.
type Found struct {
	Files    []File   // in the order in which they were met
	Failures []string // the paths that could not be walked
}

// Walk returns the files under paths, and the flagged ones. It fails if a flagged file is absent, or every path is.
func (w Walker) Walk(ctx context.Context, paths []string, flagged []Flagged) (Found, error) {
	f := newFinder(w.CasePath, w.Host)
	f.formats = w.Formats
	if f.find(paths); len(f.files) == 0 && len(f.failures) > 0 {
		return Found{}, errors.New(strings.Join(f.failures, "\n"))
	}
	for _, given := range flagged {
		if err := f.flagged(given); err != nil {
			return Found{}, err
		}
	}
	files, err := w.hashAll(ctx, f.files)
	return Found{Files: files, Failures: f.failures}, err
}

// One returns the file at an absolute path, followed by its members if it is an archive. Litter gives nothing.
func (w Walker) One(ctx context.Context, path string) ([]File, error) {
	return w.hashAll(ctx, []*File{newFile(path, filepath.Base(path))})
}
