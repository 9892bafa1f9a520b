package model

import (
	"cmp"
	"slices"
	"strings"

	"tallytrace/internal/base/text"
)

// Severities lists them, the gravest first.
var Severities = []string{"high", "medium", "low", "info"}

// FormatTitle heads the findings that come from a vendor's format.
const FormatTitle = "What the vendor's format never records"

// CountOfFormat counts the findings that come from a vendor's format.
func (r *Report) CountOfFormat() int {
	return len(indices(r.Listed(), func(f *Finding) bool { return f.IsOfFormat }))
}

// SayOfFormat introduces them.
func (r *Report) SayOfFormat() string {
	return "Any election on this equipment would give " + text.Number(r.CountOfFormat()) + " of the findings. That " +
		"is for the vendor, and says nothing of how this election was run. The clauses of Requirement D, below, say " +
		"what each log lacks."
}

// Entry is the findings of one rule, gravest first.
type Entry struct {
	Rule     *Rule
	Findings []*Finding
	// Matters is whether a short report gives it room, and its next step: if it is high, or medium and near the top.
	Matters bool
}

// roomyEntries is how far down the list a medium entry matters.
const roomyEntries = 12

// Entries groups the findings by rule, with the gravest first. Those that come from a vendor's format are kept apart
// from those of this election.
func (r *Report) Entries() (ofElection, ofFormat []*Entry) {
	ordered := slices.SortedStableFunc(slices.Values(r.Listed()), func(a, b *Finding) int {
		return cmp.Or(slices.Index(Severities, a.Severity)-slices.Index(Severities, b.Severity),
			btoi(a.Explanation != "")-btoi(b.Explanation != ""))
	})
	type key struct {
		rule       *Rule
		isOfFormat bool
	}
	byRule := map[key]*Entry{}
	for _, f := range ordered {
		k := key{f.Run, f.IsOfFormat}
		if byRule[k] == nil {
			if byRule[k] = (&Entry{Rule: f.Run}); f.IsOfFormat {
				ofFormat = append(ofFormat, byRule[k])
			} else {
				ofElection = append(ofElection, byRule[k])
			}
		}
		byRule[k].Findings = append(byRule[k].Findings, f)
	}
	for i, e := range ofElection {
		e.Matters = e.Severity() == "high" || e.Severity() == "medium" && i < roomyEntries
	}
	return ofElection, ofFormat
}

// Severity is that of its gravest finding.
func (e *Entry) Severity() string { return e.Findings[0].Severity }

// Worst returns the findings that a short report spells out.
func (e *Entry) Worst() []*Finding {
	if !e.Matters {
		return e.Findings[:1]
	}
	return e.Findings[:min(len(e.Findings), 3)]
}

// Count says how many findings the entry has, and of which severities where they differ.
func (e *Entry) Count() string {
	said := text.Count(len(e.Findings), "finding")
	if parts := BySeverity(e.Findings); len(parts) > 1 {
		said += ": " + strings.Join(parts, ", ")
	}
	if n := explained(e.Findings); n > 0 {
		said += "; " + text.Number(n) + " explained"
	}
	return said
}

// BySeverity counts findings, as "2 high" and "5 low".
func BySeverity(findings []*Finding) (parts []string) {
	counts := map[string]int{}
	for _, f := range findings {
		counts[f.Severity]++
	}
	for _, severity := range Severities {
		if counts[severity] > 0 {
			parts = append(parts, text.Number(counts[severity])+" "+severity)
		}
	}
	return parts
}

func explained(findings []*Finding) (n int) {
	for _, f := range findings {
		n += btoi(f.Explanation != "")
	}
	return n
}

// SayOthers names a few subjects of an entry's findings after the first ones, and counts the rest.
func (n Names) SayOthers(e *Entry, shown, most int) string {
	others := e.Findings[shown:]
	if len(others) == 0 {
		return ""
	}
	subjects := make([]string, len(others))
	for i, f := range others[:min(len(others), most)] {
		subjects[i] = n.Of(f)
	}
	return "Also " + Series(subjects, "and", most) + "."
}
