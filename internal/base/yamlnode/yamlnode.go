// Package yamlnode reads YAML that people type. Every scalar stays the text
// that was written, so an id keeps its zeros, and every error gives its line.
package yamlnode

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/parser"

	"tallytrace/internal/base/text"
)

// Error is a mistake at a line.
type Error struct {
	Line    int
	Message string
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Message) }

// Errorf returns an Error at the line of n.
func Errorf(n ast.Node, format string, args ...any) error {
	return &Error{Line: Line(n), Message: fmt.Sprintf(format, args...)}
}

// Line returns the line on which n starts, or 1 for no node.
func Line(n ast.Node) int {
	if n == nil || n.GetToken() == nil {
		return 1
	}
	return n.GetToken().Position.Line
}

// maxBrackets bounds nesting, on which the parser recurses.
const maxBrackets = 10_000

// Parse returns the one document of a file in any encoding, or nil if it is empty.
func Parse(data []byte) (body ast.Node, err error) {
	defer func() {
		if recover() != nil {
			body, err = nil, &Error{Line: 1, Message: "this is not well-formed YAML"}
		}
	}()
	source := string(text.Decode(data))
	if strings.Count(
		source,
		"[",
	)+strings.Count(
		source,
		"{",
	)-strings.Count(
		source,
		"]",
	)-strings.Count(
		source,
		"}",
	) > maxBrackets {
		return nil, &Error{Line: 1, Message: "brackets are opened and never closed"}
	}
	file, err := parser.Parse(Tokenize(source), 0)
	if err != nil {
		var located yaml.Error
		if errors.As(err, &located) && located.GetToken() != nil {
			return nil, &Error{Line: located.GetToken().Position.Line, Message: text.Printable(located.GetMessage())}
		}
		return nil, &Error{Line: 1, Message: text.Printable(err.Error())}
	}
	for _, doc := range file.Docs {
		if doc.Body == nil {
			continue
		}
		if body != nil {
			return nil, Errorf(doc.Body, "a second document starts here; the file must hold one")
		}
		body = doc.Body
	}
	return body, nil
}

// bare strips anchors and tags, and returns nil for a null.
func bare(n ast.Node) ast.Node {
	switch v := n.(type) {
	case *ast.AnchorNode:
		return bare(v.Value)
	case *ast.TagNode:
		return bare(v.Value)
	case *ast.NullNode:
		return nil
	}
	return n
}

// Text returns a scalar as it was written. A null is empty. What names the value in errors.
func Text(n ast.Node, what string) (string, error) {
	switch v := bare(n).(type) {
	case nil:
		return "", nil
	case *ast.StringNode:
		return v.Value, nil
	case *ast.LiteralNode:
		return strings.TrimRight(v.Value.Value, "\n"), nil
	case ast.ScalarNode:
		if v.Type() != ast.AliasType {
			return v.GetToken().Value, nil
		}
	}
	return "", Errorf(n, "%s must be a single value; put it in quotes if it starts with [, { or *", what)
}

// Bool reads true or false, yes or no.
func Bool(n ast.Node, what string) (bool, error) {
	s, err := Text(n, what)
	if err != nil {
		return false, err
	}
	switch strings.ToLower(s) {
	case "true", "yes":
		return true, nil
	case "false", "no":
		return false, nil
	}
	return false, Errorf(n, "%s must be true or false, not %s", what, text.Quote(s))
}

// Items returns the items of a list. Any other value is a list of one, and a null of none.
func Items(n ast.Node) []ast.Node {
	switch v := bare(n).(type) {
	case nil:
		return nil
	case *ast.SequenceNode:
		return v.Values
	}
	return []ast.Node{n}
}

// Pair is one key of a mapping, with its value.
type Pair struct {
	Key   string
	At    ast.Node // the key's node, for errors
	Value ast.Node
}

// Pairs returns a mapping's keys in order. If any are listed as known, another is an error.
func Pairs(n ast.Node, what string, known ...string) ([]Pair, error) {
	var values []*ast.MappingValueNode
	switch v := bare(n).(type) {
	case nil:
	case *ast.MappingNode:
		values = v.Values
	case *ast.MappingValueNode:
		values = append(values, v)
	default:
		return nil, Errorf(n, "%s must be written as keys with values, each as \"key: value\"", what)
	}
	pairs := make([]Pair, len(values))
	for i, v := range values {
		key, err := Text(v.Key, "a key")
		if err != nil {
			return nil, err
		}
		if len(known) > 0 && !slices.Contains(known, key) {
			return nil, Errorf(
				v.Key,
				"%s has no key %s; its keys are %s",
				what,
				text.Quote(key),
				strings.Join(known, ", "),
			)
		}
		pairs[i] = Pair{Key: key, At: v.Key, Value: v.Value}
	}
	return pairs, nil
}
