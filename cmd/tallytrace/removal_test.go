package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tallytrace/internal/lab/corpus"
	"tallytrace/internal/lab/simulate"
)

// verdicts is what an audit blames, and what it says that it could not check.
type verdicts struct{ blamed, unchecked []string }

// verdictsWithout audits a copy of a folder that lacks some files.
func verdictsWithout(t *testing.T, dir string, lacking ...string) verdicts {
	t.Helper()
	u := newUser(t)
	u.must(os.CopyFS(u.path("county"), os.DirFS(dir)))
	for _, name := range lacking {
		u.must(os.Remove(u.path(filepath.Join("county", name))))
	}
	// The exit code is not 0 where the election file names an inventory that is gone.
	stdout, stderr, _ := u.try("tallytrace", "audit", oneThread, "--format", "json", "county")
	var audit struct {
		Findings []simulate.Reported
		Rules    []struct{ ID, Outcome, Reason, Coverage string }
	}
	if err := json.Unmarshal([]byte(stdout), &audit); err != nil {
		t.Fatalf("%v\n%s", err, stderr)
	}
	var v verdicts
	for _, f := range audit.Findings {
		if f.Severity == "high" || f.Severity == "medium" {
			v.blamed = append(v.blamed, f.Severity+" "+f.Rule+" "+f.Subject)
		}
	}
	for _, rule := range audit.Rules {
		switch {
		case rule.Outcome == "error":
			t.Errorf("%s failed: %s", rule.ID, rule.Reason)
		case rule.Outcome == "skipped":
			v.unchecked = append(v.unchecked, rule.Reason)
		case strings.Contains(rule.Coverage, "not checked"):
			v.unchecked = append(v.unchecked, rule.Coverage)
		}
	}
	return v
}

// removeEach takes away one file at a time. askFor gives the words in which the audit must then ask for it, or ""
// where the other files tell as much. The files of without are never there.
func removeEach(t *testing.T, dir string, askFor map[string]string, without ...string) {
	t.Helper()
	whole := verdictsWithout(t, dir, without...)
	for name, words := range askFor {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			less := verdictsWithout(t, dir, append([]string{name}, without...)...)
			for _, finding := range less.blamed {
				if !slices.Contains(whole.blamed, finding) {
					t.Errorf("its absence is blamed on the county: %s", finding)
				}
			}
			asks := func(gap string) bool {
				return strings.Contains(gap, words) && !slices.Contains(whole.unchecked, gap)
			}
			if words != "" && !slices.ContainsFunc(less.unchecked, asks) {
				t.Errorf("nothing new is not checked for %q: %q", words, less.unchecked)
			}
		})
	}
}

func TestAFileThatMcCormickLacksIsAskedForAndNotBlamed(t *testing.T) {
	t.Parallel()
	dir := corpus.Path(t, "corpus/mccormick-2010")
	askFor := map[string]string{
		"mccormick_20101102_152":        "no log shows a ballot being cast",
		"mccormick_20101102_68A":        "no tabulation log",
		"mccormick_20101102_detail.txt": "no results",
	}
	t.Run("raw", func(t *testing.T) { removeEach(t, dir, askFor, "election.yaml", "inventory.csv") })
	askFor["election.yaml"], askFor["inventory.csv"] = "", "no inventory"
	t.Run("prepared", func(t *testing.T) { removeEach(t, dir, askFor) })
}

func TestAFileThatTheCleanDemoLacksIsAskedForAndNotBlamed(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.run("demo", "county", "--clean", "--devices", "20")
	removeEach(t, u.path("county"), map[string]string{
		"central-count.pcap":            "no GEMS trace",
		"definition.txt":                "no definition",
		"documentation/scan-2.xml":      "their own model's",
		"election.yaml":                 "election file",
		"inventory.csv":                 "no inventory",
		"logs/4100007.xml":              "the log does not run past closing time",
		"logs/4100007-noon.xml":         "no two files hold the same events",
		"logs/4100047.json":             "(4100047) not checked, for want of a log", // it prints its unit's zero tape
		"logs/precinct-0003.xml":        "3 devices",
		"results/1-before-election.xml": "",
		"results/3-certified.xml":       "the final results",
		"tabulation/ballot-images.txt":  "no ballot images",
		"tabulation/log.csv":            "no tabulation log",
	})
}
