package hartaudit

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
	file, err := os.ReadFile(corpus.Path(t, "cases/equipment/hart-simulated/verity-count-audit-log.pdf"))
	if err != nil {
		t.Fatal(err)
	}
	got := formattest.Read(t, Formats[0], file)
	if !Formats[0].Claims(formattest.Input(t, file)) || !got.OK() || len(got.Events) != 268 {
		t.Fatalf("%d events; error %v, problems %v", len(got.Events), got.Err, got.Problems)
	}
	first, last := got.Events[0], got.Events[267]
	if first.Time.Raw != "2024-09-26T09:09:53-05:00" || first.Line != 1 ||
		last.Time.Raw != "2024-11-15T09:13:13-06:00" || last.Line != 17 {
		t.Errorf("it runs from %+v to %+v", first, last)
	}
	if d := formattest.Rows[record.Device](got)[0]; d.DeviceID != "verity-count-24110-D2400000101" ||
		d.Version != "2.7.5" {
		t.Errorf("the device is %+v", d)
	}
	if e := got.Events[32]; e.EventID != "View loaded" || e.Description != "Write-ins" || e.Line != 2 {
		t.Errorf("row 33, which is drawn twice, is %+v", e)
	}
	accepted := regexp.MustCompile(`Ballot count = (\d+),.* State- Read,`)
	reads, ballots := 0, int64(0)
	runOver := map[int]string{}
	for _, e := range got.Events {
		if m := accepted.FindStringSubmatch(e.Description); m != nil && e.EventID == "vDrive read" {
			reads, ballots = reads+1, ballots+record.ParseCount(m[1]).V
		}
		if e.EndLine > 0 {
			runOver[e.EndLine] = e.Description
		}
	}
	if reads != 61 || ballots != 41873 {
		t.Errorf("%d ballots in %d reads", ballots, reads)
	}
	for _, page := range []int{7, 9, 11, 13, 15} {
		if _, ok := runOver[page]; !ok {
			t.Errorf("no row runs over to page %d", page)
		}
	}
	if !strings.Contains(runOver[13], "State- Rejected") {
		t.Errorf("page 13 ends the row %q", runOver[13])
	}
}
