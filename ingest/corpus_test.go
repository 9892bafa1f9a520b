package ingest_test

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	. "tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
)

// The right answers are those of corpus/README.md in the reference material.

func real(t *testing.T, names ...string) *Case {
	t.Helper()
	for i := range names {
		names[i] = corpus.Path(t, "corpus/"+names[i])
	}
	return Load(t, names...)
}

func subjects(rule string) string {
	return "SELECT subject FROM findings WHERE rule = '" + rule + "' ORDER BY subject"
}

func TestMcCormick(t *testing.T) {
	t.Parallel()
	c := real(t, "mccormick-2010").Audit()
	c.Want("SELECT DISTINCT status FROM files", "ok")
	c.Want(
		"SELECT format, count(*), count(DISTINCT device_id), count(*) FILTER (meaning = 'ballot_cast'), count(*) "+
			"FILTER (description IS NULL) "+
			"FROM events JOIN files USING (file_id) GROUP BY ALL ORDER BY ALL",
		"ess-el152 5712 26 3700 0; ess-el68a 365 1 0 26",
	)
	c.Want(
		"SELECT time_raw, time_local FROM events WHERE line IN (9, 84, 243, 245) AND device_id = 'unity-erm' "+
			"ORDER BY line",
		"10-28  09:12 am 2010-10-28 09:12:00; 11-02  07:12 am 2010-11-02 19:12:00; "+
			"11-05  03:25 am 2010-11-05 15:25:00; 03-28  10:05 am 2011-03-28 10:05:00",
	)
	c.Want("SELECT line FROM problems ORDER BY line", "84; 127; 242; 243")
	c.Want("SELECT count(*), min(ballots_cast) FROM contest_totals JOIN result_sets USING (result_id)", "24 4018")
	c.Want(
		"SELECT choice, votes FROM choice_totals WHERE contest = 'Governor' ORDER BY votes DESC LIMIT 2",
		"Nikki R Haley 1995; Vincent A Sheheen 1933",
	)
	c.Want("SELECT count(*) FROM choice_totals WHERE contest = 'Governor'", "4") // one candidate has two columns
	c.Want("SELECT margin FROM contest_totals WHERE contest = 'Governor'", "62")
	c.Want(
		"SELECT sum(reported), sum(logged), sum(unlogged_uploads), sum(unexplained) FROM reconciliation",
		"4018 3700 283 35",
	)
	c.Want(
		"SELECT unit_id, reported, logged, unlogged_uploads FROM reconciliation "+
			"WHERE unexplained <> 0 OR unlogged_uploads > 0 ORDER BY 1",
		"0009 375 340 0; 0750 1107 864 243; 0800 40 0 40",
	)
	c.Want(
		"SELECT rule, subject, ballots FROM findings WHERE position = 1 OR severity = 'high'",
		"reconcile.unit-total 0009 35",
	)
	c.Want(
		"SELECT path FROM finding_evidence WHERE line = 172 AND finding_id = (SELECT id FROM findings "+
			"WHERE position = 1)",
		"mccormick_20101102_68A",
	)
	c.Want(
		"SELECT DISTINCT outcome FROM rule_runs WHERE id IN ('vvsg.order', 'procedure.no-zero-report', "+
			"'procedure.never-closed', "+
			"'procedure.media-differs', 'procedure.vote-outside-hours', 'reconcile.audit-data-missing', 'results.sum')",
		"passed",
	)
	c.Want("SELECT outcome FROM rule_runs WHERE id = 'vvsg.drift'", "skipped")
	c.Want(subjects("procedure.late-close"), "5105698; 5118412; 5119262; 5121310; 5121678; 5125636; 5127330; 5128365")
	c.Want("SELECT subject FROM findings WHERE rule = 'procedure.late-close' AND severity <> 'low'", "5119262")
	c.Want(subjects("procedure.late-open"), "5126609")
	c.Want(
		"SELECT subject, ballots FROM findings WHERE rule = 'procedure.uncalibrated-votes' ORDER BY 1",
		"5130325 15; 5130430 282",
	)
	c.Want(subjects("reconcile.media-not-uploaded"), "137566; 140607; 153503; 153700; 153779; 154104; 154345")
	c.Want("SELECT DISTINCT severity FROM findings WHERE rule = 'reconcile.media-not-uploaded'", "low")

	var buell []string
	detail := Read(t, corpus.Path(t, "corpus/peer-output/buell/mccormick_20101102_IvoDetail.txt"))
	for _, m := range regexp.MustCompile(`(?m)^Y Y (\d{7}) \( (\d+) \S+ (\S+)\) \( (\d+) \S+ (\S+)\) `+
		`+(\d+)`).FindAllStringSubmatch(detail, -1) {
		buell = append(buell, strings.Join(m[1:], " "))
	}
	if slices.Sort(buell); len(slices.Compact(buell)) != 26 {
		t.Fatalf("read %d of Buell's terminals", len(buell))
	}
	c.Want(
		"SELECT device_id, opened_media_id, show_clock(opened_clock), closed_media_id, show_clock(closed_clock), "+
			"ballots FROM sessions WHERE NOT is_test ORDER BY 1",
		strings.Join(buell[:26], "; "),
	)
}

