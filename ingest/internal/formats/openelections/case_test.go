package openelections_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
)

// A question is a query's start, to which the file is added as a last condition.
type question struct{ query, want string }

func leaders(contest, want string) question {
	return question{
		"SELECT array_to_string(max(votes, 2), ' ') FROM choice_totals WHERE contest ILIKE '" + contest + "' AND",
		want,
	}
}

func margin(contest, want string) question {
	return question{"SELECT margin FROM contest_totals WHERE contest ILIKE '" + contest + "' AND", want}
}

func ballots(want string) question {
	return question{"SELECT ballots_cast FROM result_sets WHERE", want}
}

func count(from, want string) question { return question{"SELECT count(*) FROM " + from, want} }

// answers were worked out apart from the product, from the rows or from the files' own totals.
var answers = map[string][]question{
	"cases/results/20240305__zz__primary__example__precinct.csv": {
		margin("Governor (DEM)", "50"), margin("Governor (REP)", "17"), ballots("300"),
	},
	"cases/results/blank-precinct.csv": {leaders("Mayor", "227 200"), margin("Mayor", "27")},
	"cases/results/repeated-rows.csv":  {leaders("Mayor", "180 150")},
	"cases/results/total-row-names.csv": {
		leaders("Mayor", "220 170"), margin("Mayor", "50"), leaders("Clerk", "45 32"), margin("Clerk", "13"),
	},
	"cases/results/statistics-rows.csv": {
		count("choice_totals WHERE", "4"), margin("Mayor", "20"), margin("Clerk", "140"), ballots("200"),
	},
	"cases/results/modes-differ.csv": {leaders("Mayor", "220 170"), count("problems WHERE line > 0 AND", "1")},
	"cases/results/vote-for.csv":     {{"SELECT vote_for, margin FROM contest_totals WHERE", "2 3"}},
	"cases/results/masked-cells.csv": {
		leaders(
			"Mayor",
			"220 170",
		),
		margin("Mayor", "50"),
		{"SELECT min(line), max(line) FROM withheld_cells WHERE", "6 7"},
	},
	"corpus/results/mccormick-2018-primary": {
		leaders("Governor (REP)", "440 395"), margin("Governor (REP)", "45"),
		leaders("Governor (DEM)", "420 159"), margin("Governor (DEM)", "261"),
	},
	"corpus/results/rockwall-2020-primary": {
		ballots("18602"), leaders("President (DEM)", "2393 1501"), margin("President (DEM)", "892"),
		leaders("President (REP)", "11870 470"), margin("President (REP)", "11400"),
	},
	"corpus/results/rensselaer-2020-primary": {
		leaders("%Assembly 108", "1817 1313"), margin("%Assembly 108", "504"),
		leaders("%Congress 19", "583 507"), margin("%Congress 19", "76"),
	},
	"corpus/results/wayne-2016":     {leaders("President", "966 271"), count("repeated_rows WHERE", "238")},
	"corpus/results/josephine-2018": {leaders("Governor", "24499 12214"), margin("Governor", "12285")},
	"corpus/results/wayne-2022": {
		ballots("1541"), leaders("U.S. Senate", "1056 415"), margin("U.S. Senate", "641"),
		count("choice_totals WHERE choice ILIKE '%contest total%' AND", "0"),
	},
	"corpus/results/uvalde-2016": {ballots("9106"), leaders("President", "4835 3867"), margin("President", "968")},
	"corpus/results/elk-2025": {
		ballots("8845"),
		{"SELECT vote_for, margin FROM contest_totals WHERE contest LIKE 'City Council (4%St Marys' AND", "3 364"},
		{"SELECT vote_for, margin FROM contest_totals WHERE contest LIKE '%At Large (4%Ridgway Area' AND", "4 199"},
	},
	"corpus/results/lane-2024": {
		leaders("President", "125775 77376"), {"SELECT count(*), min(line) FROM withheld_cells WHERE", "414 41"},
		{"SELECT votes FROM choice_totals WHERE choice LIKE '%F. Kennedy%' AND", "3132"},
		{"SELECT votes FROM choice_totals WHERE choice = 'Jill Stein' AND", "1794"},
	},
	"corpus/results/south-dakota-2020-primary": {
		leaders(
			"State Senate 29",
			"2157 1496",
		),
		margin("State Senate 29", "661"),
		leaders("State Senate 6", "1491 941"),
		count("withheld_cells WHERE", "1070"),
	},
}

func TestPublishedFiles(t *testing.T) {
	var paths []string
	for name := range answers {
		paths = append(paths, corpus.Path(t, name))
	}
	c := casetest.Load(t, paths...).Audit()
	for name, questions := range answers {
		file := filepath.Base(name)
		if inside, _ := filepath.Glob(filepath.Join(corpus.Path(t, name), "*.csv")); len(inside) > 0 {
			file = filepath.Base(inside[0])
		}
		for _, q := range questions {
			c.Want(
				fmt.Sprintf("%s file_id = (SELECT file_id FROM files WHERE ends_with(path, '%s'))", q.query, file),
				q.want,
			)
		}
	}
	c.Want("SELECT DISTINCT status FROM files", "ok")
	// Files of unrelated elections share this case, so the rules that compare one file with another are left out.
	got := c.Text("SELECT rule, severity, parse_filename(subject) FROM findings WHERE severity <> 'info' " +
		"AND rule NOT IN ('results.sources-differ', 'results.decreased') ORDER BY 3")
	want := []string{
		"results.repeated-row low 20200602__sd__primary__precinct.csv", "results.repeated-row medium repeated-rows.csv",
	}
	if got != strings.Join(want, "; ") {
		t.Errorf("the findings are %s, want %v", got, want)
	}
}
