package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"tallytrace/internal/lab/corpus"
	"tallytrace/internal/lab/simulate"
)

var seeds = flag.Int("seeds", 1, "how many faulty counties, and how many clean, are audited in each dialect")

func (u *user) findings(args ...string) []simulate.Reported {
	u.Helper()
	var report struct{ Findings []simulate.Reported }
	u.must(json.Unmarshal([]byte(u.run(append([]string{"audit", "--format", "json"}, args...)...)), &report))
	return report.Findings
}

func TestPlantedFaultsAreFoundAndCleanCountiesAreQuiet(t *testing.T) {
	t.Parallel()
	for i, dialect := range append(simulate.Dialects(), simulate.Mixed) {
		for j := range 2 * *seeds {
			clean := j%2 == 1
			o := simulate.Options{
				Seed:    uint64(100 + 4*i + 2*(j%2) + j/2%2 + 1000*(j/4)),
				Devices: simulate.DefaultDevices,
				Dialect: dialect,
				Clean:   clean,
			}
			t.Run(fmt.Sprintf("%s seed %d", dialect, o.Seed), func(t *testing.T) {
				t.Parallel()
				u := newUser(t)
				key, err := simulate.Write(u.path("county"), o)
				u.must(err)
				score := key.Score(u.findings("county"))
				if len(score.Missed)+len(score.FalseAlarms) > 0 || !clean && len(score.Found) < 60 ||
					len(key.HardNegatives) == 0 {
					t.Errorf(
						"found %d faults among %d hard negatives\nmissed: %v\nfalse alarms: %v",
						len(score.Found),
						len(key.HardNegatives),
						score.Missed,
						score.FalseAlarms,
					)
				}
			})
		}
	}
}

// onUnpreparedCounties scores one county for each order of the results. It fails on any false alarm.
func onUnpreparedCounties(t *testing.T, clean bool, check func(*testing.T, *simulate.Key, simulate.Score)) {
	t.Helper()
	for seed := range uint64(3) {
		o := simulate.Options{Seed: 200 + seed, Devices: simulate.DefaultDevices, Clean: clean, Unprepared: true}
		t.Run(fmt.Sprint("seed ", o.Seed), func(t *testing.T) {
			t.Parallel()
			u := newUser(t)
			key, err := simulate.Write(u.path("county"), o)
			u.must(err)
			var audit simulate.Audit
			u.must(json.Unmarshal([]byte(u.run("audit", oneThread, "--format", "json", "county")), &audit))
			score := key.ScoreAudit(audit)
			for _, f := range score.FalseAlarms {
				t.Errorf("false alarm: %s on %s: %s", f.Rule, f.Subject, f.Summary)
			}
			check(t, key, score)
		})
	}
}

func TestUnpreparedCleanCountiesAreQuiet(t *testing.T) {
	t.Parallel()
	onUnpreparedCounties(t, true, func(t *testing.T, key *simulate.Key, _ simulate.Score) {
		if len(key.HardNegatives) == 0 {
			t.Error("nothing in the county resembles a fault")
		}
	})
}

func TestFaultsOfUnpreparedCountiesAreFoundOrNotChecked(t *testing.T) {
	t.Parallel()
	// Only these need something that an auditor writes, or a file that an unprepared county lacks.
	needPreparing := []string{
		"device.missing", "device.unknown", "device.clock-wrong", "vvsg.drift", "vvsg.clock-setter",
		"results.definition-differs",
	}
	onUnpreparedCounties(t, false, func(t *testing.T, key *simulate.Key, score simulate.Score) {
		for _, f := range score.Missed {
			t.Errorf("missed: %s on %s: %s", f.Rule, f.Subject, f.Planted)
		}
		for _, f := range score.NotChecked {
			if !slices.Contains(needPreparing, f.Rule) {
				t.Errorf("not checked, though the evidence shows it: %s on %s", f.Rule, f.Subject)
			}
		}
		if len(key.Faults) < 50 {
			t.Errorf("only %d faults were planted", len(key.Faults))
		}
	})
}

