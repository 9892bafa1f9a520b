package lexicon

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"tallytrace/internal/base/text"
)

// table is a lexicon, ready for look-up.
type table struct {
	byID map[string][]matcher // entries with no event id are under ""
}

type matcher struct {
	Entry
	pattern    *regexp.Regexp
	selectors  int
	position   int
	clue       string // in lower case
	isCatchAll bool
}

func compilePattern(pattern string) (*regexp.Regexp, error) {
	if _, err := regexp.Compile(pattern); err != nil {
		return nil, fmt.Errorf("the pattern is not a regular expression: %s",
			text.Printable(strings.TrimPrefix(err.Error(), "error parsing regexp: ")))
	}
	return regexp.Compile("(?i)" + pattern)
}

func newTable(entries []Entry) (*table, error) {
	t := &table{byID: make(map[string][]matcher, len(entries))}
	for i, e := range entries {
		m := matcher{Entry: e, position: i, isCatchAll: e.IsCatchAll()}
		if clue := text.Clue(e.Pattern); isASCII(clue) {
			m.clue = strings.ToLower(clue)
		}
		for _, selector := range []string{e.Manufacturer, e.Model, e.EventID, e.Type, e.Pattern} {
			if selector != "" {
				m.selectors++
			}
		}
		if e.Pattern != "" {
			var err error
			if m.pattern, err = compilePattern(e.Pattern); err != nil {
				return nil, fmt.Errorf("line %d: %w", e.Line, err)
			}
		}
		t.byID[e.EventID] = append(t.byID[e.EventID], m)
	}
	return t, nil
}

// find returns the matching entry with the most selectors, and of those the first.
func (t *table) find(e Event) *matcher {
	if t == nil {
		return nil
	}
	var best *matcher
	said := e.Description + "\n" + e.Documented
	isPlain, lowered := isASCII(said), strings.ToLower(said)
	for _, candidates := range [][]matcher{t.byID[strings.TrimSpace(e.EventID)], t.byID[""]} {
		for i := range candidates {
			m := &candidates[i]
			if (best == nil || m.outranks(best)) && (!isPlain || strings.Contains(lowered, m.clue)) && m.matches(e) {
				best = m
			}
		}
	}
	return best
}

func isASCII(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return r > unicode.MaxASCII })
}

func (m *matcher) outranks(other *matcher) bool {
	return m.selectors > other.selectors || m.selectors == other.selectors && m.position < other.position
}

// takes is matches for an event of any id.
func (m *matcher) takes(e Event) bool {
	return (m.EventID == "" || m.EventID == strings.TrimSpace(e.EventID)) && m.matches(e)
}

func (m *matcher) matches(e Event) bool {
	return selects(m.Manufacturer, e.Manufacturer) && selects(m.Model, e.Model) && selects(m.Type, e.Type) &&
		(m.pattern == nil || m.pattern.MatchString(strings.TrimSpace(e.Description)) ||
			e.Documented != "" && m.pattern.MatchString(e.Documented))
}

// selects compares names without regard to case or spacing. An empty selector takes any.
func selects(selector, name string) bool {
	return selector == "" ||
		strings.EqualFold(strings.Join(strings.Fields(selector), ""), strings.Join(strings.Fields(name), ""))
}
