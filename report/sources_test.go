package report_test

import (
	"strings"
	"testing"

	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
	"tallytrace/report"
)

func markdown(t *testing.T, c *casetest.Case) string {
	t.Helper()
	r, err := report.Build(t.Context(), c.Case, report.Markdown)
	casetest.Must(t, err)
	var page strings.Builder
	casetest.Must(t, r.Write(&page, report.Markdown))
	return page.String()
}

func TestFilesOfOneElectionAreComparedAndNeverAdded(t *testing.T) {
	t.Parallel()
	audited := casetest.Load(t, corpus.Path(t, "corpus/results/miami-2023")).Audit()
	audited.Want("SELECT count(*), sum(votes) FROM reported_contests", "55 35822")
	audited.Want("SELECT count(*) FROM findings WHERE severity <> 'info'", "0")
	const said = "from detail.txt, the latest of 2 files, which are never added together. summary.csv is not used, " +
		"as it gives no count of ballots; it agrees on the 144 figures that both give."
	if page := markdown(t, audited); !strings.Contains(page, said) {
		t.Errorf("the report does not say: %s\n%.3000s", said, page)
	}
}

func TestResultsThatWereNotReadSaySo(t *testing.T) {
	t.Parallel()
	whole := casetest.Read(t, corpus.Path(t, "corpus/results/cumberland-2016/detail.xml"))
	audited := casetest.Load(t, casetest.Folder(t, "cut.xml", whole[:len(whole)/2],
		"empty.csv", "precinct,office,candidate,votes\n", "other.csv", "precinct,office,nominee,votes\n1,Mayor,Ann,3\n",
		"report.txt", "CANVASS\nRUN DATE 11/05/24\nPRECINCTS COUNTED 3\n")).Audit()
	audited.Want("SELECT path, status FROM files ORDER BY path",
		"cut.xml partial; empty.csv rejected; other.csv unrecognized; report.txt unrecognized")
	audited.Want(
		`SELECT regexp_extract(message, 'openelections-csv.*lacks a column for candidate|ess-el45a: it has') <> ''
		FROM problems JOIN files USING (file_id) WHERE status = 'unrecognized'`,
		"true; true",
	)
	audited.Want("SELECT rule FROM findings WHERE rule LIKE 'results.%'", "")
	if page := markdown(t, audited); !strings.Contains(page, "totals and margins from it are incomplete") {
		t.Errorf("the report does not mark the totals as incomplete:\n%.1000s", page)
	}
}
