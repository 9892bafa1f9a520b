package simulate

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func writeModernFiles(t *testing.T, o Options) (*Key, map[string][]byte) {
	t.Helper()
	dir := t.TempDir()
	o.Modern = true
	key, err := Write(dir, o)
	if err != nil {
		t.Fatal(err)
	}
	files := map[string][]byte{}
	for _, name := range key.Files {
		if files[name], err = os.ReadFile(filepath.Join(dir, name)); err != nil {
			t.Fatal(err)
		}
	}
	return key, files
}

func TestAModernCountyHasTheSameBytesForTheSameSeed(t *testing.T) {
	_, first := writeModernFiles(t, Options{Seed: 5, Devices: 12})
	_, again := writeModernFiles(t, Options{Seed: 5, Devices: 12})
	_, other := writeModernFiles(t, Options{Seed: 6, Devices: 12})
	for name, data := range first {
		if !bytes.Equal(data, again[name]) {
			t.Errorf("%s differs between two runs", name)
		}
	}
	if bytes.Equal(first[auditReportFile], other[auditReportFile]) {
		t.Error("another seed gives the same audit report")
	}
}

func TestTheRecordsOfACleanModernCountyAgree(t *testing.T) {
	key, files := writeModernFiles(t, Options{Seed: 1, Devices: 9, Clean: true})
	date := []byte(pollsOpen.local().Format("01/02/2006"))
	var tested, scanned, records, mailed int
	for _, data := range files {
		for line := range bytes.Lines(data) {
			switch {
			case !bytes.Contains(line, []byte("Voting session complete")):
			case bytes.Contains(line, date):
				scanned++
			default:
				tested++
			}
		}
		records += bytes.Count(data, []byte(",Style 1,"))
		mailed += bytes.Count(data, []byte(",Mail,"))
	}
	if records != key.Ballots || scanned+mailed != records || scanned == 0 || mailed == 0 {
		t.Errorf("%d scanned, %d mailed, %d records and %d reported", scanned, mailed, records, key.Ballots)
	}
	if want := 9 * scannerDeck; tested != want {
		t.Errorf("%d test ballots on other days, want %d", tested, want)
	}
}

func TestModernFaultsAreSelectedByPackRuleOrName(t *testing.T) {
	planted := map[string]int{"tabulation": 2, unitTotal: 3, unitTotal + ".added": 1, "reconcile.total": 1}
	for name, want := range planted {
		key, _ := writeModernFiles(t, Options{Devices: 12, Plant: []string{name}})
		if len(key.Faults) != want {
			t.Errorf("%s plants %d faults, want %d", name, len(key.Faults), want)
		}
	}
	_, err := Write(t.TempDir(), Options{Devices: 12, Modern: true, Plant: []string{"device.swap"}})
	if err == nil || !strings.Contains(err.Error(), "tabulation.removed") {
		t.Errorf("a fault of the other kind of county gives %v", err)
	}
}

func TestASmallModernCountySaysWhatItHasNoRoomFor(t *testing.T) {
	key, _ := writeModernFiles(t, Options{Devices: 1})
	if !slices.Contains(key.NotPlanted, unitTotal+".added") {
		t.Errorf("not planted: %v", key.NotPlanted)
	}
}
