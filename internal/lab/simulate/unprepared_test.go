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
		Faults: []Fault{
			{Finding: Finding{"a", "0001"}},
			{Finding: Finding{"b", "7"}},
			{Finding: Finding{"c", "7"}},
		},
	}
	audit := Audit{
		Findings: []Reported{{Finding: Finding{"a", "Alder"}}, {Finding: Finding{"a", "Aspen"}}},
		Rules:    []RuleRun{{"a", "findings", ""}, {"b", "skipped", ""}, {"c", "passed", ""}},
	}
	for _, want := range [][4]int{{1, 1, 1, 1}, {0, 0, 3, 2}} {
		s := key.ScoreAudit(audit)
		if got := [4]int{len(s.Found), len(s.NotChecked), len(s.Missed), len(s.FalseAlarms)}; got != want {
			t.Errorf("found, not checked, missed, false alarms: got %v, want %v", got, want)
		}
		key.Unprepared = nil
	}
}

func TestADeviceIsNotCheckedOnlyIfTheCoverageLeavesItOut(t *testing.T) {
	t.Parallel()
	for coverage, want := range map[string]bool{
		"": false,
		"on 0 of 9 devices; the rest not checked":                                         true,
		"on 2 of 9 devices (4100001, 4100002); the rest not checked":                      true,
		"on 2 of 9 devices (4100001, 4100007); the rest not checked":                      false,
		"on 8 of 9 devices; the rest not checked":                                         false,
		"3 of them since the last set (4100001 and 2 more)":                               false,
		"on 1 of 9 devices (4100007); the rest not checked; 0 of them since the last set": true,
	} {
		if got := (RuleRun{"a", "passed", coverage}).disclaims("4100007"); got != want {
			t.Errorf("%q: got %t, want %t", coverage, got, want)
		}
	}
}

func TestAPoolFindsOnlyTheFaultsThatItHolds(t *testing.T) {
	t.Parallel()
	key := Key{Faults: []Fault{{Finding: Finding{unitTotal, "0001"}, Devices: []string{"7"}}}}
	for _, c := range []struct {
		severity           string
		pool               Pool
		found, falseAlarms int
	}{
		{"high", Pool{"pool", []string{"0001", "0002"}, nil}, 1, 0},
		{"info", Pool{"pool", []string{"0001", "0002"}, nil}, 0, 0},
		{"high", Pool{"pool", nil, []string{"7"}}, 0, 0},
		{"low", Pool{"pool", []string{"0002"}, []string{"8"}}, 0, 1},
	} {
		pooled := Reported{Finding: Finding{unitTotal, "pool"}, Severity: c.severity}
		s := key.ScoreAudit(Audit{Findings: []Reported{pooled}, Pool: &c.pool})
		if len(s.Found) != c.found || len(s.FalseAlarms) != c.falseAlarms {
			t.Errorf("%v: found %d, with %d false alarms", c, len(s.Found), len(s.FalseAlarms))
		}
	}
}
