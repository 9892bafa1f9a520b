package main

import (
	"encoding/json"
	"fmt"
	"html"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/mattn/go-runewidth"

	"tallytrace/internal/lab/corpus"
	"tallytrace/report"
)

// rawMcCormick audits the county's three files, with nothing prepared, into case.duckdb.
func rawMcCormick(u *user, flags ...string) string {
	u.Helper()
	args := append([]string{"audit", "--db", "case.duckdb"}, flags...)
	for _, name := range []string{"152", "68A", "detail.txt"} {
		args = append(args, corpus.Path(u.T, "corpus/mccormick-2010/mccormick_20101102_"+name))
	}
	return u.run(args...)
}

// flowed joins wrapped lines.
func flowed(s string) string { return strings.Join(strings.Fields(s), " ") }

func (u *user) contains(what, text string, phrases ...string) {
	u.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(flowed(text), phrase) {
			u.Errorf("%s lacks %q", what, phrase)
		}
	}
}

// fits checks the size of what a terminal shows.
func (u *user) fits(shown string, most int) {
	u.Helper()
	lines := strings.Split(strings.TrimSuffix(shown, "\n"), "\n")
	if len(lines) > most {
		u.Errorf("the report has %d lines:\n%s", len(lines), shown)
	}
	for _, line := range lines {
		if runewidth.StringWidth(line) > 100 {
			u.Errorf("this line is too wide: %s", line)
		}
	}
}

func firstScreen(shown string) string { return strings.Join(strings.Split(shown, "\n")[:24], "\n") }

func TestMcCormicksFirstScreenAnswersTheFourQuestions(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	shown := rawMcCormick(u)
	u.fits(shown, 50)
	u.contains("the first screen", firstScreen(shown),
		"Election of November 2, 2010", "Do the counts agree? No.", "4,018 ballots",
		"35 ballots are explained by no log, all in McCormick No. 2 (unit 0009)", "agree in 14 of 15 precincts",
		"Not known from one county's results.", "Lieutenant Governor (25 votes)",
		"No, because of the vendor's format.",
		"What could not be checked?", "the vote image log (EL155)")
	u.contains("the report", shown, "[1d7298d1]", "Next: Compare both figures",
		"A device's polls closed late (8 findings: 1 medium, 7 low)", "9 findings come from the vendor's format")
	u.equal("the report of the case", u.run("report", "--db", "case.duckdb"), shown)

	all := u.run("report", "--db", "case.duckdb", "--all")
	u.fits(all, 1000)
	u.contains("the full report", all, "The format does not say which", "State Superintendent of")
	if strings.Contains(all, "…") || strings.Contains(all, "finding of vvsg") {
		t.Errorf("the full report cuts a name, or gives a rule's id as a reason:\n%s", all)
	}

	u.run("report", "--db", "case.duckdb", "--requests", "--output", "requests.txt")
	u.equal("the request", u.run("report", "--db", "case.duckdb", "--requests"), u.read("requests.txt"))
	u.contains("the request", u.read("requests.txt"), "1. The number of voters checked in",
		"2. The vote image log (EL155).", "The Unity log of manual changes (EL68).")
	if text := u.read("requests.txt"); strings.Contains(text, "EL152") || strings.Contains(text, "cast vote") {
		t.Errorf("the request asks for what the case has, or what iVotronics do not give:\n%s", text)
	}
}

var (
	shownHigh    = regexp.MustCompile(`(?m)^  high   [^(\n]*(?:\((\d+)\s+findings(?::\s+(\d+)\s+high)?)?`)
	notShownHigh = regexp.MustCompile(`Not shown here: (\d+) high`)
)

