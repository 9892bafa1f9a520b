package formats_test

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tallytrace/ingest"
	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
)

const (
	cvrVotes   = "SELECT votes FROM cvr_totals WHERE votes > 0 ORDER BY choice"
	cvrBallots = "SELECT unit_id, sum(cards)::BIGINT, sum(ballots)::BIGINT FROM cvr_counts GROUP BY 1 ORDER BY 1"
	cvrFaults  = "SELECT path, line, kind FROM problems JOIN files USING (file_id) WHERE kind <> 'note' ORDER BY 1, 2"
)

func vote(random *rand.Rand, count int) (ballots []ballot) {
	for i := range count {
		ballots = append(ballots, ballot{i + 1, 1 + random.IntN(2), random.IntN(len(candidates))})
	}
	return ballots
}

// wantBallots holds a case to the sums of some ballots, each counted once.
func wantBallots(c *casetest.Case, ballots []ballot) {
	var votes, units [3]int
	for _, b := range ballots {
		votes[b.choice]++
		units[b.precinct-1]++
	}
	var byChoice, byUnit []string
	for i := range votes {
		if votes[i] > 0 {
			byChoice = append(byChoice, fmt.Sprint(votes[i]))
		}
		if units[i] > 0 {
			byUnit = append(byUnit, fmt.Sprint(i+1, units[i], units[i]))
		}
	}
	c.Want(cvrVotes, strings.Join(byChoice, "; "))
	c.Want(cvrBallots, strings.Join(byUnit, "; "))
	c.Want(cvrFaults, "")
	c.Want("SELECT count(*) FROM cvr_exports WHERE may_lack_votes AND same_as IS NULL", "0")
}

// resave changes the bytes of files, and nothing that they say.
func resave(files []string) []string {
	for i := 1; i < len(files); i += 2 {
		files[i] = "\ufeff" + strings.ReplaceAll(files[i], "\n", "\r\n")
	}
	return files
}

func TestEachRecordCountsOnceHoweverTheExportIsDivided(t *testing.T) {
	for name, write := range cvrWriters {
		t.Run(name, func(t *testing.T) {
			random := rand.New(rand.NewPCG(23, uint64(len(name))))
			all := vote(random, 40)
			random.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
			a, b := 5+random.IntN(8), 20+random.IntN(8)
			// Parts, one of a single record; and then parts that overlap, one by all but a record, and a copy.
			parts := [][]ballot{all[:a], all[a:b], all[b:39], all[39:], all[a-3 : b+1], all[a-4 : a+2], all[b:39]}
			var files []string
			names := random.Perm(len(parts))
			for i, part := range parts {
				export := write(fmt.Sprint(min(i/4, 1), "/", names[i]), part)
				if i == len(parts)-1 {
					export = resave(export)
				}
				files = append(files, export...)
			}
			folder := casetest.Folder(t, files...)
			inTwo := casetest.Load(t, filepath.Join(folder, "0"))
			wantBallots(inTwo, all)
			wantBallots(inTwo.Add(ingest.Options{}, filepath.Join(folder, "1")), all)

			for i := 0; i < len(files); i += 2 { // in one run, and in the opposite order of names
				files[i] = string('9'-files[i][2]+'0') + files[i][3:]
			}
			inOne := casetest.Load(t, casetest.Folder(t, files...))
			wantBallots(inOne, all)
			const exports = "SELECT cards, same_as IS NULL FROM cvr_exports ORDER BY ALL"
			inOne.Want(exports, inTwo.Text(exports))
		})
	}
}

