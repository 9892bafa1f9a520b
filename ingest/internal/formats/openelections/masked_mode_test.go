package openelections_test

import (
	"testing"

	"tallytrace/internal/lab/casetest"
)

func TestAMaskedModeMakesTheTotalABound(t *testing.T) {
	c := casetest.Load(t, casetest.Folder(t, "results.csv", `precinct,office,candidate,election_day,absentee
North,Mayor,Ann Ash,7,*
North,Mayor,Bo Birch,4,*
North,Clerk,Cy Cole,9,
`))
	c.Want("SELECT choice, votes FROM choice_totals ORDER BY 1", "Ann Ash 7; Bo Birch 4; Cy Cole 9")
	c.Want("SELECT contest_id FROM masked_contests", "Mayor")
}
