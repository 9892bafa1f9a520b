package logformat_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"os"
	"strings"
	"testing"

	"tallytrace/ingest"
	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
	"tallytrace/report"
)

const devices = "SELECT device_id, events, ballots FROM devices ORDER BY ALL"

func equipment(t *testing.T, name string) string { return corpus.Path(t, "cases/equipment/"+name) }

func wantSummary(t *testing.T, c *casetest.Case, phrases ...string) *report.Report {
	t.Helper()
	r, err := report.Build(t.Context(), c.Case, report.HTML)
	casetest.Must(t, err)
	for _, phrase := range phrases {
		if said := strings.Join(r.Summary.Text, "\n"); strings.Count(said, phrase) != 1 {
			t.Errorf("want %q once in:\n%s", phrase, said)
		}
	}
	return r
}

func TestDS200(t *testing.T) {
	line := func(code, day, clock string) string {
		return fmt.Sprintf("%s, %s/2024, %s:00, E, 7, P_LOG, text\n", code, day, clock)
	}
	// It is tested, takes a ballot before any 1004056 of its own, and is restarted after the close.
	tested := line("1004022", "10/20", "09:00") + line("1004056", "10/20", "09:10") +
		line("6004041", "10/20", "09:30") + line("1004056", "11/05", "06:50") + line("1004022", "11/05", "09:00") +
		line("6004041", "11/05", "19:05") + line("1004016", "11/05", "19:10") + line("1004056", "11/05", "19:15")
	c := casetest.Load(t, equipment(t, "ds200-no-opening"), equipment(t, "ds200-codes/0300000002.txt"),
		equipment(t, "ds200-serial-zero/0300000003.txt"), equipment(t, "ds200-serial-zero/0300000004.txt"),
		casetest.Folder(t, "tested.txt", tested)).Audit()
	c.Want(devices, "0300000001 9 4; 0300000002 57 4; 0300000003 11 3; 0300000004 9 2; 0300000005 10 3; "+
		"0300000006 10 2; 7 8 1")
	c.Want(`SELECT rule, subject FROM findings WHERE rule = 'vvsg.system-id' OR rule LIKE 'procedure.%' ORDER BY ALL`,
		"procedure.early-close 0300000005; procedure.never-closed 0300000001; "+
			"procedure.vote-outside-session 0300000005")
	c.Want("SELECT outcome FROM rule_runs WHERE id = 'procedure.no-zero-report'", "skipped")
	c.Want(`SELECT count(*) FILTER (meaning = 'ballot_returned'),
			count(*) FILTER (meaning = 'error' AND description LIKE 'Ballot Jam%'),
			count(*) FILTER (meaning = 'error' AND description LIKE 'System Error%'),
			count(*) FILTER (meaning IS NULL AND description LIKE 'Voter Rejected%'),
			count(*) FILTER (meaning_source = 'inferred')
		FROM events WHERE device_id = '0300000002'`, "14 3 1 2 0")
	wantSummary(t, c, "1004056", "met no real file", "ess-ds200.")
}

func TestVotingWorks(t *testing.T) {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	casetest.Must(t, w.AddFS(os.DirFS(equipment(t, "votingworks-two-machines/logs"))))
	casetest.Must(t, w.Close())
	c := casetest.Load(t, casetest.Folder(t, "stick.zip", archive.String()), equipment(t, "votingworks-nul")).Audit()
	c.Want("SELECT device_id LIKE 'SC-000_', events, ballots FROM devices ORDER BY 1 DESC, device_id",
		"true 11 5; true 9 3; false 9 3")
	c.Want("SELECT count(*) FROM findings WHERE rule IN ('procedure.reopened', 'procedure.no-zero-report')", "0")
	c.Want("SELECT line, status FROM problems JOIN files USING (file_id) WHERE message LIKE '%NUL%'", "4 ok")
}

func TestMachinesThatGiveOneID(t *testing.T) {
	described := ingest.Options{LogFormats: []string{equipment(t, "urna.yaml")}}
	for _, options := range []ingest.Options{described, {}} {
		c := casetest.LoadWith(t, options, equipment(t, "same-second")).Audit()
		c.Want("SELECT events, ballots FROM devices ORDER BY device_id", "7 5; 6 4")
		c.Want(`SELECT count(*) FROM findings
			WHERE rule IN ('integrity.copy-differs', 'procedure.vote-outside-session', 'procedure.reopened')`, "0")
	}
}

