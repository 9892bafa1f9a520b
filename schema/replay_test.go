package schema_test

import (
	"testing"

	"tallytrace/ingest"
	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
)

const trialElection = "date: 2024-11-05\ntimezone: America/Chicago\ntest_words: [trial]\n"

func TestLoadsWithNoUnitAreCountedOnce(t *testing.T) {
	c := casetest.Load(t, casetest.Folder(t, "election.yaml", trialElection,
		"log.csv", `device_id,time,meaning,batch,ballots
S,2024-11-05T07:00:00,polls_opened,,
S,2024-11-05T08:00:00,ballot_cast,,
S,2024-11-05T09:00:00,ballot_cast,,
S,2024-11-05T19:00:00,polls_closed,,
T,2024-11-05T20:00:00,results_received,Day,2
T,2024-11-05T20:10:00,results_received,Mail,40
T,2024-11-06T09:00:00,results_reset,,
T,2024-11-06T09:10:00,results_received,Trial,90
`, "turnout.csv", "unit_id,ballots_cast\n1,30\n2,12\n")).Audit()
	const totals = "SELECT logged, unlogged_uploads, tabulated, reported, unexplained FROM reconciliation_total"
	const graver = "SELECT rule FROM findings WHERE rule ~ '(reconcile|tabulation).*' AND severity = 'high'"
	c.Want(totals, "2 40 42 42 0")
	c.Want(graver, "")

	c.Add(
		ingest.Options{},
		casetest.Folder(t, "more.csv", "device_id,time,meaning\nT,2024-11-07T09:00:00,unknown_change\n"),
	)
	c.Audit().Want("SELECT tabulated, not_checked FROM reconciliation_total", "NULL 40")
	c.Want(graver, "")
	c.Want("SELECT DISTINCT outcome FROM rule_runs WHERE id LIKE 'tabulation.%'", "skipped")
}

func TestSimulatedAuditLogsReplayToTheirTotals(t *testing.T) {
	for folder, want := range map[string]struct{ total, counted, others, findings string }{
		"electionware-simulated": {"45224", "94 45224", "cleared 3 467; deleted 2 158; test 17 861",
			"tabulation.removed info 95"},
		"hart-simulated": {"40030", "47 40030", "replaced 2 1067; test 12 776", ""},
	} {
		t.Run(folder, func(t *testing.T) {
			results := casetest.Folder(t, "turnout.csv", "unit_id,ballots_cast\n1,"+want.total+"\n")
			c := casetest.Load(t, corpus.Path(t, "cases/equipment/"+folder), results).Audit()
			c.Want("SELECT tabulated, unexplained FROM reconciliation_total", want.total+" 0")
			c.Want("SELECT count(*), sum(ballots) FROM uploads", want.counted)
			c.Want(`SELECT if(is_test, 'test', fate) AS kind, count(*), sum(ballots)
				FROM tabulation_loads WHERE fate <> 'counted' GROUP BY kind ORDER BY kind`, want.others)
			c.Want(`SELECT rule, severity, ballots FROM findings
				WHERE regexp_matches(rule, '^(reconcile|tabulation)')`, want.findings)
			c.Want(`SELECT count(*) FROM rule_runs WHERE outcome <> 'skipped'
				AND id IN ('reconcile.total', 'tabulation.early-results', 'tabulation.no-test')`, "3")
		})
	}
}

func TestASurplusOverALogWithNoClearBlamesNobody(t *testing.T) {
	c := casetest.Load(
		t,
		casetest.Folder(t, "election.yaml", trialElection, "turnout.csv", "unit_id,ballots_cast\n1,50\n",
			"log.csv", "device_id,time,meaning,batch_id,ballots\nT,2024-11-05T20:00:00,results_received,7,40\n"),
	)
	c.Want("SELECT tabulated, unexplained, not_checked FROM reconciliation_total", "40 10 10")
}
