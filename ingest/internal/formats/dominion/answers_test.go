package dominion_test

import (
	"testing"

	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
)

func TestAnUnfinishedCountOfTwoCardsWithADisabledChoice(t *testing.T) {
	c := casetest.Load(t, corpus.Path(t, "cases/reading/dominion"))
	c.Want("SELECT string_agg(ballots_cast || '/' || registered, ',' ORDER BY unit_name) FROM unit_totals",
		"500/700,400/700")
	c.Want("SELECT ballots_cast FROM result_sets", "900")
	c.Want("SELECT margin FROM contest_totals", "300")
	c.Want("SELECT votes FROM contest_totals", "890")
	c.Want("SELECT count(outcome) FROM choice_totals", "0")
}
