package logformat_test

import (
	"archive/zip"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"tallytrace/ingest"
	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/simulate"
)

// dozen is a part of San Francisco: 64 was never closed, 66 moved to another machine, 73 was set to zero, 531
// opened late, and the others had an ordinary day.
var dozen = []int{64, 66, 73, 128, 257, 258, 272, 273, 309, 311, 333, 491, 531}

// county is the contents of some files, by their names.
type county map[string]string

func logOf(id int) string    { return fmt.Sprintf("machinecontext_1_%d_slog.txt", id) }
func digestOf(id int) string { return fmt.Sprintf("machinecontext_1_%d_slog.sha", id) }
func exportOf(id int) string { return fmt.Sprintf("cvr/CvrExport_%d.json", id) }

func readDozen(t *testing.T) county {
	t.Helper()
	files := county{}
	for archive, folder := range map[string]string{"logs.zip": "", "cvr.zip": "cvr/"} {
		z, err := zip.OpenReader(sanFrancisco(t, archive))
		casetest.Must(t, err)
		for _, f := range z.File {
			name := folder + f.Name
			if !strings.Contains(name, "_") || slices.ContainsFunc(dozen, func(id int) bool {
				return name == logOf(id) || name == digestOf(id) || name == exportOf(id)
			}) {
				data, err := fs.ReadFile(z, f.Name)
				casetest.Must(t, err)
				files[name] = string(data)
			}
		}
		casetest.Must(t, z.Close())
	}
	return files
}

func (c county) audit(t *testing.T, options ingest.Options) *casetest.Case {
	t.Helper()
	var files []string
	for name, data := range c {
		files = append(files, name, data)
	}
	return casetest.LoadWith(t, options, casetest.Folder(t, files...)).Audit()
}

// rewrite gives a tabulator another log, with a digest that fits it.
func (c county) rewrite(id int, log string) {
	sum := sha256.Sum256([]byte(log))
	c[logOf(id)], c[digestOf(id)] = log, string(sum[:])
}

// find returns the line on which a log last has a match, and where the match's group starts.
func (c county) find(t *testing.T, id int, pattern string) (line, offset int) {
	t.Helper()
	all := regexp.MustCompile("(?m)"+pattern).FindAllStringSubmatchIndex(c[logOf(id)], -1)
	if len(all) == 0 {
		t.Fatalf("the log of %d has no %s", id, pattern)
	}
	offset = all[len(all)-1][2]
	return 1 + strings.Count(c[logOf(id)][:offset], "\n"), offset
}

// change puts another byte at the start of a pattern's group, and leaves the digest as it was.
func (c county) change(t *testing.T, id int, pattern string, to byte) {
	t.Helper()
	_, at := c.find(t, id, pattern)
	c[logOf(id)] = c[logOf(id)][:at] + string([]byte{to}) + c[logOf(id)][at+1:]
}

// shift sets a tabulator's clock wrong, from a day on.
func (c county) shift(id int, from time.Time, by time.Duration) {
	const layout = "02 Jan 2006 15:04:05"
	var log strings.Builder
	for line := range strings.Lines(c[logOf(id)]) {
		if at, err := time.Parse(layout, line[:min(len(line), len(layout))]); err == nil && !at.Before(from) {
			line = at.Add(by).Format(layout) + line[len(layout):]
		}
		log.WriteString(line)
	}
	c.rewrite(id, log.String())
}

func (c county) takeRecords(t *testing.T, id, n int) {
	t.Helper()
	var export struct {
		Version    string
		ElectionID string `json:"ElectionId"`
		Sessions   []json.RawMessage
	}
	casetest.Must(t, json.Unmarshal([]byte(c[exportOf(id)]), &export))
	export.Sessions = slices.Delete(export.Sessions, 20, 20+n)
	data, err := json.Marshal(export)
	casetest.Must(t, err)
	c[exportOf(id)] = string(data)
}

const wholeFindings = "SELECT id, rule, severity, subject, summary FROM findings ORDER BY ALL"