func TestNISTSamples(t *testing.T) {
	t.Parallel()
	for _, names := range [][]string{{"nist"}, {"nist/eel-gen-01.xml", "nist/eel-documentation-gen-01.json"},
		{"nist/eel-gen-01.json", "nist/eel-documentation-gen-01.xml"}} {
		c := real(t, names...).Audit()
		c.Want("SELECT DISTINCT status FROM files", "ok")
		c.Want("SELECT count(*), count(DISTINCT device_id), count(description) FROM events", "16 2 16")
		c.Want("SELECT kind, count(*) FROM event_docs GROUP BY ALL ORDER BY ALL", "id 10; type 6")
		c.Want("SELECT DISTINCT meaning FROM events WHERE event_id = 'VC-EE-PO'", "polls_opened")
		c.Want("SELECT DISTINCT basis FROM device_docs", "coverage")
		c.Want("SELECT rule FROM findings WHERE rule LIKE 'integrity%' OR rule LIKE 'device.swap%'", "")
	}
}

func TestRichlandAndVotingWorks(t *testing.T) {
	t.Parallel()
	c := real(t, "richland-excerpts").Audit()
	c.Want(
		"SELECT format, status, records FROM files ORDER BY path",
		"ess-el152 ok 412; ess-el155 ok 18; ess-el68 ok 64",
	)
	c.Want(
		"SELECT count(*) FILTER (meaning = 'ballot_cast'), count(*) FILTER (time_local IS NULL AND time_raw LIKE "+
			"'00/00/00%') FROM events",
		"114 35",
	)
	c.Want("SELECT sum(ballots), count(DISTINCT device_id) FROM ballot_images", "18 7")
	c.Want(
		"SELECT unit_id, old_value, new_value, clock FROM manual_changes WHERE is_ballots ORDER BY line",
		"0311 590 713 2010-11-02 22:03:00; 0750 1070 3661 2010-11-02 23:10:00",
	)
	c.Want("SELECT count(*) FROM ballot_image_votes WHERE choice LIKE '%DUPREE%'", "0")
	c = real(t, "votingworks").Audit()
	c.Want(
		"SELECT count(*), count(time_utc), count(*) FILTER (meaning = 'login'), count(*) FILTER (details LIKE "+
			"'%\"source\"%') FROM events",
		"37 37 1 37",
	)
}

const totals = "SELECT count(*), sum(votes) FROM choice_totals JOIN result_sets USING (result_id) " +
	"GROUP BY result_id ORDER BY result_id"

