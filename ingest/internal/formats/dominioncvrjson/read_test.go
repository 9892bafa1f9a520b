package dominioncvrjson

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/internal/model/record"
)

func TestReadings(t *testing.T) {
	sample := string(formattest.File(t, "dominion-cvr.json"))
	old := func(contest int) string {
		return fmt.Sprintf(`{"RecordId":"X","Original":{"BallotTypeId":1,"Contests":[{"Id":%d,"Marks":[]}]}}`, contest)
	}
	number := regexp.MustCompile(`:(\d+)`)
	edit := func(from, to string) string { return strings.Replace(sample, from, to, 1) }
	for name, c := range map[string]struct{ data, want string }{
		"adjudicated and ranked": {sample, "stated 3:3/1 4:1/1 10=1 11=1 20=0 21=1"},
		"a key twice":            {edit(`"RecordId":3`, `"RecordId":1`), "stated 3:2/1 4:1/1 10=1 11=1 20=1 21=1"},
		"numbers with a point": {
			number.ReplaceAllString(sample, ":${1}.0"), "stated 3:3/1 4:1/1 10=1 11=1 20=0 21=1",
		},
		"numbers as text": {number.ReplaceAllString(sample, `:"$1"`), "stated 3:3/1 4:1/1 10=1 11=1 20=0 21=1"},
		"redacted": {
			edit(`[{"CandidateId":10,"Rank":1,"IsVote":true}]`, `"*** REDACTED ***"`),
			"stated lacking 3:3/1 4:1/1 11=1 20=0 21=1",
		},
		"old, one card":  {`{"Sessions":[` + old(1) + "," + old(1) + "]}", "assumed :2/2"},
		"old, two cards": {`{"Sessions":[` + old(1) + "," + old(2) + "]}", "unknown :2/2"},
	} {
		r := formattest.Read(t, Formats[0], []byte(c.data))
		file := formattest.Rows[record.CVRFile](r)[0]
		got := []string{string(file.Basis)}
		if file.LacksVotes {
			got = append(got, "lacking")
		}
		for _, n := range formattest.Rows[record.CVRCount](r) {
			got = append(got, fmt.Sprintf("%s:%d/%d", n.UnitID, n.Cards, n.Ballots.V))
		}
		for _, v := range formattest.Rows[record.CVRVotes](r) {
			got = append(got, fmt.Sprintf("%s=%d", v.Choice, v.Votes))
		}
		if strings.Join(got, " ") != c.want || !r.OK() {
			t.Errorf("%s: got %v, want %s; %v %v", name, got, c.want, r.Err, r.Problems)
		}
	}
}
