package lexicon

import (
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode"

	"github.com/goccy/go-yaml"

	"tallytrace/internal/model/record"
)

// grammar is phrases.yaml, compiled. That file explains the notation.
type grammar struct {
	classes  map[string]string // expanded to regular expressions
	known    map[string]bool   // every word that the file uses
	rewrites []rewrite
	phrases  []phrase
	compiled sync.Map // of *regexp.Regexp, by source
}

type rewrite struct {
	from *regexp.Regexp
	to   string
}

type phrase struct {
	pattern *regexp.Regexp // its first group is the words ahead of the phrase
	meaning record.Meaning
	open    bool
	failed  bool
	stage   int
}

type grammarFile struct {
	Classes  map[string]string
	Rewrites [][2]string
	Phrases  []struct {
		Meaning record.Meaning
		Open    bool
		Failed  bool
		Stage   int
		Say     []string
	}
}

// english is compiled on first use, since a case of known vendors never needs it.
var english = sync.OnceValue(func() *grammar {
	source, _ := data.ReadFile("phrases.yaml") // embedded
	var file grammarFile
	if err := yaml.UnmarshalWithOptions(source, &file, yaml.Strict()); err != nil {
		panic(fmt.Sprintf("phrases.yaml: %v", err))
	}
	g := &grammar{classes: file.Classes, known: map[string]bool{}}
	for _, class := range file.Classes {
		g.learn(class)
	}
	for _, r := range file.Rewrites {
		g.learn(r[0])
		g.rewrites = append(g.rewrites, rewrite{regexp.MustCompile(g.expand(r[0])), r[1]})
	}
	for _, p := range file.Phrases {
		say := strings.Join(p.Say, "|")
		g.learn(say)
		pattern := regexp.MustCompile(g.expand(`^((?:\S+ )*?)(?:` + say + `)<ending>$`))
		g.phrases = append(g.phrases, phrase{pattern, p.Meaning, p.Open, p.Failed, p.Stage})
	}
	return g
})

var (
	className = regexp.MustCompile(`<[a-z_]+>`)
	wordInUse = regexp.MustCompile(`\\?[a-z]+`)
	wrapped   = regexp.MustCompile(`\|\s+`)
)

func (g *grammar) learn(pattern string) {
	for _, word := range wordInUse.FindAllString(pattern, -1) {
		g.known[strings.TrimPrefix(word, `\b`)] = true
	}
}

func (g *grammar) expand(pattern string) string {
	return className.ReplaceAllStringFunc(pattern, func(name string) string {
		class, ok := g.classes[strings.Trim(name, "<>")]
		if !ok {
			panic("phrases.yaml has no class " + name)
		}
		return "(?:" + g.expand(wrapped.ReplaceAllString(class, "|")) + ")"
	})
}

func (g *grammar) regexp(pattern string) *regexp.Regexp {
	re, ok := g.compiled.Load(pattern)
	if !ok {
		re, _ = g.compiled.LoadOrStore(pattern, regexp.MustCompile(g.expand(pattern)))
	}
	return re.(*regexp.Regexp)
}

func (g *grammar) anywhere(class string) *regexp.Regexp { return g.regexp(`\b<` + class + `>\b`) }

func (g *grammar) has(class, s string) bool  { return g.anywhere(class).MatchString(s) }
func (g *grammar) is(class, s string) bool   { return g.regexp(`^<` + class + `>$`).MatchString(s) }
func (g *grammar) ends(class, s string) bool { return g.regexp(`\b<` + class + `>$`).MatchString(s) }

func (g *grammar) without(class, s string) string {
	return squeeze(g.anywhere(class).ReplaceAllString(s, ""))
}

func (g *grammar) before(class, s string) string {
	return squeeze(g.anywhere(class).Split(s, 2)[0])
}

func (g *grammar) isVerb(word string) bool {
	return (strings.HasSuffix(word, "ed") || strings.HasSuffix(word, "ing")) && !g.is("adjective", word)
}

func squeeze(s string) string { return strings.Join(strings.Fields(s), " ") }

func (g *grammar) rewrite(s string) string {
	for _, r := range g.rewrites {
		s = squeeze(r.from.ReplaceAllString(s, r.to))
	}
	return s
}

func (g *grammar) clauses(s string) []string {
	var clauses []string
	for _, clause := range g.regexp(`[;?]|\b(and|then|but)\b`).Split(s, -1) {
		if clause = squeeze(clause); clause != "" {
			clauses = append(clauses, clause)
		}
	}
	return clauses
}

// maxWords is how much of a long text is read.
const maxWords = 48

// normalise reduces a text or an id to lower-case words, with ";" between
// clauses. Numbers and serials are dropped, and a word that the grammar does
// not know becomes "x", or "xed" if it looks like a verb. Texts that differ
// only in names and figures so become one, which is read once.
func (g *grammar) normalise(s string) string {
	var words []string
	spaced := strings.ContainsRune(strings.TrimSpace(s), ' ')
	for token := range tokens(s, spaced) {
		word := strings.ToLower(token)
		switch {
		case word == ";" || word == "?" || g.known[word]:
		case word == "0" && len(words) > 0 && words[len(words)-1] == "to":
			word = "zero"
		case strings.ContainsFunc(word, unicode.IsDigit):
			continue
		case len(word) > 4 && (strings.HasSuffix(word, "ed") || strings.HasSuffix(word, "ing")):
			word = "xed"
		default:
			word = "x"
		}
		if words = append(words, word); len(words) == maxWords {
			break
		}
	}
	return strings.Join(words, " ")
}
