package dominioncvrcsv

import (
	"fmt"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/internal/model/record"
)

func summary(r *formattest.Result) string {
	var parts []string
	for _, f := range formattest.Rows[record.CVRFile](r) {
		parts = append(parts, fmt.Sprint(f.Basis, " ", f.IsLowerBound, f.LacksVotes))
	}
	for _, c := range formattest.Rows[record.CVRCount](r) {
		parts = append(parts, fmt.Sprintf("%s/%s %d:%d", c.DeviceID, c.Batch, c.Cards, c.Ballots.V))
	}
	for _, v := range formattest.Rows[record.CVRVotes](r) {
		parts = append(parts, fmt.Sprintf("%s=%d", v.Choice, v.Votes))
	}
	for _, p := range r.Problems {
		parts = append(parts, fmt.Sprintf("%s@%d", p.Kind, p.Line))
	}
	return strings.Join(parts, "; ")
}

func TestSampleHoweverItIsSaved(t *testing.T) {
	const want = `estimated false false; 5/1 2:1; 5/2 1:1; 6/1 1:1; Zoë "Z" Ash=1; Bo Birch=0; Write-in=0; Yes=1; No=1`
	sample := string(formattest.File(t, "dominion-cvr.csv"))
	for name, data := range map[string]string{
		"as exported":   sample,
		"semicolons":    strings.ReplaceAll(sample, ",", ";"),
		"tabs":          strings.ReplaceAll(sample, ",", "\t"),
		"a title":       "Records\n,,\n" + sample,
		"bare cells":    strings.NewReplacer(`="1"`, "1", `"1"`, "1", `"0"`, "0", `,""`, ",").Replace(sample),
		"a broken name": strings.Replace(sample, "Bo Birch", "Bo\nBirch", 1),
		"more columns":  strings.ReplaceAll(sample, "\n", ",,\n"),
	} {
		if got := summary(formattest.Read(t, Formats[0], []byte(data))); got != want {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

func TestRows(t *testing.T) {
	const (
		ranked = `"Mayor (Number of positions=1, Number of ranks=2)"`
		header = "Town,5.17\n,,,," + ranked + "," + ranked + "," + ranked + "," + ranked +
			",Board (Vote For=2),Board (Vote For=2)\n,,,,A(1),B(1),A(2),B(2),C,D\n" +
			"CvrNumber,TabulatorNum,BatchId,BallotType\n1,5,1,T,1,0,0,1,1,1\n9,5,1,T,0,0,0,0,0,0\n"
	)
	for row, want := range map[string]string{
		"2,5,1,T,1,1,0,0,0,1\n":                          "assumed false false; 5/1 3:3; A=1; B=0; C=1; D=2",
		"1,5,1,T,1,0,0,1,1,1\n":                          "assumed false false; 5/1 3:3; A=2; B=0; C=2; D=2; note@7",
		"2,5,1,U,,,,,0,1\n":                              "assumed false false; 5/1 3:3; A=1; B=0; C=1; D=2",
		"2,5,1,T,,,,,0,1\n":                              "estimated false false; 5/1 3:2; A=1; B=0; C=1; D=2",
		"2,5,1,T,,,,,,\n":                                "estimated false true; 5/1 3:2; A=1; B=0; C=1; D=1",
		"2,5,1,T,*,*,*,*,*,*\n":                          "assumed false true; 5/1 3:3; A=1; B=0; C=1; D=1",
		"Redacted & Aggregated,,,T,,,,,12,30\n":          "assumed true false; 5/1 2:2; A=1; B=0; C=13; D=31",
		"AGGREGATED-1,,,T,1,1,0,0,0,0\n":                 "assumed true false; 5/1 2:2; A=2; B=1; C=1; D=1",
		"RCV Redacted & Randomly Sorted,,,T,0,1,1,0,,\n": "assumed true false; 5/1 2:2; A=1; B=1; C=1; D=1",
		"Total,,,,1,0,0,1,1,1\n":                         "assumed false false; 5/1 2:2; A=1; B=0; C=1; D=1; unread@7",
		"2,5,1,T,1,0,0,1,1,1,1\n":                        "assumed false false; 5/1 2:2; A=1; B=0; C=1; D=1; unread@7",
		"2,5,1,T,1,0,0,1,1,":                             "assumed false false; 5/1 2:2; A=1; B=0; C=1; D=1; cut@7",
	} {
		if got := summary(formattest.Read(t, Formats[0], []byte(header+row))); got != want {
			t.Errorf("%q: got %s, want %s", row, got, want)
		}
	}
}

func TestOneCardsMarksAreWithheld(t *testing.T) {
	const data = "Town,5.17\n,,,Levy (Vote For=1),Levy (Vote For=1)\n,,,Yes,No\n" +
		"CvrNumber,TabulatorNum,BatchId\n1,5,1,1,0\n"
	if got := summary(formattest.Read(t, Formats[0], []byte(data))); got != "assumed false true; 5/1 1:1; note@0" {
		t.Errorf("got %s", got)
	}
}

func TestHeaderLongerThanTheHead(t *testing.T) {
	var contests, choices strings.Builder
	for i := range 2000 {
		fmt.Fprintf(&contests, ",Question number %d (Vote For=1)", i/2)
		fmt.Fprintf(&choices, ",%d", i%2)
	}
	in := formattest.Input(t, fmt.Appendf(nil, "Town\n%s\n%s\nCvrNumber\n1%s\n", &contests, &choices, &choices))
	if r := formattest.ReadInput(Formats[0], in); !Formats[0].Claims(in) || !r.OK() || r.Records != 1 {
		t.Errorf("it is not claimed, or has %d records and %v", r.Records, r.Err)
	}
}
