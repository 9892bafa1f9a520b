// Package layout_test holds the direction of imports that docs/architecture.md describes.
package layout_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const (
	root   = "../../.."
	module = "tallytrace/"

	base     = "internal/base"
	model    = "internal/model"
	evidence = "internal/evidence"
	lab      = "internal/lab"

	reportModel = "internal/report/model"
	quote       = "internal/report/quote"
	builder     = "internal/report/build"
	forms       = "internal/report/forms"
	litter      = evidence + "/litter"

	contract = "ingest/internal/format"
	syntax   = "ingest/internal/syntax"
	readers  = "ingest/internal/formats"
	host     = "ingest/internal/host"
	sticky   = "ingest/internal/sticky"
	walk     = "ingest/internal/walk"
	identify = "ingest/internal/identify"
	load     = "ingest/internal/load"
)

// layer says what the packages in a folder may import from this module, besides base.
// A name stands for a folder and all below it; one that ends in "/." for the folder alone.
type layer struct {
	folder string
	may    []string
	sql    bool // it may use the database
}

// layers is searched from the top, and the first that holds a package is its layer.
var layers = []layer{
	{folder: base + "/duck", sql: true},
	{folder: base},
	{folder: model, may: []string{model}},
	{folder: evidence + "/outfile", may: []string{evidence, "schema"}, sql: true},
	{folder: evidence + "/source", sql: true},
	{folder: evidence + "/secrecy", may: []string{evidence + "/source"}, sql: true},
	{folder: evidence},

	{folder: contract, may: []string{model, contract}},
	{folder: syntax, may: []string{model, contract, syntax}},
	{folder: readers + "/.", may: []string{contract, syntax, readers}},
	{folder: readers, may: []string{model, contract, syntax}},
	{folder: host},
	{folder: sticky, may: []string{model, contract}},
	{folder: walk, may: []string{model, evidence, contract, host}},
	{folder: identify, may: []string{
		model, evidence, contract, host, sticky, walk, readers + "/.", readers + "/logformat",
	}},
	{folder: load, may: []string{model, evidence, contract, host, sticky, walk, identify, "schema"}, sql: true},
	{folder: "ingest/.", may: []string{evidence, "ingest/internal", "schema"}},

	{folder: reportModel},
	{folder: quote, may: []string{reportModel, evidence}, sql: true},
	{
		folder: builder,
		may:    []string{reportModel, quote, evidence + "/notes", evidence + "/secrecy", "schema"},
		sql:    true,
	},
	// A form marks what it writes with litter's words, so that an audit does not take it for evidence.
	{folder: forms + "/html/.", may: []string{reportModel, forms + "/html/chart"}},
	{folder: forms, may: []string{reportModel, litter}},
	{folder: "report", may: []string{reportModel, builder, forms, evidence + "/notes", "schema"}},
	{folder: "docs"},

	{folder: "schema", may: []string{model, evidence, "schema"}, sql: true},
	{folder: "query", may: []string{model, evidence, "schema", "query"}, sql: true},
	{folder: "rules", may: []string{model, evidence, "schema", "rules"}, sql: true},
	{folder: "cmd", may: []string{
		model, evidence, "schema", "ingest", "rules", "query", "report", "internal/report", "docs", "cmd",
	}, sql: true},

	// The simulator shares no logic with what it is there to test.
	{folder: lab + "/simulate", may: []string{lab + "/gemstrace"}},
	{folder: lab + "/gemstrace"},
	{folder: lab, may: []string{model, evidence, lab, "schema", "ingest", "rules", "query", "report"}, sql: true},
}

// edge is one file's import of one package. Both are relative to the module, if they are in it.
type edge struct {
	file, imported string
	isOurs         bool
}

// exceptions are the imports that run against the layers, each with its reason.
var exceptions = map[edge]string{
	{"cmd/tallytrace/demo.go", lab + "/simulate", true}: "the demo is a simulated county",
	{"rules/fixture.go", "ingest", true}:                "a rule's fixture is evidence, which `rules test` has to load",
	{"rules/fixture.go", lab + "/gemstrace", true}:      "a fixture is text, so it gives a packet capture as a script",
}

