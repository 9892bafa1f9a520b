package simulate

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestNoFileOfAnUnpreparedCountyTiesANumberToAName(t *testing.T) {
	t.Parallel()
	for seed := range uint64(3) {
		dir := t.TempDir()
		o := Options{Seed: seed, Devices: 40, Ballots: 20, Unprepared: true, Plant: []string{"reconcile"}}
		key, err := Write(dir, o)
		if err != nil {
			t.Fatal(err)
		}
		var numbered, listed []string
		for _, u := range key.Unprepared.Units {
			numbered = append(numbered, u.ResultsID)
		}
		for _, name := range key.Files {
			data, err := os.ReadFile(filepath.Join(dir, name))
			if err != nil {
				t.Fatal(err)
			}
			for _, u := range key.Unprepared.Units {
				foreign := u.Name
				if strings.HasPrefix(name, "results/") {
					foreign = u.Number
				}
				if strings.Contains(string(data), foreign) {
					t.Errorf("seed %d: %s has %q", seed, name, foreign)
				}
			}
			if name == certifiedFile {
				for _, m := range regexp.MustCompile(`ReportingUnit" ObjectId="(.*?)"><`).FindAllSubmatch(data, -1) {
					listed = append(listed, string(m[1]))
				}
			}
		}
		if len(listed) != key.Units || slices.Equal(listed, numbered) != (key.Unprepared.Order == AsNumbered) {
			t.Errorf("seed %d: the order is %s, and the results list %v", seed, key.Unprepared.Order, listed)
		}
		if slices.Contains(key.Files, "election.yaml") {
			t.Errorf("seed %d has an election file", seed)
		}
	}
}

func TestOnlyASkippedRuleOfAnUnpreparedCountyIsNotChecked(t *testing.T) {
	t.Parallel()
	key := Key{
		Unprepared: &Unprepared{Units: []UnitNames{{"0001", "Alder", "alder"}, {"0002", "Aspen", "aspen"}}},
		Faults:     []Fault{{Finding: Finding{"a", "0001"}}, {Finding: Finding{"b", "7"}}, {Finding: Finding{"c", "7"}}},
	}
	audit := Audit{
		Findings: []Reported{{Finding: Finding{"a", "Alder"}}, {Finding: Finding{"a", "Aspen"}}},
		Rules:    []RuleRun{{"a", "findings"}, {"b", "skipped"}, {"c", "passed"}},
	}
	for _, want := range [][4]int{{1, 1, 1, 1}, {0, 0, 3, 2}} {
		s := key.ScoreAudit(audit)
		if got := [4]int{len(s.Found), len(s.NotChecked), len(s.Missed), len(s.FalseAlarms)}; got != want {
			t.Errorf("found, not checked, missed, false alarms: got %v, want %v", got, want)
		}
		key.Unprepared = nil
	}
}
