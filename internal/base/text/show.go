package text

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// hidden reports whether r would act on a terminal, or reorder or hide the
// text around it, and not be shown.
func hidden(r rune) bool {
	return unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) || r == '\u2028' || r == '\u2029' ||
		r == '\ufeff'
}

// Printable returns s on one line, with control characters spelled out as
// escapes, so that evidence cannot move a cursor or forge a line of output.
func Printable(s string) string {
	if !strings.ContainsFunc(s, hidden) && utf8.ValidString(s) {
		return s
	}
	var b strings.Builder
	for _, r := range s {
		if hidden(r) {
			quoted := strconv.QuoteRuneToASCII(r)
			b.WriteString(quoted[1 : len(quoted)-1])
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// PrintableLines is Printable for text that keeps its line breaks.
func PrintableLines(s string) string {
	lines := strings.Split(s, "\n")
	for i, line := range lines {
		lines[i] = Printable(line)
	}
	return strings.Join(lines, "\n")
}

// Cell returns s as a CSV cell that a spreadsheet will not run as a formula
// and a terminal will not obey. It is for text; numbers need no guard.
func Cell(s string) string {
	s = PrintableLines(s)
	if t := strings.TrimLeftFunc(s, unicode.IsSpace); t != "" && strings.ContainsAny(t[:1], "=+-@") {
		return "'" + s
	}
	return s
}

// Markdown returns s as literal text for a Markdown paragraph or table cell.
func Markdown(s string) string {
	var b strings.Builder
	runes := []rune(Printable(s))
	inWord := func(i int) bool {
		return i >= 0 && i < len(runes) && (unicode.IsLetter(runes[i]) || unicode.IsDigit(runes[i]))
	}
	for i, r := range runes {
		switch {
		case r == '<':
			b.WriteString("&lt;")
		case r == '>':
			b.WriteString("&gt;")
		case r == '&':
			b.WriteString("&amp;")
		case r == '_' && inWord(i-1) && inWord(i+1): // no emphasis inside a word
			b.WriteRune(r)
		case strings.ContainsRune("\\`*_[]|~$#", r), r == ':' && i+1 < len(runes) && runes[i+1] == '/':
			b.WriteByte('\\')
			b.WriteRune(r)
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

// Clip shortens s to at most n characters, and marks the cut.
func Clip(s string, n int) string {
	count := 0
	for i := range s {
		if count++; count == n && utf8.RuneCountInString(s[i:min(len(s), i+2*utf8.UTFMax)]) > 1 {
			return s[:i] + "…"
		}
	}
	return s
}

// Abridge cuts the middle out of s to leave n characters. Long names often differ only at the end.
func Abridge(s string, n int) string {
	r := []rune(s)
	if len(r) <= n {
		return s
	}
	return string(r[:n-1-n/3]) + "…" + string(r[len(r)-n/3:])
}

// Quote returns a short, quoted sample of s for a message.
func Quote(s string) string { return strconv.Quote(Clip(s, 80)) }

// Number writes n with thousands separators.
func Number[N ~int | ~int64](n N) string {
	s := strconv.FormatInt(int64(n), 10)
	for i := len(s) - 3; i > 0 && s[i-1] != '-'; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}

// Count writes n before a noun that takes "s" in the plural.
func Count[N ~int | ~int64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%s %s", Number(n), noun)
}
