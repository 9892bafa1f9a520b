package schema_test

import (
	"testing"

	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
)

func TestSaguacheCountedTwice(t *testing.T) {
	t.Parallel()
	log := corpus.Path(t, "corpus/saguache-2010/el68a.txt")
	c := casetest.Load(t, log)
	c.Want("SELECT day, is_clear FROM election_day", "2010-11-02 true")
	c.Want("SELECT county FROM stated_election", "SAGUACHE COUNTY, COLORADO")
	c.Want("SELECT first_count, emptied_at::DATE, second_count, final_count FROM second_counts",
		"4774 2010-11-08 4775 4968")
	c.Want(`SELECT meaning, count(*) FROM events WHERE description LIKE '%WAS PRINTED%' GROUP BY ALL ORDER BY ALL`,
		"results_output 175; NULL 13")

	const election = "date: 2010-11-02\npolls: {open: \"07:00\", close: \"19:00\"}\n"
	c = casetest.Load(t, log, casetest.Folder(t, "election.yaml", election)).Audit()
	c.Want("SELECT message FROM problems WHERE message LIKE '%date%'", "")
	c.Want(`SELECT rule, severity, list(line ORDER BY line) FROM findings JOIN finding_evidence ON id = finding_id
		WHERE rule LIKE 'tabulation.%' GROUP BY rule, severity ORDER BY rule`,
		"tabulation.early-results medium [139, 140, 141, 142, 143, 144, 145, 146]; "+
			"tabulation.second-count medium [523, 643, 921, 926]")
}

func TestRecordsOfDifferentElectionsAreNotReconciled(t *testing.T) {
	t.Parallel()
	log2018 := corpus.Path(t, "corpus/mccormick-2018/events.txt")
	const dates = `SELECT regexp_extract_all(message, '\d{4}-\d\d-\d\d') FROM problems WHERE message LIKE '%election%'`
	for name, paths := range map[string][]string{
		"dated results": {corpus.Path(t, "cases/truth/another-year")},
		"undated":       {log2018, corpus.Path(t, "corpus/mccormick-2010/mccormick_20101102_detail.txt")},
	} {
		t.Run(name, func(t *testing.T) {
			c := casetest.Load(t, paths...)
			c.Want(dates, "[2010-11-02, 2018-11-06]")
			c.Want("SELECT count(*) FROM comparisons", "0")
			c.Want("SELECT count(*) FROM reconciliation WHERE reported IS NOT NULL", "0")
		})
	}
	c := casetest.Load(t, log2018, corpus.Path(t, "corpus/mccormick-2010"))
	c.Want(dates, "[2018-11-06, 2010-11-02]")
	c.Want("SELECT logged, unexplained FROM reconciliation_total", "3700 35")
}

func TestAUnitThatWasClearedAndTypedInCountsEachBallotOnce(t *testing.T) {
	t.Parallel()
	c := casetest.Load(t, casetest.Folder(t, "election.yaml", trialElection,
		"log.csv", `device_id,time,meaning,unit_id,ballots
T,2024-11-05T19:50:00,results_received,2,900
T,2024-11-05T20:00:00,results_received,1,375
T,2024-11-05T20:10:00,results_received,1,31
T,2024-11-05T21:00:00,results_reset,1,
T,2024-11-05T21:05:00,manual_change,1,
`, "turnout.csv", "unit_id,ballots_cast\n1,375\n2,900\n")).Audit()
	c.Want("SELECT rule, ballots FROM findings WHERE bearing <> 'record'", "reconcile.unit-total 31")
	c.Want("SELECT ballots_in_question FROM stakes", "31")
}
