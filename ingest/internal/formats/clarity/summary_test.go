package clarity

import (
	"strings"
	"testing"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/ingest/internal/syntax/table"
)

func TestAPercentageThatCannotBeReadIsTold(t *testing.T) {
	const csv = "line number,contest name,choice name,total votes,percent of votes\n1,Mayor,Ann,5,1.0E+02\n"
	got := formattest.Read(t, table.Formats(Summary)[0], []byte(csv)).Problems
	if len(got) != 1 || !strings.Contains(got[0].Message, "not a percentage") {
		t.Errorf("got %v", got)
	}
}
