package nistresults

import (
	"fmt"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/internal/model/record"
)

// describe reads a document with the format that claims it, and lists its figures and faults.
func describe(t *testing.T, document string) string {
	t.Helper()
	var words []string
	add := func(name string, n record.Opt[int64]) {
		if n.Valid {
			words = append(words, fmt.Sprint(name, " ", n.V))
		}
	}
	for _, f := range Formats {
		in := formattest.Input(t, []byte(document))
		if !f.Claims(in) {
			continue
		}
		got := formattest.ReadInput(f, in)
		for _, row := range got.Rows {
			switch row := row.(type) {
			case record.ResultSet:
				add("ballots", row.BallotsCast)
			case record.ResultUnit:
				add(row.UnitName, row.BallotsCast)
			case record.ResultContest:
				add("under", row.Undervotes)
			case record.ResultChoice:
				add(row.Name, row.Votes)
			case record.ResultVotes:
				add("in "+row.UnitName, row.Votes)
			case record.BadKey:
				words = append(words, string(row.Fault))
			}
		}
		for _, p := range got.Problems {
			words = append(words, string(p.Kind))
		}
	}
	return strings.Join(words, ", ")
}

func TestVersion1(t *testing.T) {
	const body = `><Election><ContestCollection><Contest objectId="c"><BallotSelection objectId="yes">
		<VoteCountsCollection><VoteCounts><GpUnitId>t</GpUnitId><Count>7</Count></VoteCounts></VoteCountsCollection>
		</BallotSelection><SummaryCounts><Undervotes>2</Undervotes></SummaryCounts></Contest></ContestCollection>
		<ElectionScopeId>t</ElectionScopeId></Election><GpUnitCollection><GpUnit objectId="t">
		<SummaryCounts><BallotsCast>9</BallotsCast></SummaryCounts></GpUnit></GpUnitCollection></ElectionReport>`
	for _, document := range []string{
		`<ElectionReport` + body,
		`<ElectionReport xmlns="NIST_V1_election_results.xsd"` + body,
		`{"Election": {"ContestCollection": {"Contest": [{"objectId": "c", "SummaryCounts": [{"Undervotes": 2}],
		"BallotSelection": [{"objectId": "yes", "VoteCountsCollection": {"VoteCounts": [{"GpUnitId": "t", "Count": 7}]}
		}]}]}, "ElectionScopeId": "t"},
		"GpUnitCollection": {"GpUnit": [{"objectId": "t", "SummaryCounts": [{"BallotsCast": 9}]}]}}`,
	} {
		if got, want := describe(t, document), "under 2, yes 7, ballots 9"; got != want {
			t.Errorf("got %q, want %q, from %s", got, want, document)
		}
	}
}

// listOf writes counts, given as "unit=count", as JSON.
func listOf(field, counts string) string {
	var all []string
	for count := range strings.FieldsSeq(counts) {
		unit, n, _ := strings.Cut(count, "=")
		all = append(all, fmt.Sprintf(`{"GpUnitId": %q, "Type": "total", %q: %s}`, unit, field, n))
	}
	return "[" + strings.Join(all, ",") + "]"
}

func reportOf(elections ...string) string {
	return `{"@type": "ElectionResults.ElectionReport", "Election": [` + strings.Join(elections, ",") + `],
		"GpUnit": [{"@id": "all"}, {"@id": "p", "Type": "precinct"}, {"@id": "w", "Type": "ward"},
		{"@id": "x", "Type": "ward"}, {"@id": "s", "Type": "school"}]}`
}

func TestBallotsByParty(t *testing.T) {
	election := func(parties, counts string) string {
		return fmt.Sprintf(`{"ElectionScopeId": "all", "BallotCounts": %s, "Contest": [{"PrimaryPartyIds": %q}]}`,
			listOf("BallotsCast", counts), parties)
	}
	for document, want := range map[string]string{
		reportOf(election("a b", "p=20 p=3")):                 "p 23",
		reportOf(election("a b", "p=20 p=20")):                "p 40",
		reportOf(election("a b", "p=20 p=3 p=23")):            "p 23",
		reportOf(election("a b", "p=20 p=3 all=23")):          "p 23, ballots 23",
		reportOf(election("a b", "p=20 p=3 all=20")):          "p 23, ballots 20, unread",
		reportOf(election("", "p=20 p=3")):                    "repeated, p 20",
		reportOf(election("a", "p=20"), election("b", "p=3")): "p 23",
		reportOf(election("a", "p=20"), election("a", "p=3")): "p 20, note",
	} {
		if got := describe(t, document); got != want {
			t.Errorf("got %q, want %q, from %s", got, want, document)
		}
	}
}

func TestPartsThatMayOverlap(t *testing.T) {
	votes := func(counts string) string {
		return reportOf(`{"Contest": [{"ContestSelection": [{"@id": "yes", "VoteCounts": ` + listOf("Count", counts) +
			`}]}], "ElectionScopeId": "all"}`)
	}
	cut, _, _ := strings.Cut(votes("all=9 w=4 x=5"), "ElectionScopeId")
	for document, want := range map[string]string{
		votes("all=9 s=6 w=4 x=5"): "in w 4, in x 5, yes 9",
		votes("all=9 s=6"):         "yes 9, note",
		votes("all=9 p=6"):         "in p 6, yes 9",
		cut:                        "in w 4, in x 5, yes 9",
	} {
		if got := describe(t, document); got != want {
			t.Errorf("got %q, want %q, from %s", got, want, document)
		}
	}
}
