package rules_test

import (
	"strings"
	"testing"

	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
	"tallytrace/rules"
)

const neverClosed = "procedure.never-closed"

// auditIDs runs the rules whose ids these tests follow.
func auditIDs(t *testing.T, paths ...string) *casetest.Case {
	t.Helper()
	c := casetest.Load(t, paths...)
	set, err := rules.Load()
	casetest.Must(t, err)
	var chosen []*rules.Rule
	for _, id := range []string{neverClosed, "vvsg.user", "procedure.power"} {
		r, err := set.Find(id)
		casetest.Must(t, err)
		chosen = append(chosen, r)
	}
	set.Rules = chosen
	casetest.Must(t, set.Audit(t.Context(), c.Case, rules.Options{}))
	return c
}

func explaining(t *testing.T, ids ...string) string {
	t.Helper()
	return casetest.Folder(t, "election.yaml", "explained:\n  \""+strings.Join(ids, "\": Seen\n  \"")+"\": Seen\n")
}

const (
	idsSQL       = "SELECT id FROM findings ORDER BY rule"
	explainedSQL = "SELECT rule FROM findings WHERE explanation IS NOT NULL ORDER BY rule"
	warningsSQL  = "SELECT text FROM tt_audit.remarks WHERE kind = 'warning' ORDER BY position"
)

func TestAnIDFollowsTheElectionAndNotThePath(t *testing.T) {
	t.Parallel()
	folder := func(name string) string { return corpus.Path(t, "cases/truth/finding-ids/"+name) }
	ids := auditIDs(t, folder("2024")).Text(idsSQL)
	closing, user, _ := strings.Cut(ids, "; ")
	auditIDs(t, folder("2024-moved")).Want(idsSQL, ids)
	auditIDs(t, casetest.Folder(t, "renamed.csv", casetest.Read(t, folder("2024/log.csv")))).Want(idsSQL, ids)

	earlier := auditIDs(t, folder("2022"), explaining(t, closing, user))
	earlier.Want("SELECT count(*), count(explanation) FROM findings", "2 0")

	const formerClosing, formerUser = "1dee75df", "e799d202"
	released := auditIDs(t, folder("2024"), explaining(t, formerClosing, formerUser))
	released.Want(explainedSQL, neverClosed+"; vvsg.user")
	released.Want(warningsSQL, "")

	longer := auditIDs(t, folder("2024-longer"), explaining(t, closing, formerClosing, user))
	longer.Want(explainedSQL, "vvsg.user")
	now, _, _ := strings.Cut(longer.Text(idsSQL), "; ")
	for _, old := range []string{closing, formerClosing} {
		want := `"` + old + `" no longer applies, as ` + neverClosed +
			` on "T1" has grown from 2 to 3 ballots; its id is now ` + now
		if got := longer.Text(warningsSQL); !strings.Contains(got, want) {
			t.Errorf("the warnings are %q, want %q", got, want)
		}
	}
}

func TestAFormerIDOutlivesAChangeInWhatItsRuleCounts(t *testing.T) {
	t.Parallel()
	log := casetest.Folder(t, "log.csv", "device_id,time,meaning\nA,2024-11-05T06:55:00-05:00,polls_opened\n"+
		"A,2024-11-05T09:00:00-05:00,power_lost\nA,2024-11-05T09:01:00-05:00,power_lost\n")
	const ofTwoLosses = "a56db740" // release 0.1.0 counted each, and they are now one episode
	auditIDs(t, log, explaining(t, ofTwoLosses)).Want(explainedSQL, "procedure.power")
}
