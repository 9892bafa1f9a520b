package schema

import (
	"database/sql"
	"fmt"
	"path"
	"slices"
	"strings"
	"testing"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/model/election"
)

// relations returns the definitions that are not macros.
func relations() []*definition {
	return slices.DeleteFunc(slices.Clone(definitions()), func(d *definition) bool { return d.layer == 0 })
}

func shortName(d *definition) string { return strings.TrimSuffix(path.Base(d.file), ".sql") }

// named returns a definition, or nil for a table that the program loads.
func named(name string) *definition {
	if at := slices.IndexFunc(definitions(), func(d *definition) bool { return d.name == name }); at >= 0 {
		return definitions()[at]
	}
	return nil
}

// inputsOf returns the relations that a definition reads, itself or through macros.
func inputsOf(d *definition) (inputs []string) {
	for _, name := range d.reads {
		if read := named(name); read != nil && read.layer == 0 {
			inputs = append(inputs, inputsOf(read)...)
		} else {
			inputs = append(inputs, name)
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(inputs)))
}

// isolator is a case with no evidence, in which one relation's SQL can be run apart from the rest.
type isolator struct {
	conn   *sql.Conn
	frozen map[string]bool
}

func newIsolator(t *testing.T) *isolator {
	t.Helper()
	c, err := Temporary(t.Context(), Options{})
	must(t, err)
	t.Cleanup(func() { c.Close() })
	must(t, c.Update(t.Context(), func(tx *Tx) error {
		return tx.Derive(t.Context(), Derivation{Election: &election.File{}, Undocumented: true})
	}))
	conn, err := c.db.Conn(t.Context())
	must(t, err)
	t.Cleanup(func() { conn.Close() })
	return &isolator{conn: conn, frozen: map[string]bool{}}
}

// freeze makes each input of a definition an empty table with the same columns.
func (s *isolator) freeze(t *testing.T, d *definition) {
	t.Helper()
	for _, name := range inputsOf(d) {
		if s.frozen[name] {
			continue
		}
		if input := named(name); input == nil || input.isStored {
			s.exec(t, "DELETE FROM "+name)
		} else {
			s.exec(t, fmt.Sprintf(`CREATE OR REPLACE TEMP TABLE shape AS FROM %[1]s LIMIT 0;
				DROP VIEW %[1]s; CREATE TABLE %[1]s AS FROM shape`, name))
		}
		s.frozen[name] = true
	}
}

func (s *isolator) exec(t *testing.T, script string) {
	t.Helper()
	must(t, duck.Exec(t.Context(), s.conn, script))
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
