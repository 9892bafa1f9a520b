package schema

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/sqltext"
)

// A fixture is NAME.txtar, beside NAME.sql. It opens with a sentence that says what it shows.
//
// A section that is named after an input gives its rows: a line of column names, then a line for each row, with "|"
// between cells. An empty cell, or a column that is left out, is NULL. Two single quotes are the empty text. Many rows
// may be given as a SELECT. "tt_calc." may be left off the name. An input that has no section is empty.
//
// A section named "want" gives all the rows that come out, in any order, with only the columns that matter. More
// sections may follow it, each in place of any earlier one for that input, and then "want: what this shows".
func TestRelations(t *testing.T) {
	s := newIsolator(t)
	for _, d := range relations() {
		t.Run(shortName(d), func(t *testing.T) {
			fixture, err := txtar.ParseFile(fixturePath(d))
			if errors.Is(err, fs.ErrNotExist) && !holdsLogic(d) {
				t.Skip("it holds no logic")
			}
			must(t, err)
			if len(fixture.Comment) == 0 || len(fixture.Files) == 0 || !isWant(fixture.Files[len(fixture.Files)-1]) {
				t.Fatal("a fixture opens with what it shows, and ends with the rows that it wants")
			}
			s.freeze(t, d)
			s.exec(t, "BEGIN")
			defer s.exec(t, "ROLLBACK")
			wanted := 0
			for _, section := range fixture.Files {
				if isWant(section) {
					wanted += s.check(t, d, section)
				} else {
					s.give(t, d, section)
				}
			}
			if wanted == 0 {
				t.Error("the fixture wants no row at all")
			}
		})
	}
}

// A file of macros has a fixture too. Each section is a table of a call and the result that it has, as text.
func TestMacros(t *testing.T) {
	s := newIsolator(t)
	files, err := filepath.Glob("sql/macros/*.txtar")
	if must(t, err); len(files) == 0 {
		t.Fatal("no macro has a fixture")
	}
	for _, file := range files {
		fixture, err := txtar.ParseFile(file)
		must(t, err)
		for _, section := range fixture.Files {
			t.Run(section.Name, func(t *testing.T) {
				_, rows := parseTable(t, section)
				for _, row := range rows {
					got, err := duck.One[string](t.Context(), s.conn, "SELECT coalesce(("+row[0]+")::VARCHAR, 'NULL')")
					if must(t, err); got != row[1] {
						t.Errorf("%s is %s, want %s", row[0], got, row[1])
					}
				}
			})
		}
	}
}

func TestEveryFixtureIsBesideItsSQLAndOutOfTheProgram(t *testing.T) {
	must(t, fs.WalkDir(os.DirFS("."), "sql", func(name string, _ fs.DirEntry, err error) error {
		if stem, isFixture := strings.CutSuffix(name, ".txtar"); isFixture {
			if _, err := fs.Stat(sqlFiles, stem+".sql"); err != nil {
				t.Errorf("%s is the fixture of nothing", name)
			}
			if _, err := fs.Stat(sqlFiles, name); err == nil {
				t.Errorf("%s is embedded", name)
			}
		}
		return err
	}))
}

func fixturePath(d *definition) string { return "sql/" + strings.TrimSuffix(d.file, ".sql") + ".txtar" }

func isWant(section txtar.File) bool {
	return section.Name == "want" || strings.HasPrefix(section.Name, "want: ")
}

// holdsLogic reports whether a relation does more than choose and join rows in a few lines.
func holdsLogic(d *definition) bool {
	const fewLines = 8
	return strings.Count(d.query, "\n") > fewLines || slices.ContainsFunc(sqltext.Tokens(d.query),
		func(t sqltext.Token) bool {
			return t.Is("OVER", "GROUP", "QUALIFY", "CASE", "UNION", "EXCEPT", "INTERSECT", "ASOF")
		})
}

// give replaces the rows of one input.
func (s *isolator) give(t *testing.T, d *definition, section txtar.File) {
	t.Helper()
	name, inputs := section.Name, inputsOf(d)
	if !slices.Contains(inputs, name) {
		name = "tt_calc." + name
	}
	if !slices.Contains(inputs, name) {
		t.Fatalf("%s is not among its inputs: %s", section.Name, strings.Join(inputs, ", "))
	}
	s.exec(t, "DELETE FROM "+name)
	if query := string(section.Data); strings.HasPrefix(query, "SELECT") {
		s.exec(t, "INSERT INTO "+name+" BY NAME "+query)
	} else if strings.TrimSpace(query) != "" {
		columns, rows := parseTable(t, section)
		s.insert(t, name, columns, rows)
	}
}

// check runs a relation's SQL, and returns how many rows it should have given.
func (s *isolator) check(t *testing.T, d *definition, section txtar.File) int {
	t.Helper()
	columns, rows := parseTable(t, section)
	s.exec(t, fmt.Sprintf(`CREATE OR REPLACE TEMP TABLE got AS %s
		; CREATE OR REPLACE TEMP TABLE wanted AS SELECT %s FROM got LIMIT 0`, d.query, strings.Join(columns, ", ")))
	s.insert(t, "wanted", columns, rows)
	show := func(table string) string {
		lines, err := duck.Query[string](t.Context(), s.conn, fmt.Sprintf(
			"SELECT concat_ws(' | ', coalesce(%s::VARCHAR, 'NULL')) FROM %s ORDER BY 1",
			strings.Join(columns, "::VARCHAR, 'NULL'), coalesce("), table))
		must(t, err)
		return strings.Join(lines, "\n")
	}
	if got, want := show("got"), show("wanted"); got != want {
		t.Errorf(
			"%s: %s\n%s\ngot:\n%s\nwant:\n%s",
			fixturePath(d),
			section.Name,
			strings.Join(columns, " | "),
			got,
			want,
		)
	}
	return len(rows)
}

// insert leaves it to DuckDB to cast each cell to its column's type.
func (s *isolator) insert(t *testing.T, table string, columns []string, rows [][]string) {
	t.Helper()
	var values []string
	for _, row := range rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			switch cell {
			case "":
				cells[i] = "NULL"
			case "''":
				cells[i] = cell
			default:
				cells[i] = duck.Literal(cell)
			}
		}
		values = append(values, "("+strings.Join(cells, ", ")+")")
	}
	if len(values) > 0 {
		s.exec(
			t,
			fmt.Sprintf(
				"INSERT INTO %s (%s) VALUES %s",
				table,
				strings.Join(columns, ", "),
				strings.Join(values, ", "),
			),
		)
	}
}

// parseTable returns a section's column names, quoted, and its rows.
func parseTable(t *testing.T, section txtar.File) (columns []string, rows [][]string) {
	t.Helper()
	for line := range strings.Lines(strings.TrimSpace(string(section.Data))) {
		cells := strings.Split(line, "|")
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		if rows = append(rows, cells); len(cells) != len(rows[0]) {
			t.Fatalf("%s has %d columns, and this row has %d: %s", section.Name, len(rows[0]), len(cells), line)
		}
	}
	if len(rows) == 0 {
		t.Fatalf("%s names no column", section.Name)
	}
	for _, name := range rows[0] {
		columns = append(columns, duck.Identifier(name))
	}
	return columns, rows[1:]
}
