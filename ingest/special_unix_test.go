//go:build unix

package ingest_test

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"

	. "tallytrace/internal/lab/casetest"
)

// addSpecialFiles adds a link that loops and a named pipe, which ingest lists as "pipe" and must not wait for.
func addSpecialFiles(t *testing.T, dir string) {
	t.Helper()
	Must(t, os.Symlink(dir, filepath.Join(dir, "é logs", "loop")))
	Must(t, syscall.Mkfifo(filepath.Join(dir, "pipe"), 0o600))
}
