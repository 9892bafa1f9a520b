package eventscsv

import (
	"strings"
	"testing"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/ingest/internal/syntax/table"
)

func TestADateThatNothingSettlesIsAProblem(t *testing.T) {
	const csv = "device_id,time,meaning\nA,11/5/2024 7:00 AM,polls_opened"
	p := formattest.Read(t, table.Formats(Kind)[0], []byte(csv)).Problems
	if len(p) != 1 || p[0].Line != 2 || !strings.Contains(p[0].Message, "5 November 2024 or 11 May 2024") {
		t.Errorf("got %v", p)
	}
}