func TestFaultsPlantedInRealLogs(t *testing.T) {
	sound := readDozen(t)
	before := sound.audit(t, ingest.Options{})
	const found, casts = "SELECT subject, rule, severity FROM findings ORDER BY ALL", "SELECT device_id, ballots " +
		"FROM devices ORDER BY ALL"
	known := strings.Split(before.Text(found), "; ")
	// plant audits a changed copy, and checks the findings that only it has.
	plant := func(t *testing.T, files county, want ...string) *casetest.Case {
		t.Helper()
		c := files.audit(t, ingest.Options{})
		got := slices.DeleteFunc(strings.Split(c.Text(found), "; "), func(f string) bool {
			return slices.Contains(known, f)
		})
		if !slices.Equal(got, want) {
			t.Errorf("the new findings are %q\nwant %q\n%s", got, want, c.Text(
				"SELECT chr(10) || subject, summary FROM findings WHERE list_contains(string_split('"+
					strings.Join(got, ";")+"', ';'), concat_ws(' ', subject, rule, severity)) ORDER BY ALL"))
		}
		return c
	}
	electionDay := time.Date(2020, 11, 3, 0, 0, 0, 0, time.UTC)
	const cast = `.*\[Voting\] Ballot successfully cast`

	t.Run("records taken and bytes changed", func(t *testing.T) {
		files := maps.Clone(sound)
		files.takeRecords(t, 128, 3)
		files.change(t, 257, `Ballot successfully (c)ast`, 'l')
		files.change(t, 258, `^03 Nov 2020 (1)`+cast, '0')
		files.change(t, 272, `Image Processing.*Element Info: "(P)ixel`, 'M')
		files.change(t, 273, `Ballot (s)aved successfully`, 'w')
		files.change(t, 309, `^03 Nov 20(2)0 `+cast, '1')
		files.change(t, 311, `Unit state changed to (O)pened`, 'U')
		files[digestOf(333)] = files[digestOf(531)]
		c := plant(t, files, "128 reconcile.cvr-total medium", "257 integrity.hash high", "258 integrity.hash high",
			"272 integrity.hash high", "273 integrity.hash high", "309 integrity.hash high", "311 integrity.hash high",
			"333 integrity.hash high")
		c.Want("SELECT ballots FROM findings WHERE subject = '128' AND rule = 'reconcile.cvr-total'", "3")
		c.Want("SELECT casts, status FROM tabulator_counts WHERE device_id = '333'", "114 agrees")
	})

	t.Run("bytes changed in what names a tabulator or its state", func(t *testing.T) {
		files := maps.Clone(sound)
		files.change(t, 128, `The machine serial number: *(A)`, 'B')
		files.change(t, 257, `Tabulator Attribute Name: Id Value: (2)57`, '9')
		files.change(t, 258, `Unit state changed to (I)nitial`, 'U')
		files.change(t, 272, `^03 Nov 2020 2(0).*Unit state changed to Closed`, '3')
		files.change(t, 273, `^03 Nov 2020 0(6).*Unit state changed to Opened`, '9')
		files.change(t, 309, `Election Event Attribute Name: name Value: (S)`, 'Z')
		files.change(t, 311, `^(0)3 Nov 2020 `+cast, 0xff)
		files.change(t, 333, `^0(3) Nov 2020 `+cast, '1')
		plant(t, files, "128 integrity.hash high", "257 integrity.hash high", "258 integrity.hash high",
			"272 integrity.hash high", "273 integrity.hash high", "309 integrity.hash high", "311 integrity.hash high",
			"333 integrity.hash high")
	})

	for _, clocks := range []struct {
		name       string
		fast, slow int
	}{
		{"clocks 12 hours off on election day", 311, 333},
		{"clocks 12 hours off with a move and no closing", 66, 64},
		{"clocks 12 hours off with no closing and a clearing", 64, 73},
		{"clocks 12 hours off with a clearing and a late opening", 73, 531},
		{"clocks 12 hours off with a late opening and a move", 531, 66},
	} {
		t.Run(clocks.name, func(t *testing.T) {
			files := maps.Clone(sound)
			files.shift(clocks.fast, electionDay, 12*time.Hour)
			files.shift(clocks.slow, electionDay, -12*time.Hour)
			want := []string{
				fmt.Sprint(
					clocks.fast,
					" device.clock-wrong medium",
				),
				fmt.Sprint(clocks.slow, " device.clock-wrong medium"),
			}
			slices.Sort(want)
			c := plant(t, files, want...)
			c.Want("SELECT device_id, hours_off FROM peer_clocks WHERE hours_off <> 0 ORDER BY hours_off",
				fmt.Sprintf("%d -12; %d 12", clocks.slow, clocks.fast))
			const rest = `SELECT opens_at, closes_at, (SELECT count(*) FROM devices WHERE early_voting)
				FROM election_day`
			for _, same := range []string{casts, rest, "SELECT device_id, machine FROM swaps",
				"SELECT subject, ballots FROM findings WHERE rule = 'procedure.cleared-after-votes'"} {
				c.Want(same, before.Text(same))
			}
		})
	}

	t.Run("damaged logs", func(t *testing.T) {
		files := maps.Clone(sound)
		noon := `^()03 Nov 2020 1[0-2]` + cast
		cutLine, at := files.find(t, 128, noon)
		files.rewrite(128, files[logOf(128)][:at+12])
		endLine, at := files.find(t, 257, noon)
		files.rewrite(257, files[logOf(257)][:at])
		files.rewrite(258, files[logOf(258)]+files[logOf(258)])
		_, at = files.find(t, 272, noon)
		files.rewrite(272, files[logOf(272)][:at]+files[logOf(272)])
		garbage := strings.Repeat("\x93\x01\xfe\x17q\xc3", 50)
		addedLine, at := files.find(t, 273, noon)
		files.rewrite(273, files[logOf(273)][:at]+garbage+"\n"+files[logOf(273)][at:])
		lostLine, at := files.find(t, 309, noon)
		files.rewrite(309, files[logOf(309)][:at]+garbage+files[logOf(309)][at+len(garbage):])
		zeroedLine, at := files.find(t, 311, noon)
		files.rewrite(311, files[logOf(311)][:at]+strings.Repeat("\x00", 4096)+files[logOf(311)][at+4096:])
		_, at = files.find(t, 333, noon)
		files.rewrite(333, files[logOf(333)][:at+12]+files[logOf(333)])

		// The counters show that casts were lost, and the findings say that the logs were not read whole.
		want := []string{"309 device.counter low", "311 device.counter low"}
		for _, id := range []int{128, 257, 273, 309, 311, 333} {
			want = append(want, logOf(id)+" integrity.incomplete medium")
		}
		c := plant(t, files, want...)
		lines := map[int]int{128: cutLine, 257: endLine - 1, 273: addedLine, 309: lostLine, 311: zeroedLine}
		for id, line := range lines {
			c.Want("SELECT min(line) FROM problems JOIN files USING (file_id) WHERE path = '"+logOf(id)+"'",
				fmt.Sprint(line))
		}
		c.Want(`SELECT device_id, status, casts BETWEEN 10 AND records FROM tabulator_counts
			WHERE device_id::INTEGER BETWEEN 128 AND 333 ORDER BY ALL`,
			"128 not checked true; 257 not checked true; 258 agrees true; 272 agrees true; 273 agrees true; "+
				"309 not checked true; 311 not checked true; 333 agrees true")
	})

	t.Run("a copy of the description", func(t *testing.T) {
		c := sound.audit(t, copyOf(t, "builtin/dominion-ice.yaml"))
		c.Want("SELECT DISTINCT format FROM files WHERE path LIKE '%slog.txt'", "our-own")
		c.Want(wholeFindings, before.Text(wholeFindings))
		c.Want(outcomes, before.Text(outcomes))
	})

	t.Run("a description for an earlier release", func(t *testing.T) {
		c := county{logOf(311): sound[logOf(311)]}.audit(t, copyOf(t, "testdata/earlier/dominion-ice.yaml"))
		c.Want("SELECT format, status FROM files WHERE path LIKE '%slog.txt'", "our-own partial")
		c.Want("SELECT min(line) >= 7504 FROM problems WHERE kind <> 'note'", "true") // it knows of no trailer
		c.Want("SELECT count(*) FROM events WHERE meaning = 'ballot_cast'", fmt.Sprint(71+99))
	})
}

