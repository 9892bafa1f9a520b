package logformat_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/simulate"
)

// twoSheetCounty writes a sound county in which the first scanners log each ballot twice. It leaves some files out.
func twoSheetCounty(t *testing.T, scanners int, without string) string {
	dir := filepath.Join(t.TempDir(), "county")
	_, err := simulate.Write(dir, simulate.Options{Seed: 1, Devices: 12, Modern: true, Clean: true})
	casetest.Must(t, err)
	logs, err := filepath.Glob(filepath.Join(dir, "scanners", "*"))
	casetest.Must(t, err)
	counted := regexp.MustCompile(`(?m)^1004022.*\n`)
	for _, log := range logs[:scanners] {
		casetest.Must(t, os.WriteFile(log, []byte(counted.ReplaceAllString(casetest.Read(t, log), "$0$0")), 0o600))
	}
	for name := range strings.FieldsSeq(without) {
		casetest.Must(t, os.Remove(filepath.Join(dir, name)))
	}
	return dir
}

const (
	alarms     = "SELECT DISTINCT rule FROM findings WHERE severity <> 'info' ORDER BY ALL"
	sheetSigns = "SELECT DISTINCT split_part(ground, ' ', 1) || ' ' || split_part(ground, ' ', 2) FROM sheet_counters"
	auditLog   = "election-audit-events.pdf"
)

func TestBallotsOfTwoSheetsRaiseNoAlarm(t *testing.T) {
	for without, sign := range map[string]string{
		"":       "the median",
		auditLog: "in 10",
		auditLog + " election.yaml inventory.csv": "they log",
	} {
		c := casetest.Load(t, twoSheetCounty(t, 12, without)).Audit()
		c.Want(alarms, "")
		c.Want(sheetSigns, sign)
		c.Want("SELECT value FROM inferences WHERE kind = 'sheets per ballot'", "over 1")
		c.Want("SELECT count(*) FROM count_trace WHERE step = 'device logs'", "0")
		c.Want("SELECT count(*) FROM record_requests WHERE record = 'device logs'", "0")
		c.Want("SELECT outcome FROM rule_runs WHERE id = 'reconcile.unit-total'", "skipped")
		wantSummary(t, c, "sheets_per_ballot")
	}
}

func TestBallotsLostFromAFewScannersAreNoSecondSheet(t *testing.T) {
	c := casetest.Load(t, twoSheetCounty(t, 3, "")).Audit()
	c.Want(sheetSigns, "")
	c.Want(alarms, "reconcile.unit-total")
}

func TestTheElectionFileSaysHowManySheets(t *testing.T) {
	for _, given := range []struct {
		scanners           int
		sheets, sign, want string
	}{{12, "1", "", "reconcile.unit-total"}, {3, "2", "the election", ""}} {
		dir := twoSheetCounty(t, given.scanners, auditLog)
		file := filepath.Join(dir, "election.yaml")
		casetest.Must(t, os.WriteFile(file, []byte(casetest.Read(t, file)+"sheets_per_ballot: "+given.sheets), 0o600))
		c := casetest.Load(t, dir).Audit()
		c.Want(sheetSigns, given.sign)
		c.Want(alarms, given.want)
		c.Want("SELECT count(*) FROM inferences WHERE kind = 'sheets per ballot'", "0")
	}
}

func TestCastVoteRecordsShowASecondSheet(t *testing.T) {
	const records = "Election,5.10\n,,,,,,Mayor (Vote For=1),Measure A (Vote For=1)\n,,,,,,Ann Lee,Yes\n" +
		"CvrNumber,TabulatorNum,BatchId,RecordId,ImprintedId,BallotType,,\n" +
		"1,7,1,1,7-1-1,Style 1,1,\n2,7,1,2,7-1-2,Style 1,,1\n3,7,1,3,7-1-3,Style 1,1,\n4,7,1,4,7-1-4,Style 1,,1\n"
	log := strings.Repeat("1004022, 11/05/2024, 09:00:00, E, 7, P_LOG, text\n", 4)
	c := casetest.Load(t, casetest.Folder(t, "cvr.csv", records, "7.txt", log)).Audit()
	c.Want("SELECT sheets, ground FROM sheet_counters", "4 the cast vote records have 4 cards for 2 ballots")
	c.Want("SELECT count(*) FROM findings WHERE rule LIKE 'reconcile.%'", "0")
}
