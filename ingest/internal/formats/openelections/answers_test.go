package openelections

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/ingest/internal/syntax/table"
	"tallytrace/internal/lab/corpus"
	"tallytrace/internal/model/record"
)

// facts reads a file, and returns its totals and what the user is told, as short sentences.
func facts(t *testing.T, name string, data []byte) []string {
	t.Helper()
	in, err := format.NewInput(name, bytes.NewReader(data), int64(len(data)), format.DefaultSettings())
	if err != nil {
		t.Fatal(err)
	}
	got := formattest.ReadInput(table.Formats(Kind)[0], in)
	if !got.OK() {
		t.Fatalf("not ok: %v, %v", got.Err, got.Problems)
	}
	var all []string
	totals := map[string]int64{}
	for _, v := range formattest.Rows[record.ResultVotes](got) {
		totals[v.ContestID+": "+v.ChoiceID] += v.Votes.V
	}
	for _, u := range formattest.Rows[record.ResultUnit](got) {
		if u.BallotsCast.Valid {
			totals["ballots"] += u.BallotsCast.V
		}
	}
	for choice, votes := range totals {
		all = append(all, fmt.Sprint(choice, " ", votes))
	}
	for _, c := range formattest.Rows[record.ResultChoice](got) {
		if c.Votes.Valid {
			all = append(all, fmt.Sprint("stated ", c.Name, " ", c.Votes.V))
		}
	}
	for _, p := range got.Problems {
		all = append(all, fmt.Sprint("note ", p.Line))
	}
	for _, r := range formattest.Rows[record.ResultRepeat](got) {
		all = append(all, fmt.Sprint(r.Reading, " ", r.FirstLine, " ", r.Line))
	}
	slices.Sort(all)
	return all
}

func TestLayouts(t *testing.T) {
	const header = "county,precinct,office,party,candidate,votes\n"
	const byMode = "precinct,office,candidate,vote_type,votes\n"
	const rivals = header + "X,1,Governor,DEM,A,5\nX,1,Governor,DEM,B,4\nX,1,Governor,REP,C,3\n"
	for name, c := range map[string]struct{ text, want string }{
		"unnamed primary": {
			rivals, "Governor (DEM): A 5; Governor (DEM): B 4; Governor (REP): C 3; note 1",
		},
		"20180605__ca__primary__x.csv": {rivals, "Governor: A 5; Governor: B 4; Governor: C 3"},
		"20260519__pa__primary__x.csv": {
			header + "X,1,G,DEM,A,5\nX,1,S,,B,4\nX,1,G,REP,C,3\nX,1,S,,D,2\n",
			"G (DEM): A 5; G (REP): C 3; S (DEM): B 4; S (REP): D 2; note 3",
		},
		"a total with no name": {header + "X,1,M,,A,5\nX,1,M,,B,4\nX,1,M,,,9\n", "M: A 5; M: B 4"},
		"local contests": {
			header + "X,1,Sheriff,,A,5\nY,1,Sheriff,,B,4\nX,1,Judge,,C,3\nY,1,Judge,,C,2\n",
			"Judge: C 5; Sheriff (X): A 5; Sheriff (Y): B 4",
		},
		"blank rows close towns": {
			header + "X,a1,M,,A,5\nX,a2,M,,A,4\nX,,M,,A,9\nX,b1,M,,A,3\nX,b2,M,,A,8\nX,,M,,A,11\n", "M: A 20",
		},
		"empty cumulative row": {
			header + "X,1,M,,A,5\nX,2,M,,A,4\nX,Cumulative,M,,A,0\nX,TOTAL,M,,A,9\n", "M: A 9; stated A 9",
		},
		"a proved total that is wrong once": {
			header + "X,1,M,,A,5\nX,2,M,,A,4\nX,Total,M,,A,9\nX,1,M,,B,1\nX,2,M,,B,2\nX,Total,M,,B,7\n",
			"M: A 9; M: B 3; stated A 9; stated B 7",
		},
		"a total that never agrees": {header + "X,1,M,,A,5\nX,2,M,,A,4\nX,Total,M,,A,12\n", "M: A 9; note 4"},
		"a mode's total is a part":  {header + "X,1,M,,A,5\nX,2,M,,A,4\nX,Absentee Total,M,,A,2\n", "M: A 11"},
		"write-ins twice": {
			header + "X,1,M,,Write-In Totals,5\nX,1,M,,Write-In: A,4\nX,1,M,,Not Assigned,1\n",
			"M: Not Assigned 1; M: Write-In: A 4",
		},
		"modes alone":             {"precinct,office,candidate,election_day,absentee\n1,M,A,3,\n2,M,A,4,1\n", "M: A 8"},
		"precincts within wards":  {"ward,precinct,office,candidate,votes\n1,1,M,A,3\n2,1,M,A,3\n", "M: A 6"},
		"a total beside one mode": {byMode + "1,M,A,Polls,5\n1,M,A,Total,5\n", "M: A 5"},
		"a total beside some modes": {
			byMode + "1,M,A,Polls,5\n1,M,A,Mail,2\n1,M,A,Total,9\n", "M: A 9; note 4",
		},
		"one title for each precinct's contest": {
			header + "X,1,Inspector,,A,5\nX,1,Inspector,,B,4\nX,2,Inspector,,C,3\n",
			"Inspector: A 5; Inspector: B 4; Inspector: C 3; note 2",
		},
		"too few ballots": {
			header + "X,1,Ballots Cast,,,3\nX,1,Governor,,A,5\n", "Governor: A 5; ballots 3; note 3",
		},
	} {
		if got := strings.Join(facts(t, name, []byte(c.text)), "; "); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", name, got, c.want)
		}
	}
}

func TestLinesThatAreTold(t *testing.T) {
	for pattern, want := range map[string]string{
		"cases/results/repeated-rows.csv":          "copy 2 4",
		"cases/results/modes-differ.csv":           "note 3",
		"corpus/results/uvalde-2016":               "note 101",
		"corpus/results/wayne-2016":                "total 2 3",
		"corpus/results/south-dakota-2020-primary": "added 2016 2028",
	} {
		path := corpus.Path(t, pattern)
		if inside, _ := filepath.Glob(filepath.Join(path, "*.csv")); len(inside) > 0 {
			path = inside[0]
		}
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if !slices.Contains(facts(t, path, data), want) {
			t.Errorf("%s lacks %q", pattern, want)
		}
	}
}
