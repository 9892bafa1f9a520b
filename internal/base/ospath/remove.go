package ospath

import (
	"errors"
	"os"
	"path/filepath"
)

// RemoveAll is os.RemoveAll. On Windows that uses a newer way of deleting, which Wine refuses, so the old way is tried
// on whatever is left.
func RemoveAll(path string) error {
	err := os.RemoveAll(path)
	if err != nil && onWindows {
		return removeEach(path)
	}
	return err
}

// removeEach follows no link or junction, since Lstat calls neither a folder.
func removeEach(path string) error {
	info, err := os.Lstat(path)
	if err != nil {
		return err
	}
	if info.IsDir() {
		var entries []os.DirEntry
		entries, err = os.ReadDir(path)
		for _, e := range entries {
			err = errors.Join(err, removeEach(filepath.Join(path, e.Name())))
		}
	}
	if err != nil {
		return err
	}
	return os.Remove(path)
}
