package logformat

import (
	"testing"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/internal/model/record"
)

func TestAFormatThatMapsOnlyFailuresKeepsItsOtherOutcomes(t *testing.T) {
	definition, err := Parse([]byte("name: v\ndetect: ';'\ndispositions: {ERR: failure}\n" +
		"delimited: {separator: ';', fields: [device_id, time, event_id, disposition]}\n"))
	if err != nil {
		t.Fatal(err)
	}
	const line = "A;2024-11-05T08:00:00Z;1;DONE\n"
	r := formattest.Read(t, definition.Format(), []byte(line+line))
	if len(r.Events) != 2 || r.Events[0].Disposition != "DONE" ||
		len(r.Problems) != 1 || r.Problems[0].Kind != record.Note {
		t.Errorf("got the events %v and the problems %v", r.Events, r.Problems)
	}
}
