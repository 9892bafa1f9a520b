package dominioncvrcsv_test

import (
	"testing"

	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
)

func TestDemonstration(t *testing.T) {
	c := casetest.Load(t, corpus.Path(t, "corpus/cvr/dominion-csv-demo")).Audit()
	c.Want("SELECT format, status FROM files ORDER BY 1", "dominion-batches ok; dominion-cvr-csv ok")
	c.Want("SELECT device_id, batch, counting_group, cards, ballots, unit_id IS NULL FROM cvr_counts ORDER BY batch",
		"5 1 Absentee 6 6 true; 5 2 Absentee 6 6 true")
	c.Want("SELECT choice, votes FROM cvr_totals WHERE contest = 'Best Ice Cream Flavor' AND votes > 0 ORDER BY 1",
		"Vanilla 5; Write-in 2")
	c.Want("SELECT batch_device, batch_name, ballots FROM uploads ORDER BY 2", "5 1 6; 5 2 6")
	c.Want("SELECT step, ballots, parts FROM count_trace ORDER BY position",
		"tabulation log 12 false; cast vote records 12 false")
	c.Want("SELECT rule FROM findings WHERE severity <> 'info'", "")
}

func TestDenver(t *testing.T) {
	c := casetest.Load(t, corpus.Path(t, "corpus/cvr/dominion-csv-denver-2016"))
	c.Want("SELECT status, records FROM files", "ok 10")
	c.Want(`SELECT device_id, batch, counting_group, cards, ballots, count(DISTINCT unit_id)
		FROM cvr_counts GROUP BY ALL`, "11 1 In-Person 2 1 5")
	c.Want("SELECT choice, votes FROM cvr_totals WHERE contest = 'Ballot Issue 4B' ORDER BY 1",
		"No/Against 1; Yes/For 1")
}
