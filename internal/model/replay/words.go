package replay

import (
	"cmp"
	"regexp"
	"strings"
)

// TestWords tells tests from real loads by their names.
type TestWords struct{ place, task *regexp.Regexp }

// A polling place may be a training centre, so places and tasks have different words. Some counties misspell one.
var (
	placeWords = []string{"logic", "accuracy", "acurracy", "L&A", "LA", "test"}
	taskWords  = []string{"LAT", "L&A", "test", "training", "logic"}

	// lookalikes are ordinary words that hold a test's.
	lookalikes = regexp.MustCompile(`(?i)\b((la|con|pro|at)test|flat)\b`)
	// article is the start of a name such as La Porte.
	article = regexp.MustCompile(`\bLa [A-Z][a-z]+`)
)

// NewTestWords returns TestWords for the auditor's words, or for the usual ones if there are none.
func NewTestWords(words []string) TestWords {
	place, task := placeWords, taskWords
	if len(words) > 0 {
		place, task = words, words
	}
	// A task's word may follow a short prefix, as in PreLAT.
	return TestWords{place: anyWord(`^`, place), task: anyWord(`^\pL{0,3}`, task)}
}

func anyWord(start string, words []string) *regexp.Regexp {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = regexp.QuoteMeta(strings.ToValidUTF8(word, "?"))
	}
	return regexp.MustCompile(`(?i)(` + start + `|\PL)(` + strings.Join(quoted, "|") + `)($|\PL)`)
}

func (w TestWords) mark(load *Event) bool {
	if load.Task != "" {
		return w.task.MatchString(lookalikes.ReplaceAllString(load.Task, " "))
	}
	name := article.ReplaceAllStringFunc(cmp.Or(load.Place, load.Batch), func(s string) string {
		return strings.Replace(s, " ", "", 1)
	})
	return w.place.MatchString(name)
}
