package schema_test

import (
	"strings"
	"testing"

	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/simulate"
	"tallytrace/schema"
)

func TestAnyAllowedOrderOfStepsGivesTheSameTables(t *testing.T) {
	dir := t.TempDir() + "/county"
	_, err := simulate.Write(dir, simulate.Options{Seed: 1, Devices: simulate.DefaultDevices, Unprepared: true})
	casetest.Must(t, err)
	usual := casetest.Load(t, dir)
	schema.RunLatestFirst(t)
	other := casetest.Load(t, dir)
	// Kinds and wordings are numbered in the order in which threads meet them.
	const tables = `SELECT format('SELECT count(*), sum(hash({})) FROM tt_calc.{}',
			string_agg('"' || column_name || '"', ', ' ORDER BY column_index), table_name)
		FROM duckdb_columns() JOIN duckdb_tables() USING (schema_name, table_name)
		WHERE schema_name = 'tt_calc' AND column_name NOT IN ('kind_id', 'kind_ids', 'wording_id')
		GROUP BY table_name`
	digests := strings.Split(usual.Text(tables), "; ")
	if len(digests) < 50 {
		t.Fatalf("only %d tables were found", len(digests))
	}
	for _, digest := range digests {
		other.Want(digest, usual.Text(digest))
	}
}
