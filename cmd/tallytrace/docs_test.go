package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"tallytrace/internal/lab/corpus"
)

var update = flag.Bool("update", false, "write the generated docs again")

func checkout(t *testing.T) *user { return &user{T: t, dir: corpus.Root(t)} }

// viewsIntroduction is the part of docs/views.md that is written by hand.
func viewsIntroduction(docs *user) string {
	const last = "\n# Every view\n"
	written, _, _ := strings.Cut(docs.read("docs/views.md"), last)
	return written + last + "\n`make docs` writes the rest of this page from the comments in a case.\n"
}

func TestGeneratedDocs(t *testing.T) {
	t.Parallel()
	u, docs := newUser(t), checkout(t)
	u.run("ingest", "--db", "case.duckdb", samples(t))
	var columns []struct{ View, About, Name, Type, Comment string }
	u.must(json.Unmarshal([]byte(u.run("query", "--db", "case.duckdb", "--format", "json", `
		SELECT view_name AS view, v.comment AS about, column_name AS name, data_type AS type, c.comment
		FROM duckdb_views() v JOIN duckdb_columns() c ON table_oid = view_oid
		WHERE v.schema_name = 'main' AND NOT v.internal ORDER BY view_name, column_index`)), &columns))
	var views strings.Builder
	views.WriteString(viewsIntroduction(docs))
	for i, c := range columns {
		if c.About == "" || c.Comment == "" {
			t.Errorf("%s or its column %s has no comment", c.View, c.Name)
		}
		if i == 0 || c.View != columns[i-1].View {
			fmt.Fprintf(&views, "\n## %s\n\n%s\n\n| Column | Type | Holds |\n|---|---|---|\n", c.View, c.About)
		}
		fmt.Fprintf(
			&views,
			"| `%s` | %s | %s |\n",
			c.Name,
			strings.ToLower(strings.ReplaceAll(c.Type, "TIMESTAMP WITH TIME ZONE", "TIMESTAMPTZ")),
			c.Comment,
		)
	}
	views.WriteString(macroReference(u))
	for name, want := range map[string]string{"docs/views.md": views.String(), "docs/rules.md": u.run("rules", "list",
		"--format", "markdown")} {
		if *update {
			docs.write(name, want)
		}
		docs.equal(name+", which `make docs` writes,", docs.read(name), want)
	}
}

// macroReference lists the macros of the user's case that have a comment.
func macroReference(u *user) string {
	var macros []struct{ Name, Arguments, Comment string }
	u.must(json.Unmarshal([]byte(u.run("query", "--db", "case.duckdb", "--format", "json", `
		SELECT function_name AS name, array_to_string(parameters, ', ') AS arguments, comment
		FROM duckdb_functions() WHERE NOT internal AND comment IS NOT NULL ORDER BY name`)), &macros))
	if len(macros) == 0 {
		u.Error("no macro has a comment")
	}
	var page strings.Builder
	page.WriteString("\n## Macros\n\nAny query or rule may call these.\n\n| Macro | Gives |\n|---|---|\n")
	for _, m := range macros {
		fmt.Fprintf(&page, "| `%s(%s)` | %s |\n", m.Name, m.Arguments, m.Comment)
	}
	return page.String()
}

// examples returns the fenced blocks of one language in a page.
func examples(t *testing.T, page, language string) (blocks []string) {
	fenced := regexp.MustCompile("(?s)```" + language + "\n(.*?)```")
	for _, m := range fenced.FindAllStringSubmatch(checkout(t).read(page), -1) {
		blocks = append(blocks, m[1])
	}
	if len(blocks) == 0 {
		t.Fatalf("%s has no %s example", page, language)
	}
	return blocks
}

func TestCookbook(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	for seed, name := range []string{"county", "neighbour"} {
		u.run("demo", name, "--seed", fmt.Sprint(seed+1))
		u.run("audit", name, "--db", name+".duckdb")
	}
	for _, sql := range append(examples(t, "docs/querying.md", "sql"), examples(t, "docs/views.md", "sql")...) {
		if strings.Count(
			u.run("query", "--db", "county.duckdb", "--allow-files", "--format", "csv", "--", sql),
			"\n",
		) < 2 {
			t.Errorf("no rows from %s", sql)
		}
	}
}

func TestTheCookbookCountsUnknownEventsByDescription(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.write("log.csv", "device_id,time,event_id,description\n"+
		"A,2024-11-05T07:00:00Z,7,Xyzzy\nA,2024-11-05T07:01:00Z,7,Xyzzy\nA,2024-11-05T07:02:00Z,7,Plugh\n")
	u.run("ingest", "--db", "case.duckdb", "log.csv")
	got := ""
	for _, sql := range examples(t, "docs/querying.md", "sql") {
		if strings.Contains(sql, "attempted IS NULL") {
			got += u.run("query", "--db", "case.duckdb", "--format", "csv", "--", sql)
		}
	}
	if !strings.Contains(got, "7,Xyzzy,2") || !strings.Contains(got, "7,Plugh,1") {
		t.Errorf("got %s", got)
	}
}

func TestTheTutorialsRuleWorks(t *testing.T) {
	t.Parallel()
	const page = "docs/writing-rules.md"
	u := newUser(t)
	u.write("ours/many-cancels/rule.sql", examples(t, page, "sql")[0])
	u.write("ours/many-cancels/rule.yaml", examples(t, page, "yaml")[0])
	u.write("ours/many-cancels/fires.txtar", examples(t, page, "txtar")[0])
	u.equal("the verdict", u.run("rules", "test", "ours"), "ok    ours.many-cancels (1 fixture)\n")
}

func TestTheExampleElectionFileAndLogFormatLoad(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.write("county/election.yaml", examples(t, "docs/election-file.md", "yaml")[0])
	u.write("county/inventory.csv", "device_id,unit_id\nK1042,1\n")
	u.write("county/k2.log", examples(t, "docs/log-formats.md", "text")[0])
	u.write("k2.yaml", examples(t, "docs/log-formats.md", "yaml")[0])
	u.run("audit", "county", "--log-format", "k2.yaml", "--db", "case.duckdb")
	u.equal(
		"the events",
		u.rows("case.duckdb", "SELECT device_id, meaning, hour(time_local) FROM events ORDER BY ordinal"),
		"K1042,polls_opened,6\nK1042,ballot_cast,7",
	)
}
