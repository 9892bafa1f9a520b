package eventrow

import (
	"testing"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/internal/model/record"
)

func TestRowsBecomeEventsOfTheirDevices(t *testing.T) {
	out := new(formattest.Result)
	w := NewWriter(out, "", func(f Field) bool { return f == UserID })
	for i, row := range []Row{{DeviceID: "A"}, {DeviceID: "B", Ballots: "1,200"}, {DeviceID: "A", Ballots: "many"}} {
		w.Add(i+1, &row, record.Stamp{})
	}
	w.Close(false)
	if e := out.Events; len(e) != 3 || e[0].Part != 1 || e[1].Part != 2 || e[2].Part != 1 {
		t.Errorf("the events are %+v", e)
	}
	if got := formattest.Rows[record.Tabulation](
		out,
	); len(got) != 1 || got[0].Ordinal != 2 ||
		got[0].Ballots.V != 1200 {
		t.Errorf("the counts are %+v", got)
	}
	if len(out.Problems) != 1 || out.Problems[0].Line != 3 {
		t.Errorf("the problems are %v", out.Problems)
	}
	if log := formattest.Rows[record.Log](out)[0]; !log.HasUsers || log.HasOutcomes {
		t.Errorf("the log is %+v", log)
	}
}
