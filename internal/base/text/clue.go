package text

import "regexp/syntax"

// Clue returns the longest plain text that every match of a regular expression holds, or "" if it knows of none.
// Looking for that first spares most texts the expression.
func Clue(pattern string) string {
	tree, err := syntax.Parse(pattern, syntax.Perl)
	if err != nil {
		return ""
	}
	return clueOf(tree)
}

func clueOf(r *syntax.Regexp) (longest string) {
	switch r.Op {
	case syntax.OpLiteral:
		if r.Flags&syntax.FoldCase == 0 {
			return string(r.Rune)
		}
	case syntax.OpConcat, syntax.OpCapture, syntax.OpPlus:
		for _, part := range r.Sub {
			if clue := clueOf(part); len(clue) > len(longest) {
				longest = clue
			}
		}
	}
	return longest
}
