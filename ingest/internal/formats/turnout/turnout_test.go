package turnout

import (
	"fmt"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/ingest/internal/syntax/table"
	"tallytrace/internal/model/record"
)

func TestTablesAsSpreadsheetsSaveThem(t *testing.T) {
	for csv, total := range map[string]int64{
		"unit_id,ballots_cast\n1,1234\n2,56\n":                  0,
		"unit_id,ballots_cast\n---,---\n1,1234\n2,56\n======\n": 0,
		"sep=;\nTurnout, 2024;;\n\nUnit ID ; BALLOTS  CAST;\n1;1.234;\n;;\n2;56;\n" +
			"Total;1.290;\n": 1290,
		"Precinct #\tBallots Cast\n1\t1 234\n2\t56.0\n\t1," +
			"290\n": 1290,
		`"Unit Id","Ballots cast"` + "\n" + `="1","1,234"` + "\nunit id,ballots cast\n2,56\n" +
			"Grand Total:,\"1,290\"": 1290,
	} {
		f, in := table.Formats(Kind)[0], formattest.Input(t, []byte(csv))
		r, got := formattest.ReadInput(f, in), ""
		for _, u := range formattest.Rows[record.ResultUnit](r) {
			got += fmt.Sprintf("%s=%d ", u.UnitID, u.BallotsCast.V)
		}
		if !f.Detect(in.Head) || got != "1=1234 2=56 " || r.Problems != nil ||
			formattest.Rows[record.ResultSet](r)[0].BallotsCast.V != total {
			t.Errorf("%q: got %+v", csv, r)
		}
	}
}

func TestARowThatCannotBeReadSaysWhy(t *testing.T) {
	for csv, want := range map[string]string{
		"unit_id,ballots_cast\n1,1,234\n2,5\n":                 "2 put quotes",
		"unit_id,ballots_cast\n,1\n,2\n":                       "3 names no unit",
		"unit_id,ballots_cast\n1,many\n":                       "2 not a count",
		"unit_name,ballots_cast\n\"North,1\nSouth,2\nWest,3\n": "2 not closed",
	} {
		line, cause, _ := strings.Cut(want, " ")
		p := formattest.Read(t, table.Formats(Kind)[0], []byte(csv)).Problems
		if len(p) != 1 || fmt.Sprint(p[0].Line) != line || !strings.Contains(p[0].Message, cause) {
			t.Errorf("%q: got %v, want %s", csv, p, want)
		}
	}
}
