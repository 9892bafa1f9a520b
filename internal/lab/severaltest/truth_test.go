package severaltest

import (
	"path/filepath"
	"strings"
	"testing"

	"tallytrace/ingest"
	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
)

const (
	grave   = "SELECT rule, subject FROM findings WHERE severity IN ('high', 'medium') AND bearing = 'count'"
	notes   = "SELECT message FROM problems ORDER BY ALL"
	devices = "SELECT device_id, ballots FROM devices ORDER BY ALL"
)

func truth(t *testing.T, name string) string { return corpus.Path(t, "cases/truth/"+name) }

func outcomeOf(rule string) string { return "SELECT outcome FROM rule_runs WHERE id = '" + rule + "'" }

func TestTwoFilesOfCheckInsAddUp(t *testing.T) {
	c := casetest.Load(t, truth(t, "two-check-in-files")).Audit()
	c.Want("SELECT check_ins FROM reconciliation_total", "30")
	c.Want(outcomeOf("reconcile.check-ins"), "passed")
	c.Want(notes, "early.csv also has check-ins for 1 unit; they are taken for other voters, and added")
}

func TestCheckInsOfSomeUnitsAreABound(t *testing.T) {
	c := casetest.Load(t, truth(t, "some-check-ins")).Audit()
	c.Want(outcomeOf("reconcile.check-ins"), "skipped")
	c.Want("SELECT status FROM comparisons", "not checked")
	c.Want(notes, "the check-ins may be short: some units have no count of check-ins")
}

func TestRivalInventoriesAccuseNobody(t *testing.T) {
	c := casetest.Load(t, truth(t, "two-inventories")).Audit()
	c.Want(grave, "")
	c.Want(notes, `the inventories differ on the unit of device T1: "2" in inventory-a.csv, and "1" in `+
		`inventory-b.csv; neither is used; the inventories differ on the unit of device T2: "1" in inventory-a.csv, `+
		`and "2" in inventory-b.csv; neither is used`)
}

func TestALogThatASpreadsheetSavedCountsOnce(t *testing.T) {
	for _, name := range []string{"spreadsheet-copy", "spreadsheet-serial"} {
		c := casetest.Load(t, truth(t, name)).Audit()
		c.Want(devices, "0300000007 2")
		c.Want("SELECT rule FROM findings WHERE severity IN ('high', 'medium')", "")
	}
}

func TestTwoRunsKeepLogsOfOneNameApart(t *testing.T) {
	dir := truth(t, "two-runs")
	north, south := filepath.Join(dir, "north", "scanner.log"), filepath.Join(dir, "south", "scanner.log")
	const want = "north/scanner 2; south/scanner 2"
	casetest.Load(t, north, south).Want(devices, want)
	c := casetest.Load(t, north).Add(ingest.Options{}, south)
	c.Want(devices, want)
	c.Add(ingest.Options{}, north).Want(devices, want)
	east := casetest.Folder(t, "east/scanner.log", "05 Nov 2024 06:41:00 [Main] INFO : [Init] Logging service "+
		"initialized\n05 Nov 2024 08:00:10 [Main] INFO : [Voting] Ballot successfully cast\n")
	c.Add(ingest.Options{}, filepath.Join(east, "east")).Want(devices, "east/scanner 1; "+want)
}

func TestACopyIsNoSecondLog(t *testing.T) {
	casetest.Load(t, truth(t, "crlf-copy")).Audit().Want(outcomeOf("integrity.mixed-election"), "skipped")
}

func TestLoadsOfOneMinuteCountOnceHoweverTheLogIsCut(t *testing.T) {
	s := &source{header: "device_id,time,meaning,unit_id,ballots\n", resave: strings.NewReplacer()}
	for unit, minute := range []int{0, 1, 1, 2} {
		s.add("EMS,2024-11-05T20:0%d:00,results_received,%d,9\n", minute, unit+1)
	}
	for _, files := range [][]string{
		{"a.csv", s.file(0, 2), "b.csv", s.file(2, 4), "c.csv", s.resaved(s.file(2, 4))},
		{"a.csv", s.file(0, 3), "b.csv", s.file(2, 4)},
	} {
		casetest.Load(t, casetest.Folder(t, files...)).Want("SELECT unit_id FROM uploads ORDER BY ALL", "1; 2; 3; 4")
	}
}

func TestACopyThatLostItsSecondsCountsOnce(t *testing.T) {
	const log = "device_id,time,meaning\nA,2024-11-05 08:00:10,ballot_cast\nA,2024-11-05 08:00:40,ballot_cast\n"
	coarse := strings.NewReplacer(":10", "", ":40", "").Replace(log)
	c := casetest.Load(t, casetest.Folder(t, "a.csv", coarse, "b.csv", log)).Audit()
	c.Want("SELECT second(clock) FROM events ORDER BY ALL", "10; 40")
	c.Want("SELECT rule FROM findings WHERE rule LIKE 'integrity.%'", "")
}

func TestACellThatAnyPartMasksLeavesTheWholeABound(t *testing.T) {
	const header = "precinct,office,candidate,votes,election_day,absentee\n"
	shown := header + "North,Mayor,Ann Lee,7,4,3\nNorth,Mayor,Bo Ray,5,4,1\n"
	masked := header + "East,Mayor,Ann Lee,*,*,*\nEast,Mayor,Bo Ray,*,*,*\nWest,Mayor,Ann Lee,2,1,1\n"
	for _, names := range [][2]string{{"a.csv", "b.csv"}, {"b.csv", "a.csv"}} {
		c := casetest.Load(t, casetest.Folder(t, names[0], shown, names[1], masked))
		c.Want("SELECT choice, votes FROM choice_totals ORDER BY ALL", "Ann Lee 9; Bo Ray 5")
		c.Want("SELECT contest_id FROM masked_contests", "Mayor")
	}
}

func TestRivalsAreToldAndAccuseNobody(t *testing.T) {
	const turnout = "precinct,ballots_cast\nNorth,30\nSouth,40\n"
	for name, c := range map[string]struct {
		files []string
		note  string
	}{
		"check-ins": {[]string{
			"t.csv", turnout, "a.csv", "precinct,check_ins\nNorth,30\nSouth,40\n",
			"b.csv", "precinct,check_ins\nNorth,25\nSouth,40\n",
		}, "the check-ins of North are 30 in a.csv, and 25 in b.csv"},
		"results": {[]string{
			"a.csv", turnout, "b.csv", "precinct,ballots_cast\nSouth,38\nWest,7\n",
			"c.csv", "precinct,check_ins\nNorth,30\nSouth,40\nWest,7\n",
		}, "a.csv and b.csv differ on 1 figure of South"},
		"images": {[]string{
			"log.csv", "device_id,time,meaning\n5100001,2024-11-05T08:00:00,ballot_cast\n",
			"a.txt", imagesHeader + image(1), "b.txt", imagesHeader + image(1) + image(1),
		}, "device 5100001 has 1 image in a.txt, and 2 in b.txt"},
	} {
		t.Run(name, func(t *testing.T) {
			loaded := casetest.Load(t, casetest.Folder(t, c.files...)).Audit()
			loaded.Want("SELECT rule, summary FROM findings WHERE rule SIMILAR TO '(reconcile|results).*'", "")
			loaded.Want("SELECT count(*) FROM problems WHERE starts_with(message, '"+c.note+"')", "1")
		})
	}
}
