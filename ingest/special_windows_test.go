package ingest_test

import (
	"os"
	"path/filepath"
	"testing"

	. "tallytrace/internal/lab/casetest"
)

// addSpecialFiles adds a link that loops, if this user may make links. A folder cannot hold a named pipe, so "pipe" is
// an ordinary file.
func addSpecialFiles(t *testing.T, dir string) {
	t.Helper()
	if err := os.Symlink(dir, filepath.Join(dir, "é logs", "loop")); err != nil {
		t.Log("no link is tried:", err)
	}
	Must(t, os.WriteFile(filepath.Join(dir, "pipe"), nil, 0o600))
}
