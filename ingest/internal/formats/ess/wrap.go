package ess

import (
	"regexp"
	"strings"

	"tallytrace/ingest/internal/format"
)

// wrapping is how an editor, a mail program or a narrow page broke a listing's lines.
type wrapping struct {
	width int  // of the longest line; 0 if the lines are whole
	folds bool // lines break at that column, even inside a word
}

// Unity prints 132 columns, and fills nearly all of them in each page header.
const narrowestWrap, widestWrap = 40, 125

// wrappingOf judges by the line with the run date, which is whole if it ends with the election's id.
func wrappingOf(head format.Head) wrapping {
	var longest, dated int
	for line := range strings.Lines(string(head.Plain(4096))) {
		line = strings.TrimSuffix(line, "\n")
		if strings.ContainsAny(line, "\x1b\f") {
			line = printerCode.ReplaceAllString(line, "")
		}
		if longest = max(longest, len(line)); strings.Contains(line, "RUN DATE:") {
			if id := electionID.FindStringSubmatch(line); id != nil && len(id[1]) >= electionIDLength {
				return wrapping{}
			}
			dated = len(line)
		}
	}
	if longest < narrowestWrap || longest > widestWrap {
		return wrapping{}
	}
	return wrapping{width: longest, folds: dated == longest && strings.Contains(string(head.Plain(4096)), "    ")}
}

// join appends the line ahead.
func (l *listing) join(gap string) {
	rest := l.advance()
	l.text = strings.TrimRight(l.text+gap+rest.text, " ")
	l.end, l.width, l.resets, l.ended = rest.end, rest.width, rest.resets, rest.ended
}

// mayJoin reports whether the line ahead is nothing by itself.
func (l *listing) mayJoin(isRecord func(string) bool) bool {
	const mostLines = 4 // which keeps a damaged file from growing one line without end
	a := &l.ahead
	return a.line > 0 && l.end-l.line+1 < mostLines && !a.newPage && (a.ended || a.resets || !l.printed) &&
		!isRecord(a.text) && !strings.Contains(a.text, "RUN DATE:") && !l.title.MatchString(a.text)
}

// unfold puts back together a line that was broken at a fixed column.
func (l *listing) unfold(isRecord func(string) bool) {
	for spaces := l.width - len(l.text); l.wrap.folds && l.width == l.wrap.width && l.mayJoin(isRecord); {
		next := l.ahead.width - len(l.ahead.text)
		l.join(strings.Repeat(" ", spaces))
		spaces = next
	}
}

// completeRecord joins two lines that are a record only together.
func (l *listing) completeRecord(isRecord func(string) bool) bool {
	if l.ahead.text == "" || !l.mayJoin(isRecord) || !isRecord(l.text+" "+l.ahead.text) {
		return false
	}
	l.join(" ")
	return true
}

// takeWrappedWords joins to a record the words that had no room on its line.
func (l *listing) takeWrappedWords(isRecord func(string) bool) {
	if l.wrap.width == 0 || l.wrap.folds || l.keepsWraps {
		return
	}
	// A record starts with a long number, so most lines are told by that alone.
	start := first(l.ahead.text)
	if start == "" || len(start) >= terminalDigits-1 && isDigits(start) || l.width+1+len(start) <= l.wrap.width {
		return
	}
	if isWords(l.ahead.text) && !captionWords.MatchString(l.ahead.text) && l.mayJoin(isRecord) {
		l.join(" ")
	}
	isRecord(l.text)
}

var (
	startsAsWords = regexp.MustCompile(`^\s*[\pL\d(*=-]`)
	partOfRecord  = regexp.MustCompile(`\d{5}|\d:\d\d:|\d:\d\d [ap]m|^\s*\d+[-/:]\d|^[\d\s]{4,}\*|BALS *=`)
)

// isWords reports whether a line is prose, and not what is left of a record.
func isWords(s string) bool { return startsAsWords.MatchString(s) && !partOfRecord.MatchString(s) }
