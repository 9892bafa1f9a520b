package rules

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
