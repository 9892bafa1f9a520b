package main

import (
	"compress/gzip"
	"fmt"
	"io"
	"strings"
	"testing"

	"tallytrace/schema"
)

// releasedCase returns the sample case of a format.
func releasedCase(u *user, version int) string {
	u.Helper()
	name := fmt.Sprintf("testdata/cases/format-%d.duckdb.gz", version)
	packed, err := gzip.NewReader(strings.NewReader(checkout(u.T).read(name)))
	u.must(err)
	data, err := io.ReadAll(packed)
	u.must(err)
	return string(data)
}

// Each released format has a case in testdata/cases, which is an audit of corpus.Samples as they were then.
func TestACaseOfEveryReleasedFormatOpensWhole(t *testing.T) {
	t.Parallel()
	for version := 1; version <= schema.FormatVersion; version++ {
		u := newUser(t)
		data := releasedCase(u, version)
		u.write("case.duckdb", data)
		const want = "23,24,2772,3,true"
		const counts = `SELECT (SELECT count(*) FROM files), (SELECT count(*)
			FROM event_records), (SELECT sum(votes) FROM choice_totals),
			(SELECT count(*) FROM definition_races), (SELECT count(*) > 0 FROM findings)`
		u.equal("the case as opened", u.rows("case.duckdb", counts), want)
		u.run("verify", "--db", "case.duckdb", "--root", samples(t))
		u.run("report", "--db", "case.duckdb", "--output", "r.html")
		u.run("show", "--db", "case.duckdb", u.rows("case.duckdb", "SELECT id FROM findings WHERE position = 1"))
		u.equal("the file, once it has been read", u.read("case.duckdb"), data)
		u.run("audit", "--db", "case.duckdb")
		u.equal("the case audited again", u.rows("case.duckdb", counts), want)
		u.run("ingest", "--db", "new.duckdb", samples(t))
		const tables = `SELECT schema_name, table_name, column_name, data_type FROM duckdb_columns()
			WHERE schema_name IN ('tt_raw', 'tt_audit') ORDER BY schema_name, table_name, column_index`
		u.equal("the migrated tables", u.rows("case.duckdb", tables), u.rows("new.duckdb", tables))
	}
}
