package ingest_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"tallytrace/ingest"
	. "tallytrace/internal/lab/casetest"
)

var noOptions ingest.Options

const header = "device_id,time,meaning\n"

func ballots(device string, n int) string {
	log := header
	for i := range n {
		log += fmt.Sprintf("%s,2024-11-05T08:%02d:00Z,ballot_cast\n", device, i)
	}
	return log
}

func zipped(t *testing.T, files ...string) string {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for i := 0; i < len(files); i += 2 {
		f, err := w.Create(files[i])
		Must(t, err)
		fmt.Fprint(f, files[i+1])
	}
	Must(t, w.Close())
	return b.String()
}

func gzipped(t *testing.T, content string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	fmt.Fprint(w, content)
	Must(t, w.Close())
	return b.String()
}

func TestIngestingAgainChangesNothingAndMoreAdds(t *testing.T) {
	t.Parallel()
	dir := Folder(t, "a.csv", ballots("A", 3), "copy.csv", ballots("A", 3))
	c := Load(t, dir)
	const state = "SELECT path, status, (SELECT count(*) FROM event_records) FROM files ORDER BY path"
	c.Want(state, "a.csv ok 3; copy.csv duplicate 3")
	c.Add(noOptions, dir).Want(state, "a.csv ok 3; copy.csv duplicate 3")
	c.Add(noOptions, Folder(t, "later.csv", ballots("A", 5))).
		Want("SELECT count(*), (SELECT count(*) FROM event_records) FROM events", "5 8")
	c.Want("SELECT list(number ORDER BY step) FROM ballot_events", "[1, 2, 3, 4, 5]")
}

func TestIdenticalEventsWithinOneFileAreKept(t *testing.T) {
	t.Parallel()
	row := "A,2024-11-05T08:00:00Z,ballot_cast\n"
	Load(t, Folder(t, "a.csv", header+row+row, "b.csv", header+row)).Want("SELECT count(*) FROM events", "2")
}

func TestTextThatIsLeftOutIsSpelledAgainExactly(t *testing.T) {
	t.Parallel()
	times := strings.Fields(
		"2024-11-05T07:00:00Z 2024-11-05T07:00:00 2024-11-05T07:00:00-05:00 2024-11-05T07:00:00+05:30 " +
			"2024-11-05T07:00:00-00:30 " +
			"2024-11-05T07:00:00+00:00 2024-11-05T07:00:00-00:00 2024-11-05T24:00:00Z 2024-11-05T07:00:00.50Z " +
			"2024-11-05t07:00:00z 0999-11-05T07:00:00Z 2024-13-05T07:00:00Z",
	)
	times = append(times, "11/25/2024 07:00:00", "25/11/2024 07:00:00 ")
	sequences := strings.Fields("1 0 007 +5 -3 99999999999999999999 x9 1.0")
	log, want := "device_id,time,meaning,sequence,details\n", []string{}
	for i := range 40 { // more details than are shared
		at, sequence := times[i%len(times)], sequences[i%len(sequences)]
		log = log + fmt.Sprintf("A,%s,login,%s,d%d\n", at, sequence, i/2)
		want = append(want, fmt.Sprintf("%s %s d%d", strings.TrimSpace(at), sequence, i/2))
	}
	Load(
		t,
		Folder(t, "a.csv", log),
	).Want("SELECT time_raw, sequence, details FROM events ORDER BY ordinal", strings.Join(want, "; "))
}

func TestZonesAndTheEndOfDaylightSaving(t *testing.T) {
	t.Parallel()
	dir := Folder(
		t,
		"a.csv",
		header+"A,2024-11-03T00:30:00,login\nA,2024-11-03T02:30:00,login\nA,2021-07-01T12:00:00,login\n",
	)
	c := Load(t, dir)
	c.Want("SELECT count(time_utc) FROM events", "0")
	c.Add(ingest.Options{Timezone: "America/New_York"}).
		Want("SELECT time_utc FROM events ORDER BY ordinal", "2024-11-03 04:30:00; 2024-11-03 07:30:00; "+
			"2021-07-01 16:00:00")
}

func TestFoldersArchivesAndLitter(t *testing.T) {
	t.Parallel()
	dir := Folder(
		t,
		"é logs/a b.csv.gz",
		gzipped(t, ballots("A", 1)),
		"notes.txt",
		"hello",
		"empty",
		"",
		"all.zip",
		zipped(
			t,
			"../../escape.csv",
			ballots("B", 2),
			"__MACOSX/._x",
			"junk",
			"inner.zip",
			zipped(t, "c.csv", ballots("C", 3)),
		),
		".DS_Store",
		"junk",
		"Thumbs.db",
		"junk",
		"old.md",
		"<!-- tallytrace report -->\n",
	)
	addSpecialFiles(t, dir)
	c := Load(t, dir)
	c.Want("SELECT path FROM files WHERE status = 'unrecognized' ORDER BY 1", "empty; notes.txt; pipe")
	c.Want(
		"SELECT path, records FROM files WHERE format = 'events-csv' ORDER BY 1",
		"all.zip/escape.csv 2; all.zip/inner.zip/c.csv 3; é logs/a b.csv.gz/a b.csv 1",
	)
	if _, err := os.Stat(filepath.Join(dir, "..", "..", "escape.csv")); err == nil || !c.Result.Complete() {
		t.Errorf("the archive wrote outside its folder, or the run is incomplete: %v", c.Result.Failures)
	}
	if named := Load(t, filepath.Join(dir, "notes.txt")); named.Result.Complete() {
		t.Error("a named file of no known format is no failure")
	}
}

