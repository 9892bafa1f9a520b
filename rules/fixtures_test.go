package rules

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tallytrace/internal/lab/corpus"
)

func builtIn(t *testing.T) *Set {
	t.Helper()
	s, err := Load()
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestFixtures(t *testing.T) {
	for _, r := range builtIn(t).Rules {
		t.Run(r.ID, func(t *testing.T) {
			t.Parallel()
			fixtures := r.Fixtures()
			if !slices.Contains(fixtures, "fires.txtar") || !slices.Contains(fixtures, "quiet.txtar") {
				t.Errorf("has the fixtures %v, want one that fires and a near miss", fixtures)
			}
			if r.Description == "" || len(r.InnocentCauses) == 0 || r.NextStep == "" {
				t.Error("lacks its description, innocent causes or next step")
			}
			for _, err := range r.TestAll(t.Context()) {
				t.Error(err)
			}
		})
	}
}

func TestEveryRuleOfTheCatalogueExists(t *testing.T) {
	catalogue, err := os.ReadFile(corpus.Path(t, "rules.md"))
	if err != nil {
		t.Fatal(err)
	}
	s, found := builtIn(t), 0
	for _, m := range regexp.MustCompile(`(?m)^\| (([a-z]+)\.[a-z][^|`+
		`]*)\|`).FindAllStringSubmatch(string(catalogue), -1) {
		for name := range strings.SplitSeq(m[1], ",") {
			_, name, _ = strings.Cut(strings.TrimSpace(name), ".")
			if _, err := s.Find(m[2] + "." + name); err != nil {
				t.Error(err)
			}
			found++
		}
	}
	if found < 70 {
		t.Errorf("only %d rules were read from the catalogue", found)
	}
}