func within(pkg, folder string) bool {
	if alone, ok := strings.CutSuffix(folder, "/."); ok {
		return pkg == alone
	}
	return pkg == folder || strings.HasPrefix(pkg, folder+"/")
}

// objection returns why an import is not allowed, or "".
func (e edge) objection() string {
	at := slices.IndexFunc(layers, func(l layer) bool { return within(path.Dir(e.file), l.folder) })
	if at < 0 {
		return "its folder belongs to no layer"
	}
	isImported := func(folder string) bool { return within(e.imported, folder) }
	switch l := layers[at]; {
	case !l.sql && slices.ContainsFunc([]string{"database/sql", "github.com/duckdb", base + "/duck"}, isImported):
		return l.folder + " knows no SQL"
	case e.isOurs && !isImported(base) && !slices.ContainsFunc(l.may, isImported):
		return l.folder + " may import only " + strings.Join(append([]string{base}, l.may...), ", ")
	}
	return ""
}

// edges lists the imports of every source file but tests, whatever system it is built for.
func edges(t *testing.T) []edge {
	t.Helper()
	var all []edge
	err := filepath.WalkDir(root, func(name string, d fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		file := strings.TrimPrefix(filepath.ToSlash(name), root+"/")
		if d.IsDir() && name != root && (d.Name() == "testdata" || d.Name()[0] == '.' || file == "build") {
			return fs.SkipDir
		}
		if d.IsDir() || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return nil
		}
		parsed, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range parsed.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value) // the parser has checked it
			imported, isOurs := strings.CutPrefix(imported, module)
			all = append(all, edge{file, imported, isOurs})
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func TestImportsRunOneWay(t *testing.T) {
	all := edges(t)
	for _, e := range all {
		if why := e.objection(); why != "" && exceptions[e] == "" {
			t.Errorf("%s imports %s, but %s; see docs/architecture.md", e.file, e.imported, why)
		}
	}
	for e := range exceptions {
		if !slices.Contains(all, e) || e.objection() == "" {
			t.Errorf("%s needs no exception for %s", e.file, e.imported)
		}
	}
}

func TestWrongImportsAreRefused(t *testing.T) {
	for _, e := range []edge{
		{readers + "/acme/acme.go", "database/sql", false},
		{readers + "/acme/acme.go", base + "/duck", true},
		{readers + "/acme/acme.go", readers + "/ess", true},
		{readers + "/acme/acme.go", "rules", true},
		{walk + "/walk.go", readers, true},
		{walk + "/walk.go", identify, true},
		{identify + "/identify.go", "schema", true},
		{identify + "/identify.go", load, true},
		{"ingest/ingest.go", base + "/duck", true},
		{base + "/text/text.go", model + "/record", true},
		{"schema/case.go", "ingest", true},
		{"report/report.go", "rules", true},
		{"report/report.go", base + "/duck", true},
		{forms + "/acme/acme.go", builder, true},
		{forms + "/acme/acme.go", quote, true},
		{forms + "/acme/acme.go", forms + "/terminal", true},
		{forms + "/acme/acme.go", "schema", true},
		{forms + "/acme/acme.go", "report", true},
		{forms + "/acme/acme.go", base + "/duck", true},
		{forms + "/html/html.go", forms + "/markdown", true},
		{reportModel + "/model.go", forms + "/html", true},
		{reportModel + "/model.go", base + "/duck", true},
		{builder + "/build.go", forms + "/html/chart", true},
		{"cmd/tallytrace/audit.go", lab + "/simulate", true},
		{"internal/misc/misc.go", "fmt", false},
	} {
		if e.objection() == "" {
			t.Errorf("%s may import %s", e.file, e.imported)
		}
	}
}

func TestEveryReaderIsListed(t *testing.T) {
	all := edges(t)
	unlisted := map[string]bool{}
	for _, e := range all {
		if pkg := path.Dir(e.file); path.Dir(pkg) == readers {
			unlisted[pkg] = !slices.Contains(all, edge{readers + "/formats.go", pkg, true})
		}
	}
	for pkg, missing := range unlisted {
		if missing {
			t.Errorf("%s is not in the list in %s/formats.go", pkg, readers)
		}
	}
}
