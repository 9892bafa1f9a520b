package schema_test

import (
	"regexp"
	"testing"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/sqltext"
	"tallytrace/internal/lab/casetest"
)

// fromExtension matches the functions and types that the icu, json and parquet extensions supply.
var fromExtension = regexp.MustCompile(`(?i)json|parquet|^icu_|timestamptz|timetz|^(timezone\w*|pg_timezone_names|` +
	`to_timestamp|now|today|current_(date|time|timestamp|local\w+)|get_current_\w+|transaction_timestamp)$`)

func TestViewsAndMacrosNeedNoExtension(t *testing.T) {
	c := casetest.Load(t, casetest.Folder(t, "election.yaml", "date: 2024-11-05\ntimezone: America/New_York\n",
		"log.csv", "device_id,time,meaning\nA,1975-03-01T12:00:00,polls_opened\nA,2061-07-01T12:00:00,polls_closed\n"))
	c.Want("SELECT time_utc FROM events ORDER BY 1", "1975-03-01 16:00:00; 2061-07-01 16:00:00")
	c.Want("SELECT to_clock(TIMESTAMP '2020-07-01 16:00', 0)", "2020-07-01 12:00:00")
	c.Want("SELECT count(attributes ->> 'bal') FROM dominion_elements", "0")
	c.Want(`SELECT table_name, column_name FROM duckdb_columns()
		WHERE database_name = current_database() AND regexp_matches(data_type, 'JSON|TIME ZONE')`, "")

	type definition struct{ Name, Text string }
	all, err := duck.Query[definition](t.Context(), c.DB(), `
		SELECT view_name AS name, sql AS text FROM duckdb_views() WHERE database_name = current_database()
		UNION ALL
		SELECT function_name, macro_definition FROM duckdb_functions() WHERE database_name = current_database()`)
	if casetest.Must(t, err); len(all) < 50 {
		t.Fatalf("only %d views and macros were found", len(all))
	}
	for _, d := range all {
		tokens := sqltext.Tokens(d.Text)
		for i := 1; i < len(tokens); i++ {
			a, b := tokens[i-1], tokens[i]
			isArrow := a.Is("-") && b.Is(">") && i+1 < len(tokens) && tokens[i+1].Is(">")
			isType := a.Is("as") && b.Is("json", "timestamptz") || a.Is("as") && b.Value() == "JSON" ||
				a.Is("time") && b.Is("zone")
			if isArrow || isType || a.Is("collate") || b.Is("(") && fromExtension.MatchString(a.Value()) {
				t.Errorf("%s needs an extension for %s %s", d.Name, a.Text, b.Text)
			}
		}
	}
}
