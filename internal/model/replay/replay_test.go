package replay

import (
	"fmt"
	"testing"

	"tallytrace/internal/model/record"
)

func load(e Event) Event {
	e.Meaning, e.Ballots = record.ResultsReceived, record.Opt[int64]{V: 10, Valid: true}
	return e
}

func reset(e Event) Event {
	e.Meaning = record.ResultsReset
	return e
}

func TestWhatTakesALoadOut(t *testing.T) {
	medium := func(place, kind string) Event { return Event{Place: place, MediaNumber: "3", EquipmentType: kind} }
	early, mail := load(medium("Early", "scan-batch")), load(medium("Mail", "scan-batch"))
	clearCentral := reset(medium("", "scan-batch"))
	drive := func(task, id string) Event { return load(Event{Task: task, MediaID: id, Mode: record.UploadReplaced}) }
	for name, c := range map[string]struct {
		events []Event
		want   string // each event's period, then -N if event N removes it, or ? if it is unplaced
	}{
		"the same batch id": {[]Event{load(Event{BatchID: "1"}), load(Event{BatchID: "2"}), load(Event{BatchID: "1"})},
			"1-3 1 1 "},
		"a deletion": {
			[]Event{load(Event{Batch: "A"}), load(Event{Batch: "B"}), {Meaning: record.BatchDeleted, Batch: "B"}},
			"1 1-3 1 "},
		"a deletion of nothing named": {[]Event{early, {Meaning: record.BatchDeleted}}, "1 1? "},
		"a full clear":                {[]Event{early, reset(Event{}), early}, "1 2 2 "},
		"a unit's reset": {[]Event{load(Event{UnitID: "1"}), load(Event{UnitID: "2"}), reset(Event{UnitID: "1"})},
			"1-3 1 1 "},
		"a medium of the next load's place": {
			[]Event{early, mail, load(medium("Early", "scan-single")), clearCentral, early}, "1-4 1 1 1 1 "},
		"a medium that one place has":   {[]Event{mail, clearCentral, early}, "1-2 1 1 "},
		"a medium that two places have": {[]Event{early, mail, clearCentral, reset(Event{}), early}, "1 1 1? 2 2 "},
		"a second read in one task": {
			[]Event{drive("A", "x"), drive("A", "y"), drive("B", "x"), drive("A", "x")}, "1-4 1 2 1 "},
		"a deleted task": {[]Event{drive("A", "x"), reset(Event{Task: "A"}), drive("A", "x")}, "1-2 1 2 "},
	} {
		for i := range c.events {
			c.events[i].Number = i + 1
		}
		got := ""
		for _, o := range Run(c.events, NewTestWords(nil)) {
			got += fmt.Sprint(o.Period)
			if o.RemovedBy != 0 {
				got += fmt.Sprint(-o.RemovedBy)
			}
			if o.IsUnplaced {
				got += "?"
			}
			got += " "
		}
		if got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestNamesOfTests(t *testing.T) {
	usual, own := NewTestWords(nil), NewTestWords([]string{"trial (1)"})
	for place, want := range map[string]bool{
		"Logic EV": true, "LA-Mail": true, "LA ED": true, "l&a 2": true, "test1": true,
		"La Porte": false, "Dallas": false, "Fire Training Center": false, "Geological Survey": false,
	} {
		if got := usual.mark(&Event{Place: place}); got != want {
			t.Errorf("the place %q: got %v", place, got)
		}
	}
	for task, want := range map[string]bool{
		"LAT2a": true, "Pre-LAT": true, "PreLAT": true, "PLAT": true, "Post Election Test": true,
		"Platform": false, "Translation": false, "Latest": false, "Official": false,
	} {
		if got := usual.mark(&Event{Task: task, Place: "Test"}); got != want {
			t.Errorf("the task %q: got %v", task, got)
		}
	}
	if own.mark(&Event{Batch: "Logic"}) || !own.mark(&Event{Batch: "Trial (1) EV"}) {
		t.Error("the auditor's words do not replace the usual ones")
	}
}
