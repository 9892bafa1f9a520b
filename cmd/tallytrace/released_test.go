package main

import (
	"compress/gzip"
	"fmt"
	"io"
	"strings"
	"testing"

	"tallytrace/schema"
)

// Each released format has a case in testdata/cases, which is an audit of corpus.Samples as they were then.
func TestACaseOfEveryReleasedFormatOpensWhole(t *testing.T) {
	t.Parallel()
	for version := 1; version <= schema.FormatVersion; version++ {
		u := newUser(t)
		packed, err := gzip.NewReader(
			strings.NewReader(checkout(t).read(fmt.Sprintf("testdata/cases/format-%d.duckdb.gz", version))),
		)
		u.must(err)
		data, err := io.ReadAll(packed)
		u.must(err)
		u.write("case.duckdb", string(data))
		const want = "23,24,2772,3,true"
		const counts = `SELECT (SELECT count(*) FROM files), (SELECT count(*)
			FROM event_records), (SELECT sum(votes) FROM choice_totals),
			(SELECT count(*) FROM definition_races), (SELECT count(*) > 0 FROM findings)`
		u.equal("the case as opened", u.rows("case.duckdb", counts), want)
		u.run("verify", "--db", "case.duckdb", "--root", samples(t))
		u.run("report", "--db", "case.duckdb", "--output", "r.html")
		u.run("show", "--db", "case.duckdb", u.rows("case.duckdb", "SELECT id FROM findings WHERE position = 1"))
		u.equal("the file, once it has been read", u.read("case.duckdb"), string(data))
		u.run("audit", "--db", "case.duckdb")
		u.equal("the case audited again", u.rows("case.duckdb", counts), want)
		u.run("ingest", "--db", "new.duckdb", samples(t))
		const tables = `SELECT schema_name, table_name, column_name, data_type FROM duckdb_columns()
			WHERE schema_name IN ('tt_raw', 'tt_audit') ORDER BY schema_name, table_name, column_index`
		u.equal("the migrated tables", u.rows("case.duckdb", tables), u.rows("new.duckdb", tables))
	}
}