func TestTheShortFormCountsEveryHighFindingAndTheFullOneShowsAll(t *testing.T) {
	t.Parallel()
	for _, flags := range [][]string{{}, {"--modern"}, {"--unprepared", "--devices", "300"}} {
		t.Run(fmt.Sprint(flags), func(t *testing.T) {
			t.Parallel()
			u := newUser(t)
			u.run(append([]string{"demo", "county"}, flags...)...)
			shown := u.run("audit", "county", "--db", "case.duckdb", "--report", "r.json", "--report", "short.html",
				"--report", "short.md")
			all := u.run("audit", "--db", "case.duckdb", "--all", "--report", "all.html", "--report", "all.md",
				"--report", "all.json")
			u.fits(shown, 50)
			u.fits(all, 10_000)
			u.contains("the first screen", firstScreen(shown), "Do the counts agree? No.", "What could not be checked?")
			u.equal("the JSON with --all", u.read("all.json"), u.read("r.json"))
			var r report.Report
			u.must(json.Unmarshal([]byte(u.read("r.json")), &r))
			high, ids := map[string]int{}, []string{}
			for _, f := range r.Findings {
				if ids = append(ids, f.ID); f.Severity == "high" {
					high[f.Rule]++
					high[""]++
				}
				for _, other := range f.Related {
					ids = append(ids, other.ID)
				}
			}
			for what, text := range map[string]string{"the terminal": all, "all.md": u.read("all.md"),
				"all.html": u.read("all.html"), "short.html": u.read("short.html")} {
				for _, id := range ids {
					if !strings.Contains(text, id) {
						t.Errorf("%s lacks finding %s", what, id)
					}
				}
			}
			counted := 0
			for _, m := range append(shownHigh.FindAllStringSubmatch(shown, -1),
				notShownHigh.FindAllStringSubmatch(flowed(shown), -1)...) {
				n := 1
				for _, digits := range m[1:] {
					if given, err := strconv.Atoi(digits); err == nil {
						n = given
					}
				}
				counted += n
			}
			if counted != high[""] || counted == 0 {
				t.Errorf("the terminal counts %d of %d high findings:\n%s", counted, high[""], shown)
			}
			for _, rule := range r.Rules {
				if high[rule.ID] > 0 {
					u.contains("short.html", html.UnescapeString(u.read("short.html")), "high</span> "+rule.Title)
				}
			}
		})
	}
}

func TestTheAnswersClaimNoMoreThanTheRecordsShow(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.run("demo", "clean", "--clean", "--devices", "20")
	u.contains("a clean county", u.run("audit", "clean"), "Do the counts agree? Yes, in numbers of ballots.",
		"no vote was compared", "margin of victory? No.")
	u.must(os.Remove(u.path("clean/results/3-certified.xml")))
	u.contains("results that are not final", u.run("audit", "clean"), "Yes, as far as they could be checked.",
		"logged ballots cannot be checked until the results are final", "but for the ballots that could not be checked")
	u.run("demo", "modern", "--clean", "--modern", "--devices", "12")
	u.contains("a clean county whose central count has no log", u.run("audit", "modern"),
		"Do the counts agree? Yes, as far as they could be checked.", "The two agree.",
		"Not fully, because of the vendor's format.")
	u.write("turnout.csv", "precinct,ballots_cast\nNorth,10\nSouth,20\n")
	u.contains("results alone", u.run("audit", "turnout.csv", "--db", "case.duckdb"),
		"Do the counts agree? Not known.", "margin of victory? Not known.", "Requirement D? Not known.",
		"Ask first for the voting machines' event logs")
	u.contains("a request to a county of no known vendor", u.run("report", "--db", "case.duckdb", "--requests"),
		"in ES&S Electionware, the Electionware Election Audit Events Report", "in Hart Verity, the Verity Count")
}

func TestWhatEachMissingRecordIsCalledAndWhyItComesFirst(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	const dir = "corpus/mccormick-2010/mccormick_20101102_"
	u.run("audit", "--db", "case.duckdb", corpus.Path(t, dir+"152"), corpus.Path(t, dir+"detail.txt"))
	u.equal("the first request", u.rows("case.duckdb",
		"SELECT unchecked_ballots > 0 FROM record_requests WHERE position = 1"), "true")
	u.contains("the request", u.run("report", "--db", "case.duckdb", "--requests"), "The Unity system log (EL68A).")
}
