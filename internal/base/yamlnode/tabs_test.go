package yamlnode

import (
	"strings"
	"testing"

	"github.com/goccy/go-yaml/ast"
)

// leaves lists the keys and values under a node.
func leaves(n ast.Node) (all []string) {
	if s, err := Text(n, ""); err == nil {
		return []string{s}
	}
	pairs, err := Pairs(n, "")
	for _, p := range pairs {
		all = append(append(all, p.Key), leaves(p.Value)...)
	}
	if err != nil {
		for _, item := range Items(n) {
			all = append(all, leaves(item)...)
		}
	}
	return all
}

func TestATabSeparatesOrIsKept(t *testing.T) {
	for source, want := range map[string]string{
		"a: {b: 07:00,\tc: 19:00\t}":     "a/b/07:00/c/19:00",
		"a:\tSample\tCounty\t# it's\n":   "a/Sample\tCounty",
		"a: x,\ty\nb\t: [p\tq,\t'r,\t']": "a/x,\ty/b/p\tq/r,\t",
		"a: |\n  x:\ty\nb:\n-\tc\td":     "a/x:\ty/b/c\td",
		"a: \"\\\":\t\"\nb: it's\tso":    "a/\":\t/b/it's\tso",
	} {
		n, err := Parse([]byte(source))
		if got := strings.Join(leaves(n), "/"); err != nil || got != want {
			t.Errorf("%q: got %q, %v; want %q", source, got, err, want)
		}
	}
}
