package essresults_test

import (
	"archive/zip"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/ingest/internal/formats/essresults"
	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
	"tallytrace/internal/model/record"
)

func readReport(t *testing.T, data string) *formattest.Result {
	t.Helper()
	for _, f := range essresults.Formats {
		if in := formattest.Input(t, []byte(data)); f.Detect(in.Head) {
			return formattest.ReadInput(f, in)
		}
	}
	t.Fatal("the report is not recognised")
	return nil
}

// totals adds up the votes of a sound report, by "contest: choice".
func totals(t *testing.T, data string) map[string]int64 {
	t.Helper()
	got, sums := readReport(t, data), map[string]int64{}
	if got.Err != nil || len(got.Problems) > 0 {
		t.Errorf("error %v, problems %v", got.Err, got.Problems)
	}
	for _, v := range formattest.Rows[record.ResultVotes](got) {
		sums[v.ContestID+": "+v.ChoiceID] += v.Votes.V
	}
	return sums
}

func sample(t *testing.T, name string) string { return string(formattest.File(t, name)) }

func TestSamples(t *testing.T) {
	for name, want := range map[string]map[string]int64{
		"el45.txt": {
			"Sheriff (RIVER PARTY): Ana Peña": 45, "Sheriff (RIVER PARTY): Bob Reed, Jr.": 15,
			"County Board District 2 (RIVER PARTY): WRITE-IN": 3, "Sheriff (HILL PARTY): Cy Moss": 38,
		},
		"el30a.htm": {
			"Sheriff (River Party): Ana Peña": 45, "Sheriff (River Party): Bob Reed, Jr.": 15,
			"Sheriff (Hill Party): Cy Moss": 27,
		},
	} {
		if got := totals(t, sample(t, name)); !maps.Equal(got, want) {
			t.Errorf("%s has %v, want %v", name, got, want)
		}
	}
	set := formattest.Rows[record.ResultSet](readReport(t, sample(t, "el45.txt")))[0]
	got := fmt.Sprint(set.Election, "|", set.Jurisdiction, "|", set.ElectionDate.Format("2006-01-02"), "|", set.Status,
		"|", set.BallotsCast.V, set.Registered.V)
	if want := "PRIMARY ELECTION|EXAMPLE COUNTY|2024-03-05|Unofficial Results|100 1000"; got != want {
		t.Errorf("the summary is of %s, want %s", got, want)
	}
}

func TestLinesOfAPageAreTheFilesOwn(t *testing.T) {
	page := "<!-- one\ntwo -->\n<title>Results\n</title>" + sample(t, "el30a.htm")
	got, lines := readReport(t, page), strings.Split(page, "\n")
	for _, v := range formattest.Rows[record.ResultVotes](got) {
		if !strings.Contains(lines[v.Line-1], v.ChoiceID) {
			t.Errorf("%s is cited at %q", v.ChoiceID, lines[v.Line-1])
		}
	}
	if unit := formattest.Rows[record.ResultUnit](got)[0]; unit.UnitName != "North & East" || !got.OK() {
		t.Errorf("the first unit is %v, and the problems are %v", unit, got.Problems)
	}
}

func TestMismatchesThatMayBeOursBlameNobody(t *testing.T) {
	for _, c := range []struct{ file, from, to, want string }{
		{"el45.txt", "45   75.00", "54   75.00", "54 of the 69 votes"},
		{"el45.txt", "45   75.00", "4S   75.00", "not a number"},
		{"el45.txt", "1,000", "2,000", "the turnout is given as 10%"},
		{"el30a.htm", "30   75.00", "31   75.00", "given as 40, but the rows read make 41"},
		{"el30a.htm", "75.00            10", "75.00", "do not fit the columns"},
		{"el30a.htm", "0002 South", "0001 North", "already"},
	} {
		got := readReport(t, strings.Replace(sample(t, c.file), c.from, c.to, 1))
		if got.OK() || !strings.Contains(fmt.Sprint(got.Problems), c.want) ||
			len(formattest.Rows[record.ResultSum](got)) > 0 {
			t.Errorf("with %q the problems are %v, want %q and no sum", c.to, got.Problems, c.want)
		}
	}
}

