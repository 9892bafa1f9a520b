package walk

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"testing"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/host"
	"tallytrace/internal/evidence/source"
)

// A file that changes after it is hashed must either be read as it was, or stop the run.
func TestAChangedFileIsNeverReadUnderItsOldDigest(t *testing.T) {
	for _, size := range []int{1, smallFile, smallFile + 1} {
		path, data := filepath.Join(t.TempDir(), "log.txt"), bytes.Repeat([]byte("a"), size)
		if err := os.WriteFile(path, data, 0o600); err != nil {
			t.Fatal(err)
		}
		files, err := Walker{Host: &host.Host{Threads: 1}, Limits: format.DefaultLimits()}.One(t.Context(), path)
		if err != nil || len(files) != 1 {
			t.Fatal(files, err)
		}
		if want, _ := source.Digest(bytes.NewReader(data), nil); files[0].SHA256 != want {
			t.Errorf("%d bytes: the digest is %s, want %s", size, files[0].SHA256, want)
		}
		if err := os.WriteFile(path, []byte("changed"), 0o600); err != nil {
			t.Fatal(err)
		}
		if err := files[0].CheckUnchanged(); (err != nil) != (size > smallFile) {
			t.Errorf("%d bytes: CheckUnchanged gives %v", size, err)
		} else if err == nil {
			r, err := files[0].Open(t.Context(), nil)
			if err != nil {
				t.Fatal(err)
			}
			if got, _ := io.ReadAll(io.NewSectionReader(r, 0, files[0].Bytes)); !bytes.Equal(got, data) {
				t.Errorf("%d bytes: other bytes were read than were hashed", size)
			}
		}
	}
}
