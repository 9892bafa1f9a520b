package schema_test

import (
	"strings"
	"testing"

	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/simulate"
	"tallytrace/schema"
)

func TestSkippingUnfedRelationsChangesNothing(t *testing.T) {
	county := t.TempDir() + "/county"
	_, err := simulate.Write(county, simulate.Options{Seed: 2, Devices: simulate.DefaultDevices})
	casetest.Must(t, err)
	const (
		log = "device_id,time,meaning\nS,2024-11-05T07:00:00,polls_opened\nS,2024-11-05T08:00:00,ballot_cast\n" +
			"S,2024-11-05T19:00:00,polls_closed\n"
		longer  = log + "S,2024-11-05T19:01:00,shutdown\n"
		loads   = "device_id,time,meaning,batch,ballots\nT,2024-11-05T20:00:00,results_received,Day,2\n"
		turnout = "unit_id,ballots_cast\n1,30\n2,12\n"
	)
	for name, dir := range map[string]string{
		"a log":             casetest.Folder(t, "log.csv", log),
		"results":           casetest.Folder(t, "turnout.csv", turnout),
		"loads and claims":  casetest.Folder(t, "log.csv", loads, "election.yaml", trialElection),
		"a log and results": casetest.Folder(t, "log.csv", log, "copy.csv", longer, "turnout.csv", turnout),
		"a county":          county,
	} {
		t.Run(name, func(t *testing.T) {
			usual := casetest.Load(t, dir)
			schema.SkipNothing(t)
			whole := casetest.Load(t, dir)
			const columns = `SELECT schema_name, table_name, column_name, data_type FROM duckdb_columns()
				WHERE schema_name IN ('tt_calc', 'main') AND NOT internal ORDER BY 1, 2, column_index`
			usual.Want(columns, whole.Text(columns))
			// The same views over the same tables have the same rows.
			const views = "SELECT schema_name, view_name, sql FROM duckdb_views() WHERE NOT internal ORDER BY ALL"
			usual.Want(views, whole.Text(views))
			// Kinds and wordings are numbered in the order in which threads meet them.
			digests := strings.Split(whole.Text(`
				SELECT format('SELECT count(*), sum(hash({})) FROM {}.{}',
					string_agg('"' || column_name || '"', ', ' ORDER BY column_index), schema_name, table_name)
				FROM duckdb_columns() SEMI JOIN duckdb_tables() USING (schema_name, table_name)
				WHERE schema_name = 'tt_calc' AND column_name NOT IN ('kind_id', 'kind_ids', 'wording_id')
				GROUP BY schema_name, table_name`), "; ")
			if len(digests) < 50 {
				t.Fatalf("only %d tables were found", len(digests))
			}
			for _, digest := range digests {
				usual.Want(digest, whole.Text(digest))
			}
		})
	}
}