func TestGroupsThatMissAProvenTotalAreTheFilesFault(t *testing.T) {
	got := readReport(t, strings.Replace(sample(t, "el30a.htm"), "75.00            10", "75.00            12", 1))
	sums := formattest.Rows[record.ResultSum](got)
	if !got.OK() || len(sums) != 1 || sums[0].Stated != 30 || sums[0].Parts != 32 {
		t.Errorf("the sums are %v, and the problems %v", sums, got.Problems)
	}
}

func TestCutLeavesTotalsUnknown(t *testing.T) {
	page := sample(t, "el30a.htm")
	got := readReport(t, page[:strings.LastIndex(page, "PREC REPORT")])
	isUnknown := func(v record.ResultVotes) bool { return !v.Votes.Valid }
	if got.OK() || !slices.ContainsFunc(formattest.Rows[record.ResultVotes](got), isUnknown) {
		t.Errorf("the totals pass for whole; the problems are %v", got.Problems)
	}
}

func TestSummaryAndPrecinctsAgree(t *testing.T) {
	archive, err := zip.OpenReader(corpus.Path(t, "corpus/results/sample.zip"))
	casetest.Must(t, err)
	defer func() { casetest.Must(t, archive.Close()) }()
	for _, c := range []struct {
		in                 fs.FS
		summary, precincts string
		votes              int64
	}{
		{os.DirFS(corpus.Path(t, "corpus/results/allen-2023")), "el45a.txt", "el30a.txt", 25995},
		{archive, "ess/014/Cabell WV 2010 Primary summary.txt", "ess/013/Cabell WV 2010 Primary by Pct.txt", 281196},
		{archive, "ess/017/Cabell 2016 Gen. Cums.txt", "ess/018/Cabell 2016 Gen. Pct Results.txt", 677845},
	} {
		load := func(name string) map[string]int64 {
			data, err := fs.ReadFile(c.in, name)
			casetest.Must(t, err)
			return totals(t, string(data))
		}
		summary, precincts := load(c.summary), load(c.precincts)
		var votes int64
		for key, n := range summary {
			if votes += n; precincts[key] != n {
				t.Errorf("%s has %d in %s, and %d by precinct", key, n, c.summary, precincts[key])
			}
		}
		if votes != c.votes || len(summary) != len(precincts) {
			t.Errorf("%s has %d votes, want %d; and %d choices to %d by precinct",
				c.summary, votes, c.votes, len(summary), len(precincts))
		}
	}
}

func TestPublishedReports(t *testing.T) {
	const (
		sets     = `SELECT ballots_cast, registered FROM result_sets`
		findings = `SELECT count(*) FROM findings WHERE severity <> 'info'`
		statuses = `SELECT format, status FROM files ORDER BY format`
	)
	allen := casetest.Load(t, corpus.Path(t, "corpus/results/allen-2023")).Audit()
	allen.Want(statuses, "ess-el30a ok; ess-el45a ok")
	allen.Want(sets, "2534 8698; 2534 8698")
	allen.Want(`SELECT count(*) FROM unit_totals`, "21")
	allen.Want(`SELECT DISTINCT election_number FROM result_sets`, "1")
	allen.Want(`SELECT vote_for, margin FROM contest_totals WHERE contest = 'Board of Trustees'`, "3 248; 3 248")
	allen.Want(`SELECT DISTINCT votes FROM choice_totals WHERE contest = 'Board of Trustees' ORDER BY votes DESC`,
		"1943; 1795; 1243; 995; 230")
	allen.Want(`SELECT DISTINCT contest, votes FROM contest_totals WHERE contest LIKE 'USD USD 257%' ORDER BY ALL`,
		"USD USD 257 (vote for 1) 1339; USD USD 257 (vote for 4) 4769")
	allen.Want(findings, "0")

	washington := casetest.Load(t, corpus.Path(t, "corpus/results/washington-2014")).Audit()
	washington.Want(statuses, "ess-el30a ok")
	washington.Want(sets, "2329 3864")
	washington.Want(`SELECT count(*), min(unit_id), max(unit_id) FROM unit_totals`, "26 0001 0026")
	washington.Want(
		`SELECT choice, party, votes FROM choice_totals WHERE contest = 'US Senator' ORDER BY 3 DESC LIMIT 2`,
		"Pat Roberts REP 1684; Greg Orman IND 496",
	)
	washington.Want(`SELECT margin FROM contest_totals WHERE contest = 'US Senator'`, "1188")
	washington.Want(findings, "0")
}
