package nistresults_test

import (
	"testing"

	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
)

// sound audits a file that has no fault.
func sound(t *testing.T, name string) *casetest.Case {
	t.Helper()
	c := casetest.Load(t, corpus.Path(t, name)).Audit()
	c.Want("SELECT format, status FROM files", "nist-results-xml ok")
	c.Want("SELECT message FROM problems", "")
	c.Want("SELECT summary FROM findings WHERE severity <> 'info'", "")
	return c
}

func TestVersion1Sample(t *testing.T) {
	c := sound(t, "corpus/results/nist-v1/post_election_sample_feed_summary.xml")
	c.Want("SELECT count(*), max(margin) FILTER (contest_id = 'cc20002') FROM contest_totals", "15 6263")
	c.Want("SELECT count(*) FROM choice_totals", "24")
	c.Want("SELECT votes FROM choice_totals WHERE regexp_matches(choice, 'Romney|Obama') ORDER BY 1", "12223; 18486")
}

func TestCambridgePrimary(t *testing.T) {
	c := sound(t, "corpus/results/cambridge-2022-primary/results.xml")
	c.Want("SELECT ballots_cast FROM result_sets", "16692")
	c.Want("SELECT count(*), sum(ballots_cast) FROM unit_totals", "42 16692")
	c.Want("SELECT count(*) FROM contest_totals", "42")
	c.Want("SELECT max(votes) FROM choice_totals WHERE choice ILIKE '%Healey%'", "13184")
}

func TestVersion1Case(t *testing.T) {
	c := sound(t, "cases/results/nist-v1.xml")
	c.Want("SELECT margin FROM contest_totals", "20")
	c.Want("SELECT choice, votes FROM choice_totals ORDER BY 1", "Candidate A 100; Candidate B 80")
}

func TestPartyBallotsCase(t *testing.T) {
	sound(t, "cases/results/nist-party-ballots.xml").Want("SELECT ballots_cast FROM result_sets", "230")
}