func TestLosAngeles(t *testing.T) {
	t.Parallel()
	c := real(t, "la-county/0014nov14-final.ets").Audit()
	c.Want(totals, "362 46247802")
	c.Want("SELECT ballots_cast, election_date, as_of FROM result_sets", "1518835 2014-11-04 2014-11-25 13:07:00")
	c.Want(
		"SELECT choice, party, votes FROM choice_totals WHERE contest = 'GOVERNOR' ORDER BY line",
		"EDMUND G BROWN DEM 978142; NEEL KASHKARI REP 485186",
	)
	c.Want("SELECT rule, summary FROM findings", "")

	c = real(t, "la-county/0018nov18-end.ets", "la-county/0018nov18-zero.ets", "la-county/0018nov18-start.ets").Audit()
	c.Want(totals, "892 0; 892 5143732; 892 13157798")
	c.Want("SELECT path FROM result_sets JOIN files USING (file_id) WHERE is_latest", "0018nov18-end.ets")
	c.Want(
		"SELECT margin FROM reported_contests WHERE contest LIKE '%MEASURE W: W - FLOOD%'",
		"83",
	) // 134,294 to 67,064, needing two thirds
	c.Want(subjects("results.nonzero-before"), "0018nov18-end.ets; 0018nov18-start.ets")

	c = real(t, "la-county/2798mar20.ets")
	c.Want(totals, "1007 697044")
	c.Want("SELECT ballots_cast, (SELECT count(party) FROM group_totals) FROM result_sets", "117821 10")

	c = real(t, "la-county/internet-1996-template.dat").Audit()
	c.Want(
		"SELECT status, (SELECT count(*) || ' ' || count(votes) FROM choice_totals), (SELECT count(*) "+
			"FROM findings) FROM files",
		"ok 266 0 0",
	)

	real(
		t,
		"la-county",
	).Want("SELECT count(*), count(DISTINCT election_number) FROM result_sets WHERE is_latest", "4 4")
}

func TestLosAngelesVotesEqualThePeers(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"0018nov18-end", "2798mar20"} {
		var contests []struct{ Results []struct{ Votes json.Number } }
		Must(t, json.Unmarshal([]byte(Read(t, corpus.Path(t, "corpus/peer-output/la-times/"+name+".json"))), &contests))
		var votes []string
		for _, contest := range contests {
			for _, choice := range contest.Results {
				votes = append(votes, choice.Votes.String())
			}
		}
		// The peer leaves judicial retentions out.
		real(
			t,
			"la-county/"+name+".ets",
		).Want("SELECT votes FROM choice_totals WHERE NOT regexp_matches(contest, '^(SUPREME|APPELLATE) COURT') "+
			"ORDER BY line", strings.Join(votes, "; "))
	}
}

func TestDominion(t *testing.T) {
	t.Parallel()
	for dir, want := range map[string]string{"brockport-2014-village": "2 5 592", "london-2010": "25 100 317710",
		"monroe-2014-general":  "42 110 1855533",
		"suffolk-2012-general": "36 124 7010034", "hamilton-2018-a": "38 158 0"} {
		c := real(t, "dominion/"+dir).Audit()
		c.Want(
			"SELECT count(DISTINCT contest_id), count(*), sum(votes) "+
				"FROM choice_totals JOIN result_sets USING (result_id) WHERE is_latest AND choice <> choice_id",
			want,
		)
		c.Want("SELECT rule, summary FROM findings", "")
		if dir == "london-2010" {
			c.Want("SELECT count(*), sum(ballots_cast) FROM unit_totals", "14 104584")
		}
	}
	all := real(t, "dominion")
	all.Want(
		"SELECT count(*), sum(votes) FROM choice_totals JOIN result_sets USING (result_id) "+
			"WHERE is_latest AND contest IS NOT NULL",
		"497 9183869",
	)
	all.Want(
		"SELECT status, line FROM files JOIN problems USING (file_id) WHERE kind = 'cut'",
		"partial "+all.Text("SELECT max(line) FROM problems"),
	)

	alone := real(t, "dominion/brockport-2014-village/results.xml")
	alone.Want("SELECT choice, contest, votes FROM choice_totals ORDER BY line LIMIT 1", "1 NULL 183")
	alone.Want("SELECT message LIKE '%add the election file' FROM problems", "true")
	alone.Add(noOptions, corpus.Path(t, "corpus/dominion/brockport-2014-village/ElectionEvent.xml"))
	alone.Want("SELECT choice, party FROM choice_totals ORDER BY line LIMIT 1", "John D. LaPierre RVB")
}

