package hartaudit

import (
	"testing"

	"tallytrace/internal/model/record"
)

func TestAWriteIsToTheDriveThatItsOwnWorkstationCloses(t *testing.T) {
	event := func(station, kind, data string) record.Event {
		return record.Event{Part: 1, Details: station, Kind: record.Kind{EventID: kind, Description: data}}
	}
	events := []record.Event{
		event("workstation 1", "CVRs written to vDrive", "Total ballots: 10"),
		event("workstation 2", "CVRs written to vDrive", "Total ballots: 20"),
		event("workstation 1", "vDrive closed", "vDrive Device Data ID: A"),
		event("workstation 2", "vDrive closed", "vDrive Device Data ID: B"),
	}
	if addFacts(events); events[0].MediaID != "A" || events[1].MediaID != "B" {
		t.Errorf("the writes are to %q and %q", events[0].MediaID, events[1].MediaID)
	}
}
