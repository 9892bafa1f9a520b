package typed

import (
	"strings"
	"unicode"
)

// Squeeze trims s, and makes each run of spaces of any kind one plain space.
func Squeeze(s string) string { return strings.Join(strings.Fields(s), " ") }

// Key returns a name's letters and digits in lower case, so that "Device ID"
// and "device_id" are the same.
func Key(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// Nearest returns the name that word is most likely a slip for, or "".
func Nearest(word string, names []string) string {
	key := Key(word)
	if len(key) > 64 {
		return ""
	}
	best, least := "", 1+min(2, len(key)/2)
	for _, name := range names {
		other := Key(name)
		d := edits(key, other)
		if min(len(key), len(other)) >= 4 && (strings.Contains(key, other) || strings.Contains(other, key)) {
			d = min(d, 2)
		}
		if d < least {
			best, least = name, d
		}
	}
	return best
}

// edits counts the insertions, deletions, changes and swaps that turn a into b.
func edits(a, b string) int {
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				d[i][j] = 1 + min(d[i-2][j-2], d[i-1][j], d[i][j-1])
			default:
				d[i][j] = 1 + min(d[i-1][j-1], d[i-1][j], d[i][j-1])
			}
		}
	}
	return d[len(a)][len(b)]
}
