package logformat_test

import (
	"encoding/csv"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
)

func sanFrancisco(t *testing.T, name string) string {
	t.Helper()
	return filepath.Join(corpus.Path(t, "corpus/san-francisco-2020"), name)
}

var closest = regexp.MustCompile(`closest contest is [^,]+, with a margin of [1-9]`)

// TestSanFrancisco holds the folder's README.md and answers.csv. The folder is audited once.
func TestSanFrancisco(t *testing.T) {
	c := casetest.Load(t, sanFrancisco(t, "")).Audit()
	for rule, want := range map[string]string{
		"device.swap":                   "66 medium; 266 medium; 291 medium",
		"device.setting":                "33 low; 158 low; 280 low",
		"procedure.cleared-after-votes": "73 high",
		"procedure.reopened":            "280 low",
		"procedure.never-closed":        "64 low; 197 medium; 545 low",
		"procedure.late-open":           "457 medium; 530 medium; 531 medium",
		"procedure.error-outlier":       "33 low; 468 low; 489 low",
	} {
		c.Want("SELECT subject, severity FROM findings WHERE rule = '"+rule+"' ORDER BY subject::INTEGER", want)
	}
	c.Want(`SELECT id, outcome FROM rule_runs
		WHERE id IN ('device.counter', 'integrity.hash', 'reconcile.cvr-total') ORDER BY id`,
		"device.counter passed; integrity.hash passed; reconcile.cvr-total passed")
	c.Want(`SELECT count(*) FILTER (severity = 'high'), count(*) FILTER (severity = 'medium') <= 25,
		count(*) FILTER (rule LIKE 'integrity.%' OR subject IN ('38', '62', '96', '188', '250')) FROM findings`,
		"1 true 0")

	// The files.
	c.Want("SELECT format, status, count(*) FROM files WHERE path LIKE '%slog%' GROUP BY ALL ORDER BY ALL",
		"dominion-ice ok 60; sha256 ok 60")
	c.Want("SELECT count(*), count(*) FILTER (fits) FROM digests", "60 60")
	c.Want("SELECT path, line, kind FROM problems JOIN files USING (file_id) WHERE path LIKE '%slog%'",
		"logs.zip/machinecontext_1_188_slog.txt 11163 note")
	c.Want(`SELECT (SELECT sum(ballots) FROM devices), (SELECT count(*) FROM events WHERE meaning = 'ballot_cast'),
		(SELECT sum(records) FROM tabulator_counts)`, fmt.Sprint(10913, 10913+5046, 10540))
	c.Want("SELECT opens_at, closes_at FROM election_day", "2020-11-03 07:00:00 2020-11-03 20:00:00")
	c.Want("SELECT count(*), count(hours_off) FROM peer_clocks", "60 0")

	// The moves, and the clearings.
	c.Want(`SELECT device_id, previous_machine, machine, ballots_before, ballots_after FROM swaps
		ORDER BY device_id::INTEGER`,
		"66 AAFEBIP2119 AAFEBIK1876 26 112; 266 AAFEBIA1022 AAFEBIQ2195 5 109; 291 AAFEBJ00151 AAFEBIK1819 17 118")
	c.Want(`SELECT arg_max(counter, c.line) FILTER (c.line < s.line), arg_min(counter, c.line) FILTER (c.line > s.line),
		arg_max(counter, c.line) FROM counter_checks c JOIN swaps s USING (device_id) WHERE device_id = '66'`,
		"26 26 138")
	c.Want("SELECT count(*) FROM counter_checks WHERE counter <> expected", "0")
	c.Want(`SELECT ballots, summary LIKE '%08:57:%cannot show whether%', list_contains(list(line), 6178)
		FROM findings JOIN finding_evidence ON finding_id = id WHERE severity = 'high' GROUP BY ballots, summary`,
		"26 true true")
	c.Want(`SELECT summary LIKE '%08:56:%No ballot is touched%', coalesce(ballots, 0) FROM findings
		WHERE rule = 'procedure.reopened'`, "true 0")
	c.Want(`SELECT count(*) FROM findings
		WHERE rule = 'device.setting' AND summary LIKE '%Image Processing" is "Dynamic", where 57 of 60%'`, "3")

	// The records.
	c.Want("SELECT status, count(*) FROM tabulator_counts GROUP BY ALL ORDER BY ALL",
		"agrees 58; no export 2; no log 1")
	c.Want(`SELECT device_id, casts, held, records, status FROM tabulator_counts
		WHERE device_id IN ('38', '73', '188', '197', '250') ORDER BY device_id::INTEGER`,
		"38 148 148 NULL no export; 73 309 283 283 agrees; 188 212 212 212 agrees; 197 256 256 NULL no export; "+
			"250 NULL NULL 57 no log")
	c.Want(`SELECT record, subject FROM (SELECT record, unnest(subjects) AS subject FROM record_requests)
		WHERE subject LIKE 'tabulator %' ORDER BY ALL`,
		"cast vote records tabulator 197; cast vote records tabulator 38; device logs tabulator 250")
	wantAnswers(t, c)

	r := wantSummary(t, c, "tabulators 38 and 197", "tabulator 250")
	if r.Election != "San Francisco Consolidated General Election" || r.County != "San Francisco" {
		t.Errorf("the report is of %q in %q", r.Election, r.County)
	}
	var printed strings.Builder
	casetest.Must(t, r.WriteTerminal(&printed, false))
	if said := strings.Join(strings.Fields(printed.String()), " "); !closest.MatchString(said) {
		t.Errorf("want a closest contest that has votes in:\n%s", said)
	}
}

