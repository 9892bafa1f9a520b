// Package verify checks a case against its evidence: the original files
// against their hashes, and the case's records against what the files say.
package verify

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"tallytrace/ingest"
	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/ospath"
	"tallytrace/internal/evidence/intake"
	"tallytrace/internal/evidence/source"
	"tallytrace/schema"
)

// Result is what Run found.
type Result struct {
	Files      int      // the originals that were looked for
	Mismatches []string // each names a file or a view
	Unchecked  []string
	Reread     int  // files that another version read, and whose records could not be checked
	Foreign    bool // inputs were loaded on another kind of system, and no root says where they are on this one
}

// Run verifies a case. root, if given, is the folder to which its inputs have moved.
func Run(ctx context.Context, c *schema.Case, root string, opts schema.Options) (*Result, error) {
	r := new(Result)
	if err := r.checkOriginals(ctx, c, root); err != nil {
		return nil, err
	}
	return r, r.checkRecords(ctx, c, opts)
}

func (r *Result) mismatch(format string, args ...any) {
	r.Mismatches = append(r.Mismatches, fmt.Sprintf(format, args...))
}

func digestFile(ctx context.Context, path string) (string, error) {
	if info, err := os.Stat(path); err != nil && intake.IsExportName(filepath.Base(path)) {
		return ingest.DigestExport(ctx, path)
	} else if err != nil {
		return "", err
	} else if !info.Mode().IsRegular() {
		return "", fs.ErrNotExist
	}
	f, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer f.Close()
	return source.Digest(f, nil)
}

// checkOriginals hashes each input. An archive's hash covers its members.
func (r *Result) checkOriginals(ctx context.Context, c *schema.Case, root string) error {
	files, err := duck.Query[original](
		ctx,
		c.DB(),
		"SELECT path, origin, sha256 FROM tt_raw.files WHERE member IS NULL ORDER BY path",
	)
	if err != nil {
		return err
	}
	if info, err := os.Stat(root); root != "" && (err != nil || !info.IsDir()) {
		return fmt.Errorf("%s is not a folder", root)
	}
	if root != "" {
		if root, err = ospath.Abs(root); err != nil {
			return err
		}
	}
	now := map[string]string{}
	for _, f := range files {
		if f.SHA256 == "" {
			continue // it could not be opened
		}
		places := []string{f.Origin}
		if root == "" && ospath.IsForeign(f.Origin) {
			places, r.Foreign = nil, true
		} else if root != "" {
			// The folder may be the one that was ingested, one above it, or one inside it.
			places = nil
			for names := strings.Split(f.Origin, "/"); len(names) > 1; names = names[1:] {
				places = append(places, filepath.ToSlash(filepath.Join(root, filepath.Join(names[1:]...))))
			}
		}
		verdict := "missing"
		for _, place := range places {
			if sum, err := digestFile(ctx, place); err == nil && sum == f.SHA256 {
				verdict, now[f.Origin] = "", place
				break
			} else if err == nil {
				verdict, now[f.Origin] = "changed", place
			} else if errors.Is(err, fs.ErrPermission) || ospath.IsInUse(err) {
				verdict = "unreadable"
			}
		}
		if r.Files++; verdict != "" {
			r.mismatch("%s: %s", verdict, f.Path)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return r.checkFolders(ctx, c, root, files, now)
}
