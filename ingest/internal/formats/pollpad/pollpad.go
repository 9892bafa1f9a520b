// Package pollpad reads the log of a KNOWiNK Poll Pad. Its lines may identify voters, so only their times and known
// words are kept, and no problem quotes one.
package pollpad

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"time"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/eventrow"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

const name = "knowink-pollpad"

// Formats lists this package's reader.
var Formats = []format.Format{{
	Name:     name,
	Declares: record.Declaration{Form: record.FixedForm, NamesVoters: true},
	Detect:   detect, Read: read, Unproven: true}}

const (
	checkIn = "CHECK IN VOTER"
	cancel  = "CANCEL CHECKIN"
	other   = "OTHER"
)

// steps are the known words that count for nothing. The first that a line has names it.
var steps = []string{
	"SPOILED BALLOT", "ISSUE BALLOT - CANCEL VBM", "ADDED VOTER", "EDITED VOTER", "REGISTRATION BUTTON TAPPED",
	"SELECT CHECKIN IDENTIFICATION METHOD", "VOTER LOOKUP SEARCH FOR VOTER", "VOTER LOOKUP TABLE SELECTION",
	"ADDED AND SIGNED: ASSISTANCE REQUIRED", "TO: ID SELECTION FOR LOOKUP SCREEN", "NAVIGATION",
}

var (
	timed  = regexp.MustCompile(`^([A-Z][a-z]{2} \d\d?, \d{4} at \d\d?:\d\d:\d\d [AP]M) *\|`)
	spaces = strings.NewReplacer("\u202f", " ", "\u00a0", " ", "\x00", "")
)

func detect(head format.Head) bool {
	for line := range strings.Lines(string(head.Text)) {
		if strings.Contains(line, " at ") && timed.MatchString(spaces.Replace(line)) && words(line) != other {
			return true
		}
	}
	return false
}

// words returns what a line is known to say.
func words(line string) string {
	fields := strings.Split(line, "|")
	for i := range fields {
		fields[i] = strings.TrimSpace(fields[i])
	}
	switch {
	case slices.Contains(fields, cancel) && strings.Contains(line, "Cancelling checkin"):
		return cancel
	case slices.Contains(fields, checkIn):
		return checkIn
	}
	for _, step := range steps {
		if strings.Contains(line, step) {
			return step
		}
	}
	return other
}

func read(in *format.Input, out format.Sink) error {
	w := eventrow.NewWriter(out, name, func(f eventrow.Field) bool { return f == eventrow.EventID })
	defer w.Close(false)
	row := eventrow.Row{
		eventrow.DeviceID: w.AssumeDevice(in.Path), eventrow.Manufacturer: "KNOWiNK", eventrow.Model: "Poll Pad",
		eventrow.DeviceType: "electronic-poll-book",
	}
	untimed, firstUntimed := 0, 0
	lines := in.Lines()
	for lines.Next() {
		line := strings.TrimSpace(spaces.Replace(lines.Text()))
		said, start := words(line), timed.FindStringSubmatch(line)
		switch {
		case start != nil:
			at := record.Stamp{Raw: start[1], Seconds: true}
			if t, err := time.Parse("Jan 2, 2006 at 3:04:05 PM", at.Raw); err == nil {
				at.Local = record.Some(t)
			}
			row[eventrow.EventID], row[eventrow.Description] = said, said
			w.Add(lines.Number(), &row, at)
		case line == "":
		case said == checkIn || said == cancel:
			out.Problem(lines.Number(), record.Unread, "the line says %s but has no time, and is not counted", said)
		case !lines.Ended():
			out.Problem(lines.Number(), record.Unread, "the last line has no time, and may have been cut")
		default:
			untimed, firstUntimed = untimed+1, cmp.Or(firstUntimed, lines.Number())
		}
	}
	if untimed > 0 {
		out.Problem(firstUntimed, record.Note, "passed over %s with no time, of which this is the first",
			text.Count(untimed, "line"))
	}
	return lines.Err()
}
