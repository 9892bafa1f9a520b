package schema

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"tallytrace/internal/base/ospath"
	"tallytrace/internal/base/scratch"
)

// draft is a new case under a private, temporary name beside its real one.
type draft struct {
	dir, file string
	lock      *os.File
}

// draftSuffix ends the name of the folder in which a new case is built.
const draftSuffix = ".tallytrace-draft"

func newDraft(path string) (*draft, error) {
	dir := filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+draftSuffix)
	if err := os.Mkdir(dir, 0o700); err != nil && !errors.Is(err, fs.ErrExist) {
		return nil, fmt.Errorf("cannot create the case %s: %w", path, errors.Unwrap(err))
	}
	lock, err := scratch.Lock(filepath.Join(dir, "lock"))
	if errors.Is(err, scratch.ErrLocked) {
		return nil, fmt.Errorf("%s is locked: another tallytrace is creating it", path)
	} else if err != nil {
		return nil, fmt.Errorf("cannot create the case %s: %w", path, err)
	}
	d := &draft{dir: dir, file: filepath.Join(dir, "case"), lock: lock}
	if err := errors.Join(removeIfThere(d.file), removeIfThere(d.file+".wal")); err != nil { // a killed run's
		d.discard()
		return nil, err
	}
	return d, nil
}

func (d *draft) publish(path string) error {
	// DuckDB would replay the log of a deleted case of the same name.
	if err := removeIfThere(path + ".wal"); err != nil {
		return err
	}
	if err := ospath.Replace(d.file, path); err != nil {
		return fmt.Errorf("cannot create the case %s: %w", path, err)
	}
	return nil
}

func (d *draft) discard() {
	_ = scratch.RemoveLocked(d.dir, d.lock) // the next run clears what is left
}

func removeIfThere(path string) error {
	if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}
