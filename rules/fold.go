package rules

import (
	"fmt"
	"maps"
	"path"
	"slices"

	"tallytrace/internal/base/text"
)

// reference names another rule's finding.
type reference struct{ Rule, Subject string }

// fold makes one finding of one fault. A finding that another accounts for becomes part of it, unless it is the graver
// of the two. The findings are in order, gravest first.
func fold(findings []*finding) {
	named := map[reference]*finding{}
	for _, f := range findings {
		named[reference{f.Rule, f.Subject}] = f
	}
	parents := map[*finding]*finding{}
	root := func(f *finding) *finding {
		for parents[f] != nil {
			f = parents[f]
		}
		return f
	}
	for _, f := range findings {
		for _, ref := range f.accountsFor {
			other, standing := named[ref], root(f)
			if other != nil && other != standing && parents[other] == nil &&
				other.Severity.Rank() <= standing.Severity.Rank() {
				parents[other] = standing
			}
		}
	}
	position := 0
	for _, f := range findings {
		if f.Position = 0; parents[f] != nil {
			f.PartOf = root(f).ID
		} else {
			position++
			f.Position = position
		}
	}
}

// standing counts the findings that no other accounts for.
func standing(findings []*finding) (n int) {
	for _, f := range findings {
		if f.PartOf == "" {
			n++
		}
	}
	return n
}

// byModel makes one finding of what a format does in several logs of one model. The gravest speaks for them.
func (f *facts) byModel(findings []*finding) (merged []*finding) {
	members := map[string][]*finding{}
	for _, one := range findings {
		if model := f.files[one.evidence[0].FileID].Model; one.OfFormat && one.SubjectKind == "file" && model != "" {
			members[model] = append(members[model], one)
		} else {
			merged = append(merged, one)
		}
	}
	for _, model := range slices.Sorted(maps.Keys(members)) {
		all := members[model]
		if len(all) == 1 {
			merged = append(merged, all[0])
			continue
		}
		slices.SortStableFunc(all, func(a, b *finding) int { return b.Severity.Rank() - a.Severity.Rank() })
		whole := *all[0]
		whole.SubjectKind, whole.Subject, whole.members = "model", model, all
		whole.Summary += fmt.Sprintf(" That is in %s, and the like is in %s.",
			path.Base(all[0].Subject), text.Count(len(all)-1, "other log"))
		whole.evidence = slices.Clone(whole.evidence[:min(len(whole.evidence), maxEvidence/4)])
		for _, other := range all[1:] {
			whole.Count, whole.EvidenceCount = whole.Count+other.Count, whole.EvidenceCount+other.EvidenceCount
			if len(whole.evidence) < maxEvidence/2 {
				whole.evidence = append(whole.evidence, other.evidence[0])
			}
		}
		merged = append(merged, &whole)
	}
	return merged
}
