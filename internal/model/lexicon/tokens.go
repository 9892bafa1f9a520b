package lexicon

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"
)

// tokens yields the words of a text, splitting CamelCase, and ";" or "?" for
// the punctuation that ends a clause. Where the text is not spaced it is an id,
// and its punctuation only separates words.
func tokens(s string, spaced bool) iter.Seq[string] {
	return func(yield func(string) bool) {
		start := -1
		previous := ' '
		for i, r := range s {
			_, size := utf8.DecodeRuneInString(s[i:])
			next, _ := utf8.DecodeRuneInString(s[i+size:])
			inWord := isWordRune(r)
			if start >= 0 && (!inWord || startsHump(previous, r, next)) {
				if !yield(s[start:i]) {
					return
				}
				start = -1
			}
			switch {
			case inWord && start < 0:
				start = i
			case r == '?' && !yield("?"), r != '?' && spaced && endsClause(previous, r, next) && !yield(";"):
				return
			}
			previous = r
		}
		if start >= 0 {
			yield(s[start:])
		}
	}
}

func isWordRune(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// startsHump reports whether r starts a word of "pollsOpened" or "ACPower".
func startsHump(previous, r, next rune) bool {
	return unicode.IsUpper(r) && (unicode.IsLower(previous) || unicode.IsLower(next))
}

// endsClause tells the punctuation between clauses from that inside "log-in" or "7:00".
func endsClause(previous, r, next rune) bool {
	if strings.ContainsRune(";()[]{}|!=\n—–", r) {
		return true
	}
	if r == '-' {
		return previous == ' ' && next == ' '
	}
	return strings.ContainsRune(".,:", r) && (!unicode.IsDigit(previous) || !unicode.IsDigit(next)) &&
		(r != '.' || !isWordRune(next))
}
