package rules

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"
)

// No SQL formatter that we can depend on reads DuckDB's dialect, so this holds what can be held of the style.
func TestSQLKeepsItsStyle(t *testing.T) {
	const maxColumns = 120
	checkout, checked := os.DirFS(".."), 0
	check := func(name string, _ fs.DirEntry, err error) error {
		if ext := path.Ext(name); err != nil || ext != ".sql" && ext != ".yaml" {
			return err
		}
		source, err := fs.ReadFile(checkout, name)
		if checked++; path.Base(name) == "rule.sql" && !strings.HasPrefix(string(source), "-- ") {
			t.Errorf("%s must open with a comment that says what it looks for", name)
		}
		if found := slowCount.Find(source); found != nil {
			t.Errorf("%s has %s, which takes quadratic time; write count(nullif(condition, false))", name, found)
		}
		for i, line := range strings.Split(string(source), "\n") {
			if utf8.RuneCountInString(line) > maxColumns || strings.Contains(line, "\t") ||
				strings.HasSuffix(line, " ") {
				t.Errorf("%s:%d is over %d columns, has a tab or ends in a space", name, i+1, maxColumns)
			}
		}
		return err
	}
	for _, dir := range []string{"rules/packs", "rules/starter", "schema/sql"} {
		if err := fs.WalkDir(checkout, dir, check); err != nil {
			t.Fatal(err)
		}
	}
	if checked == 0 {
		t.Error("no SQL was found")
	}
}

// slowCount is quadratic in DuckDB, which counts each frame afresh.
var slowCount = regexp.MustCompile(`count\(\*\)\s+FILTER \(([^()]|\([^()]*\))*\)\s+OVER`)