func TestTheUnexplainedBallotsOfMcCormickComeFirst(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	first := u.findings(corpus.Path(t, "corpus/mccormick-2010"))[0]
	u.equal(
		"the first finding",
		fmt.Sprintf("%s %s %s %.10s", first.Severity, first.Rule, first.Subject, first.Summary),
		"high reconcile.unit-total 0009 35 ballots",
	)
}

// auditModern audits a modern county, and fails on any miss or false alarm.
func auditModern(t *testing.T, o simulate.Options) (*simulate.Key, simulate.Audit) {
	t.Helper()
	u := newUser(t)
	o.Modern, o.Devices = true, 12
	key, err := simulate.Write(u.path("county"), o)
	u.must(err)
	var audit simulate.Audit
	u.must(json.Unmarshal([]byte(u.run("audit", oneThread, "--format", "json", "county")), &audit))
	score := key.ScoreAudit(audit)
	for _, f := range score.Missed {
		t.Errorf("missed: %s on %s: %s", f.Rule, f.Subject, f.Planted)
	}
	for _, f := range score.FalseAlarms {
		t.Errorf("false alarm: %s %s on %s: %s", f.Severity, f.Rule, f.Subject, f.Summary)
	}
	return key, audit
}

func TestACleanModernCountyIsQuietAndItsFiveCountsAgree(t *testing.T) {
	t.Parallel()
	for i, unprepared := range []bool{false, true} {
		_, audit := auditModern(t, simulate.Options{Seed: uint64(300 + i), Clean: true, Unprepared: unprepared})
		if len(audit.Trace) != 5 || audit.PartsAt() != "" {
			t.Errorf("unprepared %t: the trace is %v", unprepared, audit.Trace)
		}
	}
}

func TestEachModernFaultIsOneFindingAtItsStep(t *testing.T) {
	t.Parallel()
	for i, name := range simulate.ModernFaults() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			key, audit := auditModern(t, simulate.Options{Seed: uint64(310 + i), Plant: []string{name}})
			if len(key.Faults) != 1 {
				t.Fatalf("%d faults were planted", len(key.Faults))
			}
			if how := key.Misplaced(audit); how != "" {
				t.Error(how)
			}
		})
	}
}

func TestModernFaultsDoNotHideEachOther(t *testing.T) {
	t.Parallel()
	if key, _ := auditModern(t, simulate.Options{Seed: 330}); len(key.Faults) < 8 {
		t.Errorf("only %d faults were planted", len(key.Faults))
	}
}

// With no inventory few scanners can be placed in a unit, and their media are loaded under no unit's name.
func TestAnUnpreparedModernCountyShowsBallotsThatWereNotLoaded(t *testing.T) {
	t.Parallel()
	for name, lost := range map[string]int{"never-loaded": 150, "loaded-short": 6} {
		u := newUser(t)
		_, err := simulate.Write(u.path("county"), simulate.Options{
			Seed: 1, Devices: 12, Modern: true, Unprepared: true, Plant: []string{"reconcile.unit-total." + name},
		})
		u.must(err)
		var audit simulate.Audit
		u.must(json.Unmarshal([]byte(u.run("audit", "--format", "json", "--db", "case", "county")), &audit))
		if step := audit.PartsAt(); step != "tabulation log" {
			t.Errorf("%s: the counts part at %q", name, step)
		}
		grave := u.run("query", "--db", "case", "--format", "csv",
			"SELECT rule, severity, ballots FROM findings WHERE severity IN ('high', 'medium')")
		if want := fmt.Sprintf("reconcile.total,high,%d", lost); strings.Join(strings.Fields(grave)[1:], ";") != want {
			t.Errorf("%s: want only %s, got:\n%s", name, want, grave)
		}
	}
}
