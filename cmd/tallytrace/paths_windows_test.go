package main

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"tallytrace/schema"
)

func TestAQuotedFolderMayEndWithABackslash(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.write("my logs/a.csv", oneBallot)
	cmd := u.command("tallytrace")
	cmd.SysProcAttr = &syscall.SysProcAttr{CmdLine: `tallytrace ingest "my logs\" --db "my case.duckdb"`}
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	u.equal("the files", u.rows("my case.duckdb", "SELECT path FROM files"), "a.csv")
}

func TestAFileHasOneEntryHoweverItIsSpelt(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.write("logs/a.csv", oneBallot)
	u.run("ingest", "--db", `\\?\`+u.path("c.duckdb"), `\\?\`+u.path("logs"), strings.ToUpper(u.path(`logs\a.csv`)))
	u.equal("the files", u.rows("c.duckdb", "SELECT origin FROM tt_raw.files"), filepath.ToSlash(u.path("logs/a.csv")))
}

func TestOpenFilesAreNamedAndKept(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.write("logs/a.csv", oneBallot)
	u.write("tmp/other", "")
	u.env = []string{"TMP=" + u.path("tmp")}
	u.run("audit", "logs", "--pack", "none", "--db", "c.duckdb", "--report", "r.xlsx")
	refused := func(cause string, args ...string) {
		t.Helper()
		if _, stderr, code := u.try("tallytrace", args...); code != 2 || !strings.Contains(stderr, cause) {
			t.Errorf("%v: exit %d, %s", args, code, stderr)
		}
	}

	held, err := os.Open(u.path("r.xlsx"))
	u.must(err)
	refused("cannot write r.xlsx: another program", "report", "--db", "c.duckdb", "--output", "r.xlsx")
	u.must(held.Close())
	u.run("report", "--db", "c.duckdb", "--output", "r.xlsx")

	reader, err := schema.Open(t.Context(), u.path("c.duckdb"), schema.Options{})
	u.must(err)
	u.run("query", "--db", "c.duckdb", "SELECT 1")
	refused("c.duckdb is locked", "ingest", "--db", "c.duckdb", "logs")
	u.must(reader.Close())

	writer, err := schema.Edit(t.Context(), u.path("c.duckdb"), schema.Options{})
	u.must(err)
	refused("c.duckdb is locked", "query", "--db", "c.duckdb", "SELECT 1")
	u.must(writer.Close())

	creator, err := schema.Create(t.Context(), u.path("new.duckdb"), schema.Options{})
	u.must(err)
	refused("new.duckdb is locked", "ingest", "--db", "new.duckdb", "logs")
	u.must(creator.Close())

	for _, pattern := range []string{"tmp/tallytrace*", ".*"} {
		if left, _ := filepath.Glob(u.path(pattern)); len(left) > 0 {
			t.Errorf("temporary files are left: %v", left)
		}
	}
}
