package ingest_test

import (
	"testing"

	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
)

func TestOddZipsAreOpenedAndANearMissIsTold(t *testing.T) {
	t.Parallel()
	var paths []string
	for _, name := range []string{"mimetype.zip", "stdin.zip", "no-unit-column.csv", "rtf-uc.txt"} {
		paths = append(paths, corpus.Path(t, "cases/reading/"+name))
	}
	c := casetest.Load(t, paths...)
	c.Want(`SELECT count(*) FROM files
		WHERE (path LIKE '%mimetype.zip/turnout.csv' OR path LIKE '%stdin.zip/-')
		AND status IN ('ok', 'duplicate')`, "2")
	c.Want("SELECT DISTINCT ballots_cast FROM unit_totals WHERE unit_name = 'North'", "412")
	c.Want("SELECT count(*) FROM problems WHERE message LIKE '%turnout-csv%lacks a column for precinct%'", "1")
	c.Want("SELECT count(*) FROM definition_races r WHERE regexp_matches(r::VARCHAR, 'Señal|市長')", "2")
}
