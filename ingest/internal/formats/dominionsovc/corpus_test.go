package dominionsovc_test

import (
	"testing"

	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
)

func TestTuolumne(t *testing.T) {
	c := casetest.Load(t, corpus.Path(t, "corpus/results/tuolumne-2020/sovc.xlsx")).Audit()
	c.Want("SELECT format, status FROM files", "dominion-sovc ok")
	c.Want("SELECT message FROM problems", "")
	c.Want("SELECT summary FROM findings WHERE severity <> 'info'", "")
	c.Want("SELECT ballots_cast, registered, election_date, jurisdiction FROM result_sets",
		"30829 35042 2020-11-03 TUOLUMNE COUNTY")
	c.Want("SELECT count(*), sum(ballots_cast), sum(registered) FROM unit_totals", "73 30829 35042")
	c.Want("SELECT count(*), max(margin) FILTER (contest LIKE 'PRESIDENT%') FROM contest_totals", "26 5711")
	c.Want("SELECT votes FROM choice_totals WHERE regexp_matches(choice, 'TRUMP|BIDEN') ORDER BY 1", "11978; 17689")
	c.Want("SELECT sum(votes) FROM unit_votes WHERE choice LIKE '%TRUMP%'", "17689")
}
