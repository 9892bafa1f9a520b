// Package casetest makes cases for tests, and reads them as text.
package casetest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tallytrace/ingest"
	"tallytrace/internal/base/duck"
	"tallytrace/rules"
	"tallytrace/schema"
)

// Case is a temporary case.
type Case struct {
	*schema.Case
	Result *ingest.Result
	t      testing.TB
}

// Must ends a test on an error.
func Must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Folder writes files, given as names and contents in turn, into a new folder.
func Folder(t testing.TB, files ...string) string {
	t.Helper()
	dir := t.TempDir()
	for i := 0; i < len(files); i += 2 {
		path := filepath.Join(dir, files[i])
		Must(t, os.MkdirAll(filepath.Dir(path), 0o700))
		Must(t, os.WriteFile(path, []byte(files[i+1]), 0o600))
	}
	return dir
}

// Read returns a file's contents.
func Read(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	Must(t, err)
	return string(data)
}

// Load ingests some paths into a new case.
func Load(t testing.TB, paths ...string) *Case {
	t.Helper()
	return LoadWith(t, ingest.Options{}, paths...)
}

// LoadWith is Load with options.
func LoadWith(t testing.TB, opts ingest.Options, paths ...string) *Case {
	t.Helper()
	opened, err := schema.Temporary(t.Context(), schema.Options{})
	Must(t, err)
	t.Cleanup(func() { opened.Close() })
	return (&Case{Case: opened, t: t}).Add(opts, paths...)
}

// Add ingests more.
func (c *Case) Add(opts ingest.Options, paths ...string) *Case {
	c.t.Helper()
	var err error
	c.Result, err = ingest.Run(c.t.Context(), c.Case, paths, opts)
	Must(c.t, err)
	return c
}

// Audit runs the built-in packs, none of which may end in error.
func (c *Case) Audit() *Case {
	c.t.Helper()
	set, err := rules.Load()
	Must(c.t, err)
	Must(c.t, set.Audit(c.t.Context(), c.Case, rules.Options{}))
	c.Want("SELECT id, reason FROM rule_runs WHERE outcome = 'error'", "")
	return c
}

// Text returns a query's rows, separated by "; ", each with its values separated by spaces.
func (c *Case) Text(query string) string {
	c.t.Helper()
	rows, err := duck.Query[string](
		c.t.Context(),
		c.DB(),
		"SELECT concat_ws(' ', *COLUMNS(*)) FROM (SELECT coalesce(COLUMNS(*)::VARCHAR, 'NULL') FROM ("+query+"))",
	)
	Must(c.t, err)
	return strings.Join(rows, "; ")
}

// Want checks a query's Text.
func (c *Case) Want(query, want string) {
	c.t.Helper()
	if got := c.Text(query); got != want {
		c.t.Errorf("%s\n got: %.1500s\nwant: %.1500s", query, got, want)
	}
}
