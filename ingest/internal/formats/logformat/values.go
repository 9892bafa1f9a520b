package logformat

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"tallytrace/ingest/internal/syntax/eventrow"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

// unmapped starts a disposition that the format does not explain. The events view takes such an event for no success.
const unmapped = "unmapped: "

// plainOutcome matches the words that need no explaining in a format with no dispositions. The events view knows
// those of failure.
var plainOutcome = regexp.MustCompile(`(?i)^(ok$|n/a$|succe|fail|error|unsuccess|denied|reject|abort)`)

// disposition returns the standard word for a line's outcome.
func (r *reading) disposition(line int, written string) string {
	word := strings.ToLower(written)
	if standard, ok := r.dispositions[word]; ok {
		return standard
	}
	if word == "" || word == record.Success || word == record.Failure || word == "na" || r.isBuiltin ||
		len(r.dispositions) == 0 && plainOutcome.MatchString(word) {
		return written
	}
	// A format that names only the words for failure means every other for no failure.
	if len(r.dispositions) > 0 && !slices.Contains(slices.Collect(maps.Values(r.dispositions)), record.Success) {
		if r.passed == nil {
			r.passed = map[string]bool{}
		}
		if !r.passed[word] {
			r.passed[strings.Clone(word)] = true
			r.out.Problem(line, record.Note, "the format %s does not map the disposition %s, which is kept as written",
				r.name, text.Quote(written))
		}
		return written
	}
	r.out.Problem(
		line,
		record.Unread,
		"the format %s does not map the disposition %s, so this is not taken for a success; add it to dispositions",
		r.name,
		text.Quote(written),
	)
	return unmapped + written
}

func (r *reading) checkMode(line int, written string) {
	switch record.UploadMode(strings.ToLower(written)) {
	case "", record.UploadAdded, record.UploadReplaced:
	default:
		r.out.Problem(line, record.Unread, "mode is %s, which is neither added nor replaced", text.Quote(written))
	}
}

// noteIdleKeys names the keys of a user's json layout that gave nothing, as a misspelt one does.
func (r *reading) noteIdleKeys() {
	for f, filled := range r.filled {
		if key, ok := r.jsonKeys[eventrow.Field(f)]; ok && !filled && !r.isBuiltin {
			r.out.Problem(0, record.Note, "no line has a value under %s, which the format %s takes for %s",
				text.Quote(key), r.name, eventrow.Names[f])
		}
	}
}
