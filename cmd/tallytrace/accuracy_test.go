package main

import (
	"encoding/json"
	"fmt"
	"testing"

	"tallytrace/internal/corpus"
	"tallytrace/internal/simulate"
)

func (u *user) findings(args ...string) []simulate.Reported {
	u.Helper()
	var report struct{ Findings []simulate.Reported }
	u.must(json.Unmarshal([]byte(u.run(append([]string{"audit", "--format", "json"}, args...)...)), &report))
	return report.Findings
}

func TestPlantedFaultsAreFoundAndCleanCountiesAreQuiet(t *testing.T) {
	t.Parallel()
	for i, dialect := range append(simulate.Dialects(), simulate.Mixed) {
		for j, clean := range []bool{false, false, true, true} {
			o := simulate.Options{Seed: uint64(100 + 4*i + j), Devices: simulate.DefaultDevices, Dialect: dialect, Clean: clean}
			t.Run(fmt.Sprintf("%s seed %d", dialect, o.Seed), func(t *testing.T) {
				t.Parallel()
				u := newUser(t)
				key, err := simulate.Write(u.path("county"), o)
				u.must(err)
				score := key.Score(u.findings("county"))
				if len(score.Missed)+len(score.FalseAlarms) > 0 || !clean && len(score.Found) < 60 || len(key.HardNegatives) == 0 {
					t.Errorf("found %d faults among %d hard negatives\nmissed: %v\nfalse alarms: %v", len(score.Found), len(key.HardNegatives), score.Missed, score.FalseAlarms)
				}
			})
		}
	}
}

func TestTheUnexplainedBallotsOfMcCormickComeFirst(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	first := u.findings(corpus.Path(t, "corpus/mccormick-2010"))[0]
	u.equal("the first finding", fmt.Sprintf("%s %s %s %.10s", first.Severity, first.Rule, first.Subject, first.Summary), "high reconcile.unit-total 0009 35 ballots")
}