func TestHashedPartsAndCopiesAreOneMachine(t *testing.T) {
	log := func(rows ...string) string {
		return "device_id,meaning,time,hash\nA,ballot_cast,2024-11-05T" +
			strings.Join(rows, "\nA,ballot_cast,2024-11-05T") + "\n"
	}
	casetest.Load(t, casetest.Folder(t,
		"first.csv", log("08:00:00,a1", "09:00:00,a2", "10:00:00,a3"),
		"copy.csv", log("08:00:00,a1", "09:00:00,ff"),
		"next.csv", log("10:00:00,a4", "11:00:00,a5"),
	)).Want(devices, "A 5 5")
}

func TestBrazil(t *testing.T) {
	c := casetest.Load(t, corpus.Path(t, "corpus/brazil-2022/logd-1.dat")).Audit()
	c.Want("SELECT format, status, is_unproven FROM files", "tse-urna ok false")
	c.Want(devices, "71072-0004-0454 1596 61")
	c.Want("SELECT strftime(clock, '%m-%d'), count(*) FROM events GROUP BY 1 ORDER BY 1",
		"09-25 362; 10-01 195; 10-02 1039")
	c.Want("SELECT severity, count(*) FROM events GROUP BY 1 ORDER BY 1", "ALERTA 61; ERRO 1; INFO 1534")
	c.Want(`SELECT count(*) FILTER (meaning = 'startup'), count(*) FILTER (description = 'Eleitor foi habilitado'),
		count(*) FILTER (description LIKE '%Modelo de Urna: UE2015') > 0 FROM events`, "7 61 true")
	c.Want("SELECT count(*) FROM events WHERE description LIKE 'Voto confirmado%' GROUP BY description ORDER BY 1",
		"59; 59; 59; 59; 61")
	c.Want(`SELECT meaning, strftime(clock, '%d %H:%M:%S') FROM events
		WHERE meaning IN ('zero_report', 'polls_opened', 'polls_closed') ORDER BY ordinal`,
		"zero_report 02 07:39:31; polls_opened 02 08:00:01; polls_closed 02 17:03:00")
	c.Want("SELECT count(*) FROM findings WHERE severity <> 'info' AND rule NOT LIKE 'vvsg.%'", "0")
}

func TestMarkersAndPollBooks(t *testing.T) {
	sample := func(name string) string { return casetest.Read(t, corpus.Sample(t, name)) }
	longer := sample("icx.log")
	for minute := range 10 {
		longer += fmt.Sprintf("2024-11-05 08:0%d:00 - Ballot cast successfully\n", minute)
	}
	c := casetest.Load(t, casetest.Folder(t, "icx.log", longer, "vsap.log", sample("vsap.log"),
		"again/icx.log", longer+"2024-11-05 09:00:00 - Ballot review\n", "pad.txt", sample("pollpad.txt")))
	const logged = "SELECT logged, check_ins FROM reconciliation_total"
	c.Want(logged, "11 1")

	c.Add(ingest.Options{}, casetest.Folder(t, "ice.txt", sample("ice.txt"))).Audit()
	c.Want(logged, "2 1")
	c.Want("SELECT meaning FROM events WHERE device_id = 'ice' AND meaning IS NOT NULL ORDER BY ordinal",
		"startup; ballot_returned; ballot_cast; error; startup; ballot_cast")
	// The Evolution's words for a shutdown and for its id are known, and the sample has neither.
	c.Want("SELECT rule, subject FROM findings WHERE rule LIKE 'procedure.%' OR rule = 'vvsg.system-id' ORDER BY ALL",
		"procedure.abnormal-shutdown ice; vvsg.system-id ice.txt")
	r := wantSummary(t, c, "markers logged 1 ballot", "its 11 ballots are not added", "10 fewer than were marked",
		"originals: dominion-icx, knowink-pollpad, vsap-bmd.")
	withheld := 0
	for _, f := range r.Findings {
		for _, e := range f.Evidence {
			if strings.Contains(e.Text, "Example") {
				t.Errorf("%s quotes %q", f.Rule, e.Text)
			}
			withheld += strings.Count(e.Withheld, "poll book")
		}
	}
	if withheld == 0 {
		t.Error("no finding cites a line of the poll book")
	}

	c.Add(ingest.Options{}, casetest.Folder(t, "election.yaml", "date: 2024-11-05\nlexicon:\n"+
		"  - {model: ImageCast X, pattern: '^Ballot cast successfully', meaning: ballot_cast}\n"))
	c.Want(logged, "13 1")
}
