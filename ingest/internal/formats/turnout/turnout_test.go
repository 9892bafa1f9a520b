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

func TestEachBallotCountsOnce(t *testing.T) {
	const plain, grouped = "precinct,ballots_cast\n", "precinct,group,ballots_cast,registered\n"
	for csv, want := range map[string]string{
		grouped + "A,Total,30,90\nA,Mail,10,\nA,Polls,20,\n":             "A=30/90 all=0",
		grouped + "A,Mail,10,\nA,Polls,20,90\n":                          "A=30/90 all=0",
		grouped + "A,Mail,10,90\nA,Polls,20,90\nA,Total,30,\n":           "A=30/90 all=0",
		grouped + "A,Mail,10\nA,Polls,20\nA,Total,35\n":                  "A=35/0 all=0 note@4",
		grouped + "A,Mail,10\nA,mail,10\n":                               "A=10/0 all=0 unread@3",
		grouped + "A,Mail,10\nA,Polls,20\nTotal,Mail,10\nTotal,Polls,20": "A=30/0 all=30",
		grouped + "A,Mail,10\nA,Polls,20\nTotal,,30\nTotal,Polls,20":     "A=30/0 all=30",
		grouped + "A,Mail,10\n,Polls,20\nB,Mail,5\n":                     "A=10/0 B=5/0 all=0 unread@3",
		grouped + "A,Mail,10\n,Polls,20\n":                               "A=10/0 all=0 unread@3",
		plain + "A,1\n,7\nB,2\n":                                         "A=1/0 B=2/0 all=0 unread@3",
		plain + ",3\nA,1\nB,2\n":                                         "A=1/0 B=2/0 all=3",
		plain + "A,1\nB,2\nWard 1 Total,3\nC,4\nSubtotal,4\nTotal,7\n":   "A=1/0 B=2/0 C=4/0 all=7",
		plain + "A,1\nB,2\nTotal,3\nC,4\nD,5\nTotal,9\n":                 "A=1/0 B=2/0 C=4/0 D=5/0 all=0",
		plain + "A,1\nB,2\nTotal North,3\nC,4\nTotal South,4\nTotal,7\n": "A=1/0 B=2/0 C=4/0 all=7",
		plain + "A,1\nB,2\nAbsentee Total,9\n":                           "A=1/0 B=2/0 Absentee Total=9/0 all=0 note@4",
		plain + "A,1\nB,2\nTotal,9\n":                                    "A=1/0 B=2/0 all=9",
		plain + "A,1\nB,2\nTotal,3\nTotal Registered,90\n":               "A=1/0 B=2/0 all=3 note@5",
	} {
		r, got := formattest.Read(t, table.Formats(Kind)[0], []byte(csv)), ""
		for _, u := range formattest.Rows[record.ResultUnit](r) {
			got += fmt.Sprintf("%s=%d/%d ", u.UnitName, u.BallotsCast.V, u.Registered.V)
		}
		got += fmt.Sprint("all=", formattest.Rows[record.ResultSet](r)[0].BallotsCast.V)
		for _, p := range r.Problems {
			got += fmt.Sprintf(" %s@%d", p.Kind, p.Line)
		}
		if got != want {
			t.Errorf("%q: got %s, want %s", csv, got, want)
		}
	}
}
