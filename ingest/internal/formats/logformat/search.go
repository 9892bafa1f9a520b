package logformat

import (
	"regexp"
	"regexp/syntax"
	"strings"

	"github.com/goccy/go-yaml/ast"

	"tallytrace/internal/base/text"
	"tallytrace/internal/base/yamlnode"
)

// searcher is a regular expression that is tried on many lines, and matches few.
type searcher struct {
	*regexp.Regexp
	clue string // text that every match holds, which is far quicker to look for
}

func search(n ast.Node, what string) (*searcher, error) {
	source, err := yamlnode.Text(n, what)
	if err != nil {
		return nil, err
	}
	compiled, err := regexp.Compile(source)
	if err != nil {
		return nil, yamlnode.Errorf(n, "%s is not a regular expression: %s", what, text.Printable(err.Error()))
	}
	return &searcher{Regexp: compiled, clue: text.Clue(source)}, nil
}

// find returns where the match and its groups are, or nil.
func (s *searcher) find(line string) []int {
	if s == nil || !strings.Contains(line, s.clue) {
		return nil
	}
	return s.FindStringSubmatchIndex(line)
}

// group returns the first group of the match, or "".
func (s *searcher) group(line string) string { return strings.TrimSpace(part(line, s.find(line), 1)) }

func part(line string, found []int, group int) string {
	if group < 0 || found == nil || found[2*group] < 0 {
		return ""
	}
	return line[found[2*group]:found[2*group+1]]
}

// withoutTail takes a last ".*" off a pattern, since matching it letter by letter is most of the cost of a line. It
// returns the groups that ended with it, which end where the line does.
func withoutTail(whole *regexp.Regexp) (head *regexp.Regexp, open []int) {
	tree, err := syntax.Parse(whole.String(), syntax.Perl)
	if err != nil {
		return whole, nil
	}
	last := tree
	for last.Op == syntax.OpConcat || last.Op == syntax.OpCapture {
		if last.Op == syntax.OpCapture {
			open = append(open, last.Cap)
		}
		last = last.Sub[len(last.Sub)-1]
	}
	if last.Op != syntax.OpStar || last.Sub[0].Op != syntax.OpAnyCharNotNL || last.Flags&syntax.NonGreedy != 0 {
		return whole, nil
	}
	*last = syntax.Regexp{Op: syntax.OpEmptyMatch}
	if head, err = regexp.Compile(tree.String()); err != nil || head.NumSubexp() != whole.NumSubexp() {
		return whole, nil
	}
	return head, open
}
