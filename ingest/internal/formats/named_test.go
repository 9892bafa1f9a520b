package formats

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// What is known of a format by its name is not known of a user's copy of it.
func TestNoViewRuleOrReportNamesAFormat(t *testing.T) {
	var names []string
	for _, name := range BuiltIn().Names() {
		// These are also a kind of record, a form of report and a key of its JSON.
		if name != "inventory" && name != "xlsx" && name != "sha256" {
			names = append(names, regexp.QuoteMeta(name))
		}
	}
	quoted := regexp.MustCompile("['\"`](" + strings.Join(names, "|") + ")['\"`]")
	for _, pattern := range []string{
		"schema/sql/views/*/*.sql", "schema/sql/macros/*.sql", "rules/packs/*/*/rule.sql", "rules/packs/*/*/rule.yaml",
		"report/*.go", "internal/report/*/*.go", "internal/report/forms/*/*.go", "internal/report/forms/*/*/*.go",
	} {
		paths, err := filepath.Glob("../../../" + pattern)
		if err != nil || len(paths) == 0 {
			t.Fatalf("nothing matches %s: %v", pattern, err)
		}
		for _, path := range paths {
			source, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			for i, line := range strings.Split(string(source), "\n") {
				if found := quoted.FindString(line); found != "" && !strings.HasSuffix(path, "_test.go") {
					t.Errorf("%s:%d names the format %s; ask what it declares", path, i+1, found)
				}
			}
		}
	}
}
