package ingest_test

import (
	"path/filepath"
	"strings"
	"testing"

	"tallytrace/ingest"
	"tallytrace/internal/lab/casetest"
)

func TestWhatAUserTypesTakesEffectOrIsTold(t *testing.T) {
	const format = `name: k
detect: '^# Serial'
skip: ['^#']
delimited: {separator: ';', fields: [time, event_id, disposition, user_id]}
dispositions: {OK: success, ERR: failure}
lexicon: [{event_id: 400, meaning: ballot_cast}, {event_id: 310, meaning: polls_opened}]
`
	dir := casetest.Folder(t, "bare.yaml", format, "k.yaml", format+`device: {lines: ['^# Serial: (\w+)']}`,
		"month.yaml", format+"time: mm/dd/yyyy HH:mm:ss",
		"lexicon.yaml", "name: k\nlexicon: foo\njson: {time: t}",
		"k.log", `# Serial: K1042
2024-11-05T07:00:00;310;OK;admin
2024-11-05T07:10:00;400;OK;
2024-11-05T07:11:00;400;FAIL;
2024-11-05T07:12:00;400;err;
2024-11-05T07:13:00;400;REJ;
`, "e.yaml", `administrators: [Admin, admn]
test_words: [trial]
clock_readings:
  - {device: K1042, shown: 2024-11-05 19:11, actual: 2024-11-05 19:08}
  - {device: K142, shown: 2024-11-05 19:11, actual: 2024-11-05 19:08}
lexicon:
  - {event_id: [310, 401], meaning: polls_opened}
  - {event_id: 310, meaning: login}
  - {event_id: 400, model: K9, meaning: login}
`)
	in := func(name string) string { return filepath.Join(dir, name) }
	with := func(name string) ingest.Options { return ingest.Options{LogFormats: []string{in(name)}} }

	c := casetest.LoadWith(t, with("bare.yaml"), in("k.log")).Audit()
	c.Want(
		"SELECT split_part(reason, ':', 1) FROM rule_runs WHERE id = 'procedure.never-closed'",
		"no event has a device",
	)
	c.Want("SELECT id FROM rule_runs WHERE outcome = 'passed' AND regexp_matches(id, '^(device|procedure)')", "")
	c.Want("SELECT id FROM rule_runs WHERE reason = 'no log shows the polls being opened'", "")
	c.Want("SELECT disposition, meaning, failed FROM events WHERE line > 2 ORDER BY line",
		"success ballot_cast false; unmapped: FAIL NULL true; failure NULL true; unmapped: REJ NULL false")
	c.Want(
		`SELECT line, split_part(message, '"', 2) FROM problems WHERE kind = 'unread' ORDER BY line`,
		"4 FAIL; 6 REJ",
	)

	for name, want := range map[string]string{
		"month.yaml":   "month.yaml: line 7: time has the minutes twice, and no month",
		"lexicon.yaml": `lexicon.yaml: line 2: there is no lexicon "foo"; the lexicons are `,
	} {
		_, err := ingest.Run(t.Context(), c.Case, []string{in("k.log")}, with(name))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", name, err, want)
		}
	}

	named := with("k.yaml")
	named.Election = in("e.yaml")
	c.Add(named, in("k.log"))
	c.Want("SELECT DISTINCT device_id FROM events", "K1042")
	c.Want("SELECT line, message FROM problems SEMI JOIN election USING (file_id) ORDER BY ALL", strings.Join([]string{
		`1 no log has the user "admn", so listing this administrator changes nothing; the nearest is "admin"`,
		`2 no task, place or batch in a tabulation log has the test word "trial"`,
		`5 no log has the device "K142", so this clock reading is compared with no log; the nearest is "K1042"`,
		`7 no log has the event id "401", so this lexicon entry does nothing for it; the nearest is "400"`,
		`8 this lexicon entry does nothing for the event id "310": the entry on line 7 takes its events`,
		`9 this lexicon entry does nothing for the event id "400": no event fits all that it asks for`,
	}, "; "))
}
