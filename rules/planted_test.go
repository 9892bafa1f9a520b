package rules_test

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/lab/casetest"
	"tallytrace/rules"
)

// faultNames are in the order of the units: each fault has a unit of its own, with two devices.
var faultNames = slices.Sorted(maps.Keys(faults))

// audited is what an audit says of the equipment under test.
type audited struct {
	checked  map[string]bool // by rule: whether it was checked on some device; absent if it is about other devices
	findings []cited
}

// cited is a finding, with the paths of its evidence.
type cited struct{ ID, Rule, Subject, Summary, Paths string }

// county returns the evidence of a county that uses a format, with the faults that are chosen, and the serial number of
// the voting device that each fault is for.
func county(f logFormat, chosen func(fault) bool) (files []string, serials map[string]string) {
	var voting []*deviceLog
	units := len(faultNames)
	if f.isComputer {
		units = 2
	}
	for i := range 2 * units {
		voting = append(voting, votingLog(5100001+i, 1+i/2))
	}
	computer := tabulationLog(voting)
	serials = map[string]string{}
	// Adding an event renumbers the log, so the faults of a log's numbers go in last.
	for _, name := range slices.Backward(faultNames) {
		at, planted, targets := 2*slices.Index(faultNames, name), faults[name], []*deviceLog{computer}
		if !f.isComputer {
			targets = voting[at : at+1]
		}
		if planted.wholeUnit && !f.isComputer {
			targets = voting[at : at+2]
		}
		for _, l := range targets {
			if !f.isComputer {
				serials[name] = l.serial
			}
			if name == "integrity.copy-differs" {
				l.copied = slices.Clone(l.events[:len(l.events)-2])
			}
			if chosen(planted) && f.takes(planted) {
				planted.plant(l)
			}
		}
	}
	if f.isComputer {
		for i, l := range voting {
			l.add(event{at: on(19, 10), act: "media_written", media: l.card(), ballots: ballotsEach + i%2})
			files = append(files, writeTable(companion)(l.serial, l)...)
		}
		files = append(files, countyRecords(append(voting, computer), f.idOf)...)
		return slices.Concat(files, f.beside, exports(f, computer)), serials
	}
	for _, l := range voting {
		files = append(files, exports(f, l)...)
	}
	files = append(files, writeTable(companion)("tabulation", tabulationLog(voting))...)
	return slices.Concat(files, f.beside, countyRecords(voting, f.idOf)), serials
}

func (f logFormat) takes(one fault) bool { return one.anywhere || one.onComputer == f.isComputer }

// roundOf puts the faults of voting devices in one round, as each has a log of its own.
func (f logFormat) roundOf(one fault) round {
	if f.isComputer {
		return one.round
	}
	return together
}

func exports(f logFormat, l *deviceLog) []string {
	files := f.write(l.serial, l)
	if l.copied != nil {
		earlier := *l
		earlier.events, earlier.election = l.copied, "7"
		earlier.exported = l.copied[len(l.copied)-1].at
		files = append(files, f.write(l.serial+"-earlier", &earlier)...)
	}
	return files
}

// audit runs some rules, and the one that reports lines that could not be read.
func audit(t *testing.T, f logFormat, files, ids []string) audited {
	t.Helper()
	c := casetest.Load(t, casetest.Folder(t, files...))
	set, err := rules.Load()
	casetest.Must(t, err)
	set.Rules = slices.DeleteFunc(set.Rules, func(r *rules.Rule) bool {
		return !slices.Contains(ids, r.ID) && r.ID != "integrity.incomplete"
	})
	casetest.Must(t, set.Audit(t.Context(), c.Case, rules.Options{}))
	c.Want("SELECT id, reason FROM rule_runs WHERE outcome = 'error'", "")
	c.Want("SELECT path FROM files WHERE status IN ('unrecognized', 'rejected')", "")
	c.Want("SELECT count(*) > 0 FROM files WHERE format = '"+f.name+"'", "true")
	type verdict struct {
		Rule    string
		Checked bool
	}
	a := audited{checked: map[string]bool{}}
	casetest.Must(t, duck.Each(t.Context(), c.DB(), func(v verdict) error { a.checked[v.Rule] = v.Checked; return nil },
		"SELECT rule, bool_or(checked) AS checked FROM rule_coverage WHERE model <> '"+companion+"' GROUP BY rule"))
	a.findings, err = duck.Query[cited](t.Context(), c.DB(), `
		SELECT f.id, f.rule, f.subject, f.summary, string_agg(p.path, ' ') AS paths
		FROM tt_audit.findings f JOIN tt_audit.evidence e ON e.finding_id = f.id JOIN files p USING (file_id)
		GROUP BY ALL`)
	casetest.Must(t, err)
	return a
}

