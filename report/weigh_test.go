package report_test

import (
	"testing"

	"tallytrace/internal/lab/casetest"
	"tallytrace/report"
)

func TestABallotCountsOnce(t *testing.T) {
	const (
		header = "device_id,time,meaning\nA,2024-11-05T06:50:00-05:00,zero_report\n" +
			"A,2024-11-05T06:55:00-05:00,polls_opened\nA,2024-11-05T08:00:00-05:00,ballot_cast\n"
		warned = "A,2024-11-05T18:00:00-05:00,calibration_warning\nA,2024-11-05T18:30:00-05:00,ballot_cast\n"
		late   = "A,2024-11-05T19:30:00-05:00,ballot_cast\n"
		closed = "A,2024-11-05T21:00:00-05:00,polls_closed\n"
	)
	for _, c := range []struct {
		name, log, reported string
		want, affected      int64
	}{
		{"a late close with no late ballot", header + closed, "1", 0, 0},
		{"a late ballot", header + late + closed, "2", 0, 1},
		{"a ballot that is both late and after a warning", header + warned + late + closed, "3", 0, 2},
		{"those and ten that no log explains", header + warned + late + closed, "13", 10, 2},
		{"those, of which the results lack one", header + warned + late + closed, "2", 1, 2},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			audited := casetest.Load(t, casetest.Folder(t, "log.csv", c.log, "inventory.csv", "device_id,unit_id\n"+
				"A,1\n", "turnout.csv", "unit_id,ballots_cast\n1,"+c.reported,
				"election.yaml", "{date: 2024-11-05, timezone: America/New_York, polls: {open: '07:00', close: "+
					"'19:00'}}"),
			).
				Audit()
			audited.Want("SELECT count(*) FROM findings WHERE rule = 'procedure.late-close'", "1")
			r, err := report.Build(t.Context(), audited.Case, report.JSON)
			casetest.Must(t, err)
			if r.Summary.InQuestion != c.want || r.Summary.Affected != c.affected {
				t.Errorf("%d ballots are in question and %d affected, want %d and %d",
					r.Summary.InQuestion, r.Summary.Affected, c.want, c.affected)
			}
		})
	}
}
