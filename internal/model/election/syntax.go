package election

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/parser"
	"github.com/goccy/go-yaml/token"

	"tallytrace/internal/base/text"
	"tallytrace/internal/base/yamlnode"
)

// The YAML parser's cost grows faster than its input, so these are checked first.
const (
	maxBytes   = 2 << 20
	maxNesting = 16
	maxKeys    = 10_000 // in one mapping
)

// Error is a fault in an election file.
type Error struct {
	Line    int // from 1; 0 for the file as a whole
	Message string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Message
	}
	return fmt.Sprintf("line %d: %s", e.Line, e.Message)
}

func errorf(line int, format string, args ...any) error {
	return &Error{Line: line, Message: fmt.Sprintf(format, args...)}
}

// plainSpaces undoes what word processors do to spaces, and drops the marks
// that old editors leave.
var plainSpaces = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\ufeff", "", "\u200b", "", "\x1a", "")

// document returns the file's YAML, or nil if it holds only comments.
func document(data []byte) (ast.Node, error) {
	if len(data) > maxBytes {
		return nil, errorf(0, "an election file may have %s bytes at most", text.Number(maxBytes))
	}
	source := plainSpaces.Replace(string(text.Decode(data)))
	if strings.HasPrefix(source, `{\rtf`) || strings.ContainsRune(source, 0) {
		return nil, errorf(0, "this is not plain text; save the election file as plain text, not as a document")
	}
	lines := strings.Split(source, "\n")
	for i, line := range lines {
		lines[i] = strings.TrimRight(line, " \t")
	}
	tokens := yamlnode.Tokenize(strings.Join(lines, "\n"))
	if err := checkSize(tokens); err != nil {
		return nil, err
	}
	file, err := parser.Parse(tokens, 0, parser.AllowDuplicateMapKey())
	if err != nil {
		return nil, syntaxError(err, lines)
	}
	var body ast.Node
	for _, doc := range file.Docs {
		if _, directive := doc.Body.(*ast.DirectiveNode); doc.Body == nil || directive {
			continue
		}
		if body != nil {
			return nil, errorf(lineOf(doc.Body), "a second YAML document starts here; remove the --- above it")
		}
		body = doc.Body
	}
	return body, nil
}

// checkSize refuses aliases, and shapes that no election file needs.
func checkSize(tokens token.Tokens) error {
	type block struct{ column, keys int }
	var open []block // the indented blocks around a token
	brackets := 0
	for _, t := range tokens {
		at := t.Position
		switch t.Type {
		case token.AliasType, token.AnchorType, token.TagType:
			return errorf(
				at.Line,
				"an election file takes no YAML anchors, aliases or tags; "+
					"write the value out, in quotes if it starts with &, * or !",
			)
		case token.SequenceStartType, token.MappingStartType:
			brackets++
		case token.SequenceEndType, token.MappingEndType:
			brackets = max(0, brackets-1)
		case token.SequenceEntryType, token.MappingKeyType, token.MappingValueType:
			if t.Type == token.MappingValueType {
				if brackets > 0 || t.Prev == nil {
					continue
				}
				at = t.Prev.Position
			}
			for len(open) > 0 && open[len(open)-1].column > at.Column {
				open = open[:len(open)-1]
			}
			if len(open) == 0 || open[len(open)-1].column < at.Column {
				open = append(open, block{column: at.Column})
			}
			if top := &open[len(open)-1]; t.Type != token.SequenceEntryType {
				if top.keys++; top.keys > maxKeys {
					return errorf(at.Line, "over %s keys in one place; write them as a list", text.Number(maxKeys))
				}
			}
		}
		if brackets+len(open) > maxNesting {
			return errorf(at.Line, "values are nested over %d levels deep", maxNesting)
		}
	}
	return nil
}

// slips are the usual causes of a syntax error, told from the line that has it.
var slips = []struct {
	line *regexp.Regexp
	hint string
}{
	{regexp.MustCompile(`^ *\t`), "indent with spaces, not tabs"},
	{regexp.MustCompile(`^[ -]*[\w.-]+:[^ \t]`), "put a space after the colon"},
	{regexp.MustCompile(`^[ -]*[\w.-]+ *=`), "write key: value, with a colon"},
	{regexp.MustCompile(`^[ -]*[\w.-]+: +[^"'{\[].*: `), "put quotes around a value that holds a colon"},
	{regexp.MustCompile(`".*\\`), "use single quotes around a value that holds a backslash"},
}

func syntaxError(err error, lines []string) error {
	located, ok := errors.AsType[yaml.Error](err)
	if !ok || located.GetToken() == nil {
		return errorf(0, "this is not valid YAML: %s", text.Printable(text.Clip(err.Error(), 200)))
	}
	line := min(max(located.GetToken().Position.Line, 1), len(lines))
	cause := text.Printable(text.Clip(located.GetMessage(), 200)) + "; check the indentation, quotes and brackets"
	for _, slip := range slips {
		if slip.line.MatchString(lines[line-1]) {
			cause = slip.hint
			break
		}
	}
	return errorf(line, "cannot read %s: %s", text.Quote(strings.TrimSpace(lines[line-1])), cause)
}
