package electionware

import (
	"regexp"
	"strings"

	"tallytrace/internal/model/record"
)

// The lexicon gives a load, a deletion or a clear its meaning only in the wordings that these can read.
var (
	batchEntry = regexp.MustCompile(`(?i)^(Committing new|Updating|Committing Machine Deleted) Batch (.+) ` +
		`ID (\d[\d,]*) Number of Ballots (\d[\d,]*)`)
	batchName     = regexp.MustCompile(`^([A-Za-z]\d{4}-)?(.+) - (\d[\d,]*)$`)
	mediumWarning = regexp.MustCompile(
		`(?i)^Electionware election results for (Central Count|Poll Place) Media- ?(\d[\d,]*) will be cleared`)
)

// addFacts returns, by index, what the events say about batches and clears. They must be oldest first. A medium's
// number is no MediaID, since each poll place numbers its own.
func addFacts(events []record.Event) map[int]record.Tabulation {
	facts := map[int]record.Tabulation{}
	// Every clear is logged in the same words. Only the question before it says that it is of one medium.
	var asked record.Tabulation
	for i := range events {
		text := strings.Join(strings.Fields(events[i].Description), " ")
		lower := strings.ToLower(text)
		if m := batchEntry.FindStringSubmatch(text); m != nil {
			facts[i] = batchFacts(m[2], m[3], m[4])
		} else if m := mediumWarning.FindStringSubmatch(text); m != nil {
			asked = record.Tabulation{MediaNumber: digits(m[2]), EquipmentType: "scan-single"}
			if strings.EqualFold(m[1], "Central Count") {
				asked.EquipmentType = "scan-batch"
			}
		} else if strings.HasPrefix(lower, "results successfully cleared") && asked != (record.Tabulation{}) {
			facts[i], asked = asked, record.Tabulation{}
		} else if strings.HasPrefix(lower, "all electionware election results") || lower == "user response: no" {
			asked = record.Tabulation{}
		}
	}
	return facts
}

func batchFacts(name, id, ballots string) record.Tabulation {
	t := record.Tabulation{Batch: name, BatchID: digits(id), Ballots: record.ParseCount(digits(ballots))}
	if m := batchName.FindStringSubmatch(name); m != nil {
		t.Place, t.MediaNumber, t.EquipmentType = m[2], digits(m[3]), "scan-single"
		if m[1] != "" {
			t.EquipmentType = "scan-batch"
		}
	}
	return t
}

func digits(number string) string { return strings.ReplaceAll(number, ",", "") }
