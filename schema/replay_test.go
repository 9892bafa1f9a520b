package schema_test

import (
	"testing"

	"tallytrace/ingest"
	"tallytrace/internal/lab/casetest"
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
	const graver = "SELECT rule FROM findings WHERE regexp_matches(rule, '^(reconcile|tabulation)') AND severity = 'high'"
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
