package severaltest

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// source is one kind of evidence: a file that can be cut between any two of its records.
type source struct {
	name    string
	header  string
	records []string
	resave  *strings.Replacer // what saving it again changes, besides its line ends
	answer  string            // a query that shows what was read from it
}

const (
	units        = 6
	runDate      = "RUN DATE:11/12/24 09:00 AM                         "
	imagesHeader = runDate + "PRECINCT    1 - Hall 1                                   ELECTION ID: 00110524\n" +
		"VOTR.    B/I     CANDIDATES RECEIVING A VOTE\n"
	changesHeader = "MANUAL CHANGES LOG LISTING                        Elm County\n" +
		runDate + "                         ELECTION ID: 00110524\n" +
		"  PRECINCT                                CANDIDATE                            " +
		"USER  DATE   TIME    GRP     OLD       NEW\n"
)

func image(device int) string {
	return fmt.Sprintf("510000%d    1 *    1 Ann Lee                                 MAYOR\n", device)
}

// county returns every kind of source for a small election, in which one unit reports a ballot too many.
func county(r *rand.Rand) []*source {
	unpadded := strings.NewReplacer("\n00", "\n", ",00", ",", ",0300", ",300")
	logs := &source{
		name: "device logs", answer: "SELECT device_id, ballots, events FROM devices",
		resave: strings.NewReplacer("11/05/2024, 0", "11/5/24,", "11/05/2024", "11/5/24", " 0300", "300", ", ", ","),
	}
	loads := &source{
		name: "tabulation log", header: "device_id,time,meaning,unit_id,ballots\n", resave: unpadded,
		answer: "SELECT unit_id, ballots FROM uploads",
	}
	checkIns := &source{
		name: "check-ins", header: "unit_id,check_ins\n", resave: unpadded,
		answer: "SELECT unit_id, sum(voters) FROM check_ins GROUP BY ALL",
	}
	inventory := &source{
		name: "inventory", header: "unit_id,device_id\n", resave: unpadded,
		answer: "SELECT device_id, id_key(unit_id) FROM inventory",
	}
	results := &source{
		name: "results", header: "unit_id,office,candidate,votes\n", resave: unpadded,
		answer: "SELECT choice, votes FROM choice_totals SEMI JOIN reported_contests USING (result_id) UNION ALL " +
			"SELECT unit_id, sum(votes) FROM unit_votes SEMI JOIN reported_contests USING (result_id) GROUP BY ALL",
	}
	changes := &source{
		name: "manual changes", header: changesHeader, resave: strings.NewReplacer(),
		answer: "SELECT unit_id, old_value, new_value FROM manual_changes",
	}
	images := &source{
		name: "ballot images", header: imagesHeader, resave: strings.NewReplacer(),
		answer: "SELECT device_id, ballots FROM ballot_images",
	}
	over := r.IntN(units)
	for i, size := range r.Perm(units) {
		unit, ballots := i+1, 3+2*size
		event := func(code, hour, minute int, text string) {
			logs.add("%d, 11/05/2024, %02d:%02d:08, E, 030000000%d, P_LOG, %s\n", code, hour, minute, unit, text)
		}
		event(1004056, 6, 50, "Entering voting mode")
		for n := range ballots {
			event(1004022, 8+n/2, n%2*30+r.IntN(30), "Voting session complete")
		}
		event(6004041, 19, 5, "Close process complete")
		loads.add("EMS,2024-11-05T20:0%d:00,results_received,00%d,%d\n", i/2, unit, ballots)
		checkIns.add("00%d,1\n00%[1]d,%d\n", unit, ballots-1)
		inventory.add("00%d,030000000%[1]d\n", unit)
		changes.add("000%d Hall %[1]d                             Ann Lee                                AB    "+
			"11-05 10:0%[1]d pm  4        0         1\n", unit)
		images.add("%s", strings.Repeat(image(unit), ballots))
		if i == over {
			ballots++
		}
		results.add(
			"00%d,Ballots Cast,,%d\n00%[1]d,Mayor,Ann Lee,%[3]d\n00%[1]d,Mayor,Bo Ray,1\n",
			unit,
			ballots,
			ballots-2,
		)
	}
	return []*source{logs, loads, checkIns, inventory, results, changes, images}
}

func (s *source) add(format string, args ...any) {
	s.records = append(s.records, fmt.Sprintf(format, args...))
}

// file returns a file of some of the records.
func (s *source) file(from, to int) string { return s.header + strings.Join(s.records[from:to], "") }

// resaved returns a file as another program would save it.
func (s *source) resaved(file string) string {
	return strings.ReplaceAll(s.resave.Replace(file), "\n", "\r\n")
}
