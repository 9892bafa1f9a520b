package ingest_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tallytrace/ingest"
	"tallytrace/ingest/internal/format/formattest"
	. "tallytrace/internal/lab/casetest"
)

// A kit fails on a sample that it is not given, so a format with a sample beside a kit has been through that kit.
func TestEveryFormatHasASampleAndAKit(t *testing.T) {
	t.Parallel()
	paths := formattest.SamplePaths(t, "internal/formats/*")
	c := Load(t, paths...)
	c.Want("SELECT list(DISTINCT format ORDER BY format) FROM files", "["+strings.Join(ingest.Formats(), ", ")+"]")
	for _, path := range paths {
		kit, err := os.ReadFile(filepath.Join(filepath.Dir(path), "..", "kit_test.go"))
		Must(t, err)
		taken := c.Text("SELECT format FROM files WHERE parse_filename(path) = '" + filepath.Base(path) + "'")
		for _, want := range []string{"kit.Test(t)", "kit.Fuzz(f)",
			`"` + filepath.Base(path) + `", Format: "` + taken + `"`} {
			if !strings.Contains(string(kit), want) {
				t.Errorf("%s is read as %s, and the kit_test.go of its folder lacks %s", path, taken, want)
			}
		}
	}
}
