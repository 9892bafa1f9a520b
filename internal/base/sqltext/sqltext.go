// Package sqltext splits SQL into tokens, so that strings and comments are
// never taken for code. It does not parse: DuckDB does.
package sqltext

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// Kind is a kind of token.
type Kind int

// The kinds. Space and comments are not tokens.
const (
	Word      Kind = iota // a keyword, a name or a number
	Quoted                // a name in double quotes
	String                // a literal
	Parameter             // $name
	Symbol
	Unfinished // a string, name or comment that does not end
)

// Token is a piece of SQL.
type Token struct {
	Kind   Kind
	Text   string
	Offset int
}

// Is reports whether a token is one of these words or symbols, in any case.
func (t Token) Is(words ...string) bool {
	return (t.Kind == Word || t.Kind == Symbol) &&
		slices.ContainsFunc(words, func(w string) bool { return len(w) == len(t.Text) && strings.EqualFold(t.Text, w) })
}

// Value returns a name or a string without its quotes.
func (t Token) Value() string {
	if quote := t.Text[:1]; (t.Kind == Quoted || t.Kind == String) && (quote == `"` || quote == "'") {
		return strings.ReplaceAll(t.Text[1:len(t.Text)-1], quote+quote, quote)
	}
	return t.Text
}

var (
	skipped   = regexp.MustCompile(`^(?:[\s\pZ\x{feff}\x{200b}-\x{200d}\x{2060}]+|--[^\n\r]*)`)
	dollarTag = regexp.MustCompile(`^\$(?:[\pL_][\pL\pN_]*)?\$`)
	patterns  = []struct {
		kind    Kind
		pattern *regexp.Regexp
	}{
		{String, regexp.MustCompile(`^(?s:[eE]'(?:[^'\\]|\\.|'')*'|'(?:[^']|'')*')`)},
		{Quoted, regexp.MustCompile(`^"(?:[^"]|"")*"`)},
		{Unfinished, regexp.MustCompile(`^(?s:(?:[eE]?'|").*)`)},
		{Parameter, regexp.MustCompile(`^\$\w+`)},
		{Word, regexp.MustCompile(`^[\pL\pN_][\pL\pN_$]*`)},
		{Symbol, regexp.MustCompile(`^(?s:.)`)},
	}
)

// Tokens returns the tokens of some SQL.
func Tokens(sql string) []Token {
	var tokens []Token
	for at := 0; at < len(sql); {
		kind, size, keep := next(sql[at:])
		if keep {
			tokens = append(tokens, Token{kind, sql[at : at+size], at})
		}
		at += size
	}
	return tokens
}

// nextPlain is next for the commonest tokens, without the cost of a pattern. It gives no size for any other.
func nextPlain(rest string) (kind Kind, size int, keep bool) {
	isWordByte := func(b byte) bool { return b == '_' || b >= '0' && b <= '9' || b|0x20 >= 'a' && b|0x20 <= 'z' }
	for size < len(rest) && (rest[size] == ' ' || rest[size] == '\n') {
		size++
	}
	if size > 0 {
		return 0, size, false
	} else if strings.IndexByte("(),.;=<>*|+", rest[0]) >= 0 {
		return Symbol, 1, true
	}
	for size < len(rest) && isWordByte(rest[size]) {
		size++
	}
	if size < len(rest) && (rest[size] >= utf8.RuneSelf || rest[size] == '$' || rest[size] == '\'') {
		return 0, 0, false
	}
	return Word, size, true
}

func next(rest string) (kind Kind, size int, keep bool) {
	if kind, size, keep = nextPlain(rest); size > 0 {
		return kind, size, keep
	}
	if space := skipped.FindString(rest); space != "" {
		return 0, len(space), false
	}
	if strings.HasPrefix(rest, "/*") {
		for i, depth := 0, 0; i+1 < len(rest); i++ {
			switch rest[i : i+2] {
			case "/*":
				i, depth = i+1, depth+1
			case "*/":
				if i, depth = i+1, depth-1; depth == 0 {
					return 0, i + 1, false
				}
			}
		}
		return Unfinished, len(rest), true
	}
	if tag := dollarTag.FindString(rest); tag != "" {
		if end := strings.Index(rest[len(tag):], tag); end >= 0 {
			return String, end + 2*len(tag), true
		}
		return Unfinished, len(rest), true
	}
	for _, p := range patterns {
		if size = len(p.pattern.FindString(rest)); size > 0 {
			return p.kind, size, true
		}
	}
	return Symbol, 1, true
}

// Statement is one statement of a script, without its semicolon.
type Statement struct {
	Text  string
	Line  int  // of the script, from 1
	Ended bool // a semicolon follows it
}

// Split returns a script's statements.
func Split(script string) []Statement {
	var statements []Statement
	start, end, line, counted := -1, 0, 1, 0
	flush := func(ended bool) {
		if start >= 0 {
			line, counted = line+strings.Count(script[counted:start], "\n"), start
			statements, start = append(statements, Statement{script[start:end], line, ended}), -1
		}
	}
	for _, t := range Tokens(script) {
		if t.Is(";") {
			flush(true)
			continue
		}
		if end = t.Offset + len(t.Text); start < 0 {
			start = t.Offset
		}
	}
	flush(false)
	return statements
}

// sideEffects are the functions by which a SELECT can change a setting, write, or run SQL that was not checked.
var sideEffects = regexp.MustCompile(
	`(?i)^((en|dis)able_\w+|(force_)?checkpoint|truncate_duckdb_logs|write_log|query|json_execute_serialized_sql|` +
		`arrow_scan\w*|nextval|\w*dbgen|start_ui\w*)$`,
)

// CheckReadOnly refuses a query that calls a function with side effects.
func CheckReadOnly(sql string) error {
	tokens := Tokens(sql)
	for i, t := range tokens {
		if i+1 < len(tokens) && tokens[i+1].Is("(") && sideEffects.MatchString(t.Value()) {
			return fmt.Errorf("%s() is not allowed: SQL can only read the case", t.Value())
		}
	}
	return nil
}
