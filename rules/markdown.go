package rules

import (
	"fmt"
	"slices"
	"strings"
)

// Markdown describes a rule. The same text serves as help and as the reference.
func (r *Rule) Markdown() string {
	var b strings.Builder
	fmt.Fprintf(&b, "### %s\n\n**%s.** %s\n\n- Severity: %s. Bearing: %s. Subject: %s.\n",
		r.ID, r.Title, r.Description, r.Severity, r.Bearing, r.Subject)
	item := func(label, value string) {
		if value != "" {
			fmt.Fprintf(&b, "- %s: %s\n", label, value)
		}
	}
	item("Tests", r.Requirement)
	shown := slices.Concat(r.Meanings, r.Facts)
	if r.Peers > 0 {
		shown = append(shown, fmt.Sprintf("%d devices of one model", r.Peers))
	}
	item("Checked on a model that has", strings.Join(shown, ", "))
	var lacking []string
	for _, need := range r.Needs {
		lacking = append(lacking, need.Lacking)
	}
	item("Skipped with", strings.Join(lacking, "; "))
	for _, p := range r.Parameters {
		item(fmt.Sprintf("Parameter `%s`, default %s", p.Name, p.Default), p.Description+".")
	}
	item("Innocent causes", strings.Join(r.InnocentCauses, " "))
	item("Next step", r.NextStep)
	return b.String()
}

// Markdown describes every rule, pack by pack.
func (s *Set) Markdown() string {
	var b strings.Builder
	b.WriteString(`# Rule reference

Generated from the rule folders by ` + "`make docs`" + `.

| Severity | Means |
|---|---|
| high | Ballots may be miscounted, or evidence altered |
| medium | A requirement or procedure was not met |
| low | Worth a look |
| info | Context |

| Bearing | Means | Its ballots are |
|---|---|---|
| count | Records disagree on ballots, or ballots lack a record that should exist | In question |
| procedure | A step was missed or odd, and no count is shown to be wrong | Affected |
| record | A log's form falls short | Neither |

A rule reports once for each subject, and ends as passed, findings, skipped or error. It passes only on models whose
logs could have shown the fault, which the view rule_coverage lists. Test sessions, which end at a
device's last clearing before the election, are no part of any count. Devices marked for early voting are exempt from
polling hours. The [election file](election-file.md) sets parameters.
`)
	for i, r := range s.Rules {
		if i == 0 || r.pack != s.Rules[i-1].pack {
			fmt.Fprintf(&b, "\n## %s\n", r.pack.name)
		}
		b.WriteString("\n" + r.Markdown())
	}
	return b.String()
}