const outcomes = "SELECT id, outcome FROM rule_runs ORDER BY id"

// copyOf returns options with a user's copy of a description, under another name.
func copyOf(t *testing.T, path string) ingest.Options {
	t.Helper()
	renamed := regexp.MustCompile(`(?m)^name: .*`).ReplaceAllString(casetest.Read(t, path), "name: our-own")
	return ingest.Options{LogFormats: []string{filepath.Join(casetest.Folder(t, "own.yaml", renamed), "own.yaml")}}
}

func TestACopyOfTheDS200sDescriptionGivesTheSameFindings(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "county")
	_, err := simulate.Write(dir, simulate.Options{Seed: 1, Devices: 24, Ballots: 40, Modern: true})
	casetest.Must(t, err)
	before := casetest.Load(t, dir).Audit()
	before.Want("SELECT count(*) > 0 FROM findings WHERE subject_kind = 'device'", "true")
	c := casetest.LoadWith(t, copyOf(t, "builtin/ess-ds200.yaml"), dir).Audit()
	c.Want("SELECT DISTINCT format FROM files WHERE format IN ('our-own', 'ess-ds200')", "our-own")
	c.Want(wholeFindings, before.Text(wholeFindings))
	c.Want(outcomes, before.Text(outcomes))
}

func TestCopiesOfTheOtherDescriptionsGiveTheSameFindings(t *testing.T) {
	samples := map[string]string{
		"dominion-icx": "icx.log", "tse-urna": "urna.dat", "votingworks-log": "votingworks.log", "vsap-bmd": "vsap.log",
	}
	var own ingest.Options
	var logs []string
	for name, sample := range samples {
		description := casetest.Read(t, "builtin/"+name+".yaml")
		dir := casetest.Folder(t, name+".yaml", strings.Replace(description, "\nname: ", "\nname: own-", 1))
		own.LogFormats, logs = append(
			own.LogFormats,
			filepath.Join(dir, name+".yaml"),
		), append(
			logs,
			"testdata/"+sample,
		)
	}
	before, c := casetest.Load(t, logs...).Audit(), casetest.LoadWith(t, own, logs...).Audit()
	c.Want("SELECT count(*) FROM files WHERE format LIKE 'own-%' AND status = 'ok'", "4")
	c.Want(wholeFindings, before.Text(wholeFindings))
	c.Want(outcomes, before.Text(outcomes))
}
