package main

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"tallytrace/internal/lab/corpus"
)

// judged is what an audit says that bears on Requirement D.
type judged struct {
	Clauses  []struct{ Clause, Verdict, Detail string } `json:"requirement_d"`
	Findings []struct{ Rule, Summary string }
}

// judge audits, and checks that the exit code is 0 or, for a file that is only read in part, 2.
func (u *user) judge(wantCode int, args ...string) (j judged) {
	u.Helper()
	stdout, stderr, code := u.try("tallytrace", append([]string{"audit", oneThread, "--format", "json"}, args...)...)
	if code != wantCode {
		u.Fatalf("exit %d, want %d\n%.2000s", code, wantCode, stderr)
	}
	u.must(json.Unmarshal([]byte(stdout), &j))
	return j
}

// marks gives a character for each verdict: D.1 to D.6, a space, and D.i to D.vi.
func (j judged) marks() string {
	marks := ""
	for _, c := range j.Clauses {
		marks += map[string]string{"met": "+", "not met": "X", "not shown": "o", "not checked": "?"}[c.Verdict]
	}
	return marks[:6] + " " + marks[6:]
}

func (j judged) found(rule, summary string) bool {
	return slices.ContainsFunc(j.Findings, func(f struct{ Rule, Summary string }) bool {
		return f.Rule == rule && strings.Contains(f.Summary, summary)
	})
}

func TestVerdictsOnTheReferenceLogs(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		args, marks, rule, summary string
		code                       int
	}{
		{args: "sound.xml --election sound.yaml", marks: "+++++? ++++++"},
		{args: "us-times.xml", marks: "++?++? ??XX??", rule: "vvsg.time-format", summary: "11/05/2024 6:00 AM"},
		{args: "no-events.xml", marks: "+????? ??????"},
		{args: "wrapped-events.xml", marks: "+++++? ++++??"},
		{args: "cut.xml", marks: "?++++? ++++??", code: 2},
		{args: "same-time-and-sequence.xml", marks: "+++++? +X++??", rule: "vvsg.precision"},
		{args: "time-runs-back.xml", marks: "+++++? +X++??", rule: "vvsg.order"},
		{args: "time-runs-back.xml --pack vvsg.precision", marks: "?????? ??????"},
		{args: "sound.xml --election gains-55s-in-10min.yaml", marks: "+++++? +++++?"},
		{args: "sound.xml --election 14h-slow.yaml", marks: "+++++? +++++?", rule: "device.clock-wrong"},
		{args: "sound.xml --election stopped-clock.yaml", marks: "+++++? +++++X",
			rule: "vvsg.drift", summary: "14 h 20 min slow 14 h 23 min after"},
		{args: "no-seconds.xml", marks: "+++++? ++X+??"},
		{args: "long-sequence-repeat.xml", marks: "+++++? ++++??", rule: "integrity.sequence-repeat",
			summary: "1 time"},
		{args: "long-sequence-gap.xml", marks: "+++++? ++++??", rule: "integrity.sequence-gap", summary: "3 events"},
		{args: "long-sequence-overflow.xml", marks: "+++++? ++++??", rule: "integrity.sequence-gap", summary: "leap"},
	} {
		t.Run(c.args, func(t *testing.T) {
			t.Parallel()
			u := &user{T: t, dir: corpus.Path(t, "cases/requirement-d")}
			j := u.judge(c.code, strings.Fields(c.args)...)
			if j.marks() != c.marks || c.rule != "" && !j.found(c.rule, c.summary) {
				t.Errorf("got %s, want %s and %s %s\n%+v", j.marks(), c.marks, c.rule, c.summary, j)
			}
		})
	}
}

func TestAVerdictSaysThatALogWasReadInPart(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	log, _, _ := strings.Cut(checkout(t).read("ingest/internal/formats/nist/testdata/v1.xml"), "<GeneratedTime>")
	u.write("log.xml", log)
	c := u.judge(2, "log.xml", "--pack", "vvsg").Clauses[1]
	u.equal("the verdict", c.Clause+" "+c.Verdict+": "+c.Detail, "D.2 met: 1 log could be read only in part")
}

func TestWrappedEventsOfTheReferenceLogAreLoaded(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.run("audit", corpus.Path(t, "cases/requirement-d/wrapped-events.xml"), "--db", "case.duckdb")
	u.equal("the device", u.rows("case.duckdb", "SELECT device_id, events, ballots FROM devices"), "S100,6,2")
}

// A made-up log and election file that meet all twelve clauses.
const (
	soundHeader = "device_id,time,event_id,description,sequence,disposition,user_id,details\n"
	soundLog    = soundHeader + `A,2024-11-05T06:00:00-05:00,C1,System date and time set,1,success,admin,
A,2024-11-05T06:10:00-05:00,R1,File access requested,2,success,pat,ballots.def
A,2024-11-05T06:50:00-05:00,P1,Polls opened,3,success,pat,
A,2024-11-05T08:00:00-05:00,V1,Ballot cast,4,success,,
`
	soundElection = `administrators: [admin]
clock_readings:
  - {device: A, shown: "2024-11-05T19:00:05-05:00", actual: "2024-11-05T19:00:00-05:00"}
`
)

