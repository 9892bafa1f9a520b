package main

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tallytrace/internal/lab/corpus"
)

var needClients = flag.Bool("clients", false, "fail, and do not skip, where Python, R or LibreOffice is absent")

// lacksClient skips a test, even when CI=true, except under `make test-clients`.
func lacksClient(t *testing.T, what string) {
	t.Helper()
	if *needClients {
		t.Fatalf("%s is absent", what)
	}
	t.Skipf("%s is absent; `make test-clients` fetches it", what)
}

// client is a language with DuckDB's own package.
type client struct {
	language, program, extension string
	sayVersion                   []string
}

var clients = []client{
	{"python", "python3", ".py", []string{"-c",
		"import duckdb, platform; print('Python', platform.python_version(), 'with duckdb', duckdb.__version__)"}},
	{"r", "Rscript", ".R", []string{"-e",
		"library(duckdb); cat(R.version.string, 'with duckdb', format(packageVersion('duckdb')))"}},
}

// probe is a query, with the rows and columns that it must give.
type probe struct{ sql, shape string }

// run returns the output of a script that must succeed.
func (c client) run(u *user, args ...string) string {
	u.Helper()
	stdout, stderr, code := u.try(c.program, args...)
	if code != 0 {
		u.Fatalf("%s: exit %d\n%.2000s", c.program, code, stderr)
	}
	return stdout
}

// fetch runs the probes on county.duckdb, with extensions neither loaded nor installed on demand.
func (c client) fetch(u *user, probes []probe) {
	var queries strings.Builder
	for _, p := range probes {
		fmt.Fprintln(&queries, p.sql)
	}
	u.write("queries.sql", queries.String())
	script := checkout(u.T).path("cmd/tallytrace/testdata/clients/fetch" + c.extension)
	shapes := strings.Split(strings.TrimSpace(c.run(u, script, "county.duckdb", "queries.sql")), "\n")
	if len(shapes) != len(probes) {
		u.Fatalf("%d answers to %d queries: %q", len(shapes), len(probes), shapes)
	}
	for i, p := range probes {
		if got := strings.TrimSpace(shapes[i]); got != p.shape {
			u.Errorf("%s: want rows and columns %s, and got %.400s", p.sql, p.shape, got)
		}
	}
}

// followRecipe runs the example in the docs, which must print each meaning beside its count.
func (c client) followRecipe(u *user) {
	u.write("recipe"+c.extension, examples(u.T, "docs/querying.md", c.language)[0])
	printed := c.run(u, "recipe"+c.extension)
	counts := u.rows("county.duckdb", "SELECT meaning, count(*) FROM events WHERE meaning IS NOT NULL GROUP BY ALL")
	for row := range strings.SplitSeq(counts, "\n") {
		if !regexp.MustCompile(`\b` + strings.Replace(row, ",", `\W+`, 1) + `\b`).MatchString(printed) {
			u.Errorf("the recipe does not print %s:\n%s", row, printed)
		}
	}
}

// clientCases makes, for each name, the evidence of a case, and returns its folder.
var clientCases = map[string]func(*user) string{
	"McCormick": func(u *user) string { return corpus.Path(u.T, "corpus/mccormick-2010") },
	"samples": func(u *user) string { // of every reader, to fill the views that the others leave empty
		paths, err := filepath.Glob(checkout(u.T).path("ingest/internal/formats/*/testdata/*.*"))
		u.must(err)
		for _, path := range paths {
			content, err := os.ReadFile(path)
			u.must(err)
			u.write("county/"+filepath.Base(path), string(content))
		}
		return "county"
	},
	"demo": func(u *user) string {
		u.run("demo", "county")
		return "county"
	},
	"modern": func(u *user) string {
		u.run("demo", "county", "--modern", "--devices", "12")
		return "county"
	},
}

// auditForClients leaves county.duckdb in a new folder.
func auditForClients(t *testing.T, evidence func(*user) string, flags ...string) *user {
	u := newUser(t)
	if *needClients {
		t.Setenv("CI", "true") // so that absent reference files fail too
	}
	u.run(append([]string{"audit", evidence(u), "--db", "county.duckdb"}, flags...)...)
	return u
}

