package logformat_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"tallytrace/internal/lab/casetest"
)

// scannerLog writes a log from words such as "10/15:3", for three ballots on that day, "close" and "clear".
func scannerLog(t *testing.T, story string, line func(at time.Time, event string) string) string {
	var log strings.Builder
	var at time.Time
	add := func(event string) {
		at = at.Add(time.Minute)
		log.WriteString(line(at, event))
	}
	for word := range strings.FieldsSeq(story) {
		if !strings.Contains(word, "/") {
			add(word)
			continue
		}
		var month, day, ballots int
		_, err := fmt.Sscanf(word, "%d/%d:%d", &month, &day, &ballots)
		casetest.Must(t, err)
		at = time.Date(2024, time.Month(month), day, 9, 0, 0, 0, time.UTC)
		add("open")
		for range ballots {
			add("ballot")
		}
	}
	return log.String()
}

func TestTestBallotsOfScannersThatLogNoClearing(t *testing.T) {
	codes := map[string]int{"open": 1004056, "ballot": 1004022, "close": 6004041, "clear": 1009999}
	words := map[string]string{"open": "[Init] Starting the event loop", "ballot": "[Voting] Ballot successfully cast"}
	stories := []struct {
		device, story string
		real          int
	}{
		{"10", "10/15:30 close 11/05:5 close", 5},
		{"11", "11/04:30 close 11/05:5 close", 5},
		{"12", "10/08:30 close 10/15:4 close 11/05:5 close", 5},
		{"13", "10/08:30 close 10/28:2 10/29:2 10/30:2 close", 6},               // tested, then early voting
		{"14", "10/15:30 11/05:5 close", 35},                                    // never closed
		{"15", "10/25:3 close 10/28:3 close 10/29:3 close", 9},                  // closed each night
		{"16", "10/28:3 10/29:3 10/30:3 close 11/05:5 close", 14},               // early, and then the day
		{"17", "11/02:3 close 11/05:5 close", 8},                                // listed as early
		{"18", "10/08:30 close clear 10/15:4 close 11/05:5 close", 9},           // its clearing is known
		{"19", "10/08:30 close 10/28:2 10/29:2 10/30:2 close 11/05:1 close", 7}, // listed as early, and tested too
		{"20", "10/15:30 close", 0},                                             // a spare
		{"21", "10/30:30 close", 30},                                            // a day of early voting
		{"22", "10/15:30", 30},
		{"ice0", "10/15:30 11/05:5", 5},
		{"ice1", "10/31:3 11/01:3 11/02:3 11/05:5", 14},
		{"ice2", "11/02:3 11/05:5", 8},
		{"ice3", "10/08:30", 0},
	}
	files := []string{
		"election.yaml", "date: 2024-11-05\ninventory: inventory.csv\n" +
			"lexicon:\n  - {model: DS200, event_id: 1009999, meaning: cleared}\n",
		"inventory.csv", "device_id,unit_id,early_voting\n17,1,true\n19,1,true\n",
	}
	var want []string
	for _, s := range stories {
		files = append(files, s.device+".txt", scannerLog(t, s.story, func(at time.Time, event string) string {
			if strings.HasPrefix(s.device, "ice") {
				return at.Format("02 Jan 2006 15:04:05") + " [Main thread] INFO : " + words[event] + "\n"
			}
			return fmt.Sprintf(
				"%d, %s, E, %s, P_LOG, text\n",
				codes[event],
				at.Format("01/02/2006, 15:04:05"),
				s.device,
			)
		}))
		want = append(want, fmt.Sprint(s.device, " ", s.real))
	}
	c := casetest.Load(t, casetest.Folder(t, files...)).Audit()
	c.Want("SELECT device_id, ballots FROM devices ORDER BY ALL", strings.Join(want, "; "))
	c.Want("SELECT subject, value, line FROM inferences WHERE kind = 'test ballots' ORDER BY ALL",
		"10 30 up to 2024-10-15 32; 11 30 up to 2024-11-04 32; 12 34 up to 2024-10-15 38; 13 30 up to 2024-10-08 32; "+
			"19 30 up to 2024-10-08 32; 20 30 up to 2024-10-15 32; ice0 30 up to 2024-10-15 31; "+
			"ice3 30 up to 2024-10-08 31")
	c.Want(`SELECT count(*) FROM findings WHERE subject IN ('10', '11', '12', 'ice0')
		AND rule IN ('procedure.reopened', 'procedure.vote-outside-hours')`, "0")
}