// wantAnswers sets each column of answers.csv against a query, which gives a value for each device.
func wantAnswers(t *testing.T, c *casetest.Case) {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(casetest.Read(t, sanFrancisco(t, "answers.csv")))).ReadAll()
	casetest.Must(t, err)
	const (
		onTheDay = " clock >= '2020-11-03' "
		inOrder  = "string_agg(value, ' ' ORDER BY line)"
	)
	facts := func(value, name string) string {
		return "SELECT device_id, " + value + " FROM device_facts WHERE name = '" + name + "' GROUP BY 1"
	}
	events := func(value string) string { return "SELECT device_id, " + value + " FROM events GROUP BY 1" }
	machines := func(where string) string {
		return "SELECT device_id, " + inOrder + " FROM (SELECT device_id, value, min(line) AS line FROM device_facts " +
			"WHERE name = 'machine' AND " + where + " GROUP BY ALL) GROUP BY 1"
	}
	last := "coalesce(arg_max(value, line) FILTER (" + onTheDay + "), '0')"
	queries := map[string]string{
		"tabulator": facts("min(value)", "tabulator"),
		"name":      facts("min(value)", "tabulator_name"),
		"copies": `SELECT device_id, 1 + count(message) FROM devices
			LEFT JOIN (FROM problems WHERE message LIKE 'the log starts again%') USING (file_id) GROUP BY 1`,
		"test_casts": `SELECT device_id, count(*) - min(d.ballots) FROM events JOIN devices d USING (device_id)
			WHERE meaning = 'ballot_cast' GROUP BY 1`,
		"casts":         "SELECT device_id, ballots FROM devices",
		"rezeroed":      "SELECT device_id, casts - held FROM tabulator_counts",
		"final_counter": facts(last, "counter"),
		"voters":        facts(last, "voters"),
		"opened":        "SELECT device_id, min(opened_clock)::TIME FROM sessions WHERE NOT is_test GROUP BY 1",
		"closed": `SELECT device_id, strftime(max(closed_clock), '%d %b %Y %H:%M:%S') FROM sessions
			WHERE NOT is_test GROUP BY 1`,
		"opens":    facts("count(*) FILTER (value = 'Opened' AND"+onTheDay+")", "state"),
		"machines": machines(onTheDay),
		"machines_that_cast": "SELECT device_id, " + inOrder + ` FROM (SELECT f.device_id, value, min(f.line) AS line
			FROM (FROM events WHERE meaning = 'ballot_cast' AND` + onTheDay + `) e
			ASOF JOIN (FROM device_facts WHERE name = 'machine') f ON f.device_id = e.device_id AND e.line >= f.line
			GROUP BY ALL) GROUP BY 1`,
		"tested_on":         machines("NOT" + onTheDay),
		"starts_while_open": facts("count(*) FILTER (value = 'WasOpen' AND"+onTheDay+")", "state"),
		"jams":              events("count(*) FILTER (description LIKE '%Possible paper jam%' AND" + onTheDay + ")"),
		"wrong_passwords":   events("count(*) FILTER (attempted = 'login' AND failed AND" + onTheDay + ")"),
		"algorithm":         facts("arg_max(value, line)", "setting: The Algorithm to be used for Image Processing"),
		"records":           "SELECT device_id, records FROM tabulator_counts",
		"cards":             "SELECT device_id, sum(cards) FROM cvr_counts GROUP BY 1",
	}
	for column, name := range rows[0] {
		if name == "lines" { // it counts line ends among the bytes of the trailer too, and no view has it
			continue
		}
		var want []string
		for _, row := range rows[1:] {
			want = append(want, row[0]+" "+row[column])
		}
		c.Want(`SELECT device_id, coalesce(answer::VARCHAR, '') FROM devices LEFT JOIN (`+queries[name]+
			`) a(device_id, answer) USING (device_id) ORDER BY device_id::INTEGER`, strings.Join(want, "; "))
	}
}
