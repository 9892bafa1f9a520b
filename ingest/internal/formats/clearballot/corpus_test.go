package clearballot_test

import (
	"testing"

	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
)

func TestBayCounty(t *testing.T) {
	c := casetest.Load(t, corpus.Path(t, "corpus/cvr/clear-ballot-bay-2012"))
	c.Want("SELECT format, status, count(*) FROM files GROUP BY ALL", "clear-ballot-cvr ok 5")
	c.Want("SELECT batch, sum(cards)::INT FROM cvr_counts GROUP BY ALL ORDER BY 1",
		"AB-001 298; AB-002 290; GE-001 564; GE-002 590; GE-003 860; GE-004 960")
	c.Want("SELECT unit_id, sum(ballots)::INT FROM cvr_counts GROUP BY ALL ORDER BY 1",
		"1 CALLAWAY 1444; 2 PANAMA CITY BEACH 2118")
	c.Want("SELECT choice, votes FROM cvr_totals WHERE contest LIKE 'AUTHORIZING%' ORDER BY 1", "NO 271; YES 1778")
}

func TestRankedDemonstration(t *testing.T) {
	c := casetest.Load(t, corpus.Path(t, "corpus/cvr/clear-ballot-demo"))
	c.Want("SELECT status FROM files", "ok")
	c.Want("SELECT unit_id, batch, cards, ballots, device_id IS NOT NULL FROM cvr_counts", "1 ED-004 50 50 true")
	c.Want(`SELECT contest, is_ranked, string_agg(votes::VARCHAR, ',' ORDER BY votes) FROM cvr_totals GROUP BY ALL`,
		"Democratic Primary true 0,1,2,3,4,5,5,5,5,20")
	c.Want("SELECT votes FROM cvr_totals WHERE choice IN ('Joe Biden', 'Amy Klobuchar') ORDER BY choice", "20; 3")
}
