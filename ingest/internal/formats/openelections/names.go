package openelections

import (
	"strings"

	"golang.org/x/text/unicode/norm"

	"tallytrace/internal/model/typed"
)

// name stands for a text in one column. 0 is the empty text.
type name int32

// names numbers the texts of a column, and holds the first spelling of each. Files typed by hand vary in case and
// spacing from row to row, which must not split a candidate's votes.
type names struct {
	written, folded map[string]name
	texts           []string
	lastText        string // a column mostly repeats the row above
	last            name
}

func (n *names) of(text string) name {
	if text != n.lastText {
		n.lastText, n.last = text, n.find(text)
	}
	return n.last
}

func (n *names) find(text string) name {
	if text == "" {
		return 0
	}
	if known, ok := n.written[text]; ok {
		return known
	}
	if n.written == nil {
		n.written, n.folded, n.texts = map[string]name{}, map[string]name{"": 0}, []string{""}
	}
	text = strings.Clone(text)
	tidy := typed.Squeeze(text)
	key := strings.TrimSuffix(strings.ToLower(norm.NFKC.String(strings.ReplaceAll(tidy, ". ", " "))), ".")
	if _, ok := n.folded[key]; !ok {
		n.folded[key], n.texts = name(len(n.texts)), append(n.texts, tidy)
	}
	n.written[text] = n.folded[key]
	return n.written[text]
}

func (n *names) text(of name) string {
	if of == 0 {
		return ""
	}
	return n.texts[of]
}

// describe returns what each name of a column means, by its number.
func describe[T any](n *names, meaning func(string) T) []T {
	all := make([]T, max(1, len(n.texts)))
	for i := range all {
		all[i] = meaning(n.text(name(i)))
	}
	return all
}
