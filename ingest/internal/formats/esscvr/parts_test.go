package esscvr_test

import (
	"testing"

	"tallytrace/internal/lab/casetest"
)

func TestPartsAddUpAndCopiesDoNot(t *testing.T) {
	const header = "Cast Vote Record,Precinct,Mayor,Bond,Levy\n"
	c := casetest.Load(t, casetest.Folder(t,
		"1.csv", header+"1,P,Oak,Yes,No\n2,P,Write-in,Yes,No\n",
		"2.csv", header+"3,P,Elm,Yes,No\n4,P,Elm,Yes,No\n",
		"3-answers-swapped.csv", header+"5,P,Elm,No,Yes\n6,P,Elm,No,Yes\n",
		"4-other-precinct.csv", header+"7,Q,Elm,Yes,No\n8,Q,Elm,Yes,No\n",
		"5-copy-without-pictures.csv", header+"1,P,Oak,Yes,No\n2,P,,Yes,No\n",
	))
	c.Want("SELECT count(*), count(same_as) FROM cvr_exports", "5 1")
	c.Want("SELECT sum(cards)::BIGINT, sum(ballots)::BIGINT FROM cvr_counts", "8 8")
	c.Want("SELECT choice, votes FROM cvr_totals WHERE contest = 'Mayor' ORDER BY 1", "Elm 6; Oak 1; Write-in 1")
}
