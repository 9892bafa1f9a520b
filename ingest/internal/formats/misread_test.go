package formats_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/ingest/internal/formats/clearballot"
	"tallytrace/ingest/internal/formats/dominioncvrcsv"
	"tallytrace/ingest/internal/formats/dominioncvrjson"
	"tallytrace/ingest/internal/formats/esscvr"
	"tallytrace/ingest/internal/formats/hartcvr"
	"tallytrace/ingest/internal/formats/nistcvr"
	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
)

// stored returns a zip of names and contents, unpacked.
func stored(t *testing.T, files ...string) string {
	var b bytes.Buffer
	z := zip.NewWriter(&b)
	for file := range slices.Chunk(files, 2) {
		w, err := z.CreateHeader(&zip.FileHeader{Name: file[0]})
		casetest.Must(t, err)
		_, err = w.Write([]byte(file[1]))
		casetest.Must(t, err)
	}
	casetest.Must(t, z.Close())
	return b.String()
}

func workbook(t *testing.T, sheets ...string) string {
	book := excelize.NewFile()
	for n, sheet := range sheets {
		name := fmt.Sprint("Sheet", n+1)
		_, err := book.NewSheet(name)
		casetest.Must(t, err)
		for i, row := range strings.Fields(sheet) {
			casetest.Must(t, book.SetSheetRow(name, fmt.Sprint("A", i+1), new(strings.Split(row, ","))))
		}
	}
	data, err := book.WriteToBuffer()
	casetest.Must(t, err)
	return data.String()
}