func TestRivalExportsAreAProblemThatNamesBoth(t *testing.T) {
	for name, write := range cvrWriters {
		t.Run(name, func(t *testing.T) {
			ballots := []ballot{{1, 1, 0}, {2, 1, 0}, {3, 1, 1}, {4, 1, 1}, {5, 1, 0}}
			other := slices.Clone(ballots[:4])
			other[3].choice = 2
			c := casetest.Load(t, casetest.Folder(t, append(write("first", ballots), write("second", other)...)...))
			c.Want(cvrBallots, "1 5 5")
			c.Want(cvrVotes, "3; 1")
			c.Want("SELECT status, may_lack_votes FROM cvr_exports JOIN files USING (file_id)",
				"partial true; partial true")
			c.Want("SELECT count(*) FROM problems WHERE kind = 'unread' AND message LIKE '%first/%' AND "+
				"message LIKE '%second/%'", "2")
		})
	}
}

func TestPartsThatRestartTheirNumbersAddUp(t *testing.T) {
	for _, name := range []string{"ess", "clear-ballot", "nist"} {
		random := rand.New(rand.NewPCG(23, 0))
		first, second := vote(random, 50), vote(random, 50)
		for i := range second {
			second[i].precinct = 3
		}
		files := append(cvrWriters[name]("a", first), cvrWriters[name]("b", second)...)
		wantBallots(casetest.Load(t, casetest.Folder(t, files...)), append(first, second...))
	}
}

func TestRemovingAnExportGivesItsRecordsBackToTheOther(t *testing.T) {
	all, write := vote(rand.New(rand.NewPCG(23, 1)), 12), cvrWriters["ess"]
	c := casetest.Load(t, casetest.Folder(t, append(write("a", all[:8]), write("b", all[6:])...)...))
	c.Want("SELECT line, message LIKE 'records that %a/cvr.csv holds too are counted once: 2' FROM problems", "2 true")
	_, err := ingest.Remove(t.Context(), c.Case, []string{c.Text("SELECT min(path) FROM files")})
	casetest.Must(t, err)
	wantBallots(c, all[6:])
}

func TestExportsOfOneContestEachShareTheirBallots(t *testing.T) {
	c := casetest.Load(t, casetest.Folder(t,
		"a.csv", "Cast Vote Record,Precinct,Mayor\n1,P,Oak\n2,P,Oak\n",
		"b.csv", "Cast Vote Record,Precinct,Levy\n1,P,Yes\n2,P,Yes\n"))
	c.Want(cvrBallots, "P 2 2")
	c.Want(cvrVotes, "2; 2")
}

func TestAFileThatAddsOneRecordIsNotCitedForItsChoice(t *testing.T) {
	write := cvrWriters["ess"]
	c := casetest.Load(t, casetest.Folder(t,
		append(write("a", []ballot{{1, 1, 0}, {2, 1, 0}}), write("b", []ballot{{3, 1, 1}})...)...))
	c.Want("SELECT count(*), count(DISTINCT file_id) FROM cvr_totals", "2 1")
}

func TestTrueAnswersOnCastVoteRecords(t *testing.T) {
	const accusations = "SELECT rule FROM findings WHERE rule LIKE 'reconcile.%' AND severity = 'high'"
	for _, c := range []struct{ folder, ballots, votes, faults string }{
		{"overlapping-exports", "North 6 6", "4; 2", ""},
		{"comma-in-choice", "North 2 2", "2; 1", "3 unread"},
		{"code-for-overvote", "North 4 4", "2; 1", "5 unread"},
		{"hart-no-namespace", "North 2 2", "2", ""},
		{"hart-write-in", "North 2 2", "1", "0 unread"},
	} {
		t.Run(c.folder, func(t *testing.T) {
			got := casetest.Load(t, corpus.Path(t, "cases/truth/"+c.folder))
			got.Want(cvrBallots, c.ballots)
			got.Want(cvrVotes, c.votes)
			got.Want("SELECT coalesce(line, 0), kind FROM problems WHERE kind <> 'note'", c.faults)
			if !strings.HasPrefix(c.folder, "hart") {
				got.Audit().Want(accusations, "")
				got.Want("SELECT counts = 'agree' FROM answers", fmt.Sprint(c.faults == ""))
			}
		})
	}
}
