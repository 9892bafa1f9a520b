package rules_test

import (
	"fmt"
	"strings"
	"testing"

	"tallytrace/internal/lab/casetest"
	"tallytrace/rules"
)

// evolution is a log that can show a loss of power, and marker one that cannot.
func evolution(id int) []string {
	return writeEvolution(fmt.Sprint(id), votingLog(5100000+id, 1))[:2]
}

func marker(id int) []string { return writeICX(fmt.Sprint("marker", id), votingLog(5200000+id, 1)) }

func auditWith(t *testing.T, pack string, files ...[]string) *casetest.Case {
	t.Helper()
	var all []string
	for _, some := range files {
		all = append(all, some...)
	}
	c := casetest.Load(t, casetest.Folder(t, all...))
	set, err := rules.Load(pack)
	casetest.Must(t, err)
	casetest.Must(t, set.Audit(t.Context(), c.Case, rules.Options{}))
	return c
}

// ownPack returns a pack of rules that find nothing, given as names and further keys in turn.
func ownPack(t *testing.T, rulesAndKeys ...string) string {
	t.Helper()
	var files []string
	for i := 0; i < len(rulesAndKeys); i += 2 {
		dir := "ours/" + rulesAndKeys[i]
		files = append(files, dir+"/rule.yaml", "title: T\nseverity: low\n"+rulesAndKeys[i+1]+"\n",
			dir+"/rule.sql", "SELECT device_id AS subject, 'S' AS summary, file_id, line FROM devices WHERE false")
	}
	return casetest.Folder(t, files...) + "/ours"
}

func TestCoverageIsJudgedForEachModel(t *testing.T) {
	t.Parallel()
	c := auditWith(t, ownPack(t,
		"all", "meanings: [power_lost or ballot_cast]",
		"some", "meanings: [power_lost]",
		"none", "meanings: [calibrated]",
		"fact", "facts: [counter]",
		"peers", "peers: 2",
		"unjudged", "",
	), evolution(1), marker(1), marker(2))
	for rule, want := range map[string]string{
		"all": "passed",
		"some": "passed on 1 of 3 devices (5100001); the rest not checked, as no wording is known for power_lost " +
			"(ImageCast X)",
		"none": "skipped no wording is known for calibrated (ImageCast Evolution, ImageCast X)",
		"fact": "passed on 1 of 3 devices (5100001); the rest not checked, as the log is not known to state its " +
			"counter (ImageCast X)",
		"peers": "passed on 2 of 3 devices; the rest not checked, as there are fewer than 2 of the model to compare " +
			"(ImageCast Evolution)",
		"unjudged": "passed",
	} {
		c.Want("SELECT trim(concat(outcome, ' ', reason, coverage)) FROM rule_runs WHERE id = 'ours."+rule+"'", want)
	}
	c.Want("SELECT rule, model, devices, checked FROM rule_coverage "+
		"WHERE rule IN ('ours.some', 'ours.unjudged') ORDER BY ALL",
		"ours.some ImageCast Evolution 1 true; ours.some ImageCast X 2 false")
}

func TestMistakesInCoverageKeysAreNamed(t *testing.T) {
	for keys, want := range map[string]string{
		"meanings: [ballot_cats]":          `there is no meaning "ballot_cats"`,
		"meanings: [startup or shut down]": `there is no meaning "shut down"`,
		"devices: scanners":                "devices must be voting, tabulation or any",
		"peers: 0":                         "peers must be a whole number above zero",
		"peers: [3]":                       "peers must be a whole number above zero",
		"facts: [{name: counter}]":         "each of facts",
	} {
		set, err := rules.Load(ownPack(t, "wrong", keys))
		casetest.Must(t, err)
		r, err := set.Find("ours.wrong")
		casetest.Must(t, err)
		if got := fmt.Sprint(r.Err); !strings.Contains(got, want) || !strings.Contains(got, "rule.yaml: line 3") {
			t.Errorf("%s: got %q, want line 3 and %q", keys, got, want)
		}
	}
}

func TestWhatAFormatAlwaysDoesIsOneFindingForTheModel(t *testing.T) {
	t.Parallel()
	const rule = "vvsg.time-format"
	explanations := "explained:\n"
	for id := 1; id <= 2; id++ {
		alone := auditWith(t, rule, evolution(id))
		alone.Want("SELECT subject_kind FROM findings", "file")
		explanations += fmt.Sprintf("  %q: The vendor confirms it.\n", alone.Text("SELECT id FROM findings"))
	}
	explained := []string{"election.yaml", explanations}
	const query = "SELECT subject_kind, subject, coalesce(explanation, '') <> '' FROM findings"
	auditWith(t, rule, evolution(1), evolution(2), explained).Want(query, "model ImageCast Evolution true")
	// An explanation of two files says nothing of a third.
	auditWith(
		t,
		rule,
		evolution(1),
		evolution(2),
		evolution(3),
		explained,
	).Want(query, "model ImageCast Evolution false")
}
