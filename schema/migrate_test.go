package schema

import (
	"path/filepath"
	"testing"

	"tallytrace/internal/base/duck"
)

func TestEachVersionHasAMigration(t *testing.T) {
	if len(migrations) != FormatVersion-1 {
		t.Errorf("format %d has %d migrations", FormatVersion, len(migrations))
	}
}

func TestAMigrationHappensWholeOrNotAtAll(t *testing.T) {
	c, err := Create(t.Context(), filepath.Join(t.TempDir(), "case.duckdb"), Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer c.Close()
	const add = "ALTER TABLE tt_raw.files ADD COLUMN extra INTEGER"
	for _, try := range []struct {
		steps []string
		want  string
	}{{[]string{"SELECT 1"}, "2 0"}, {[]string{add, "SELECT nothing"}, "2 0"}, {[]string{add, "SELECT extra " +
		"FROM tt_raw.files"}, "3 1"}} {
		failure := c.Update(t.Context(), func(tx *Tx) error { return migrate(t.Context(), tx, 1, try.steps) })
		got, err := duck.One[string](
			t.Context(),
			c.DB(),
			"SELECT format_version || ' ' || (SELECT count(*) FROM duckdb_columns() WHERE column_name = 'extra') "+
				"FROM tt_raw.meta",
		)
		if got != try.want || err != nil {
			t.Errorf("after %q (%v): version and columns are %s (%v), want %s", try.steps, failure, got, err, try.want)
		}
	}
}
