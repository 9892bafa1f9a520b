package main

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

const oneBallot = "device_id,time,meaning\nA,2024-11-05T08:00:00,ballot_cast\n"

func TestAFolderIsNoCommand(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.write("my logs/a.csv", oneBallot)
	_, stderr, code := u.try("tallytrace", "my logs")
	if code != 2 || !strings.Contains(stderr, `tallytrace audit "my logs"`) {
		t.Errorf("exit %d, %s", code, stderr)
	}
}

func TestOnlyFullPathsComeFromTheDesktop(t *testing.T) {
	t.Parallel()
	dir := os.TempDir()
	if !isFromDesktop(nil) || !isFromDesktop([]string{dir, dir}) || isFromDesktop([]string{"audit", dir}) {
		t.Error("a drop and a command are not told apart")
	}
}

func TestWildcardsNeedNoShell(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.write("p1/a.csv", oneBallot)
	u.write("p2/b.csv", strings.ReplaceAll(oneBallot, "A,", "B,"))
	u.write("p2/notes.txt", "notes")
	u.run("ingest", "--db", "c.duckdb", filepath.Join("p?", "*.csv"))
	u.equal("the files", u.rows("c.duckdb", "SELECT path FROM files ORDER BY 1"), "a.csv\nb.csv")
	_, stderr, code := u.try("tallytrace", "validate", "*.xml")
	if code != 2 || !strings.Contains(stderr, "*.xml: no file or folder matches") {
		t.Errorf("exit %d, %s", code, stderr)
	}
}

func TestLongAndAccentedPaths(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	dir := filepath.FromSlash("Doña Ana 選挙 [1]/" + strings.Repeat("a long name for a folder/", 12))
	u.write(dir+"logs/é/a.csv", oneBallot)
	db := dir + "cäse.duckdb"
	u.run("audit", dir+"logs", "--pack", "none", "--db", db, "--report", dir+"répört.html")
	u.run("audit", "--pack", "none", "--db", db, "--report", dir+"répört.html")
	u.equal("the paths", u.rows(db, "SELECT path, origin FROM tt_raw.files"),
		"é/a.csv,"+filepath.ToSlash(u.path(dir+"logs/é/a.csv")))
	u.run("export", "--db", db, "--to", "parquet", "--output", dir+"tablés")
	u.equal("the export's start", u.read(dir + "tablés/events.parquet")[:4], "PAR1")
	u.run("verify", "--db", db)
	if left, err := os.ReadDir(u.path(dir)); err != nil || len(left) != 4 {
		t.Errorf("the folder holds %v (%v), want the logs, the case, the report and the export", left, err)
	}
}

func TestAChangedInputIsKeptInAnyLetterCase(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.write("logs/a.csv", oneBallot)
	u.run("audit", "logs", "--pack", "none", "--db", "c.duckdb")
	u.write("logs/a.csv", "changed")
	u.write("logs/A.CSV", "changed") // the same file, where letter case does not count
	for _, name := range []string{"logs/a.csv", "logs/A.CSV"} {
		u.try("tallytrace", "report", "--db", "c.duckdb", "--output", name)
		u.equal("the input, after a report to "+name, u.read("logs/a.csv"), "changed")
	}
}

func TestACaseFromAnotherSystemVerifies(t *testing.T) {
	t.Parallel()
	homes := []string{"C:/Users/Peña", "//server/share"}
	if runtime.GOOS == "windows" {
		homes = []string{"/home/peña"}
	}
	for _, home := range homes {
		u := newUser(t)
		u.write("county/logs/a.csv", oneBallot)
		u.write("county/election.yaml", "inventory: lists\\units.csv\n")
		u.write("county/lists/units.csv", "device_id,unit_id\nA,1\n")
		u.run("audit", "county", "--pack", "none", "--db", "c.duckdb")
		u.alter("c.duckdb", fmt.Sprintf(`UPDATE tt_raw.files SET origin = replace(origin, '%s', '%s');
			UPDATE tt_raw.meta SET settings = replace(settings, '%[1]s', '%[2]s')`, filepath.ToSlash(u.dir), home))
		stdout, stderr, code := u.try("tallytrace", "verify", "--db", "c.duckdb")
		if code != 1 || !strings.Contains(stdout, "missing: logs/a.csv") || !strings.Contains(stderr, "--root") {
			t.Errorf("from %s with no root: exit %d, %s%s", home, code, stdout, stderr)
		}
		u.run("verify", "--db", "c.duckdb", "--root", "county")
		u.write("county/logs/b.csv", strings.ReplaceAll(oneBallot, "A,", "B,"))
		stdout, _, _ = u.try("tallytrace", "verify", "--db", "c.duckdb", "--root", ".")
		u.equal("what is added to a case from "+home, stdout, "not in the case: logs/b.csv\n")
	}
}
