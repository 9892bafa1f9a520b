package main

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"tallytrace/internal/lab/simulate"
)

type tally struct{ found, notChecked, missed, falseAlarms int }

// tallies holds each rule's tally, and under allRules their sum.
type tallies map[string]tally

const allRules = "All rules"

func (t tallies) add(rule string, more tally) {
	for _, name := range []string{rule, allRules} {
		sum := t[name]
		t[name] = tally{sum.found + more.found, sum.notChecked + more.notChecked, sum.missed + more.missed,
			sum.falseAlarms + more.falseAlarms}
	}
}

// accuracy audits, for each seed, a county with every fault, one with those planted only on request, and a clean
// one. It does so with preparation, and then without.
func (b *bench) accuracy(seeds int) error {
	dialects := append(simulate.Dialects(), simulate.Mixed)
	for _, unprepared := range []bool{false, true} {
		byRule := tallies{}
		for seed := range seeds {
			for _, o := range []simulate.Options{{}, {Plant: simulate.OnRequest()}, {Clean: true}} {
				o.Seed, o.Devices, o.Dialect = uint64(seed+1), simulate.DefaultDevices, dialects[seed%len(dialects)]
				o.Unprepared = unprepared
				key, audit, err := b.auditCounty(o)
				if err != nil {
					return fmt.Errorf("seed %d: %w", o.Seed, err)
				}
				county := fmt.Sprintf("seed %d, %s, clean %t, unprepared %t", o.Seed, o.Dialect, o.Clean, o.Unprepared)
				byRule.addScore(county, key.ScoreAudit(audit))
			}
		}
		kind := "prepared"
		if unprepared {
			kind = "unprepared"
		}
		fmt.Printf("\nAccuracy on %s counties over %d seeds, each with two faulty counties and a clean one\n",
			kind, seeds)
		byRule.print()
	}
	return nil
}

// modern audits, for each seed, a modern county that is clean, one with its faults together, and one for each alone.
func (b *bench) modern(seeds int) error {
	counties := []simulate.Options{{Clean: true}, {}}
	for _, name := range simulate.ModernFaults() {
		counties = append(counties, simulate.Options{Plant: []string{name}})
	}
	byRule, placed := tallies{}, 0
	for seed := range seeds {
		for _, o := range counties {
			o.Seed, o.Devices, o.Modern = uint64(seed+1), 20, true
			key, audit, err := b.auditCounty(o)
			if err != nil {
				return fmt.Errorf("seed %d: %w", o.Seed, err)
			}
			county := fmt.Sprintf("seed %d, modern, clean %t, planted %v", o.Seed, o.Clean, o.Plant)
			byRule.addScore(county, key.ScoreAudit(audit))
			switch how := key.Misplaced(audit); {
			case len(key.Faults) > 1:
			case how != "":
				fmt.Printf("%s: %s\n", county, how)
			case !o.Clean:
				placed++
			}
		}
	}
	fmt.Printf("\nAccuracy on modern counties over %d seeds. Of %d faults planted alone, %d are at their step\n",
		seeds, seeds*len(simulate.ModernFaults()), placed)
	byRule.print()
	return nil
}

// auditCounty writes one county, and audits it.
func (b *bench) auditCounty(o simulate.Options) (*simulate.Key, simulate.Audit, error) {
	var audit simulate.Audit
	key, err := simulate.Write(b.path("county"), o)
	if err != nil {
		return nil, audit, err
	}
	_, out, err := run(b.program, "audit", b.path("county"), "--format", "json")
	if err != nil && (o.Plant == nil || len(out) == 0) { // a cut file makes an audit incomplete
		return nil, audit, err
	}
	err = json.Unmarshal(out, &audit)
	return key, audit, err
}

// addScore counts one county's score, and prints what went wrong.
func (t tallies) addScore(county string, score simulate.Score) {
	for _, f := range score.Found {
		t.add(f.Rule, tally{found: 1})
	}
	for _, f := range score.NotChecked {
		t.add(f.Rule, tally{notChecked: 1})
	}
	for _, f := range score.Missed {
		t.add(f.Rule, tally{missed: 1})
		fmt.Printf("%s: missed %s on %s\n", county, f.Rule, f.Subject)
	}
	for _, f := range score.FalseAlarms {
		t.add(f.Rule, tally{falseAlarms: 1})
		fmt.Printf("%s: false alarm %s on %s: %s\n", county, f.Rule, f.Subject, f.Summary)
	}
}

func (t tallies) print() {
	const layout = "%-36s %8v %8v %12v %8v %13v\n"
	fmt.Printf(layout, "Rule", "Planted", "Found", "Not checked", "Missed", "False alarms")
	row := func(label string, n tally) {
		fmt.Printf(layout, label, n.found+n.notChecked+n.missed, n.found, n.notChecked, n.missed, n.falseAlarms)
	}
	rules := slices.DeleteFunc(slices.Sorted(maps.Keys(t)), func(rule string) bool { return rule == allRules })
	for _, rule := range rules {
		row(rule, t[rule])
	}
	row(fmt.Sprint(len(rules), " rules"), t[allRules])
	fmt.Println()
}
