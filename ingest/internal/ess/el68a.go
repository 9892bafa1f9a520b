package ess

import (
	"regexp"
	"strings"
	"time"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/record"
	"tallytrace/internal/typed"
)

// tabulator stands for the computer, which its own log does not name.
const tabulator = "unity-erm"

var (
	systemEntry = regexp.MustCompile(`^\s*(\S{1,8}?)??\s*` + stampPattern + `(.*)`)
	runsOn      = regexp.MustCompile(`^\s+[^\d\s]|^EQUIPMENT TYPE`) // a digit begins an entry that was cut
)

func readSystemLog(in *format.Input, out format.Sink) error {
	l := newListing(in, out, `SYSTEM LOG LISTING|SYSTEM ACTION OR ERROR`)
	// A time is judged by the entries after it, so the log is read first. It has some thousands of lines.
	var events []record.Event
	var previous time.Time
	for l.next(systemEntry.MatchString) {
		m := systemEntry.FindStringSubmatch(l.text)
		if m == nil {
			if last := len(events) - 1; last >= 0 && events[last].EndLine == 0 && runsOn.MatchString(l.text) && !strings.Contains(l.text, "PRC ") {
				events[last].Description = typed.Squeeze(events[last].Description + " " + l.text)
				events[last].EndLine = l.line
			} else {
				l.unread("an entry")
			}
			continue
		}
		e := record.Event{Part: 1, Line: l.line, Time: record.Stamp{Raw: m[2]}}
		e.UserID, e.Description = m[1], strings.TrimSpace(m[8])
		if len(events) == 0 {
			var known bool
			if previous, known = l.anchor(); !known {
				previous = time.Time{}
				out.Problem(l.line, record.Note, "no page header gives a date, so the year of these entries is unknown")
			}
		}
		if !previous.IsZero() {
			if e.Time = l.after(parseUndated(m[2:8]), previous); e.Time.Local.Valid {
				previous = e.Time.Local.V
			}
		}
		events = append(events, e)
	}
	correctAfternoons(events, out)
	for i := range events {
		facts := readFacts(&events[i])
		if ordinal := out.Event(&events[i]); facts != (record.Tabulation{}) {
			facts.Ordinal = ordinal
			out.Add(facts)
		}
	}
	if len(events) > 0 {
		out.Add(record.Device{Part: 1, Line: events[0].Line, DeviceID: tabulator, Manufacturer: manufacturer, Model: "Unity", Type: "ems"})
	}
	l.log.Lexicon, l.log.HasUsers, l.log.DeviceIsAssumed = "ess-el68a", true, true
	out.Add(l.log)
	return l.finish()
}

// correctAfternoons puts right the entries that say am where only pm fits between their neighbours.
func correctAfternoons(events []record.Event, out format.Sink) {
	at := func(i int) time.Time { return events[i].Time.Local.V }
	for i := 1; i < len(events); i++ {
		suspect := func(j int) bool {
			return at(j).Hour() < 12 && at(j).Before(at(i-1)) && at(j).Truncate(day).Equal(at(i-1).Truncate(day))
		}
		pm := at(i).Add(12 * time.Hour)
		if !suspect(i) || pm.Before(at(i-1)) {
			continue
		}
		if next := i + 1; next < len(events) && at(next).Before(pm) && (!suspect(next) || at(next).Before(at(i))) {
			continue
		}
		events[i].Time.Local.V = pm
		out.Problem(events[i].Line, record.Note, "%q is read as pm, which is the only reading that fits between its neighbours", events[i].Time.Raw)
	}
}

var (
	pebRead    = regexp.MustCompile(`^(?:PEB votes retrieved|SPP file record created) for P0?(\d+)`)
	collected  = regexp.MustCompile(`^Audit Data collected for V(\d+)`)
	unitEntry  = regexp.MustCompile(`^PRC +(\S+) +(.*)`)
	packSource = regexp.MustCompile(`\b(VTR|1[05]0|200|[568]50|DS\d+|OPT)\b`)
	packCounts = regexp.MustCompile(`BALS *= *([\d,]+) +TOT *= *([\d,]+)`)
)

var equipmentTypes = map[string]string{
	"VTR": "dre", "100": "scan-single", "200": "scan-single", "DS200": "scan-single", "OPT": "scan-single",
	"150": "scan-batch", "550": "scan-batch", "650": "scan-batch", "850": "scan-batch", "DS850": "scan-batch",
}

// readFacts gives an entry its media, and returns what else its text says.
func readFacts(e *record.Event) (t record.Tabulation) {
	if m := pebRead.FindStringSubmatch(e.Description); m != nil {
		e.MediaID = m[1]
	} else if m := collected.FindStringSubmatch(e.Description); m != nil {
		t.TargetDevice = m[1]
	} else if m := unitEntry.FindStringSubmatch(e.Description); m != nil {
		t.UnitID = m[1]
		action, _, _ := strings.Cut(m[2], "(")
		if t.Equipment = packSource.FindString(action); t.Equipment != "" {
			t.EquipmentType, t.Mode = equipmentTypes[t.Equipment], record.UploadAdded
		}
		if strings.Contains(action, "REPLACED") {
			t.Mode = record.UploadReplaced
		}
		if counts := packCounts.FindStringSubmatch(m[2]); counts != nil {
			t.Ballots, t.Total = record.ParseCount(counts[1]), record.ParseCount(counts[2])
		}
	}
	return t
}
