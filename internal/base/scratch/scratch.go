// Package scratch makes private temporary folders that do not outlast their
// process for long, even when it is killed.
package scratch

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"tallytrace/internal/base/ospath"
)

const (
	prefix   = "tallytrace-run-"
	lockName = "lock"
)

// Dir is a temporary folder that only its owner can read.
type Dir struct {
	Path string
	lock *os.File
}

var sweepOnce sync.Once

// New makes a folder. The first call also removes those of dead processes.
func New() (*Dir, error) {
	sweepOnce.Do(sweep)
	path, err := os.MkdirTemp("", prefix)
	if err != nil {
		return nil, fmt.Errorf("cannot make a temporary folder (set %s to choose its place): %w", placeVariable, err)
	}
	// The lock gets its name only once it is held, so that no sweep finds it free.
	pending := filepath.Join(path, lockName+".new")
	lock, err := Lock(pending)
	if err == nil {
		err = os.Rename(pending, filepath.Join(path, lockName))
	}
	if err != nil {
		return nil, errors.Join(err, ospath.RemoveAll(path))
	}
	return &Dir{Path: path, lock: lock}, nil
}

// Remove deletes the folder and all that it holds.
func (d *Dir) Remove() error {
	return RemoveLocked(d.Path, d.lock)
}

// ErrLocked means that another process holds a lock.
var ErrLocked = errors.New("locked by another process")

// Lock creates a file if need be, and locks it until it is closed or the process ends.
func Lock(path string) (*os.File, error) {
	return lock(path, os.O_CREATE)
}

// RemoveLocked deletes a folder that holds a lock, and releases the lock.
func RemoveLocked(dir string, lock *os.File) error {
	removal, release := ospath.RemoveAll(dir), lock.Close()
	// On Windows a deleted file may keep its name, and so its folder, until it is closed.
	if removal != nil && os.Remove(dir) == nil {
		removal = nil
	}
	return errors.Join(removal, release)
}

// sweep removes the folders whose lock nobody holds. It is best effort:
// another user's folder cannot be opened, and stays.
func sweep() {
	entries, _ := os.ReadDir(os.TempDir())
	for _, e := range entries {
		if !e.IsDir() || !strings.HasPrefix(e.Name(), prefix) {
			continue
		}
		path := filepath.Join(os.TempDir(), e.Name())
		if f, err := lock(filepath.Join(path, lockName), 0); err == nil {
			_ = RemoveLocked(path, f)
		}
	}
}
