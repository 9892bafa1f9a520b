package schema

import (
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/sqltext"
)

func TestAFileIsOneRelationThatNothingChanges(t *testing.T) {
	files, err := fs.Glob(sqlFiles, "sql/views/*/*.sql")
	must(t, err)
	held := map[string]int{}
	for _, d := range relations() {
		held["sql/"+d.file]++
		if strings.TrimPrefix(d.name, "tt_calc.") != shortName(d) {
			t.Errorf("%s defines %s", d.file, d.name)
		}
		opening := "^-- "
		if d.public != "" || !strings.HasPrefix(d.name, "tt_calc.") {
			opening += "view " + shortName(d) + ": "
		}
		if opening += "(One|At most one) row"; !regexp.MustCompile(opening).MatchString(d.comment) {
			t.Errorf("%s does not open with what one row is, as %s", d.file, opening)
		}
	}
	for _, file := range files {
		if held[file] != 1 {
			t.Errorf("%s holds %d relations of a known layer", file, held[file])
		}
	}
	for _, d := range definitions() {
		for _, token := range sqltext.Tokens(d.sql) {
			if token.Is("UPDATE", "INSERT", "DELETE", "ALTER", "SET", "DROP", "MERGE") {
				t.Errorf("%s has %s", d.file, token.Text)
			}
		}
	}
}

func TestARelationReadsNoLaterLayer(t *testing.T) {
	for _, d := range relations() {
		for _, name := range inputsOf(d) {
			if input := named(name); input != nil && input.layer > d.layer {
				t.Errorf("%s reads %s", d.file, input.file)
			}
		}
	}
}

func TestNoChainOfRelationsIsLong(t *testing.T) {
	const limit = 28
	chains := map[string][]string{}
	var longest []string
	for _, d := range relations() {
		var before []string
		for _, name := range inputsOf(d) {
			if len(chains[name]) > len(before) {
				before = chains[name]
			}
		}
		if chains[d.name] = append(slices.Clone(before), shortName(d)); len(before) >= len(longest) {
			longest = chains[d.name]
		}
	}
	t.Logf("%d relations; the longest chain has %d: %s", len(chains), len(longest), strings.Join(longest, ", "))
	if len(longest) > limit {
		t.Errorf("that is over %d", limit)
	}
}

func TestEveryPrivateRelationIsRead(t *testing.T) {
	isRead := map[string]bool{}
	for _, d := range definitions() {
		for _, name := range d.reads {
			isRead[name] = true
		}
	}
	private, root := regexp.MustCompile(`tt_calc\.\w+`), os.DirFS("..")
	must(t, fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && slices.Contains([]string{".git", "build", "testdata"}, entry.Name()):
			return fs.SkipDir
		case strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go"):
			source, err := fs.ReadFile(root, name)
			for _, found := range private.FindAll(source, -1) {
				isRead[string(found)] = true
			}
			return err
		}
		return nil
	}))
	for _, d := range relations() {
		if d.public == "" && !isRead[d.name] {
			t.Errorf("nothing reads %s", d.file)
		}
	}
}

func TestASecondDefinitionOrACycleIsRefused(t *testing.T) {
	for _, c := range []struct{ second, refusal string }{
		{"CREATE TABLE tt_calc.b AS SELECT 1;", ""},
		{"CREATE TABLE tt_calc.a AS SELECT 1;", "defines tt_calc.a a second time"},
		{"CREATE VIEW a AS SELECT 1;", "defines a a second time"},
		{"CREATE TABLE tt_calc.b AS FROM tt_calc.a;", "reads itself"},
		{"CREATE TABLE tt_calc.b AS FROM range(1), a;", "reads itself"},
		{"CREATE TABLE tt_calc.b AS SELECT size_of_a();", "reads itself"},
	} {
		_, err := readDefinitions(fstest.MapFS{
			"sql/macros/m.sql": {Data: []byte("CREATE MACRO size_of_a() AS (SELECT count(*) FROM a);")},
			"sql/views/1_sources/a.sql": {
				Data: []byte("-- view a: One row.\nCREATE TABLE tt_calc.a AS FROM tt_calc.b;"),
			},
			"sql/views/1_sources/b.sql": {Data: []byte(c.second)},
		})
		if (err == nil) != (c.refusal == "") || err != nil && !strings.Contains(err.Error(), c.refusal) {
			t.Errorf("beside %s: got %v, want %q", c.second, err, c.refusal)
		}
	}
}

// Once every input is a table, DuckDB's own plan of a relation names those that it reads.
func TestEveryTableThatDuckDBScansIsAKnownInput(t *testing.T) {
	s := newIsolator(t)
	for _, d := range relations() {
		s.freeze(t, d)
	}
	s.exec(t, "SET explain_output = 'all'") // the first plan is the one from which nothing has been pruned
	scan := regexp.MustCompile(`"Table": "\w+\.(?:main\.)?([\w.]+)"`)
	for _, d := range relations() {
		if d.query == "" {
			continue
		}
		type stage struct{ ExplainKey, ExplainValue string }
		plans, err := duck.Query[stage](t.Context(), s.conn, "EXPLAIN (FORMAT json) "+d.query)
		must(t, err)
		plan := plans[0]
		scans, inputs := scan.FindAllStringSubmatch(strings.ReplaceAll(plan.ExplainValue, `\"`, ""), -1), inputsOf(d)
		if len(scans) == 0 {
			t.Errorf("the plan of %s names no table:\n%s", d.file, plan.ExplainValue)
		}
		for _, found := range scans {
			if !slices.Contains(inputs, found[1]) {
				t.Errorf("%s scans %s, which is not among %s", d.file, found[1], inputs)
			}
		}
	}
}

func TestEveryMacroThatIsCalledIsKnownToBe(t *testing.T) {
	call, comment := regexp.MustCompile(`(\w+)\s*\(`), regexp.MustCompile(`(?m)--.*$`)
	for _, d := range definitions() {
		for _, found := range call.FindAllStringSubmatch(comment.ReplaceAllString(d.sql, ""), -1) {
			if m := named(found[1]); m != nil && m != d && m.layer == 0 && !slices.Contains(d.reads, m.name) {
				t.Errorf("%s calls %s, which is not among %s", d.name, m.name, d.reads)
			}
		}
	}
}

// SkipNothing makes every relation run, whether or not the evidence can feed it, until a test ends.
func SkipNothing(t *testing.T) {
	t.Cleanup(func() { skipsUnfed = true })
	skipsUnfed = false
}
