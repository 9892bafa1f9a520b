package inventory

import (
	"strings"
	"testing"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/ingest/internal/syntax/table"
)

func TestAnIDThatWasRoundedIsAProblem(t *testing.T) {
	const csv = "device_id,unit_id\n5.12E+06,1\n"
	p := formattest.Read(t, table.Formats(Kind)[0], []byte(csv)).Problems
	if len(p) != 1 || p[0].Line != 2 || !strings.Contains(p[0].Message, "rounded") {
		t.Errorf("got %v", p)
	}
}
