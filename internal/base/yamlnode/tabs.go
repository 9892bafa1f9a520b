package yamlnode

import (
	"regexp"
	"strings"

	"github.com/goccy/go-yaml/lexer"
	"github.com/goccy/go-yaml/token"
)

// keptTab stands for a tab while the lexer runs. Unicode sets it aside for such use.
const keptTab = "\ufdd0"

// Tokenize is the library's lexer with tabs as YAML 1.2 has them: one may separate, and one inside a plain value is
// part of it. The library refuses some of the first kind, and drops the second.
func Tokenize(source string) token.Tokens {
	if !strings.Contains(source, "\t") {
		return lexer.Tokenize(source)
	}
	lines, s := strings.Split(source, "\n"), tabScanner{block: -1}
	for i, line := range lines {
		lines[i] = s.rewrite(line)
	}
	tokens := lexer.Tokenize(strings.Join(lines, "\n"))
	for _, t := range tokens {
		t.Value = strings.ReplaceAll(t.Value, keptTab, "\t")
	}
	return tokens
}

// tabScanner knows just enough of YAML to tell what a tab is for.
type tabScanner struct {
	quote    byte // that is open
	brackets int
	block    int // the column past which lines are a block of text, or -1
}

var blockStart = regexp.MustCompile(`^[|>][-+\d]*\s*(#.*)?$`)

// rewrite leaves alone the tabs in indentation, quotes, comments and blocks of text.
func (s *tabScanner) rewrite(line string) string {
	start := len(line) - len(strings.TrimLeft(line, " \t"))
	if s.block >= 0 && (start > s.block || strings.TrimSpace(line) == "") {
		return line
	}
	s.block = -1
	var out strings.Builder
	out.WriteString(line[:start])
	inValue, key := false, start // within a plain value; where the last one began
	for i := start; i < len(line); i++ {
		c, rest := line[i], line[i+1:]
		endsWord := rest == "" || rest[0] == ' ' || rest[0] == '\t' || rest[0] == '\r'
		switch {
		case s.quote == '"' && c == '\\' && rest != "":
			out.WriteByte(c)
			i++
		case s.quote != 0:
			if c == s.quote {
				s.quote = 0
			}
		case c == ' ' || c == '\t':
			next := strings.TrimLeft(rest, " \t\r")
			blanks, stand := line[i:len(line)-len(next)], " "
			if inValue && !s.endsValue(next) {
				stand = keptTab
			}
			out.WriteString(strings.ReplaceAll(blanks, "\t", stand))
			i += len(blanks) - 1
			continue
		case c == '#' && (i == start || line[i-1] == ' ' || line[i-1] == '\t'):
			return out.String() + line[i:]
		case c == ':' && (endsWord || !inValue), c == ',' && s.brackets > 0, c == '-' && endsWord && !inValue:
			inValue = false
		case (c == '[' || c == '{') && !inValue:
			s.brackets++
		case (c == ']' || c == '}') && s.brackets > 0:
			s.brackets, inValue = s.brackets-1, false
		case inValue:
		case c == '"' || c == '\'':
			s.quote = c
		case blockStart.MatchString(line[i:]):
			s.block = key
		default:
			inValue, key = true, i
		}
		out.WriteByte(line[i])
	}
	return out.String()
}

// endsValue reports whether a plain value ends before some text that follows white space.
func (s *tabScanner) endsValue(next string) bool {
	return next == "" || next[0] == '#' || next == ":" || strings.HasPrefix(next, ": ") ||
		strings.HasPrefix(next, ":\t") || s.brackets > 0 && strings.ContainsAny(next[:1], ",]}")
}
