package election

import (
	"archive/zip"
	"go/build"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tallytrace/internal/lab/corpus"
)

func TestEveryZoneIsFoundInAnyCase(t *testing.T) {
	zones, err := zip.OpenReader(filepath.Join(build.Default.GOROOT, "lib", "time", "zoneinfo.zip"))
	if err != nil {
		corpus.Missing(t, "Go's list of time zones")
	}
	defer zones.Close()
	for _, zone := range zones.File {
		if slices.Contains([]string{"EST", "MST", "HST", "Factory"}, zone.Name) {
			continue
		}
		if got, err := CheckZone(strings.ToUpper(zone.Name)); got != zone.Name {
			t.Errorf("%s: got %q, %v", zone.Name, got, err)
		}
	}
}

func TestRefusedZonesGetAHint(t *testing.T) {
	for name, want := range map[string]string{
		"EST":                        "as in America/New_York",
		"Eastern":                    "as in America/New_York",
		"Central Standard Time":      "as in America/Chicago",
		"Pacific Time (US & Canada)": "as in America/Los_Angeles",
		"Local":                      "one computer to another",
		"localtime":                  "one computer to another",
		"los angeles":                "did you mean America/Los_Angeles?",
		"America/NewYork":            "did you mean America/New_York?",
		"America/Honolulu":           "did you mean Pacific/Honolulu?",
		"UTC-5":                      "use an IANA name",
		"../UTC":                     "unknown time zone",
		"":                           "use an IANA name",
	} {
		if _, err := CheckZone(name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", name, err, want)
		}
	}
}