func TestGEMSDefinitions(t *testing.T) {
	t.Parallel()
	c := real(t, "gems-import").Audit()
	var counts []string
	for _, view := range []string{"districts", "vote_centers", "baseunits", "races", "candidates"} {
		counts = append(counts, fmt.Sprintf("(SELECT count(*) FROM definition_%s d WHERE d.file_id = f.file_id)", view))
	}
	c.Want(
		"SELECT status, "+strings.Join(counts, ", ")+" FROM files f ORDER BY path",
		"ok 2 13 72 6 19; ok 10 13 36 14 27; ok 1 13 36 1 4",
	)
	c.Want("SELECT rule, summary FROM findings WHERE severity <> 'info'", "")
}

func TestNISTResults(t *testing.T) {
	t.Parallel()
	for _, extension := range []string{".xml", ".json"} {
		c := real(t, "nist-results/cambridge-2022-general"+extension)
		c.Want("SELECT count(*) FROM contest_totals", "26")
		c.Want(
			"SELECT votes FROM choice_totals WHERE choice_id IN ('cs-h-and-driscoll', 'cs-d-and-allen') ORDER BY 1",
			"2768; 33312",
		)
		c.Want("SELECT count(ballots_cast), count(*) FILTER (unit_id <> trim(unit_id)) FROM unit_totals", "42 0")
		c = real(t, "nist-results/err-gen-01"+extension)
		c.Want(
			"SELECT votes, (SELECT count(*) FROM contest_totals) FROM choice_totals WHERE choice_id = 'po-lib'",
			"4 19",
		)
	}
	both := Load(t, filepath.Dir(corpus.Path(t, "corpus/nist-results/err-gen-01.xml"))).Audit()
	both.Want("SELECT count(*), count(*) FILTER (is_latest) FROM result_sets", "4 2")
	both.Want("SELECT outcome FROM rule_runs WHERE id = 'results.sources-differ'", "passed")
}

func TestGEMSTrace(t *testing.T) {
	t.Parallel()
	c := real(t, "gems-traces").Audit()
	c.Want(
		"SELECT batch, accepted, rejected, state FROM gems_batches ORDER BY batch",
		"65 41 3 committed; 138 41 3 committed; 583 38 0 committed; 783 29 1 committed; 822 32 0 committed; "+
			"868 41 0 discarded",
	)
	c.Want("SELECT sum(votes) FROM gems_oval_totals WHERE state = 'committed'", "710")
	c.Want(
		"SELECT count(*) FROM gems_ballot_marks JOIN gems_batches USING (batch) "+
			"WHERE gems_ballot_marks.accepted AND state = 'committed' AND mark = 1",
		"710",
	)
	c.Want(
		"SELECT rule, subject FROM findings ORDER BY 1",
		"gems.batch-repeated 65; gems.batch-uncommitted 868; gems.keepalive "+c.Text(
			"SELECT connection FROM gems_batches WHERE batch = 868",
		),
	)
	c.Want(
		"SELECT event_id, count(*), count(DISTINCT device_id) FROM events GROUP BY ALL ORDER BY ALL",
		"batch-committed 5 2; batch-discarded 1 1; batch-start 6 2",
	)
}
