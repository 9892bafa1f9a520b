package formats_test

import (
	"fmt"
	"strings"
)

// ballot is one record of a made-up election with one contest.
type ballot struct{ number, precinct, choice int }

var candidates = []string{"Ada Oak", "Bo Ash", "Cy Elm"}

// cvrWriter writes ballots as an export in a folder, and returns names and contents in turn.
type cvrWriter func(folder string, ballots []ballot) []string

func eachBallot(ballots []ballot, between string, write func(b ballot) string) string {
	var all []string
	for _, b := range ballots {
		all = append(all, write(b))
	}
	return strings.Join(all, between)
}

func (b ballot) grid() string { return []string{"1,0,0", "0,1,0", "0,0,1"}[b.choice] }

var cvrWriters = map[string]cvrWriter{
	"ess": func(folder string, ballots []ballot) []string {
		return []string{folder + "/cvr.csv", "Cast Vote Record,Precinct,Mayor\n" +
			eachBallot(ballots, "", func(b ballot) string {
				return fmt.Sprintf("%d,%d,%s\n", b.number, b.precinct, candidates[b.choice])
			})}
	},
	"dominion-csv": func(folder string, ballots []ballot) []string {
		row := 0 // each export counts its rows anew
		return []string{folder + "/cvr.csv", "Town,5.17,,,,,,,\n,,,,," + strings.Repeat(",Mayor (Vote For=1)", 3) +
			"\n,,,,,," + strings.Join(candidates, ",") +
			"\nCvrNumber,TabulatorNum,BatchId,RecordId,PrecinctPortion,BallotType,,,\n" +
			eachBallot(ballots, "", func(b ballot) string {
				row++
				return fmt.Sprintf("%d,5,1,%d,%d,1,%s\n", row, b.number, b.precinct, b.grid())
			})}
	},
	"clear-ballot": func(folder string, ballots []ballot) []string {
		header := "BallotID,PrecinctID,Status"
		for i, name := range candidates {
			header += fmt.Sprintf(",Choice_%d_1:Mayor:Vote For 1:%s:", i+1, name)
		}
		return []string{folder + "/cvr.csv", header + "\n" + eachBallot(ballots, "", func(b ballot) string {
			return fmt.Sprintf("A+%d,%d,0,%s\n", b.number, b.precinct, b.grid())
		})}
	},
	"dominion-json": func(folder string, ballots []ballot) []string {
		return []string{folder + "/CvrExport.json", `{"ElectionId":"Town","Sessions":[` +
			eachBallot(ballots, ",\n", func(b ballot) string {
				return fmt.Sprintf(`{"TabulatorId":5,"BatchId":1,"RecordId":%d,"Original":{"PrecinctPortionId":%d,`+
					`"Cards":[{"PaperIndex":0,"Contests":[{"Id":1,"Marks":[{"CandidateId":%d,"IsVote":true}]}]}]}}`,
					b.number, b.precinct, b.choice)
			}) + "]}\n"}
	},
	"hart": func(folder string, ballots []ballot) (files []string) {
		for _, b := range ballots {
			files = append(files, fmt.Sprintf("%s/1_00000000-0000-4000-8000-%012d.xml", folder, b.number), fmt.Sprintf(
				"<Cvr><Contests><Contest><Name>Mayor</Name><Options><Option><Name>%s</Name><Value>1</Value></Option>"+
					"</Options></Contest></Contests>\n<SheetNumber>1</SheetNumber><PrecinctSplit><Name>%d</Name>"+
					"</PrecinctSplit><BatchNumber>1</BatchNumber></Cvr>\n", candidates[b.choice], b.precinct))
		}
		return files
	},
	"nist": func(folder string, ballots []ballot) []string {
		return []string{
			folder + "/cvr.xml",
			"<CastVoteRecordReport>\n" + eachBallot(ballots, "", func(b ballot) string {
				return fmt.Sprintf(
					"<CVR><BallotStyleUnitId>%d</BallotStyleUnitId><CVRSnapshot><CVRContest><ContestId>m"+
						"</ContestId><CVRContestSelection><ContestSelectionId>%d</ContestSelectionId>"+
						"<SelectionPosition>"+
						"<HasIndication>yes</HasIndication><NumberVotes>1</NumberVotes></SelectionPosition>"+
						"</CVRContestSelection></CVRContest></CVRSnapshot><UniqueId>%d</UniqueId></CVR>\n",
					b.precinct,
					b.choice,
					b.number,
				)
			}) + "</CastVoteRecordReport>\n",
		}
	},
}
