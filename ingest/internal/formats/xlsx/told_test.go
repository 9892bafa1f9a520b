package xlsx

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/ingest/internal/formats/checkins"
	"tallytrace/ingest/internal/formats/openelections"
	"tallytrace/ingest/internal/formats/turnout"
	"tallytrace/ingest/internal/syntax/table"
	"tallytrace/internal/model/record"
)

func TestWhatATableLeavesOutIsTold(t *testing.T) {
	for csv, want := range map[string]string{
		"precinct,ballots,total ballots\nA,1,5\nB,2,6\n":   `unread 2 "ballots" and "total ballots"`,
		"precinct,ballots,,precinct,ballots\nA,1,,B,5\n":   `unread 2 columns 2 and 5`,
		"precinct,ballots cast,ballots\nA,1,5\n":           `note 2 "ballots cast" and "ballots"`,
		"precinct,ballots,total ballots\nA,5,5\n":          "",
		"1,40\n2,50\nprecinct,ballots\nWest,5\n":           "note 1 above the header",
		"Turnout,\nprecinct,ballots\nWest,5\n":             "",
		"precinct,ballots,check-ins\nA,5,6\n":              `note 1 "check-ins"`,
		"precinct,ballots\n2-Jan,5\n":                      "note 2 for a date",
		"precinct,ballots,note\nA,5,\nB,1,234,\n":          "unread 3 put quotes",
		"precinct,registered,ballots\nA,9,5\nB,900,234,\n": "",
		"precinct,ballots,mail\nA,500,100,\nB,900,234,\n":  "",
	} {
		r := formattest.Read(t, table.Formats(turnout.Kind, checkins.Kind)[0], []byte(csv))
		isTold := want == "" && r.Problems == nil
		for _, p := range r.Problems {
			words, ok := strings.CutPrefix(want, fmt.Sprintf("%s %d ", p.Kind, p.Line))
			isTold = isTold || ok && strings.Contains(p.Message, words)
		}
		if !isTold {
			t.Errorf("%q: got %v, want %s", csv, r.Problems, want)
		}
	}
}

func TestAFractionIsNoCountOfVotes(t *testing.T) {
	data := workbook(t, "", "", "precinct,office,candidate,votes", "1,Mayor,Ann,<c><v>1.234</v></c>")
	r := formattest.Read(t, Formats(openelections.Kind)[0], data)
	if votes := formattest.Rows[record.ResultVotes](r); r.OK() || votes[0].Votes.Valid {
		t.Errorf("got %v and %v", votes, r.Problems)
	}
}

// twoSheets has a table, with a shared text, and a sheet whose header is unknown. Its parts are not compressed.
func twoSheets(t *testing.T, more ...string) []byte {
	cell := func(s string) string { return `<c t="str"><v>` + s + "</v></c>" }
	parts := append([]string{
		"xl/workbook.xml", `<workbook><sheets><sheet name="S" id="a"/><sheet name="More" id="b"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels",
		`<R><Relationship Id="a" Target="a.xml"/><Relationship Id="b" Target="b.xml"/></R>`,
		"xl/sharedStrings.xml", "<sst><si><t>412</t></si></sst>",
		"xl/a.xml", "<w><sheetData><row>" + cell("precinct") + cell("ballots") + "</row><row>" + cell("A") +
			`<c t="s"><v>0</v></c></row></sheetData></w>`,
		"xl/b.xml", "<w><sheetData><row>" + cell("B") + cell("305") + "</row></sheetData></w>",
	}, more...)
	var data bytes.Buffer
	z := zip.NewWriter(&data)
	for i := 0; i < len(parts); i += 2 {
		w, err := z.CreateHeader(&zip.FileHeader{Name: parts[i]})
		if err != nil {
			t.Fatal(err)
		}
		fmt.Fprint(w, parts[i+1])
	}
	if err := z.Close(); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func TestASheetThatIsNotReadIsNamed(t *testing.T) {
	r := formattest.Read(t, reader, twoSheets(t))
	if !r.OK() || len(r.Problems) != 1 || !strings.Contains(r.Problems[0].Message, `"More"`) {
		t.Errorf("got %v and %v", r.Problems, r.Err)
	}
}

func TestADamagedArchiveIsRefused(t *testing.T) {
	check(t, "changed text", bytes.Replace(twoSheets(t), []byte(">412<"), []byte(">912<"), 1), "", "checksum")
	check(t, "repeated part", twoSheets(t, "xl/sharedStrings.xml", "<sst><si><t>9</t></si></sst>"), "", "twice")
}
