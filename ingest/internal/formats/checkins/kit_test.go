package checkins

import (
	"fmt"
	"testing"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/ingest/internal/syntax/table"
	"tallytrace/internal/model/record"
)

var kit = formattest.Kit{Formats: table.Formats(Kind), Samples: []formattest.Sample{
	{File: "check-ins.csv", Format: "check-ins-csv", Records: 3, CutUnseen: formattest.InTable},
}}

func TestKit(t *testing.T)  { kit.Test(t) }
func FuzzRead(f *testing.F) { kit.Fuzz(f) }

func TestATotalRowProvesTheReading(t *testing.T) {
	for rows, want := range map[string]string{
		"1,12\n2,8\nTotal,20\n": "[{2 1  12} {3 2  8}] 0",
		"1,12\nTotal,20\n":      "[{2 1  12}] 1",
		"Total,20\n":            "[{2   20}] 0",
		"1,12\n2,\n":            "[{2 1  12}] 1",
	} {
		r := formattest.Read(t, kit.Formats[0], []byte("Unit ID,Check-ins\n"+rows))
		if got := fmt.Sprint(formattest.Rows[record.CheckIns](r), len(r.Problems)); got != want {
			t.Errorf("%q gives rows and problems %s, want %s", rows, got, want)
		}
	}
}

func TestNoVoterIsLostOrCountedTwice(t *testing.T) {
	for rows, want := range map[string]string{
		"1,12\n2,*\n":                          "12 unread@3",
		"1,12\n2,n/a\n":                        "12 unread@3",
		"1,12\n2,\n":                           "12 unread@3",
		"1,12\n,5\n2,8\nTotal,20\n":            "20 unread@3",
		"1,12\n2,8\nWard 1 Total,20\n3,5\n":    "25",
		"1,12\n2,8\nTotal,20\n3,5\nTotal,5\n":  "25",
		"1,12\nAs counted on election night\n": "12 note@3",
	} {
		r := formattest.Read(t, kit.Formats[0], []byte("Unit ID,Check-ins\n"+rows))
		var voters int64
		for _, c := range formattest.Rows[record.CheckIns](r) {
			voters += c.Voters
		}
		got := fmt.Sprint(voters)
		for _, p := range r.Problems {
			got += fmt.Sprintf(" %s@%d", p.Kind, p.Line)
		}
		if got != want {
			t.Errorf("%q: got %s, want %s", rows, got, want)
		}
	}
}
