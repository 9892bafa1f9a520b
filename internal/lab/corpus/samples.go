package corpus

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// released names the samples from which the cases in testdata/cases were made.
// Tests count on this set, so a new reader's sample does not join it.
var released = strings.Fields(`clarity.txt docs.json docs.xml dominion-election.xml dominion-results.xml draft.xml
	ds200.log el152.txt el155.txt el68.txt el68a.txt election.yaml events.csv gems-import.txt inventory.csv
	la-county.ets nist-results.json nist-results.xml openelections.csv turnout.csv v1.json v1.xml votingworks.log`)

// Sample returns the place of one of the project's own samples, in whichever reader's testdata it is.
func Sample(t testing.TB, name string) string {
	t.Helper()
	var paths []string
	for _, folder := range []string{"ingest/internal/formats/*", "internal/lab/corpus"} {
		found, err := filepath.Glob(filepath.Join(Root(t), folder, "testdata", name))
		if err != nil {
			t.Fatal(err)
		}
		paths = append(paths, found...)
	}
	if len(paths) != 1 {
		t.Fatalf("want one sample named %s, and found %q", name, paths)
	}
	return paths[0]
}

// Samples returns a new temporary folder with a fixed set of samples: an election
// file, and each text format of release 0.1.0.
func Samples(t testing.TB) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "samples")
	if err := os.Mkdir(dir, 0o700); err != nil {
		t.Fatal(err)
	}
	for _, name := range released {
		data, err := os.ReadFile(Sample(t, name))
		if err == nil {
			err = os.WriteFile(filepath.Join(dir, name), data, 0o600)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return dir
}
