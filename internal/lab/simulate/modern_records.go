package simulate

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// This file writes a modern county's check-ins, scanner logs, cast vote records, results and inventory.

func (m *modernCounty) writeCheckIns(out *folder) {
	out.write("check-ins.csv", func(w *bufio.Writer) {
		fmt.Fprintln(w, "precinct,check_ins")
		for _, u := range m.units {
			fmt.Fprintf(w, "%s,%d\n", u.name, m.checkIns[u])
		}
	})
}

func (m *modernCounty) writeScannerLogs(out *folder) {
	for i, b := range m.scanned {
		if !b.isCentral() {
			rng := rand.New(rand.NewPCG(m.Seed, uint64(i)))
			out.write("scanners/"+b.scanner+".txt", func(w *bufio.Writer) { m.writeDS200(w, b, rng, i == 0) })
		}
	}
	m.lawful(m.scanned[0].scanner, "It is restarted at midday, and enters voting mode again.")
	if !m.untested {
		m.lawful(m.scanned[0].scanner, "Like every scanner it counts a test deck in October, and logs no clearing.")
	}
}

// scannerDeck is how many test ballots each scanner counts before the election.
const scannerDeck = 30

func (m *modernCounty) writeDS200(w *bufio.Writer, b *batch, rng *rand.Rand, restarts bool) {
	now := testDay + 10*hour
	log := func(after instant, code int, message string) {
		now += after
		m.key.Events++
		fmt.Fprintf(w, "%d, %s, E, %s, P_LOG, %s\r\n", code, now.local().Format("01/02/2006, 15:04:05"), b.scanner,
			message)
	}
	if !m.untested {
		log(0, 1004056, "Entering voting mode")
		for range scannerDeck {
			log(20, 1004115, "Vote Session Started")
			log(5, 1004022, "Voting session complete")
		}
		log(minute, 1004150, "Attempting to Close Poll")
		log(40, 6004041, "Close process complete")
		log(minute, 1004016, "Shutdown initiated")
	}

	now = pollsOpen - between(rng, 10*minute, 25*minute)
	log(0, 1004138, "Exiting Administration Menus")
	log(2, 1004056, "Entering voting mode")

	arrivals := make([]instant, len(b.ballots))
	for i := range arrivals {
		arrivals[i] = between(rng, pollsOpen+minute, pollsClose-10*minute)
	}
	arrivals[0] = pollsOpen + between(rng, minute, 5*minute)
	slices.Sort(arrivals)
	for i, arrival := range arrivals {
		if restarts && i == len(arrivals)/2 {
			log(20, 1004016, "Shutdown initiated")
			log(3*minute, 1004056, "Entering voting mode")
		}
		log(max(5, arrival-now), 1004115, "Vote Session Started")
		switch rng.IntN(100) {
		case 0:
			log(3, 3013001, "Ballot was removed during scanning. Please re-insert the ballot completely.")
			log(9, 1004115, "Vote Session Started")
		case 1:
			log(12, 1004112, "Voter Rejected Overvoted Ballot")
			log(90, 1004115, "Vote Session Started")
		}
		log(between(rng, 4, 9), 1004022, "Voting session complete")
	}
	log(max(minute, pollsClose-now)+between(rng, minute, 10*minute), 1004150, "Attempting to Close Poll")
	log(40, 6004041, "Close process complete")
	log(5*minute, 1004016, "Shutdown initiated")
}

// writeCastVoteRecords exports what the tabulation computer holds, as Dominion CSV. No real county mixes the two
// vendors so, but the counts are compared in the same way.
func (m *modernCounty) writeCastVoteRecords(out *folder) {
	out.write("CVR_Export_20241112150000.csv", func(w *bufio.Writer) {
		var contests, choices string
		for _, k := range m.contests {
			for _, option := range k.choices {
				contests += fmt.Sprintf(",%s (Vote For=%d)", k.name, k.voteFor)
				choices += "," + option.name
			}
		}
		blanks := strings.Repeat(",", strings.Count(choices, ","))
		fmt.Fprintf(w, "%s,5.17.17.1,,,,,,%s\r\n,,,,,,,%s\r\n,,,,,,,%s\r\n", electionName, blanks, contests, choices)
		fmt.Fprintf(w, "CvrNumber,TabulatorNum,BatchId,RecordId,ImprintedId,CountingGroup,PrecinctPortion,"+
			"BallotType%s\r\n", blanks)
		records := 0
		for _, b := range m.held {
			if b.notExported {
				continue
			}
			group := "Election Day"
			if b.isCentral() {
				group = "Mail"
			}
			for i, marks := range b.loaded() {
				records++
				fmt.Fprintf(w, `="%d",="%s",="%d",="%d",="%[2]s-%[3]d-%[4]d",%[5]s,%[6]s,Style 1`,
					records, b.scanner, max(1, b.number), i+1, group, b.unit.name)
				for j, k := range m.contests {
					for place := range k.choices {
						fmt.Fprintf(w, ",%d", marks[j]>>place&1)
					}
				}
				fmt.Fprint(w, "\r\n")
			}
		}
	})
}

// writeResults publishes what the tabulation computer holds.
func (m *modernCounty) writeResults(out *folder) {
	ballots := map[*unit][]ballot{}
	for _, b := range m.held {
		ballots[b.unit] = append(ballots[b.unit], b.loaded()...)
	}
	s := snapshot{county: m.county, at: canvassDay + 15*hour, status: "certified", final: true, reported: len(m.units)}
	for i, u := range m.units {
		ballots[u] = append(ballots[u], m.mark(m.addedBallots[u])...)
		m.key.Ballots += len(ballots[u])
		s.order = append(s.order, i)
	}
	s.ballots = func(unit int) int { return len(ballots[m.units[unit]]) }
	s.votes = func(k *contest, choice, unit int) int {
		votes, j := 0, slices.Index(m.contests, k)
		for _, marks := range ballots[m.units[unit]] {
			votes += int(marks[j] >> choice & 1)
		}
		if j == 0 && m.units[unit] == m.mail {
			votes += m.movedVotes * (2*choice - 1)
		}
		return votes
	}
	out.write("results.xml", s.encode)
}

func (m *modernCounty) writeInventory(out *folder) {
	out.write("inventory.csv", func(w *bufio.Writer) {
		fmt.Fprintln(w, "device_id,unit_id,unit_name")
		for _, b := range m.scanned {
			if !b.isCentral() {
				fmt.Fprintf(w, "%s,%s,%s\n", b.scanner, b.unit.id, b.unit.name)
			}
		}
	})
}
