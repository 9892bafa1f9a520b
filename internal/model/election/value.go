package election

import (
	"slices"
	"strings"

	"github.com/goccy/go-yaml/ast"

	"tallytrace/internal/base/text"
	"tallytrace/internal/model/typed"
)

// value is a YAML value with the key that it was given under. The zero value
// stands for a key that is absent or has nothing after it.
type value struct {
	key  string
	line int
	node ast.Node
}

func lineOf(n ast.Node) int {
	if t := n.GetToken(); t != nil && t.Position != nil {
		return t.Position.Line
	}
	return 0
}

func newValue(key string, line int, n ast.Node) value {
	if _, null := n.(*ast.NullNode); null {
		n = nil
	}
	return value{key: key, line: line, node: n}
}

// errorf returns an error that names the value's line and key.
func (v value) errorf(format string, args ...any) error {
	return errorf(v.line, "%s: "+format, append([]any{text.Printable(text.Clip(v.key, 80))}, args...)...)
}

// scalar returns a single value as it was typed, so that 0009 keeps its zeros.
func (v value) scalar() (s string, ok bool) {
	switch n := v.node.(type) {
	case nil:
		return "", true
	case *ast.LiteralNode:
		return strings.TrimSpace(n.Value.Value), true
	case ast.ScalarNode:
		s = strings.TrimSpace(n.GetToken().Value)
		// Word processors curl the quotes, which YAML then takes for text.
		for _, quotes := range [][2]string{{"“", "”"}, {"‘", "’"}} {
			if inner, ok := strings.CutPrefix(
				s,
				quotes[0],
			); ok &&
				strings.Index(inner, quotes[1]) == len(inner)-len(quotes[1]) {
				return strings.TrimSuffix(inner, quotes[1]), true
			}
		}
		return s, true
	}
	return "", false
}

func (v value) text() (string, error) {
	s, ok := v.scalar()
	if !ok {
		return "", v.errorf("expected a single value; put quotes around one that holds a colon or brackets")
	}
	return s, nil
}

// items returns the members of a list. Any other value is a list of one.
func (v value) items() []value {
	nodes := []ast.Node{v.node}
	if list, ok := v.node.(*ast.SequenceNode); ok {
		nodes = list.Values
	}
	var items []value
	for _, n := range nodes {
		if item := newValue(v.key, 0, n); item.node != nil {
			item.line = lineOf(n)
			items = append(items, item)
		}
	}
	return items
}

// pairs returns the members of a mapping, in order. The example shows its form in an error.
func (v value) pairs(example string) ([]value, error) {
	if v.node == nil {
		return nil, nil
	}
	mapping, ok := v.node.(ast.MapNode)
	if !ok {
		return nil, v.errorf("expected keys and values, as in %s, with a space after each colon", example)
	}
	var pairs []value
	for iter := mapping.MapRange(); iter.Next(); {
		line := lineOf(iter.Key())
		key, ok := value{node: iter.Key()}.scalar()
		if !ok {
			return nil, errorf(line, "a key must be a plain name")
		}
		pairs = append(pairs, newValue(key, line, iter.Value()))
	}
	return pairs, nil
}

// shape describes a mapping whose keys are fixed.
type shape struct {
	example string
	keys    []string
	// others are further words that people use for a key. They are only ever suggested.
	others map[string]string
}

func (s shape) find(key string) string {
	key = typed.Key(key)
	if i := slices.IndexFunc(s.keys, func(k string) bool { return typed.Key(k) == key }); i >= 0 {
		return s.keys[i]
	}
	return ""
}

func (s shape) suggest(key string) string {
	if other, ok := s.others[typed.Key(key)]; ok {
		return other
	}
	return typed.Nearest(key, s.keys)
}

// fields returns a mapping's values by the shape's keys, which may be typed in any case or spacing.
func (v value) fields(s shape) (map[string]value, error) {
	pairs, err := v.pairs(s.example)
	if err != nil {
		return nil, err
	}
	fields := map[string]value{}
	for _, p := range pairs {
		key := s.find(p.key)
		if key == "" {
			return nil, s.unknown(p)
		}
		if first, ok := fields[key]; ok {
			return nil, p.repeats(first.line)
		}
		p.key = key
		fields[key] = p
	}
	return fields, nil
}

func (v value) repeats(line int) error { return v.errorf("this is already given on line %d", line) }

func (s shape) unknown(p value) error {
	key := text.Quote(p.key)
	if before, _, ok := strings.Cut(p.key, ":"); ok && s.find(before) != "" {
		return errorf(p.line, "unknown key %s; put a space after the colon", key)
	}
	if near := s.suggest(p.key); near != "" {
		return errorf(p.line, "unknown key %s; did you mean %s?", key, near)
	}
	return errorf(p.line, "unknown key %s; the keys here are %s", key, strings.Join(s.keys, ", "))
}
