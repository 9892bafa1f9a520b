package ess

import (
	"cmp"
	"regexp"
	"strings"
	"time"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

// tabulator stands for the computer, which its own log does not name.
const tabulator = "unity-erm"

// mostEntryLines leaves room for a page header inside an entry.
const mostEntryLines = 16

// longEntry is the length from which an entry may have had no room for its next word.
const longEntry = 30

// clockSpread is how far apart the clocks of the workstations that share a log are taken to be: an hour of
// daylight saving, and some drift.
const clockSpread = 90 * time.Minute

var (
	systemEntry = regexp.MustCompile(`^\s*(\S{1,8}?)??\s*` + stampPattern + `(.*)`)
	// entryStart is how the entries that bear on the count begin. One that lost its time is no part of another.
	entryStart = regexp.MustCompile(`\bPRC\b|^\s*(?:PEB votes|SPP file|Audit Data|DATABASE (?:RESET|CREATED))`)
	timeLeft   = regexp.MustCompile(`\d:\d\d|^\s*\d*-\d`)
	unfinished = regexp.MustCompile(`\([^)]*$|(?:^|\s)(?:for|TO|FROM|BY|REL|GROUP|TYPE|-)$|^PRC(?: \S+)?$|` +
		`^(?:PEB|PEB votes|PEB votes retrieved|Audit|Audit Data|Audit Data collected)$`)
	startsWithWord    = regexp.MustCompile(`^\s*(?:\pL|- )`)
	endsInSmallLetter = regexp.MustCompile(`[a-z]$`)
	secondLine        = regexp.MustCompile(`^\s*(?:\(|EQUIPMENT TYPE)`)
)

// runsOn reports whether the listing's line is more of the entry before it, which a page break may have parted it from.
func (l *listing) runsOn(e *record.Event) bool {
	adjacent := l.line == max(e.Line, e.EndLine)+1
	switch {
	case timeLeft.MatchString(l.text), captionWords.MatchString(l.text), !adjacent && !l.atTop:
		return false
	case e.Description == "":
		return startsAsWords.MatchString(l.text) && (adjacent || entryStart.MatchString(l.text))
	case entryStart.MatchString(l.text), strings.Contains(l.text, "BALS") && strings.Contains(e.Description, "BALS"):
		return false
	case strings.Contains(l.text, "BALS"):
		return strings.HasPrefix(e.Description, "PRC")
	case secondLine.MatchString(l.text), unfinished.MatchString(e.Description):
		return startsAsWords.MatchString(l.text)
	case strings.HasPrefix(e.Description, "PRC") && packSource.FindString(l.text) == strings.TrimSpace(l.text):
		return true
	}
	if !adjacent || !startsWithWord.MatchString(l.text) {
		return false
	}
	// Indented words belong to the entry. Others must be in its letter case, or they may be anything.
	return l.text[0] == ' ' || l.text == strings.ToUpper(l.text) ||
		len(e.Description) >= longEntry && endsInSmallLetter.MatchString(e.Description)
}

func readSystemLog(in *format.Input, out format.Sink) error {
	l := newListing(in, out, `SYSTEM LOG LISTING|SYSTEM ACTION OR ERROR`)
	l.keepsWraps = true
	// A time is judged by the entries after it, so the log is read first. It has some thousands of lines.
	var events []record.Event
	var previous time.Time
	for l.next(systemEntry.MatchString) {
		m := systemEntry.FindStringSubmatch(l.text)
		if m == nil {
			switch last := len(events) - 1; {
			case last >= 0 && events[last].EndLine-events[last].Line < mostEntryLines && l.runsOn(&events[last]):
				events[last].Description = typed.Squeeze(events[last].Description + " " + l.text)
				events[last].EndLine = l.end
				l.sawRecord()
			case entryStart.MatchString(l.text):
				l.unread(l.line, l.text, "an entry")
			default:
				l.other("an entry")
			}
			continue
		}
		e := record.Event{Part: 1, Line: l.line, Time: record.Stamp{Raw: m[2]}}
		e.UserID, e.Description = m[1], strings.TrimSpace(m[8])
		if l.end > l.line {
			e.EndLine = l.end
		}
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
	group := "" // into which a download is running
	for i := range events {
		facts := readFacts(&events[i])
		if text := events[i].Description; strings.HasPrefix(text, "START") {
			group = groupIn(text)
		} else if facts.UnitID == "" {
			if strings.HasPrefix(text, "STOP") || strings.Contains(text, "SELECTED FOR UPDATE") {
				group = ""
			}
		} else if facts.CountingGroup = groupIn(text); facts.Ballots.Valid {
			facts.CountingGroup = cmp.Or(facts.CountingGroup, group)
		}
		if ordinal := out.Event(&events[i]); facts != (record.Tabulation{}) {
			facts.Ordinal = ordinal
			out.Add(facts)
		}
	}
	if len(events) > 0 {
		for _, fact := range l.stated {
			out.Add(fact)
		}
		out.Add(
			record.Device{
				Part:         1,
				Line:         events[0].Line,
				DeviceID:     tabulator,
				Manufacturer: manufacturer,
				Model:        "Unity",
				Type:         "ems",
			},
		)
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
			return at(j).Hour() < 12 && at(i-1).Sub(at(j)) > clockSpread &&
				at(j).Truncate(day).Equal(at(i-1).Truncate(day))
		}
		pm := at(i).Add(12 * time.Hour)
		if !suspect(i) || at(i-1).Sub(pm) > clockSpread {
			continue
		}
		next := i + 1
		if next < len(events) && pm.Sub(at(next)) > clockSpread && (!suspect(next) || at(next).Before(at(i))) {
			continue
		}
		events[i].Time.Local.V = pm
		out.Problem(
			events[i].Line,
			record.Note,
			"%q is read as pm, which is the only reading that fits between its neighbours",
			events[i].Time.Raw,
		)
	}
}

var (
	pebRead     = regexp.MustCompile(`^(?:PEB votes retrieved|SPP file record created) for P0?(\d+)`)
	collected   = regexp.MustCompile(`^Audit Data collected for V(\d+)`)
	unitEntry   = regexp.MustCompile(`^PRC +(\S+) +(.*)`)
	packSource  = regexp.MustCompile(`\b(VTR|1[05]0|200|[568]50|DS\d+|OPT)\b`)
	packCounts  = regexp.MustCompile(`BALS *= *([\d,]+) +TOT *= *([\d,]+)`)
	groupNumber = regexp.MustCompile(`\(GRP +(\d+)\)`)
)

func groupIn(text string) string {
	if m := groupNumber.FindStringSubmatch(text); m != nil {
		return m[1]
	}
	return ""
}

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
