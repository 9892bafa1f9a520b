//go:build unix

package ospath

import (
	"os"
	"path/filepath"
)

// Real returns a path with every link in it followed.
func Real(path string) (string, error) { return filepath.EvalSymlinks(path) }

// IsInUse reports whether a file could not be opened because another program holds it, which only Windows enforces.
func IsInUse(error) bool { return false }

// Documents returns where the user's documents are usually kept. There may be no such folder.
func Documents() (string, error) {
	home, err := os.UserHomeDir()
	return filepath.Join(home, "Documents"), err
}
