package disttest_test

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tallytrace/internal/lab/corpus"
	"tallytrace/internal/lab/simulate"
)

// Emulation is slow, and speed is not what is tested.
var audit = []string{"audit", "--format", "json", "--rule-timeout", "30m"}

// counties are folders of evidence, each with the name of a file that its audit must mention.
var counties = []struct{ folder, mentions string }{
	{"mccormick", "mccormick_20101102_152"},
	{"demo", ".xml"},
	{"pdf", "election-audit-events.pdf"},
}

func TestArchives(t *testing.T) {
	if *archives == "" {
		t.Skip("`make test-dist` runs this")
	}
	here, dir := native(t), t.TempDir()
	here.run(t, dir, "demo", "demo")
	here.run(t, dir, "demo", "pdf", "--modern", "--devices", "12")

	audits := map[string][]byte{}
	nativeAudit := func(t *testing.T, folder string) []byte {
		if audits[folder] == nil {
			if folder == "mccormick" {
				copyRawMcCormick(t, filepath.Join(dir, folder))
			}
			audits[folder] = here.run(t, dir, append(audit, folder)...)
		}
		return audits[folder]
	}

	for _, target := range []string{"windows-amd64", "linux-amd64", "linux-arm64"} {
		t.Run(target, func(t *testing.T) {
			s := unpack(t, target)
			t.Run("contents", func(t *testing.T) { testContents(t, s) })
			t.Run("version", func(t *testing.T) { same(t, s.run(t, dir, "--version"), here.run(t, dir, "--version")) })
			for _, c := range counties {
				t.Run(c.folder, func(t *testing.T) {
					want := nativeAudit(t, c.folder)
					if !bytes.Contains(want, []byte(c.mentions)) {
						t.Fatalf("the native audit does not mention %s", c.mentions)
					}
					same(t, s.run(t, dir, append(audit, c.folder)...), want)
				})
			}
			t.Run("invalid XML", func(t *testing.T) { testInvalidXML(t, s) })
			t.Run("case from here", func(t *testing.T) { testCaseTravels(t, here, s) })
			t.Run("case to here", func(t *testing.T) { testCaseTravels(t, s, here) })
			if s.isWindows() {
				t.Run("million", func(t *testing.T) { testMillionEvents(t, s) })
			}
		})
	}
}

// copyRawMcCormick copies the county's own three files, without the election file and inventory made for them.
func copyRawMcCormick(t *testing.T, to string) {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(corpus.Path(t, "corpus/mccormick-2010"), "mccormick_*"))
	check(t, err)
	check(t, os.MkdirAll(to, 0o700))
	for _, path := range paths {
		check(t, os.WriteFile(filepath.Join(to, filepath.Base(path)), read(t, path), 0o600))
	}
}

// testInvalidXML holds the archive's libxml2 to the words of the system's.
func testInvalidXML(t *testing.T, s system) {
	dir := t.TempDir()
	log := strings.NewReplacer("<TimeStamp>", "<TimeStamp>é", "<Sequence>", "<Stray/><Sequence>").
		Replace(string(read(t, corpus.Sample(t, "v1.xml"))))
	check(t, os.WriteFile(filepath.Join(dir, "log.xml"), []byte(log), 0o600))
	validate := func(s system) []byte {
		stdout, stderr, status := execute(t, dir, s.command([]string{"validate", "log.xml"}))
		if status != 1 || !bytes.Contains(stdout, []byte("Stray")) {
			t.Fatalf("%s: validate exited with %d:\n%s%s", s.name, status, stdout, stderr)
		}
		return stdout
	}
	same(t, validate(s), validate(native(t)))
}

// testCaseTravels makes a case on one system, moves it with its evidence, and reads and verifies it on another.
func testCaseTravels(t *testing.T, from, to system) {
	dir := t.TempDir()
	before, after := filepath.Join(dir, "before"), filepath.Join(dir, "after")
	check(t, os.Mkdir(before, 0o700))
	native(t).run(t, before, "demo", "county", "--devices", "12")
	from.run(t, before, slices.Concat(audit, []string{"county", "--db", "case.duckdb", "--report", "first.json"})...)
	check(t, os.Rename(before, after))

	to.run(t, after, "report", "--db", "case.duckdb", "--output", "again.json")
	same(t, read(t, filepath.Join(after, "again.json")), read(t, filepath.Join(after, "first.json")))
	verify := []string{"verify", "--db", "case.duckdb", "--root", "county"}
	to.run(t, after, verify...)

	inventory := filepath.Join(after, "county", "inventory.csv")
	check(t, os.WriteFile(inventory, append(read(t, inventory), '\n'), 0o600))
	stdout, stderr, status := execute(t, after, to.command(verify))
	if status != 1 || !bytes.Contains(stdout, []byte("inventory.csv")) {
		t.Errorf("with inventory.csv changed, verify exited with %d:\n%s%s", status, stdout, stderr)
	}
}

// testMillionEvents keeps DuckDB's threads busy, which a C++ runtime with the wrong kind of threads would not survive.
func testMillionEvents(t *testing.T, s system) {
	dir := t.TempDir()
	key, err := simulate.Write(filepath.Join(dir, "county"), simulate.Options{
		Seed: 1, Devices: 500, Ballots: 2000, Dialect: simulate.V1XML, Layout: simulate.FilePerDevice, NoImages: true,
	})
	check(t, err)
	args := slices.Concat(audit, []string{"county", "--threads", "4"})
	same(t, s.run(t, dir, append(args, "--db", "case.duckdb")...), native(t).run(t, dir, args...))

	count := s.run(t, dir, "query", "--db", "case.duckdb", "--format", "csv", "select count(*) from events")
	fields := strings.Fields(string(count))
	if events, _ := strconv.Atoi(fields[len(fields)-1]); events < 1_000_000 {
		t.Errorf("the case has %q events, of %d simulated", count, key.Events)
	}
	t.Logf("%s events", fields[len(fields)-1])
}