func TestClientsReadACase(t *testing.T) {
	var present []client
	for _, c := range clients {
		t.Run(c.language+" is installed", func(t *testing.T) {
			version, _, code := newUser(t).try(c.program, c.sayVersion...)
			if code != 0 {
				lacksClient(t, c.program+" with its duckdb package")
			}
			t.Log(strings.TrimSpace(version))
			present = append(present, c)
		})
	}
	if len(present) == 0 {
		lacksClient(t, "every client")
	}
	for name, evidence := range clientCases {
		t.Run(name, func(t *testing.T) {
			u := auditForClients(t, evidence)
			u.run("export", "--db", "county.duckdb", "--to", "parquet", "--output", "parquet")
			probes := slices.Concat(viewProbes(u), macroProbes(u), valueProbes(u))
			for _, c := range present {
				t.Run(c.language, func(t *testing.T) {
					// R keeps extensions here, so none that was once downloaded can help the recipe.
					reader := &user{T: t, dir: u.dir, env: []string{"R_USER_DATA_DIR=" + t.TempDir()}}
					c.followRecipe(reader)
					c.fetch(reader, probes)
				})
			}
		})
	}
}

// viewProbes reads each view in docs/views.md, and its Parquet file. The rows are those that `query` counts.
func viewProbes(u *user) (probes []probe) {
	var views, counts []string
	columns := map[string]int{}
	for _, section := range strings.Split(checkout(u.T).read("docs/views.md"), "\n## ")[1:] {
		if view, _, _ := strings.Cut(section, "\n"); view != "Macros" {
			counts = append(counts, fmt.Sprintf("(SELECT count(*) FROM %s) AS %[1]s", view))
			views, columns[view] = append(views, view), strings.Count(section, "\n| `")
		}
	}
	var empty []string
	for i, rows := range strings.Split(u.rows("county.duckdb", "SELECT "+strings.Join(counts, ", ")), ",") {
		view := views[i]
		shape := fmt.Sprintf("%s,%d", rows, columns[view])
		probes = append(probes, probe{"SELECT * FROM " + view, shape})
		if !strings.HasSuffix(view, "_marks") {
			probes = append(probes, probe{"SELECT * FROM 'parquet/" + view + ".parquet'", shape})
		}
		if rows == "0" {
			empty = append(empty, view)
		}
	}
	files, err := filepath.Glob(u.path("parquet/*.parquet"))
	if u.must(err); len(files) != len(probes)-len(views) {
		u.Errorf("the export has %d files, and the docs lead to %d", len(files), len(probes)-len(views))
	}
	u.Logf("%d views and %d Parquet files; with no rows: %s", len(views), len(files), strings.Join(empty, " "))
	return probes
}

// macroArguments gives a value for each argument that is not a number, by its name.
var macroArguments = map[string]string{
	"t": "TIMESTAMP '2024-11-05 07:00:00'", "day": "DATE '2024-11-05'", "items": "['a', 'b']", "p": "0.5",
	"share": "0.5", "contests": "[{'contest': 'Mayor', 'margin': 1, 'true_margin': 2}]",
}

const textArguments = "a b contest_id device_id earlier id in_unit later name note noun pool raw rule s subject " +
	"text type value"

// macroProbes calls each macro in docs/views.md.
func macroProbes(u *user) (probes []probe) {
	documented := regexp.MustCompile("(?m)^\\| `(\\w+)\\((.*?)\\)`")
	for _, m := range documented.FindAllStringSubmatch(checkout(u.T).read("docs/views.md"), -1) {
		arguments := strings.Fields(strings.ReplaceAll(m[2], ",", " "))
		for i, name := range arguments {
			arguments[i] = cmp.Or(macroArguments[name], "1")
			if slices.Contains(strings.Fields(textArguments), name) {
				arguments[i] = "'A1'"
			}
		}
		probes = append(probes, probe{fmt.Sprintf("SELECT %s(%s) AS x", m[1], strings.Join(arguments, ", ")), "1,1"})
	}
	if len(probes) == 0 {
		u.Error("docs/views.md has no macros")
	}
	return probes
}

// valueProbes finds a row only if the client works out the same times for the events as `query` does.
func valueProbes(u *user) []probe {
	const digest = `SELECT md5(string_agg(concat_ws('|', device_id, meaning, time_local, time_utc, clock), ','
		ORDER BY file_id, ordinal)) AS digest FROM events`
	return []probe{{fmt.Sprintf("SELECT * FROM (%s) WHERE digest = '%s'", strings.Join(strings.Fields(digest), " "),
		u.rows("county.duckdb", digest)), "1,1"}}
}
