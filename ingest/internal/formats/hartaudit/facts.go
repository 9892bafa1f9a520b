package hartaudit

import (
	"regexp"
	"strings"

	"tallytrace/internal/model/record"
)

// eventTypes are the starts of the Event cells that the lexicon knows. People type notes after them.
var eventTypes = []string{
	"Task opened", "Task deleted", "vDrive read", "vDrive saved", "vDrive rejected", "vDrive closed",
	"CVRs written to vDrive", "CVRs exported", "Print", "Export report", "Report exported", "Export data",
	"Manual vote record", "Open vDrive override", "Error occurred", "Exception occurred", "Scanner error",
}

var (
	taskName     = regexp.MustCompile(`(?i)^(?:Task:|The task) ?'(.*)'`)
	pollingPlace = regexp.MustCompile(`(?i)Polling Place- ?'(.*?)', `)
	ballotCount  = regexp.MustCompile(`(?i)(?:Ballot count ?=|Total ballots:|Number of ballots-) ?(\d+(?:,\d{3})*)`)
	driveID      = regexp.MustCompile(`(?i)vDrive (?:Device Data )?ID[-:] ?(.+?)(?:, ?State reason|,?$)`)
	unplaced     = regexp.MustCompile(`(?i)\b(vDrives?|task|results?)\b.*\b(clear|reset|withdr|remov|delet|unload)|` +
		`\b(clear|reset|withdr|remov|delet|unload).*\b(vDrives?|task|results?)\b`)
)

// unknownChange is the type of an event that may change the results in a way that is not understood.
const unknownChange = "Unknown change"

// addFacts returns, by index, what the events say about tasks and vDrives. They must be oldest first. It gives events
// their MediaID, and the Type by which the lexicon knows them.
func addFacts(events []record.Event) map[int]record.Tabulation {
	facts := map[int]record.Tabulation{}
	task := record.UnknownTask
	unclosed := map[string][]int{} // each workstation's writes to a vDrive that has yet to be named
	for i := range events {
		e := &events[i]
		data := strings.Join(strings.Fields(e.Description), " ")
		if kind := typeOf(e.EventID); kind != "" {
			e.Type = kind
		}
		switch e.Type {
		case "Task opened":
			task = taskIn(data)
		case "Task deleted":
			facts[i] = record.Tabulation{Task: taskIn(data)}
		case "vDrive read":
			e.MediaID = driveIn(data)
			facts[i] = record.Tabulation{
				Task: task, Place: capture(pollingPlace, data), Ballots: ballotsIn(data), Mode: record.UploadReplaced,
			}
		case "Print", "Export report", "Report exported", "Export data", "CVRs exported", "Manual vote record":
			facts[i] = record.Tabulation{Task: task, Ballots: ballotsIn(data)}
		case "CVRs written to vDrive":
			facts[i] = record.Tabulation{Ballots: ballotsIn(data)}
			unclosed[e.Details] = append(unclosed[e.Details], i)
		case "vDrive closed":
			e.MediaID = driveIn(data)
			// Of several writes, the earlier may be to a vDrive whose closing was not logged.
			if writes := unclosed[e.Details]; len(writes) > 0 {
				events[writes[len(writes)-1]].MediaID = e.MediaID
			}
			delete(unclosed, e.Details)
		}
	}
	return facts
}

func typeOf(event string) string {
	event = strings.ToLower(strings.Join(strings.Fields(event), " "))
	for _, known := range eventTypes {
		rest, found := strings.CutPrefix(event, strings.ToLower(known))
		if found && (rest == "" || rest[0] < 'a' || rest[0] > 'z') {
			return known
		}
	}
	if unplaced.MatchString(event) {
		return unknownChange
	}
	return ""
}

func capture(pattern *regexp.Regexp, data string) string {
	if m := pattern.FindStringSubmatch(data); m != nil {
		return m[1]
	}
	return ""
}

func taskIn(data string) string {
	if name := capture(taskName, data); name != "" {
		return name
	}
	return record.UnknownTask
}

// driveIn drops spaces, which wrapping puts into an id.
func driveIn(data string) string { return strings.ReplaceAll(capture(driveID, data), " ", "") }

func ballotsIn(data string) record.Opt[int64] {
	return record.ParseCount(strings.ReplaceAll(capture(ballotCount, data), ",", ""))
}
