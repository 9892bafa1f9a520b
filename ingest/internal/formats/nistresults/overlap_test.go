package nistresults

import (
	"fmt"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/internal/model/record"
)

// Each count is "unit type count", and then any further members.
func TestEachVoteCountsOnce(t *testing.T) {
	const opscan, hidden = ` ,"DeviceClass":{"Type":"opscan-precinct"}`, ` ,"IsSuppressedForPrivacy":true`
	for list, want := range map[string]string{
		"p total 0" + hidden + ";q total 5":                                         "? gap 5",
		"p total 3" + hidden + ";q total 5":                                         "3 5",
		"p total 9" + opscan + ";p early 4" + opscan + ";p election-day 5" + opscan: "9",
		"p early 4;p early 4" + opscan + ";p election-day 5":                        "4 5",
		"p total 9;p early 4;p early 4" + opscan + ";p election-day 5":              "4 5",
		"p total 9;p absentee 4;p absentee-mail 3;p election-day 5":                 "4 5",
		"p total 12;p absentee 4;p absentee-mail 3;p election-day 5":                "4 3 5",
		"p absentee 4;p absentee-mail 3;p election-day 5":                           "4 5 note",
		"p early 4;p election-day 5;p uocava 1":                                     "4 5 1 note",
		"p total 8;p early 4;p election-day 5":                                      "8 8≠9",
		"p Total 9;p early 4;p election-day 5":                                      "4 5",
		"p all 9":                                                                   "9 note",
		"c total 9;p total 4;q total 5;v total 9":                                   "4 5",
		`p total 4 ,"Round":1;p total 6 ,"Round":2`:                                 "4 note",
	} {
		var counts []string
		for count := range strings.SplitSeq(list, ";") {
			f := append(strings.Fields(count), "")
			counts = append(counts, fmt.Sprintf(`{"GpUnitId":%q,"Type":%q,"Count":%s%s}`, f[0], f[1], f[2], f[3]))
		}
		r := formattest.Read(t, Formats[1], []byte(`{"Election":[{"ElectionScopeId":"c","Contest":[{"@id":"k",
			"ContestSelection":[{"@id":"s","VoteCounts":[`+strings.Join(counts, ",")+`]}]}]}],"GpUnit":[
			{"@id":"c","Type":"county"},{"@id":"p","Type":"precinct"},{"@id":"q","Type":"precinct"},
			{"@id":"v","Type":"vote-center"}]}`))
		var got []string
		for _, v := range formattest.Rows[record.ResultVotes](r) {
			if v.Votes.Valid {
				got = append(got, fmt.Sprint(v.Votes.V))
			} else if got = append(got, "?"); len(formattest.Rows[record.ResultGap](r)) > 0 {
				got = append(got, "gap")
			}
		}
		for _, s := range formattest.Rows[record.ResultSum](r) {
			if s.Stated != s.Parts {
				got = append(got, fmt.Sprint(s.Stated, "≠", s.Parts))
			}
		}
		for _, p := range r.Problems {
			got = append(got, string(p.Kind))
		}
		if strings.Join(got, " ") != want || r.Err != nil {
			t.Errorf("%s: got %v and %v, want %s", list, got, r.Err, want)
		}
	}
}

func TestADateInAnotherFormIsTold(t *testing.T) {
	if got := describe(t, `{"Election":[{"ElectionScopeId":"c","EndDate":"04/02/2024"}]}`); got != "note" {
		t.Errorf("got %q", got)
	}
}
