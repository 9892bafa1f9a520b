// Package outfile writes outputs whole or not at all, and never over evidence.
package outfile

import (
	"bufio"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/ospath"
	"tallytrace/internal/evidence/intake"
	"tallytrace/internal/evidence/litter"
	"tallytrace/internal/evidence/source"
	"tallytrace/schema"
)

// Check refuses a path that is the case, any other database, or a file that the case was made from.
func Check(ctx context.Context, c *schema.Case, path string) error {
	info, err := os.Stat(path)
	if err != nil {
		return nil //nolint:nilerr // there is nothing to replace, or Write will say what is wrong
	}
	if !info.Mode().IsRegular() {
		return fmt.Errorf("%s is not an ordinary file", path)
	}
	// The case is never opened here: closing any descriptor of it would release DuckDB's lock.
	if own, err := os.Stat(c.Path()); err == nil && os.SameFile(info, own) {
		return fmt.Errorf("%s is the case itself; choose another name", path)
	}
	f, err := os.Open(path)
	if ospath.IsInUse(err) {
		return fmt.Errorf("cannot write %s: %w", path, ospath.ErrInUse)
	} else if err != nil {
		return err
	}
	defer f.Close()
	content := bufio.NewReader(f)
	head, _ := content.Peek(1024) // a short file has a short head
	if what := litter.Content(head); what == litter.Output {
		return nil
	} else if what != "" {
		return fmt.Errorf("%s is %s; choose another name", path, what)
	}
	digest, err := source.Digest(content, nil)
	if err != nil {
		return err
	}
	abs, _ := ospath.Abs(path) // Stat has just resolved it
	isInput, err := duck.One[bool](ctx, c.DB(), "SELECT true FROM tt_raw.files WHERE sha256 = ? AND bytes > 0", digest)
	if !isInput && err == nil {
		isInput, err = hasOrigin(ctx, c, abs, "")
	}
	if isInput {
		return fmt.Errorf("%s is an input of the case, which is never replaced; choose another name", path)
	} else if err != nil {
		return err
	}
	// The case does not list an export's files, so any file beside them may be one.
	isInput, err = hasOrigin(ctx, c, filepath.Dir(abs), intake.ExportName("*"))
	if isInput {
		return fmt.Errorf("%s lies among the files of an export, which are never replaced; choose another name", path)
	}
	return err
}

// hasOrigin reports whether the case has a file from an absolute path, or with a name, from that name in that folder.
// A * in the name stands for the file's format. Letter case counts only where the file system says so.
func hasOrigin(ctx context.Context, c *schema.Case, abs, name string) (bool, error) {
	stored := ospath.Stored(abs)
	if name != "" {
		stored = strings.TrimSuffix(stored, "/") + "/"
	}
	places, err := duck.Query[string](ctx, c.DB(), `SELECT DISTINCT left(origin, length($1)) FROM tt_raw.files
		WHERE lower(origin) = lower($1 || replace($2, '*', coalesce(format, '')))`, stored, name)
	isSame := func(place string) bool { return place == stored || ospath.SameFile(place, abs) }
	return slices.ContainsFunc(places, isSame), err
}

// Write makes a file under a temporary name, and renames it once fill has finished.
func Write(ctx context.Context, c *schema.Case, path string, fill func(io.Writer) error) error {
	return Make(ctx, c, path, func(part string) error {
		f, err := os.OpenFile(part, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		w := bufio.NewWriterSize(f, 256<<10)
		if err = fill(w); err == nil {
			err = w.Flush()
		}
		return errors.Join(err, f.Close())
	})
}

// Make is Write for a maker that needs a path. An empty file is there already.
func Make(ctx context.Context, c *schema.Case, path string, fill func(part string) error) error {
	if err := Check(ctx, c, path); err != nil {
		return err
	}
	part := filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+".tallytrace-part"+rand.Text()[:6])
	f, err := os.OpenFile(part, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil {
		defer os.Remove(part)
		if err = f.Close(); err == nil {
			err = fill(part)
		}
	}
	if err == nil {
		err = ctx.Err()
	}
	if err == nil {
		err = ospath.Replace(part, path)
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok && pathErr.Path == part {
		err = pathErr.Err
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}
