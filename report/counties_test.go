package report_test

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"tallytrace/ingest"
	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
	"tallytrace/report"
)

const (
	inQuestion = "SELECT ballots_in_question FROM stakes"
	grave      = "SELECT rule, subject, ballots FROM findings WHERE severity = 'high' ORDER BY position"
)

func rawMcCormick(t *testing.T) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(corpus.Path(t, "corpus/mccormick-2010"), "mccormick_*"))
	casetest.Must(t, err)
	return paths
}

func TestMcCormickNeedsNoPreparing(t *testing.T) {
	t.Parallel()
	raw := casetest.Load(t, rawMcCormick(t)...).Audit()
	prepared := casetest.Load(t, corpus.Path(t, "corpus/mccormick-2010")).Audit()
	raw.Want(grave, "reconcile.unit-total 0009 35")
	raw.Want("SELECT ballots_in_question, ballots_affected FROM stakes", "35 297")
	raw.Want("SELECT unit_id, unit_name, matched_by FROM reconciliation WHERE unit_status <> 'agrees'",
		"0009 McCormick No. 2 order")
	raw.Want("SELECT value FROM inferences WHERE subject = 'election' ORDER BY kind", "2010-11-02; 19:00; 07:00")
	raw.Want("SELECT DISTINCT matched_by FROM reconciliation WHERE unit_id IN ('0001', '0750')", "count")
	for _, same := range []string{
		"SELECT id, severity, summary FROM findings ORDER BY position", "FROM stakes",
		"SELECT device_id, unit_id, unit_name, early_voting, voting_mode FROM devices ORDER BY ALL",
		"SELECT unit_id, unit_name, logged, unlogged_uploads, reported, unexplained FROM reconciliation ORDER BY ALL",
	} {
		raw.Want(same, prepared.Text(same))
	}
	prepared.Want("SELECT DISTINCT kind FROM inferences", "central count")

	prepared.Add(ingest.Options{}, corpus.Path(t, "cases/using/one-more-ballot.csv")).Audit()
	prepared.Want(grave, "reconcile.unit-total 0009 35")
	prepared.Want(
		"SELECT logged, unlogged_uploads, ballots_in_question FROM reconciliation_total, stakes",
		"3701 283 35",
	)
}

func TestCountiesThatNumberAndNameTheirUnits(t *testing.T) {
	const matches = `SELECT matched_by, unit_status, count(*) FROM reconciliation WHERE reported > 0
		GROUP BY ALL ORDER BY ALL`
	for _, c := range []struct{ folder, findings, matches, inQuestion string }{
		{"numbered-and-named", "0207 341", "order agrees 11; order differs 1", "341"},
		{"one-count-changed", "0207 341; 0209 25", "order agrees 10; order differs 2", "366"},
		{"another-order", "unmatched units 366", "count agrees 10; NULL pooled 2", "366"},
	} {
		t.Run(c.folder, func(t *testing.T) {
			t.Parallel()
			audited := casetest.Load(t, corpus.Path(t, "cases/counties/"+c.folder)).Audit()
			audited.Want(
				"SELECT subject, ballots FROM findings WHERE rule LIKE 'reconcile.%' ORDER BY position",
				c.findings,
			)
			audited.Want(matches, c.matches)
			audited.Want(inQuestion, c.inQuestion)
			audited.Want("SELECT rule, subject FROM related_findings", "reconcile.manual-change 0207")
			audited.Want("SELECT line FROM finding_evidence WHERE note = 'a manual change'", "17")
			if c.folder == "another-order" {
				audited.Want(
					"SELECT summary LIKE 'Maple, Hazel %885 reported, 519 logged%' FROM findings WHERE position = 1",
					"true",
				)
			}
		})
	}
}

// invented is a county with one device in each unit, whose logs number the units that its results name.
type invented struct {
	logged, reported []int
	order            []int // of the results
	extraLog         string
}

func invent(rng *rand.Rand, units, largest int) *invented {
	c := &invented{order: rng.Perm(units)}
	for range units {
		c.logged = append(c.logged, 5+rng.IntN(largest))
	}
	c.reported = append(c.reported, c.logged...)
	return c
}

func (c *invented) folder(t testing.TB, more ...string) string {
	var log, uploads, turnout strings.Builder
	log.WriteString("device_id,time,meaning,media_id\n")
	uploads.WriteString("device_id,time,meaning,media_id,unit_id,ballots\n")
	turnout.WriteString("precinct,ballots_cast\n")
	for i, n := range c.logged {
		fmt.Fprintf(&log, "D%d,2024-11-05T06:40:00-05:00,polls_opened,M%[1]d\n", i)
		for k := range n {
			fmt.Fprintf(&log, "D%d,2024-11-05T%02d:%02d:00-05:00,ballot_cast,\n", i, 7+(k+1)/60, (k+1)%60)
		}
		fmt.Fprintf(&log, "D%d,2024-11-05T19:05:00-05:00,polls_closed,M%[1]d\n", i)
		fmt.Fprintf(&uploads, "T,2024-11-05T21:00:00-05:00,results_received,M%d,%d,%d\n", i, 100+i, n)
		fmt.Fprintf(&turnout, "Place %d,%d\n", c.order[i], c.reported[c.order[i]])
	}
	return casetest.Folder(t, append(more,
		"log.csv", log.String()+c.extraLog, "uploads.csv", uploads.String(), "turnout.csv", turnout.String())...)
}

