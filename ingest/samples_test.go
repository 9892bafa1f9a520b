package ingest_test

import (
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"tallytrace/ingest"
	. "tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
)

func sample(t *testing.T, names ...string) *Case {
	t.Helper()
	for i := range names {
		names[i] = corpus.Sample(t, names[i])
	}
	return Load(t, names...)
}

// everything shows what a case holds, apart from the files' bytes.
const everything = `SELECT (SELECT list(status ORDER BY path) FROM files), (SELECT list(e ORDER BY e)
	FROM events e), (SELECT list(c ORDER BY c) FROM choice_totals c),
	(SELECT list(u ORDER BY u) FROM unit_totals u), (SELECT list(i ORDER BY i) FROM inventory i), (SELECT list(r
	ORDER BY r) FROM definition_races r),
	(SELECT list(m ORDER BY m) FROM manual_changes m), (SELECT list(b ORDER BY b)
	FROM ballot_image_votes b), (SELECT list(d ORDER BY d) FROM event_docs d), (SELECT name FROM election)`

func TestEveryTextFormatReadsTheSameHoweverItIsSaved(t *testing.T) {
	t.Parallel()
	paths, err := filepath.Glob(corpus.Samples(t) + "/*")
	Must(t, err)
	saved := func(save func(string) string) *Case {
		var files []string
		for _, path := range paths {
			files = append(files, filepath.Base(path), save(Read(t, path)))
		}
		return Load(t, Folder(t, files...))
	}
	plain := saved(func(s string) string { return s })
	plain.Want("SELECT count(*), count(DISTINCT format) FROM files WHERE status = 'ok'", "23 21")
	// Each reader's kit tries every form. One of them shows that the stages before the readers allow it too.
	saved(func(s string) string {
		encoded, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).
			NewEncoder().
			String(strings.ReplaceAll(s, "\n", "\r\n"))
		Must(t, err)
		return encoded
	}).Want(everything, plain.Text(everything))
}

func TestWorkbooks(t *testing.T) {
	t.Parallel()
	Load(
		t,
		corpus.Sample(t, "county.xlsx"),
	).Want("SELECT device_id, i.line, early_voting, u.unit_id, ballots_cast "+
		"FROM inventory i, unit_totals, units u", "5130430 4 true 0009 1375")
}

func TestOpenElections(t *testing.T) {
	t.Parallel()
	c := sample(t, "openelections.csv")
	c.Want(
		"SELECT contest, choice, party, votes FROM choice_totals ORDER BY line",
		"Mayor Ann Peña DEM, WFP 75; Mayor Bo REP 50; Council 2 Cy NULL NULL",
	)
	c.Want("SELECT margin, undervotes FROM contest_totals WHERE contest = 'Mayor'", "25 3")
	c.Want(
		"SELECT counting_group, votes FROM unit_votes WHERE unit_name = 'North' AND party = 'DEM' ORDER BY 1",
		"election_day 30; mail 10",
	)
	c.Want("SELECT unit_name, ballots_cast FROM unit_totals ORDER BY 1", "North 70; South 60")
}

func TestDefinitionsGiveResultsTheirNamesAndNumbers(t *testing.T) {
	t.Parallel()
	c := sample(t, "gems-import.txt")
	c.Want(
		"SELECT ballot_text, voter_group_id, rotation_district_id FROM definition_races ORDER BY line",
		"School Board\nVote for two, \"or\" {fewer} café 0 -1; Say \"yes\", or no\non two lines 0 -1",
	)
	c.Want("SELECT ballot_text FROM definition_translations ORDER BY line", "Junta; 華德")
	c.Want("SELECT precinct_type, serial_number FROM definition_baseunits ORDER BY line", "0 -1; 1 35")
	c.Add(
		noOptions,
		Folder(t, "r.csv", "precinct,office,candidate,votes\n7,1,1,50\n7,1,2,40\n7,1,3,25\n7,Ballots Cast,,60\n"),
	)
	c.Want("SELECT contest, vote_for, margin FROM contest_totals", "School Board 2 15")
	c.Want("SELECT choice FROM choice_totals ORDER BY line", "Ann; Bo; Cy")
	c.Want("SELECT unit_name, registered FROM unit_totals", "Abbey 300")
}

func TestTheSpecificationsOwnSamples(t *testing.T) {
	t.Parallel()
	// The conversion of the GEMS specification gave its samples list dashes and marks, and damaged all but the first
	// RTF.
	spec := Read(t, corpus.Path(t, "specs/gems-import-format-1.5.md"))
	clean := strings.NewReplacer("**<LF>**", "", "<LF>", "", "< LF>", "", `\$`, "$").Replace
	rtf, _, _ := strings.Cut(spec[strings.Index(spec, `7, 1, "STATE OF WASHINGTON`):], `7, 2, "STATE`)
	file := ""
	for line := range strings.Lines(spec) {
		if line = strings.TrimPrefix(
			line,
			"- ",
		); strings.Contains(line[:min(4, len(line))], ", ") && line[0] <= '9' && !strings.Contains(line, "{") &&
			!strings.HasPrefix(line, "7, 2,") {
			file += clean(line)
		}
	}
	c := Load(t, Folder(t, "plain.txt", file, "rtf.txt", "0, \"GEMS Import Data\", 1, 5\n"+clean(rtf)))
	c.Want(
		`SELECT (SELECT count(*) FROM definition_districts), (SELECT count(*)
			FROM definition_vote_centers), (SELECT sum(registered) FROM definition_baseunits),
		(SELECT count(*) FROM definition_candidates), (SELECT count(*) FROM definition_headers), (SELECT count(*)
		FROM definition_languages), (SELECT count(*) FROM problems)`,
		"7 5 3490 9 3 2 0",
	)
	c.Want(
		"SELECT ballot_text LIKE 'STATE OF WASHINGTON%INITIATIVE TO THE PEOPLE 688%from $4.90 to "+
			"$5.70%inflation?' FROM definition_races WHERE id = '1'",
		"true; true",
	)

	// The draft's examples break its own schema.
	draft := Read(t, corpus.Path(t, "specs/nist-sp1500-101-draft-2016.md"))
	example := func(start, end string) string {
		body, _, _ := strings.Cut(draft[strings.Index(draft, start):], end)
		return body + end
	}
	c = Load(t, Folder(t, "log.xml", example("<ElectionEventLog generatedTime", "</ElectionEventLog>"),
		"docs.xml", example("<ElectionEventLogDocumentation deviceManufacturer", "</ElectionEventLogDocumentation>")))
	c.Want(
		"SELECT status, list(line ORDER BY line) FROM files JOIN problems USING (file_id) "+
			"WHERE kind = 'violation' GROUP BY path, status ORDER BY path",
		"invalid [1, 1, 12, 12, 15]; invalid [1, 1, 2, 2]",
	)
	c.Want(
		"SELECT device_id, description, meaning, count(*) FROM events GROUP BY ALL",
		"XDL31021A Voting session complete ballot_cast 3",
	)
}

