package ospath

import "strings"

// MendQuotes repairs a Windows command line in which a quoted folder ends with a backslash, as "C:\My logs\" does. By
// the usual rules that backslash escapes the quote, and the argument swallows those after it. A \" that ends a word is
// taken to close its argument if that is plainly a path, or if nothing else could close it.
func MendQuotes(line string, isFolder func(path string) bool) string {
	var mended strings.Builder
	opened, backslashes := -1, 0
	for i := range len(line) {
		if line[i] == '"' {
			isEscaped, rest := backslashes%2 == 1, line[i+1:]
			if isEscaped && opened >= 0 && (rest == "" || rest[0] == ' ' || rest[0] == '\t') {
				word := line[opened+1 : i]
				isPath := hasDrive(word) || strings.HasPrefix(word, `\\`) || strings.HasPrefix(word, `.\`)
				if !strings.Contains(word, `"`) && (isPath || !strings.Contains(rest, `"`) || isFolder(word)) {
					mended.WriteByte('\\')
					isEscaped = false
				}
			}
			if !isEscaped && opened < 0 {
				opened = i
			} else if !isEscaped {
				opened = -1
			}
		}
		if backslashes++; line[i] != '\\' {
			backslashes = 0
		}
		mended.WriteByte(line[i])
	}
	return mended.String()
}
