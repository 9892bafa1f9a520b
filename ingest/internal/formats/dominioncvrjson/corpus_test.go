package dominioncvrjson_test

import (
	"testing"

	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
)

func TestRealExports(t *testing.T) {
	c := casetest.Load(t, corpus.Path(t, "corpus/cvr/dominion-json-arizona-2022"),
		corpus.Path(t, "corpus/cvr/dominion-json-demo"), corpus.Path(t, "corpus/cvr/dominion-json-san-francisco-2020"))
	c.Want("SELECT format, status, records FROM files ORDER BY path",
		"dominion-cvr-json ok 198; dominion-cvr-json ok 12; dominion-cvr-json ok 759")
	c.Want(
		"SELECT device_id, batch, counting_group, sum(cards), sum(ballots) FROM cvr_counts GROUP BY ALL ORDER BY ALL",
		"18 504 Vote by Mail 210 61; 19 664 Vote by Mail 79 20; 26 876 Vote by Mail 57 17; "+
			"27 892 Vote by Mail 413 118; 3014 141 1 198 198; 5 1 Absentee 6 6; 5 2 Absentee 6 6",
	)
	c.Want("SELECT count(DISTINCT unit_id) FROM cvr_counts GROUP BY file_id ORDER BY ALL", "0; 84; 169")
	c.Want("SELECT sum(cards) FROM cvr_counts WHERE unit_id = '2659'", "15")
	c.Want("SELECT count(DISTINCT unit_id) FROM cvr_counts WHERE unit_id IN ('PCT 9149', 'PCT 7914')", "2")
	votes := func(contest string) string {
		return "SELECT choice, votes FROM cvr_totals WHERE votes > 0 AND contest = '" + contest + "' ORDER BY ALL"
	}
	c.Want(votes("Proposition C"), "No 72; Yes 98")
	c.Want(votes("56"), "121 19; 122 17; 123 14; 124 13; 125 23; 126 6")
	c.Want(votes("Best Ice Cream Flavor"), "Vanilla 5; Write-in 2")
	c.Want("SELECT count(*), count(*) FILTER (message LIKE 'ids stand in place of names%') FROM problems", "1 1")
}