func TestUsersOwnLogFormats(t *testing.T) {
	t.Parallel()
	const rest = "\ndispositions: {OK: success, ERR: failure}\nskip: ['^#']\nlexicon:\n" +
		"  - {event_id: 010, meaning: polls_opened}\n"
	for layout, line := range map[string]string{
		"delimited: {separator: ';', fields: [device_id, time, _, event_id, disposition, description]}\n" +
			"time: dd.MM.yyyy HH:mm:ss": "K1;05.11.2024 07:00:00;x;010;OK;Open; at last",
		"fixed: {device_id: 1-2, time: 3-16, event_id: 17-19, disposition: 20-22, description: 23-}\n" +
			"time: yyyyMMddHHmmss": "K120241105070000010OK Open; at last",
		`pattern: '^(?P<time>.+?M) \[(?P<device_id>\w+)\] (?P<event_id>\d+) (?P<disposition>\w+) (?P<description>` +
			`.*)'` + "\ntime: '%b %d %Y %I:%M:%S %p'": "Nov 5 2024 7:00:00 AM [K1] 010 OK Open; at last",
		"json: {device_id: who.id, time: at, event_id: code, disposition: result, description: text}\n" +
			"time: unix": `{"who": {"id": "K1"}, "at": 1730790000, "code": "010", "result": "OK", "text": "Open; ` +
			`at last"}`,
	} {
		format := filepath.Join(Folder(t, "acme.yaml", "name: acme\n"+layout+rest), "acme.yaml")
		c := LoadWith(
			t,
			ingest.Options{LogFormats: []string{format}},
			Folder(t, "log", "# a comment\n"+line+"\n"+line+"\n?\n"),
		)
		c.Want(
			"SELECT DISTINCT device_id, time_local, disposition, meaning, description FROM events",
			"K1 2024-11-05 07:00:00 success polls_opened Open; at last",
		)
		c.Want("SELECT format, status, line FROM problems JOIN files USING (file_id)", "acme partial 4")
	}
	for format, want := range map[string]string{
		"name: a\nfixed: {time: 1-5, colour: 6-9}": "line 2: there is no field",
		"name: a\n\npattern: '('":                  "line 3: pattern is not a regular expression",
		"name: a\nfixed: {time: 1-5}\ntime: " +
			"yyyy-QQ": `line 3: time has "Q"`, "name: a\nfixed: {device_id: 1-5}": "no field named time",
	} {
		path := filepath.Join(Folder(t, "bad.yaml", format), "bad.yaml")
		_, err := ingest.Validate(
			t.Context(),
			[]string{corpus.Samples(t)},
			ingest.ValidateOptions{Options: ingest.Options{LogFormats: []string{path}}},
		)
		if err == nil || !strings.Contains(err.Error(), "bad.yaml: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", format, err, want)
		}
	}
	c := sample(t, "ds200.log")
	c.Want(
		"SELECT meaning, description FROM events WHERE meaning IS NOT NULL ORDER BY ordinal",
		"ballot_cast Voting session complete; error Jam, please clear; polls_closed Close process complete",
	)
	c.Want("SELECT is_unproven FROM files", "true")
}

func TestVotingWorksExports(t *testing.T) {
	t.Parallel()
	early := `{"Device": [{"Event": [{"Id": "polls-opened", "Disposition": "success", "Sequence": "0", ` +
		`"TimeStamp": "2024-11-05T07:00:00Z", "Type": "user-action"}],
		"Id": "0001"}], "GeneratedTime": "2024-11-06T07:00:00Z"}`
	Load(
		t,
		Folder(t, "log.json", early),
	).Want("SELECT status, meaning, meaning_source, sequence_is_index "+
		"FROM events JOIN logs USING (file_id) JOIN files USING (file_id)", "invalid polls_opened lexicon true")
}

func TestOneNameInManySpellingsKeepsItsVotes(t *testing.T) {
	t.Parallel()
	c := Load(
		t,
		Folder(
			t,
			"r.csv",
			"county,precinct,office,party,candidate,votes\nElk,North,Mayor,DEM,Ann B. Peña,1\n"+
				"ELK,South,MAYOR,Dem,ANN B  PEN\u0303A,2\nElk.,north,Mayor,REP,Bo,4\n",
		),
	)
	c.Want("SELECT contest, choice, votes FROM choice_totals ORDER BY ALL", "Mayor Ann B. Peña 3; Mayor Bo 4")
	c.Want("SELECT unit_name FROM unit_totals ORDER BY ALL", "North; South")
}
