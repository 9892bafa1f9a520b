package main

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"tallytrace/internal/simulate"
)

type tally struct{ planted, found, falseAlarms int }

// accuracy audits, for each seed, a county with every fault, one with those planted only on request, and a clean one.
func (b *bench) accuracy(seeds int) error {
	byRule := map[string]*tally{}
	of := func(rule string) *tally {
		if byRule[rule] == nil {
			byRule[rule] = new(tally)
		}
		return byRule[rule]
	}
	dialects := append(simulate.Dialects(), simulate.Mixed)
	for seed := range seeds {
		for _, o := range []simulate.Options{{}, {Plant: simulate.OnRequest()}, {Clean: true}} {
			o.Seed, o.Devices, o.Dialect = uint64(seed+1), simulate.DefaultDevices, dialects[seed%len(dialects)]
			key, err := simulate.Write(b.path("county"), o)
			if err != nil {
				return err
			}
			var audit struct{ Findings []simulate.Reported }
			_, out, err := run(b.program, "audit", b.path("county"), "--format", "json")
			if json.Unmarshal(out, &audit) != nil || err != nil && o.Plant == nil { // a cut file makes an audit incomplete
				return fmt.Errorf("seed %d: %w", o.Seed, err)
			}
			score := key.Score(audit.Findings)
			for _, f := range score.Found {
				of(f.Rule).planted++
				of(f.Rule).found++
			}
			for _, f := range score.Missed {
				of(f.Rule).planted++
				fmt.Printf("seed %d, %s: missed %s on %s\n", o.Seed, o.Dialect, f.Rule, f.Subject)
			}
			for _, f := range score.FalseAlarms {
				of(f.Rule).falseAlarms++
				fmt.Printf("seed %d, %s, clean %t: false alarm %s on %s: %s\n", o.Seed, o.Dialect, o.Clean, f.Rule, f.Subject, f.Summary)
			}
		}
	}
	const layout = "%-36s %8v %8v %13v\n"
	fmt.Printf("\nAccuracy over %d seeds, each with two faulty counties and a clean one\n"+layout, seeds, "Rule", "Planted", "Found", "False alarms")
	var all tally
	for _, rule := range slices.Sorted(maps.Keys(byRule)) {
		t := byRule[rule]
		all = tally{all.planted + t.planted, all.found + t.found, all.falseAlarms + t.falseAlarms}
		fmt.Printf(layout, rule, t.planted, t.found, t.falseAlarms)
	}
	fmt.Printf(layout, fmt.Sprint(len(byRule), " rules"), all.planted, all.found, all.falseAlarms)
	return nil
}