func TestCastVoteRecordsThatAreEasilyMisread(t *testing.T) {
	const (
		dominion = "Town\n,,Levy (Vote For=1),Levy (Vote For=1)\n,,Yes,No\nCvrNumber,BallotType\n1,T,1,0\n2,T,1,0\n"
		ess      = "Cast Vote Record,Precinct,Levy,Bond\n1,P,Yes,No\n2,P,Yes,No\n"
		essSheet = "Precinct,Levy P,Yes P,undervote"
		guid     = "1_00000000-0000-0000-0000-00000000000"
		yes      = "<HasIndication>yes</HasIndication><NumberVotes>1</NumberVotes>"
		manifest = `{"List":[{"Id":1,"Description":"Levy"}]}`
	)
	clearBallot := func(contest, rows string) string {
		return fmt.Sprintf("BallotID,Choice_1_1:%s:Vote For 1:Yes:,Choice_2_1:%[1]s:Vote For 1:No:\n%s", contest, rows)
	}
	nist := func(records ...string) string {
		all := "<CastVoteRecordReport>"
		for _, selections := range records {
			all += "<CVR><CVRSnapshot><CVRContest><ContestId>Levy</ContestId>" + selections +
				"</CVRContest></CVRSnapshot></CVR>"
		}
		return all + "</CastVoteRecordReport>"
	}
	mark := func(id, position string) string {
		if position != "" {
			position = "<SelectionPosition>" + position + "</SelectionPosition>"
		}
		return "<CVRContestSelection><ContestSelectionId>" + id + "</ContestSelectionId>" + position +
			"</CVRContestSelection>"
	}
	sheet, sessions := casetest.Read(t, corpus.Sample(t, "hart-cvr.xml")),
		casetest.Read(t, corpus.Sample(t, "dominion-cvr.json"))
	vote := mark("Yes", yes)

	for _, c := range []struct {
		name           string
		format         format.Format
		data           string
		cards          int
		contest, votes string
		ok             bool
		says           string
	}{
		{"a row of sums with a number", dominioncvrcsv.Formats[0], dominion + "3,,2,0\n",
			2, "Levy", "No 0; Yes 2", false, "may be a total"},
		{"a row of sums with a word", dominioncvrcsv.Formats[0], dominion + "Alle,,2,0\n",
			2, "Levy", "No 0; Yes 4", true, "taken for sums"},
		{"a row of sums", clearballot.Formats[0], clearBallot("Levy", "A+1,1,0\nA+3,1,0\nTotal,2,0\n"),
			2, "Levy", "No 0; Yes 2", false, "may be a total"},
		{"a title about voting", clearballot.Formats[0], clearBallot("Levy: Vote in 2026", "A+1,1,0\nA+3,1,1\n"),
			2, "Levy: Vote in 2026", "No 0; Yes 1", true, ""},
		{"a title that ends like a rank", clearballot.Formats[0], clearBallot("Levy:12", "A+1,1,0\nA+3,1,0\n"),
			2, "Levy:12", "No 0; Yes 2", true, ""},
		{"a title like a rank", esscvr.Formats[1], strings.Replace(ess, "Levy", "School Choice 2026", 1),
			2, "School Choice 2026", "Yes 2", true, ""},
		{"two exports joined", esscvr.Formats[1], ess + "Cast Vote Record,Precinct,Bond,Levy\n3,P,No,Yes\n",
			2, "Levy", "Yes 2", false, "other columns"},
		{"a NUL after a name", esscvr.Formats[1], strings.Replace(ess, "Yes", "Yes\x00", 1),
			2, "Levy", "Yes 2", true, ""},
		{"only a header", esscvr.Formats[1], "Cast Vote Record,Precinct,Levy\n", 0, "Levy", "", false, "no record"},
		{"two parts joined", esscvr.Formats[1], ess + "Cast Vote Record,Precinct,Levy,Bond\n3,P,No,Yes\n",
			3, "Levy", "No 1; Yes 2", true, ""},
		{"a contest before Batch", esscvr.Formats[1],
			"Cast Vote Record,Precinct,Levy,Batch,Bond\n1,P,undervote,B,No\n2,P,Yes,B,No\n",
			2, "Bond", "No 2", false, "column 3"},
		{"a sheet with no header", esscvr.Formats[0], workbook(t, essSheet, "P,Yes P,undervote"),
			2, "Levy", "Yes 1", false, "Sheet2"},
		{"a sheet of notes", esscvr.Formats[0], workbook(t, essSheet, "Notes"), 2, "Levy", "Yes 1", true, "Sheet2"},
		{"a copied sheet", hartcvr.Formats[0],
			stored(t, guid+"1.xml", sheet, guid+"1 - Copy.xml", sheet, guid+"2.xml", sheet),
			2, "Mayor", "A 2", true, "overlap"},
		{"a wrong byte in a manifest", dominioncvrjson.Formats[0],
			strings.Replace(stored(t, "ContestManifest.json", manifest+strings.Repeat(" ", 1<<20),
				"CvrExport.json", sessions), "Levy", "Lazy", 1),
			4, "Lazy", "10 1; 11 1", false, "checksum"},
		{"no HasIndication", nistcvr.Formats[0], nist(vote, mark("Yes", "<NumberVotes>1</NumberVotes>")),
			2, "Levy", "Yes 1", false, "HasIndication"},
		{"no SelectionPosition", nistcvr.Formats[0], nist(vote, mark("Yes", "")),
			2, "Levy", "Yes 1", false, "SelectionPosition"},
		{"marks with no rule", nistcvr.Formats[0], nist(vote, vote+mark("No", yes)),
			2, "Levy", "No 1; Yes 2", true, "overvotes"},
		{"one voter's marks", nistcvr.Formats[0], nist(vote), 1, "Levy", "", true, "one record"},
	} {
		r := formattest.Read(t, c.format, []byte(c.data))
		if r.Records != c.cards || r.CVRContest(c.contest) != c.votes || r.OK() != c.ok ||
			!strings.Contains(fmt.Sprint(r.Problems), c.says) {
			t.Errorf("%s, %s: got %d cards, %q, %v, %v", c.format.Name, c.name, r.Records, r.CVRContest(c.contest),
				r.Err, r.Problems)
		}
	}
}
