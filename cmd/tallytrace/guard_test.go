package main

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"tallytrace/internal/base/duck"
	"tallytrace/schema"
)

const secretLog = `device_id,time,meaning,description,details
T7,2024-11-05T07:00:00-05:00,polls_opened,Opened,password=accepted
T7,2024-11-05T07:10:00-05:00,ballot_cast,,voter_id=55500123 selections=Governor:Quimby
T7,2024-11-05T07:11:00-05:00,ballot_cast,Voter ID:,55500124
T7,2024-11-05T07:12:00-05:00,,Voter 55500125 signed in,chose Quimby
`

func TestExportsWithholdSecrets(t *testing.T) {
	u := newUser(t)
	u.write("log.csv", secretLog)
	u.run("ingest", "--db", "case", "log.csv")
	leaks := func(s string) bool { return strings.Contains(s, "5550012") || strings.Contains(s, "Quimby") }
	for _, to := range []string{"nist-xml", "nist-json", "timesketch", "parquet"} {
		if said := u.run("export", "--db", "case", "--to", to, "-o", to); !strings.Contains(said, "text of 3 events") {
			t.Errorf("%s said %q", to, said)
		}
		var got string
		if to == "parquet" {
			files, err := filepath.Glob(u.path("parquet/*.parquet"))
			u.must(err)
			script := ""
			for _, file := range files {
				script += "FROM read_parquet(" + duck.Literal(file) + ");\n"
			}
			u.write("all.sql", script)
			got = u.run("query", "--db", "case", "--allow-files", "--format", "csv", "--file", "all.sql")
		} else {
			got = u.read(to)
		}
		if leaks(got) || !strings.Contains(got, "[withheld]") || !strings.Contains(got, "password=accepted") {
			t.Errorf("%s holds:\n%s", to, got)
		}
	}
	said := u.run("export", "--db", "case", "--to", "timesketch", "-o", "kept", "--keep-secrets")
	if !leaks(u.read("kept")) || strings.Contains(said, "Withheld") {
		t.Errorf("--keep-secrets said %q and wrote:\n%s", said, u.read("kept"))
	}
}

func TestSQLCannotReleaseTheLock(t *testing.T) {
	u := newUser(t)
	u.write("log.csv", secretLog)
	u.run("ingest", "--db", "case.duckdb", "log.csv")
	refused := func(want string, args ...string) {
		t.Helper()
		if stdout, stderr, code := u.try("tallytrace", args...); code != 2 || !strings.Contains(stdout+stderr, want) {
			t.Errorf("%q: exit %d, want 2 and %q:\n%s%s", args, code, want, stdout, stderr)
		}
	}
	own := "read_blob(" + duck.Literal(u.path("case.duckdb")) + ")"
	u.must(os.MkdirAll(u.path("mine/peek"), 0o700))
	u.write("mine/peek/rule.yaml", "title: T\nseverity: low\ndescription: D\n")
	u.write("mine/peek/rule.sql", "SELECT 'case' AS subject, 'Done.' AS summary, 1 AS file_id FROM "+own)
	refused("own file", "audit", "--db", "case.duckdb", "--pack", "none", "--pack", "./mine")
	refused("read_text() is not allowed", "query", "--db", "case.duckdb", "FROM read_text('case' || '.duckdb')")
	for _, from := range []string{own, "read_text(['*.duckdb'])", "'case.duckdb'"} {
		refused("own file", "query", "--db", "case.duckdb", "--allow-files", "FROM "+from)
	}
	if runtime.GOOS != "linux" {
		return
	}
	refused(`a "?"`, "ingest", "--db", "what?.duckdb", "log.csv")

	held, err := schema.Edit(t.Context(), u.path("case.duckdb"), schema.Options{})
	u.must(err)
	defer held.Close()
	u.must(held.Restrict(t.Context()))
	u.read("case.duckdb") // this releases DuckDB's lock, as SQL with a computed path would
	refused("is locked", "ingest", "--db", "case.duckdb", "log.csv")
}
