package electionware

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/internal/lab/corpus"
	"tallytrace/internal/model/record"
)

func TestSimulatedReport(t *testing.T) {
	data, err := os.ReadFile(corpus.Path(t, "cases/equipment/electionware-simulated/election-audit-events.pdf"))
	if err != nil {
		t.Fatal(err)
	}
	got := formattest.Read(t, Formats[0], data)
	if !Formats[0].Claims(formattest.Input(t, data)) || !got.OK() || len(got.Events) != 433 {
		t.Fatalf("%d events; error %v, problems %v", len(got.Events), got.Err, got.Problems)
	}
	first, last := got.Events[0], got.Events[432]
	if first.Time.Raw != "09/16/2024 09:03:30AM" || first.Line != 23 ||
		last.Time.Raw != "11/15/2024 09:07:35AM" || last.Line != 1 {
		t.Errorf("it runs from %+v to %+v", first, last)
	}
	if id := formattest.Rows[record.Device](got)[0].DeviceID; id != "electionware-simulated-2024-11-05" {
		t.Errorf("the device is %s", id)
	}
	commit := regexp.MustCompile(`^Committing new Batch .* Number of Ballots ([\d,]+)$`)
	commits, ballots, twins := 0, int64(0), 0
	runOver := map[int]record.Event{}
	for i, e := range got.Events {
		if m := commit.FindStringSubmatch(e.Description); m != nil {
			commits, ballots = commits+1, ballots+record.ParseCount(m[1]).V
		}
		if i > 0 && e.Severity == "Error" && e.Kind == got.Events[i-1].Kind && e.Time == got.Events[i-1].Time {
			twins++
		}
		runOver[e.EndLine] = e
	}
	if commits != 116 || ballots != 46710 || twins != 1 {
		t.Errorf("%d ballots in %d commits, and %d pairs of like errors", ballots, commits, twins)
	}
	for _, page := range []int{5, 6} {
		if !commit.MatchString(runOver[page].Description) {
			t.Errorf("page %d ends the event %+v", page, runOver[page])
		}
	}
	for _, page := range []int{10, 12} {
		if len(runOver[page].Description) < 100 {
			t.Errorf("page %d ends the event %+v", page, runOver[page])
		}
	}
	if e := runOver[20]; e.Type != "Paper Ballot Application" || strings.Count(e.Description, e.Description[:10]) != 1 {
		t.Errorf("page 20 ends the event %+v", e)
	}
}