func TestLimitsNameTheirFlags(t *testing.T) {
	t.Parallel()
	const root = `<ElectionEventLog xmlns="http://itl.nist.gov/ns/voting/1500-101/v1">`
	long := strings.Repeat("x", 3<<20)
	nested := ballots("A", 1)
	for range 6 {
		nested = gzipped(t, nested)
	}
	for name, file := range map[string][2]string{
		"XML depth":     {root + strings.Repeat("<a>", 100_000), "--max-nesting"},
		"XML text":      {root + "<Details>" + long, "--max-field-bytes"},
		"XML attribute": {root + `<Device id="` + long + `"/>`, "--max-field-bytes"},
		"JSON depth": {`{"@type": "EventLogging.ElectionEventLog", ` +
			`"Details": ` + strings.Repeat("[", 100_000), "--max-nesting"},
		"JSON string": {`{"@type": "EventLogging.ElectionEventLog", "Details": "` + long, "--max-field-bytes"},
		"line":        {"000ET0001      County\n" + long, "--max-line-bytes"},
		"CSV":         {header + `A,"` + long, "--max-field-bytes"},
		"RTF": {"0, \"GEMS Import Data\", 1, 5\n9, 1, \"H\"," +
			" 1, " + strings.Repeat("{", 1000) + "\n", "--max-nesting"},
		"archive depth": {nested, "--max-archive-depth"},
		"expansion":     {gzipped(t, strings.Repeat("\x00", 64<<20)), "--max-expansion"},
		"problems":      {"000ET0001      County\n" + strings.Repeat("junk\n", 5000), "--max-problems"},
	} {
		result, err := ingest.Validate(t.Context(), []string{Folder(t, "file", file[0])}, ingest.ValidateOptions{})
		Must(t, err)
		if said := fmt.Sprint(result.Files); result.Complete() || !strings.Contains(said, "raise it with "+file[1]) {
			t.Errorf("%s: want a refusal that names %s, got %.400s", name, file[1], said)
		}
	}
	dir := Folder(
		t,
		"log.xml",
		root+"<Details>"+long+"</Details><GeneratedTime>2024-11-05T07:00:00Z</GeneratedTime></ElectionEventLog>",
	)
	c := Load(t, dir)
	c.Want("SELECT status FROM files", "rejected")
	c.Add(ingest.Options{Limits: map[string]int{"--max-field-bytes": 4 << 20}}, dir).
		Want("SELECT status FROM files", "ok")
}

func TestAnElectionFileIsKeptAndReplaced(t *testing.T) {
	t.Parallel()
	log := "device_id,time,event_id,model\nA,2024-11-05T07:00:00Z,K310,K2\n"
	c := Load(
		t,
		Folder(
			t,
			"a.csv",
			log,
			"election.yaml",
			"name: First\nlexicon:\n  - {model: K2, event_id: K310, meaning: polls_opened}\n",
		),
	)
	c.Add(noOptions, Folder(t, "b.csv", ballots("B", 1))).
		Want("SELECT name, (SELECT meaning_source FROM events WHERE event_id = 'K310') FROM election", "First election")
	second := filepath.Join(Folder(t, "second.yaml", "name: Second\n"), "second.yaml")
	c.Add(ingest.Options{Election: second}).
		Want("SELECT name, (SELECT meaning FROM events WHERE event_id = 'K310') FROM election", "Second NULL")
}

func TestUnitsAreMatchedByIdThenName(t *testing.T) {
	t.Parallel()
	c := Load(
		t,
		Folder(
			t,
			"a.csv",
			ballots("A", 2),
			"b.csv",
			ballots("B", 3),
			"inventory.csv",
			"device_id,unit_id,unit_name\nA,0009,North\nB,0010,Mt. Carmel\n",
			"turnout.csv",
			"precinct,ballots_cast\n9,2\nMT  CARMEL,4\n",
		),
	)
	c.Want("SELECT unit_id, logged, reported, unexplained FROM reconciliation ORDER BY 1", "0009 2 2 0; 0010 3 4 1")
	c = Load(
		t,
		Folder(t, "inventory.csv", "device_id,unit_id\nA,09\nB,009\n", "turnout.csv", "unit_id,ballots_cast\n9,2\n"),
	)
	c.Want("SELECT count(*) FROM units", "3")
}