func TestAClauseIsNotMetWithoutItsEvidence(t *testing.T) {
	t.Parallel()
	const (
		cast    = "2024-11-05T08:00:00-05:00"
		opened  = "2024-11-05T06:50:00-05:00"
		reading = `19:00:05-05:00", actual: "2024-11-05T19:00:00`
		second  = "B,2024-11-05T06:00:00-05:00,C1,System date and time set,1,success,%s,\nA," + cast
	)
	for _, c := range []struct {
		name, marks string
		edits       []string // to both files, in pairs
	}{
		{"nothing is lacking", "++++++ ++++++", nil},
		{"a placeholder for a device", "X+++++ +++++?", []string{"\nA,", "\nunknown,"}},
		{"a placeholder for an event id", "+X++++ ++++++", []string{"V1", "n/a"}},
		{"one id for two kinds of event", "+?++++ ++++++", []string{"V1", "P1"}},
		{"a missing time", "++X+++ X???++", []string{cast, ""}},
		{"an impossible time", "++X+++ X???++", []string{cast, "2024-13-05T08:00:00-05:00"}},
		{"a time in a form that is not read", "++?+++ ???X++", []string{cast, "Tue Nov 5 08:00:00 EST 2024"}},
		{"words for a time", "++X+++ X??X++", []string{cast, "breakfast"}},
		{"a date alone", "++X+++ X?XX++", []string{cast, "2024-11-06"}},
		{"no seconds", "++++++ ++X+++", []string{cast, "2024-11-05T08:00-05:00"}},
		{"a zone on some times only", "++++++ +?+X++", []string{cast, "2024-11-05T08:00:00"}},
		{"no outcome", "+++X++ ++++++", []string{"4,success", "4,na"}},
		{"a placeholder for a user", "++++X+ ++++++", []string{"3,success,pat", "3,success,-"}},
		{"only a failed login", "++++?? +?++??",
			[]string{soundLog, soundHeader + "A," + cast + ",L1,User login,1,failure,,\n"}},
		{"a placeholder for a resource", "+++++X ++++++", []string{"ballots.def", "n/a"}},
		{"a user for a resource", "+++++X ++++++", []string{"ballots.def", "", "requested", "requested by pat"}},
		{"a tie that the sequence orders", "++++++ ++++++", []string{cast, opened, ",3,", ",2.9,", ",4,", ",2.10,"}},
		{"a tie whose sequence falls", "++++++ +X++++", []string{cast, opened, ",4,", ",0,"}},
		{"a tie between random ids", "++++++ +X++++", []string{cast, opened,
			",3,", ",1b4e28ba-2fa1-41d2-883f-0016d3cca427,", ",4,", ",9f1c0d3e-77aa-4c10-9d2b-5e6f7a8b9c01,"}},
		{"a clock set by nobody known", "++++X+ ++++?+", []string{"A," + cast, fmt.Sprintf(second, "unknown")}},
		{"a perfect reading after an hour", "++++++ +++++?",
			[]string{reading, `07:00:00-05:00", actual: "2024-11-05T07:00:00`}},
		{"50 s in 8 hours", "++++++ +++++?", []string{reading, `14:00:50-05:00", actual: "2024-11-05T14:00:00`}},
		{"a clock behind its own set", "++++++ +++++X", []string{"19:00:05", "05:30:00"}},
		{"one steady clock and one hasty", "++++++ +++++?", []string{"A," + cast, fmt.Sprintf(second, "admin"),
			"readings:\n", "readings:\n" +
				"  - {device: B, shown: 2024-11-05T06:10:55-05:00, actual: 2024-11-05T06:10:00-05:00}\n"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			u, edit := newUser(t), strings.NewReplacer(c.edits...)
			u.write("log.csv", edit.Replace(soundLog))
			u.write("election.yaml", edit.Replace(soundElection))
			if j := u.judge(0, ".", "--pack", "vvsg"); j.marks() != c.marks {
				t.Errorf("got %s, want %s\n%+v", j.marks(), c.marks, j)
			}
		})
	}
}

func TestVerdictsOnMcCormick(t *testing.T) {
	t.Parallel()
	j := newUser(t).judge(0, corpus.Path(t, "corpus/mccormick-2010"), "--pack", "vvsg")
	if j.marks() != "XX+oo? +XXX??" || j.found("vvsg.order", "") || j.found("vvsg.drift", "") {
		t.Errorf("got %s\n%+v", j.marks(), j)
	}
}