func TestASmallChangeInTheEvidenceMakesASmallChangeInTheAnswer(t *testing.T) {
	for seed := range uint64(8) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			rng := rand.New(rand.NewPCG(seed, 0))
			c := invent(rng, 6+rng.IntN(10), 300)
			c.reported[0] += 400 // more than any unit has, so that no pairing can make it less
			switch stray := 1 + rng.IntN(len(c.logged)-1); seed % 4 {
			case 0:
				c.extraLog = "Z,2024-11-05T10:00:00-05:00,ballot_cast,\n"
			case 1:
				c.extraLog = fmt.Sprintf("D%d,2024-11-05T19:06:00-05:00,ballot_cast,\n", stray)
			case 2:
				c.reported[stray]++
			case 3:
				c.reported[stray]--
			}
			audited := casetest.Load(t, c.folder(t)).Audit()
			audited.Want("SELECT ballots_in_question BETWEEN 399 AND 401 FROM stakes", "true")
		})
	}
}

func TestBallotsMovedBetweenUnmatchedUnitsDoNotCancel(t *testing.T) {
	t.Parallel()
	c := &invented{logged: []int{20, 40, 60, 80}, reported: []int{25, 35, 60, 80}, order: []int{3, 1, 2, 0}}
	audited := casetest.Load(t, c.folder(t)).Audit()
	audited.Want(grave, "reconcile.unit-total unmatched units 10")
	audited.Want("SELECT unit_names, unexplained FROM unit_pool", "[Place 1, Place 0] 0")
}

func TestOnlyBallotsInQuestionMeetMarginsWhereTheContestGotVotes(t *testing.T) {
	t.Parallel()
	const results = "precinct,office,candidate,votes\n" +
		"1,Ballots Cast,,15\n1,Governor,Ann,8\n1,Governor,Bo,7\n1,Mayor,Cy,8\n1,Mayor,Di,6\n1,Clerk,Ed,0\n" +
		"1,Clerk,Flo,0\n" +
		"2,Ballots Cast,,5\n2,Governor,Ann,3\n2,Governor,Bo,2\n2,Clerk,Ed,3\n2,Clerk,Flo,2\n"
	const uploads = "device_id,time,meaning,unit_id,ballots\n" +
		"T,2024-11-05T21:00:00-05:00,results_received,1,10\nT,2024-11-05T21:01:00-05:00,results_received,2,5\n"
	const election = "date: 2024-10-01\ncontests:\n  - {name: governor, margin: '59,971'}\n" +
		"  - {name: Mayr, margin: 4}\n" +
		"central_count: [Absentee]\n"
	audited := casetest.Load(t, casetest.Folder(t, "results.csv", results, "uploads.csv", uploads,
		"election.yaml", election)).Audit()
	audited.Want(
		"SELECT contest, margin, true_margin, ballots_in_question, is_within_reach FROM contest_stakes ORDER BY 1",
		"Clerk 1 NULL 0 false; Governor 2 59971 5 false; Mayor 2 NULL 5 true",
	)
	audited.Want(`SELECT line, regexp_extract(message, 'shows 2024-11-05|nearest is "Mayor"|no unit "Absentee"')
		FROM problems JOIN files USING (file_id) WHERE path = 'election.yaml' ORDER BY line`,
		`1 shows 2024-11-05; 4 nearest is "Mayor"; 5 no unit "Absentee"`)
	audited.Want("SELECT day FROM election_day", "2024-10-01")
	r, err := report.Build(t.Context(), audited.Case, report.JSON)
	casetest.Must(t, err)
	for _, said := range []string{strings.Join(r.Summary.Text, " "), r.Findings[0].Summary} {
		if !strings.Contains(said, "in this county for Mayor") || strings.Contains(said, "Governor") {
			t.Errorf("only Mayor is within reach, and only in this county: %s", said)
		}
	}
}

func TestHoursAreInferredOnlyWhereDevicesGather(t *testing.T) {
	t.Parallel()
	var log strings.Builder
	log.WriteString("device_id,time,meaning\n")
	for i := range 8 {
		fmt.Fprintf(
			&log,
			"D%d,2024-11-05T%02d:10:00,polls_opened\nD%[1]d,2024-11-05T%02[2]d:50:00,ballot_cast\n",
			i,
			5+i,
		)
		fmt.Fprintf(&log, "D%d,2024-11-05T%02d:20:00,polls_closed\n", i, 14+i)
	}
	audited := casetest.Load(t, casetest.Folder(t, "log.csv", log.String())).Audit()
	audited.Want("SELECT day, opens_at, closes_at FROM election_day", "2024-11-05 NULL NULL")
	audited.Want("SELECT DISTINCT outcome FROM rule_runs WHERE id SIMILAR TO 'procedure.(late|early)-.*'", "skipped")
}

func BenchmarkReconcileFiveThousandUnits(b *testing.B) {
	dir := invent(rand.New(rand.NewPCG(1, 0)), 5000, 40).folder(b)
	for b.Loop() {
		casetest.Load(b, dir).Audit()
	}
}
