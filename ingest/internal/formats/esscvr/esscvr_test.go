package esscvr

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/internal/lab/corpus"
	"tallytrace/internal/model/record"
)

func same[T comparable](t *testing.T, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func read(t *testing.T, form int, data []byte) *formattest.Result {
	t.Helper()
	same(t, Formats[form].Claims(formattest.Input(t, data)), true)
	r := formattest.Read(t, Formats[form], data)
	if !r.OK() {
		t.Fatal(r.Err, r.Problems)
	}
	return r
}

func TestSample(t *testing.T) {
	r := read(t, 1, formattest.File(t, "ess-cvr.csv"))
	same(t, r.CVRPlaces(), "//B2 1 1; Hill 2//B2 1 1; Peña 1//B1 3 2; Peña 1//B2 1 1")
	same(t, r.CVRContest("Mayor"), "Ada Oak 1; Bo Ash 1")
	same(t, r.CVRContest("Council"), "Cy Elm 2; Di Fir 2; Write-in* 1")
	same(t, r.CVRContest("Question (column 8)"), "No 1; Yes 1")
	same(t, r.CVRContest("Question (column 9)"), "No 1")
	same(t, formattest.Rows[record.CVRFile](r)[0].Basis, record.BallotsEstimated)
	// The workbook has a picture where the CSV has "No image found".
	same(t, read(t, 0, formattest.File(t, "ess-cvr.xlsx")).Equal(r), true)
}

func TestWorkbookThatEndsInVoteForTwo(t *testing.T) {
	book := excelize.NewFile()
	for i, row := range [][]string{
		{"Cast Vote Record", "Precinct", "Council"}, {"1", "P", "Oak", "Elm"}, {"2", "P", "undervote", "undervote"},
	} {
		same(t, book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row), nil)
	}
	data, err := book.WriteToBuffer()
	same(t, err, nil)
	same(t, read(t, 0, data.Bytes()).CVRContest("Council"), "Elm 1; Oak 1")
}

func TestOneCardIsWithheldAndARepeatedOneIsTold(t *testing.T) {
	const header, card = "Cast Vote Record,Precinct,Mayor\n", "7,P,Oak\n"
	one := read(t, 1, []byte(header+card))
	same(t, one.CVRPlaces()+one.CVRContest("Mayor"), "P// 1 1")
	twice := read(t, 1, []byte(header+card+card))
	if len(twice.Problems) != 1 || twice.Problems[0].Line != 3 || twice.Records != 2 {
		t.Errorf("a card twice gives %d records and %v", twice.Records, twice.Problems)
	}
}

func TestTrimmedCSV(t *testing.T) {
	r := read(
		t,
		1,
		[]byte("Precinct;1st Choice;2nd Choice;COUNT\nAll Precincts;Oak;undervote;1\nP;;Elm;1\nTotal;;;2\n"),
	)
	same(t, r.CVRPlaces(), "All Precincts// 1 1; P// 1 1")
	same(t, r.CVRContest("1st Choice"), "Elm 0; Oak 1")
}

func TestOtherTablesAreNotClaimed(t *testing.T) {
	for _, data := range []string{
		"Precinct,Contest,Choice,Count\nP,Mayor,undervote,1\nP,Mayor,Oak,12\n",
		"Precinct,Candidate,Votes\nP,overvote,1\n",
		"Precinct,Serial\nP,DS200-1\n",
		"Cast Vote Record,Batch,Precinct,Reporting Group,Type\n1,B,P,Mail,Paper\n",
	} {
		same(t, Formats[1].Claims(formattest.Input(t, []byte(data))), false)
	}
}

func TestBadRowsAreNotCountedOrQuoted(t *testing.T) {
	const start = "Cast Vote Record,Precinct,Mayor,Clerk\n1,P,Oak,Oakley\n"
	for _, row := range []string{"2,P,Oak,Oakl", "2,P,Oak", "x,P,Oak,Oakley\n", "2,P,Oak,Oak,Oak\n",
		"2,P,\"Oak,Oakley\n3,P,Oak,Oakley\n"} {
		r := formattest.Read(t, Formats[1], []byte(start+row))
		if r.OK() || r.Records != 1 || strings.Contains(fmt.Sprint(r.Problems), "Oak") {
			t.Errorf("%q: %d records, %v", row, r.Records, r.Problems)
		}
	}
}

func TestCorpus(t *testing.T) {
	for _, c := range []struct {
		file, contest, votes, writeIns, place string
		cards, places                         int
	}{
		{"ess-portland-2015/2015_portland_mayor_cvr.xlsx", "For Mayor Choice 1 (45)",
			"[1 2 2 3 3 5 5 5 7 8 9 10 11 12 13]", "Write-in* 1", "D Cliff and GDI// 99 99", 99, 1},
		{"ess-minneapolis-2013/2013_minneapolis_park_cvr.xlsx",
			"1ST CHOICE PARK AND RECREATION COMMISSIONER AT LARGE MINNEAPOLIS",
			"[1279 3299 3363 3652 3697 5346 6496 7838 9276 14656]", "UWI* 337",
			"MINNEAPOLIS W-13 P-06// 1680 1680", 80101, 117},
	} {
		data, err := os.ReadFile(corpus.Path(t, "corpus/cvr/"+c.file))
		same(t, err, nil)
		r := read(t, 0, data)
		var votes []int64
		for _, v := range formattest.Rows[record.CVRVotes](r) {
			same(t, v.Contest, c.contest)
			same(t, v.IsRanked, true)
			if !v.IsWriteIn {
				votes = append(votes, v.Votes)
			}
		}
		slices.Sort(votes)
		same(t, fmt.Sprint(votes), c.votes)
		same(t, slices.Contains(strings.Split(r.CVRContest(c.contest), "; "), c.writeIns), true)
		places := strings.Split(r.CVRPlaces(), "; ")
		same(t, slices.Contains(places, c.place), true)
		same(t, len(places), c.places)
		same(t, r.Records, c.cards)
		same(t, len(r.Problems), 0)
		same(t, formattest.Rows[record.CVRFile](r)[0].Basis, record.BallotsAssumed)
	}
}
