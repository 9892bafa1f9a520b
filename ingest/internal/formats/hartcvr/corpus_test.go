package hartcvr_test

import (
	"testing"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/ingest/internal/formats/hartcvr"
	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
	"tallytrace/internal/model/record"
)

func TestRealExport(t *testing.T) {
	c := casetest.Load(t, corpus.Path(t, "corpus/cvr/hart-verity-test"))
	c.Want("SELECT path, format, status, records FROM files", "(hart-cvr export) hart-cvr ok 18")
	c.Want(
		"SELECT batch, count(device_id), count(*), sum(cards), sum(ballots) FROM cvr_counts GROUP BY ALL",
		"1 0 7 18 9",
	)
	c.Want("SELECT left(unit_id, 4), cards FROM cvr_counts WHERE cards <> 2 ORDER BY ALL", "10-1 4; ABC~ 4")
	c.Want(
		"SELECT left(choice, 2), votes FROM cvr_totals WHERE contest = 'AMENDMENT 1' ORDER BY ALL",
		"No 3; Un 1; Ye 3",
	)
}

func TestOneSheetShowsNoMarks(t *testing.T) {
	r := formattest.Read(t, hartcvr.Formats[0], formattest.File(t, "hart-cvr.xml"))
	if votes := formattest.Rows[record.CVRVotes](
		r,
	); len(votes) > 0 ||
		!formattest.Rows[record.CVRFile](r)[0].LacksVotes {
		t.Errorf("the rows are %v", r.Rows)
	}
}