// found returns a rule's findings that name or cite a device, or with no serial number all of them.
func (a audited) found(rule, serial string) []cited {
	return slices.DeleteFunc(slices.Clone(a.findings), func(c cited) bool {
		return c.Rule != rule || !strings.Contains(c.Subject+" "+c.Paths, serial)
	})
}

// A rule that says it checked a format's logs must find its fault there, and one that says it could not must not.
func TestWhatIsCheckedCanFire(t *testing.T) {
	for _, f := range logFormats {
		name := f.name
		if f.isComputer {
			name += " tabulation"
		}
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			testFormat(t, f)
		})
	}
}

func testFormat(t *testing.T, f logFormat) {
	t.Helper()
	files, serials := county(f, func(fault) bool { return false })
	clean := audit(t, f, files, slices.DeleteFunc(slices.Clone(faultNames), func(rule string) bool {
		return !f.takes(faults[rule])
	}))
	// Where the format falls short in every log, the rule never passes.
	judged := slices.DeleteFunc(slices.Sorted(maps.Keys(clean.checked)), func(rule string) bool {
		return strings.HasPrefix(rule, "vvsg.") && len(clean.found(rule, "")) > 0
	})
	var audits [rounds]audited
	for r := range rounds {
		isInRound := func(one fault) bool { return f.roundOf(one) == r }
		ids := slices.DeleteFunc(slices.Clone(judged), func(rule string) bool { return !isInRound(faults[rule]) })
		if len(ids) > 0 {
			files, _ := county(f, isInRound)
			audits[r] = audit(t, f, files, ids)
		}
	}
	planted := 0
	for _, rule := range judged {
		faulty, before := audits[f.roundOf(faults[rule])], clean.found(rule, serials[rule])
		reporter := rule
		if slices.Contains(f.unreadable, rule) {
			reporter = "integrity.incomplete"
		}
		after := faulty.found(reporter, serials[rule])
		switch {
		case len(before) > 0:
			t.Errorf("%s fires on the clean county: %s", rule, before[0].Summary)
		case len(after) == 0 && (clean.checked[rule] || faulty.checked[rule]):
			t.Errorf("%s claims to have checked, and misses its fault", rule)
		case len(after) > 0 && !clean.checked[rule] && !faults[rule].bringsEvidence:
			t.Errorf("%s claims that it cannot check, and finds its fault: %s", rule, after[0].Summary)
		case len(after) > 0:
			planted++
		}
	}
	if planted == 0 {
		t.Error("no fault was found")
	}
}

// Hart's lexicon selects its entries by type.
func TestAComputerCouldShowWhatItsLexiconKnows(t *testing.T) {
	t.Parallel()
	l := tabulationLog(nil)
	l.drop("results_reset", "results_output")
	casetest.Load(t, casetest.Folder(t, writeHart("log", l)...)).Want("SELECT meanings FROM device_abilities",
		"[error, manual_change, media_written, results_output, results_received, results_reset, unknown_change]")
}

func TestEveryRuleThatIsJudgedByModelHasAFault(t *testing.T) {
	set, err := rules.Load()
	casetest.Must(t, err)
	var judged []string
	for _, r := range set.Rules {
		if r.Devices != "" {
			judged = append(judged, r.ID)
			if f := faults[r.ID]; f.anywhere != (r.Devices == "any") || f.onComputer != (r.Devices == "tabulation") {
				t.Errorf("%s is about %s devices, and its fault is planted on others", r.ID, r.Devices)
			}
		}
	}
	if slices.Sort(judged); !slices.Equal(judged, faultNames) {
		t.Errorf("the rules are %v, and the faults %v", judged, faultNames)
	}
}

func TestEveryBuiltInDescriptionHasAWriter(t *testing.T) {
	paths, err := filepath.Glob("../ingest/internal/formats/logformat/builtin/*.yaml")
	if casetest.Must(t, err); len(paths) == 0 {
		t.Fatal("no description was found")
	}
	for _, path := range paths {
		name := strings.TrimSuffix(filepath.Base(path), ".yaml")
		if !slices.ContainsFunc(logFormats, func(f logFormat) bool { return f.name == name }) {
			t.Errorf("logFormats lacks %s", name)
		}
	}
}
