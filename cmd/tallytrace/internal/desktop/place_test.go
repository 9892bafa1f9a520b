package desktop

import (
	"os"
	"path/filepath"
	"testing"

	"tallytrace/internal/base/scratch"
)

func TestAReportAvoidsTheEvidenceAndOtherFiles(t *testing.T) {
	temporary, err := scratch.New()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = temporary.Remove() })
	t.Chdir(temporary.Path)
	for _, dir := range []string{"home/documents", "cache"} {
		if err := os.MkdirAll(dir, 0o700); err != nil {
			t.Fatal(err)
		}
	}
	places := []string{"absent", "home/documents", "home", "cache"}
	for _, step := range [][2]string{
		{"elsewhere", "home/documents/tallytrace-reports/a.html"},
		{"elsewhere", "home/documents/tallytrace-reports/a-2.html"},
		{"home/documents", "home/tallytrace-reports/a.html"},
		{"home", "cache/tallytrace-reports/a.html"},
		{".", ""},
	} {
		got, err := newReport(places, "a", []string{step[0]})
		if filepath.ToSlash(got) != step[1] || (err != nil) != (step[1] == "") {
			t.Errorf("with evidence in %s: %q, %v; want %q", step[0], got, err, step[1])
		}
	}
}
