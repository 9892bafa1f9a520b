package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/xuri/excelize/v2"

	"tallytrace/internal/lab/corpus"
)

var reports = []string{"r.html", "r.md", "r.xlsx", "r.csv", "r.json"}

func reportFlags() (flags []string) {
	for _, name := range reports {
		flags = append(flags, "--report", name)
	}
	return flags
}

func TestTheSameEvidenceGivesTheSameBytes(t *testing.T) {
	t.Parallel()
	a, b := newUser(t), newUser(t)
	a.env, b.env = []string{"TZ=Asia/Kathmandu", "LC_ALL=tr_TR.UTF-8"}, []string{"TZ=America/Anchorage"}
	a.run("demo", "county")
	b.run("demo", "county")
	first := a.run(append([]string{"audit", "county", "--db", "case.duckdb", "--threads", "1"}, reportFlags()...)...)
	second := b.run(
		append(
			[]string{"audit", "county", "--db", "case.duckdb", "--threads", "5", "--memory-limit", "200MB"},
			reportFlags()...)...)
	a.equal("the terminal report", first, second)
	outputs := slices.Clone(reports)
	for _, to := range []string{"nist-xml", "nist-json", "timesketch", "parquet"} {
		a.run("export", "--db", "case.duckdb", "--to", to, "--output", to, "--threads", "1")
		b.run("export", "--db", "case.duckdb", "--to", to, "--output", to, "--threads", "5")
		outputs = append(outputs, to)
	}
	views, err := os.ReadDir(a.path("parquet"))
	a.must(err)
	outputs = outputs[:len(outputs)-1]
	for _, view := range views {
		outputs = append(outputs, "parquet/"+view.Name())
	}
	for _, name := range outputs {
		a.equal(name, a.read(name), b.read(name))
	}
	if !slices.Contains(outputs, "parquet/events.parquet") ||
		slices.Contains(outputs, "parquet/gems_ballot_marks.parquet") {
		t.Errorf("exported %v, want the events and no ballot's marks", outputs)
	}
}

func TestTheOrderOfFilesChangesNothing(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.run("demo", "county", "--devices", "12", "--plant", "integrity")
	logs, err := filepath.Glob(u.path("county/logs/*"))
	u.must(err)
	whole := u.run(append([]string{"audit", "--format", "json"}, logs...)...)
	slices.Reverse(logs)
	for some := range slices.Chunk(logs, 5) {
		u.run(append([]string{"ingest", "--db", "case.duckdb"}, some...)...)
	}
	u.equal("the report", u.run("audit", "--format", "json", "--db", "case.duckdb"), whole)
}

func TestExportsPassNISTsSchemasAndGiveTheSameEvents(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.run(
		"ingest",
		"--db",
		"case.duckdb",
		corpus.Path(t, "corpus/mccormick-2010"),
		filepath.Join(samples(t), "v1.xml"),
		filepath.Join(samples(t), "draft.xml"),
	)
	const events = `SELECT device_id, time_utc, description, user_id, media_id, meaning FROM events
		ORDER BY device_id, ordinal`
	for _, to := range []string{"nist-xml", "nist-json"} {
		u.run("export", "--db", "case.duckdb", "--to", to, "--output", to)
		u.run("ingest", "--db", to+".duckdb", to)
		u.equal(to, u.rows(to+".duckdb", events), u.rows("case.duckdb", events))
	}
	u.run("validate", "nist-xml", "--xsd", corpus.Path(t, "specs/nist-official/event-logging-v1.xsd"))
	schema, err := jsonschema.NewCompiler().Compile(corpus.Path(t, "specs/nist-official/event-logging-v1.schema.json"))
	u.must(err)
	document, err := jsonschema.UnmarshalJSON(strings.NewReader(u.read("nist-json")))
	u.must(err)
	u.must(schema.Validate(document))
}

func TestTextFromEvidenceStaysText(t *testing.T) {
	t.Parallel()
	const hostile = "=cmd|'x'!A1 <script>alert(1)</script> [a](b) \x1b[2J\u202e"
	u := newUser(t)
	u.write(
		"county/it's <b>.csv",
		"device_id,time,meaning\n"+hostile+",2024-11-05T07:00:00-05:00,"+
			"polls_opened\n"+hostile+",2024-11-05T08:00:00-05:00,ballot_cast\n",
	)
	shown := u.run(append([]string{"audit", "county", "--db", "case.duckdb"}, reportFlags()...)...)
	shown += u.run(
		"show",
		"--db",
		"case.duckdb",
		u.rows("case.duckdb", "SELECT id FROM findings WHERE rule = 'procedure.never-closed'"),
	)
	shown += u.run("query", "--db", "case.duckdb", "SELECT device_id FROM devices")
	if strings.ContainsAny(shown, "\x1b\u202e") || !strings.Contains(shown, "<script>alert(1)") {
		t.Errorf("the terminal shows %q", shown)
	}
	var prose strings.Builder // Markdown's indented lines are code, which needs no escapes
	for line := range strings.Lines(u.read("r.md")) {
		if !strings.HasPrefix(line, "    ") {
			prose.WriteString(line)
		}
	}
	for name, content := range map[string]string{"r.html": u.read("r.html"), "r.md": prose.String()} {
		if strings.Contains(content, "<script>alert") || strings.Contains(content, "it's <b>") ||
			!strings.Contains(content, "alert") {
			t.Errorf("%s holds markup from the evidence, or has lost the text", name)
		}
	}
	if csv := u.read("r.csv"); strings.Contains(csv, ",=cmd") || !strings.Contains(csv, "'=cmd") {
		t.Errorf("the CSV is %q", csv)
	}
	book, err := excelize.OpenFile(u.path("r.xlsx"))
	u.must(err)
	cells, err := book.SearchSheet("Findings", "^=cmd", true)
	if u.must(err); len(cells) == 0 {
		t.Error("the workbook has lost the text")
	}
	for _, cell := range cells {
		if formula, _ := book.GetCellFormula("Findings", cell); formula != "" {
			t.Errorf("%s is a formula", cell)
		}
	}
	u.run("export", "--db", "case.duckdb", "--to", "parquet", "--output", "it's")
	var exact []struct{ ID string }
	u.must(
		json.Unmarshal(
			[]byte(
				u.run(
					"query",
					"--db",
					"case.duckdb",
					"--allow-files",
					"--format",
					"json",
					"SELECT device_id AS id FROM 'it''s/devices.parquet'",
				),
			),
			&exact,
		),
	)
	u.equal("the value in Parquet and JSON", exact[0].ID, hostile)
}
