package clearballot

import (
	"fmt"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/internal/model/record"
)

func summary(in *format.Input) string {
	r := formattest.ReadInput(Formats[0], in)
	parts := []string{string(formattest.Rows[record.CVRFile](r)[0].Basis)}
	for _, c := range formattest.Rows[record.CVRCount](r) {
		parts = append(parts, fmt.Sprintf("%s%s %d:%d", c.Batch, c.Group, c.Cards, c.Ballots.V))
	}
	for _, v := range formattest.Rows[record.CVRVotes](r) {
		parts = append(parts, fmt.Sprintf("%s/%s=%d", v.Contest, v.Choice, v.Votes))
	}
	return strings.Join(parts, "; ")
}

func sample(t *testing.T, folder, name string) *format.Input {
	in := formattest.Input(t, formattest.File(t, name))
	in.Path = folder + "/" + name
	return in
}

func TestOvervotesAndUnreadCardsDoNotCount(t *testing.T) {
	const want = "assumed; ED-001 3:3; ED-001(unreadable) 1:0; Mayor/Zoë Ash=1; Mayor/Bo Birch=1; " +
		"Levy: Parks, Trails/Yes=1; Levy: Parks, Trails/No=1"
	if got := summary(sample(t, "a", "clear-ballot.cvr.csv")); got != want {
		t.Errorf("got %s", got)
	}
}

func TestNamesComeOnlyFromListsBesideTheRecords(t *testing.T) {
	for folder, want := range map[string]string{
		"a": "Levy/Yes=1; Levy/No=0; Levy (2)/Yes=1; Levy (2)/No=1",
		"b": "unknown/1=1; unknown/2=0; unknown/3=1; unknown/4=1",
	} {
		in := sample(t, "a", "clear-ballot-old.cvr.csv")
		in.Peers = []*format.Input{
			sample(t, folder, "clear-ballot-old.choices.csv"), sample(t, folder, "clear-ballot-old.contests.csv"),
		}
		if got := summary(in); got != "assumed; AB-001 1:1; AB-002 1:1; "+want {
			t.Errorf("with lists in %s: got %s", folder, got)
		}
	}
}

func TestTwoKindsOfCardInAPrecinctLeaveBallotsUnknown(t *testing.T) {
	data := append(formattest.File(t, "clear-ballot-old.cvr.csv"), "AB-001+10005,1,3,0,0,,,1,0\n"...)
	if got := summary(formattest.Input(t, data)); !strings.HasPrefix(got, "unknown;") {
		t.Errorf("got %s", got)
	}
}

func TestWholeNumbersMayHaveAPoint(t *testing.T) {
	const data = "BallotID,Status,Remade,Choice_1_1:Levy:Vote For 1:Yes:\nAB-001+10003,-1.0,1.0,1.0\n" +
		"AB-001+10005,0.0,0.0,0.0\n"
	if got := summary(formattest.Input(t, []byte(data))); got != "assumed; AB-001 2:2; Levy/Yes=1" {
		t.Errorf("got %s", got)
	}
}

func TestOneCardIsWithheldAndARepeatedOneIsTold(t *testing.T) {
	const header, card = "BallotID,Choice_1_1:Levy:Vote For 1:Yes:\n", "AB-001+10003,1\n"
	if got := summary(formattest.Input(t, []byte(header+card))); got != "assumed; AB-001 1:1" {
		t.Errorf("one card gives %s", got)
	}
	r := formattest.Read(t, Formats[0], []byte(header+card+card))
	if len(r.Problems) != 1 || r.Problems[0].Line != 3 || r.Records != 2 {
		t.Errorf("a card twice gives %d records and %v", r.Records, r.Problems)
	}
}
