package report_test

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"

	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
	"tallytrace/internal/report/model"
	"tallytrace/report"
)

// head returns a report's title and answers as one text, with "!" before each that is an alarm.
func head(t *testing.T, c *casetest.Case) (string, *report.Report) {
	t.Helper()
	r, err := report.Build(t.Context(), c.Audit().Case, report.HTML)
	casetest.Must(t, err)
	worded := (*model.Report)(r)
	said := worded.Title()
	for _, a := range worded.Answers() {
		said += " | " + a.Question + map[bool]string{true: " !", false: " "}[a.IsAlarm] + a.Verdict + " " + a.Text
	}
	return said, r
}

func says(t *testing.T, said string, want ...string) {
	t.Helper()
	for _, w := range want {
		if phrase, isUnwanted := strings.CutPrefix(w, "-"); strings.Contains(said, phrase) == isUnwanted {
			t.Errorf("want %q in:\n%s", w, said)
		}
	}
}

func TestTheHeadlinesOfTheTruthCases(t *testing.T) {
	for folder, want := range map[string][]string{
		"typed-in-total":   {"They were typed in, and no other record bears them out.", "-disagree"},
		"statewide-race":   {"victory? Not known from one county's results.", "Governor (1 vote)", "-Yes"},
		"county-not-named": {"Larkmoor: Election records"},
	} {
		t.Run(folder, func(t *testing.T) {
			t.Parallel()
			said, _ := head(t, casetest.Load(t, corpus.Path(t, "cases/truth/"+folder)))
			says(t, said, want...)
		})
	}
}

func TestEveryFormTellsTheDatesOfTwoElections(t *testing.T) {
	t.Parallel()
	const dates = "are of November 2, 2010, and the logs of November 6, 2018."
	said, r := head(t, casetest.Load(t, corpus.Path(t, "cases/truth/another-year")))
	says(t, said, "agree? Not known.", dates, "-2010 General Election")
	for _, format := range []report.Format{report.HTML, report.Markdown, report.JSON} {
		var out bytes.Buffer
		casetest.Must(t, r.Write(&out, format))
		says(t, out.String(), dates)
	}
	others, err := json.Marshal(r.OtherElections)
	casetest.Must(t, err)
	says(t, string(others), `"date":"2010-11-02","case_date":"2018-11-06"`)
}

func TestTheHeadlinesClaimOnlyWhatWasCompared(t *testing.T) {
	const (
		open = "device_id,time,meaning\nA,2024-11-05T06:55:00-05:00,polls_opened\n" +
			"A,2024-11-05T08:00:00-05:00,ballot_cast\nA,2024-11-05T09:00:00-05:00,ballot_cast\n"
		closed  = open + "A,2024-11-05T19:05:00-05:00,polls_closed\n"
		results = "precinct,office,candidate,votes\n1,Governor,Ann,2\n1,Governor,Bo,0\n1,Ballots Cast,,"
	)
	for name, c := range map[string]struct{ files, want []string }{
		"ballots that agree": {[]string{"log.csv", closed, "results.csv", results + "2\n"},
			[]string{"agree? Yes, in numbers of ballots.", "no vote was compared"}},
		"a wide margin in one county": {[]string{"log.csv", closed, "results.csv", results + "3\n"},
			[]string{"victory? Not in this county.", "beyond it may be closer"}},
		"a wide margin in the whole contest": {[]string{"log.csv", closed, "results.csv", results + "3\n",
			"election.yaml", "contests: [{name: Governor, margin: 900}]"}, []string{"victory? No.", "-may be closer"}},
		"one log that is never closed": {[]string{"log.csv", open},
			[]string{"agree? !Some are in question.", "the case has no results", "-disagree"}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			files := append(c.files, "inventory.csv", "device_id,unit_id\nA,1\n")
			said, _ := head(t, casetest.Load(t, casetest.Folder(t, files...)))
			says(t, said, c.want...)
		})
	}
}

func TestMcCormick2018IsToldAsItHappened(t *testing.T) {
	t.Parallel()
	c := casetest.Load(t, corpus.Path(t, "corpus/mccormick-2018/events.txt")).Audit()
	of := func(where string) string {
		return c.Text("SELECT subject, severity, summary FROM findings WHERE " + where + " ORDER BY subject")
	}
	c.Want("SELECT rule FROM findings WHERE subject = '5128365'", "device.clock-wrong")
	says(t, of("subject = '5128365'"), "1 h slow", "mixed up AM and PM", "ballots seem to come before", "-11 h")
	says(t, c.Text("SELECT summary FROM related_findings WHERE subject = '5128365'"), "forward by 1 h", "-11 h")
	c.Want("SELECT subject FROM findings WHERE summary LIKE '%never calibrated again%' ORDER BY 1", "5136122; 5138574")
	c.Want(`SELECT subject, line FROM findings JOIN finding_evidence ON id = finding_id
		WHERE note = 'the late zero report' AND subject IN ('5102655', '5121310') ORDER BY 1`,
		"5102655 81; 5121310 1430")
	says(t, of("rule = 'procedure.vote-outside-hours'"), "5130530 low 1 ballot is dated 12 s before")
}
