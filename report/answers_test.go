package report_test

import (
	"testing"

	"tallytrace/internal/lab/casetest"
)

func TestTheAnswersFollowTheEvidence(t *testing.T) {
	const (
		log = "device_id,time,meaning\nA,2024-11-05T06:50:00-05:00,zero_report\n" +
			"A,2024-11-05T06:55:00-05:00,polls_opened\nA,2024-11-05T08:00:00-05:00,ballot_cast\n" +
			"A,2024-11-05T09:00:00-05:00,ballot_cast\nA,2024-11-05T10:00:00-05:00,ballot_cast\n" +
			"A,2024-11-05T19:05:00-05:00,polls_closed\n"
		header = "precinct,office,candidate,votes\n"
		agree  = header + "1,Ballots Cast,,3\n1,Mayor,Ann,2\n1,Mayor,Bo,1\n"
		tight  = header + "1,Ballots Cast,,5\n1,Mayor,Ann,3\n1,Mayor,Bo,2\n"
		wide   = header + "1,Ballots Cast,,5\n1,Mayor,Ann,5\n1,Mayor,Bo,0\n"
	)
	for _, c := range []struct {
		name string
		more []string
		want string
	}{
		{"logs alone", nil, "unknown unknown gaps 0"},
		{"results that agree", []string{"results.csv", agree}, "agree out_of_reach gaps 0"},
		{"two ballots more, and a margin of five", []string{"results.csv", wide}, "differ out_of_reach gaps 2"},
		{"two more, and a margin of one", []string{"results.csv", tight}, "differ reached_in_county gaps 2"},
		{"two more, and a true margin of two",
			[]string{"results.csv", wide, "election.yaml", "contests: [{name: Mayor, margin: 2}]"},
			"differ reached gaps 2"},
		{"two more, and no contest", []string{"turnout.csv", "unit_id,ballots_cast\n1,5\n"}, "differ unknown gaps 2"},
		{"results that cannot be read", []string{"results.csv", header}, "unknown unknown failures 0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			files := append([]string{"log.csv", log, "inventory.csv", "device_id,unit_id\nA,1\n"}, c.more...)
			casetest.Load(t, casetest.Folder(t, files...)).Audit().
				Want("SELECT counts, margins, unchecked, ballots_in_question FROM answers", c.want)
		})
	}
}

func TestNoClauseIsMetBeforeItsRulesHaveRun(t *testing.T) {
	t.Parallel()
	const verdicts = "SELECT verdict, ground, overall, count(*) FROM clause_verdicts GROUP BY ALL"
	c := casetest.Load(t, casetest.Folder(t, "turnout.csv", "unit_id,ballots_cast\n1,5\n"))
	c.Want(verdicts, "not_checked no_rules unknown 12")
	c.Audit().Want(verdicts, "not_checked rules_undecided unknown 12")
}
