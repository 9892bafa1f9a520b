package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tallytrace/internal/lab/corpus"
)

// gather copies the shared files that match a pattern into the folder "county".
func (u *user) gather(folder, pattern string) {
	u.Helper()
	paths, err := filepath.Glob(filepath.Join(corpus.Path(u.T, folder), pattern))
	u.must(err)
	for _, path := range paths {
		data, err := os.ReadFile(path)
		u.must(err)
		u.write("county/"+filepath.Base(path), string(data))
	}
}

// auditOfCounty returns its findings, one a line.
func (u *user) auditOfCounty() string {
	u.Helper()
	var report struct {
		Findings []struct{ ID, Severity, Summary string }
	}
	u.must(json.Unmarshal([]byte(u.run("audit", oneThread, "county", "--format", "json")), &report))
	var lines strings.Builder
	for _, f := range report.Findings {
		fmt.Fprintln(&lines, f.ID, f.Severity, f.Summary)
	}
	return lines.String()
}

// correct replaces text that a file must have.
func (u *user) correct(name, old, with string) {
	u.Helper()
	content := u.read(name)
	if !strings.Contains(content, old) {
		u.Fatalf("%s lacks %q:\n%s", name, old, content)
	}
	u.write(name, strings.ReplaceAll(content, old, with))
}

func TestInitChangesNoFinding(t *testing.T) {
	t.Parallel()
	for name, prepare := range map[string]func(*user){
		"McCormick":            func(u *user) { u.gather("corpus/mccormick-2010", "mccormick_*") },
		"McCormick less EL68A": func(u *user) { u.gather("corpus/mccormick-2010", "mccormick_*[^A]") },
		"another order":        func(u *user) { u.gather("cases/counties/another-order", "*") },
		"one count changed":    func(u *user) { u.gather("cases/counties/one-count-changed", "*") },
		"seed 1":               func(u *user) { u.run("demo", "county", "--unprepared", "--seed", "1") },
		"seed 3":               func(u *user) { u.run("demo", "county", "--unprepared", "--seed", "3") },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			u := newUser(t)
			prepare(u)
			before := u.auditOfCounty()
			u.run("init", "county")
			if before == "" || strings.Count(u.read("county/inventory.csv"), "\n") < 5 {
				t.Fatal("there are no findings, or hardly a draft, to compare")
			}
			u.equal("the findings with the draft", u.auditOfCounty(), before)
		})
	}
}

func TestInitNeverOverwrites(t *testing.T) {
	t.Parallel()
	const election, inventory = "county/election.yaml", "county/inventory.csv"
	const ourElection, ourInventory = "date: 2010-11-02\ninventory: inventory.csv\n", "device_id,unit_id\n1,0001\n"
	u := newUser(t)
	u.gather("corpus/mccormick-2010", "mccormick_*")
	u.write(election, ourElection)
	u.equal("the output", u.run("init", "county"),
		"Drafted county/inventory.csv.\nKept county/election.yaml as it is, and drafted no election.yaml.\n")
	u.write(inventory, ourInventory)
	if _, stderr, code := u.try("tallytrace", "init", "county"); code != 2 || !strings.Contains(stderr, "both exist") {
		t.Errorf("exit %d: %s", code, stderr)
	}
	u.equal(election, u.read(election), ourElection)
	u.must(os.Remove(u.path(election)))
	u.equal("the output", u.run("init", "county"),
		"Kept county/inventory.csv as it is, and drafted no inventory.csv.\nDrafted county/election.yaml.\n")
	u.equal(inventory, u.read(inventory), ourInventory)

	// A draft beside an inventory of another name would hide the devices which that one lacks.
	u.must(os.Rename(u.path(inventory), u.path("county/devices.csv")))
	if stdout, _, code := u.try("tallytrace", "init", "county"); code != 2 || strings.Contains(stdout, "Drafted") {
		t.Errorf("exit %d: %s", code, stdout)
	}
}

func TestInitsDraftCanBeCorrected(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.gather("corpus/mccormick-2010", "mccormick_*")
	u.run("init", "county")
	u.correct("county/election.yaml", "\ndate: 2010-11-02", "\ndate: 2010-11-03")
	u.correct("county/inventory.csv", ",0009,", ",0008,")
	u.run("ingest", "--db", "case.duckdb", "county")
	u.equal("the day, and the devices in unit 0009 that the inventory lists", u.rows("case.duckdb", `
		SELECT day, (SELECT count(*) FROM devices WHERE unit_id = '0009') FROM election_day`), "2010-11-03,0")
}

func TestInitKeepsEvidenceAsText(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.gather("cases/counties/one-count-changed", "*")
	u.correct("county/turnout.csv", "Maple", `"=Maple, ""Mail"": #1 \n"`)
	before := u.auditOfCounty()
	u.run("init", "county")
	if rows := u.read("county/inventory.csv"); !strings.Contains(rows, `,0209,"'=Maple, ""Mail"": #1 \n",`) {
		t.Errorf("the name is not guarded:\n%s", rows)
	}
	u.equal("the findings with the draft", u.auditOfCounty(), before)
	u.run("ingest", "--db", "case.duckdb", "county")
	u.equal("the unit", u.rows("case.duckdb", `
		SELECT unit_id, is_central, matched_by, (SELECT count(*) FROM inferences WHERE kind = 'central count')
		FROM reconciliation WHERE unit_name = '=Maple, "Mail": #1 \n'`), "0209,true,draft,0")
}
