package format

import (
	"bytes"
	"fmt"
	"strings"
)

// Resemblance is how near a file comes to a format that does not claim it. The zero value is not at all.
type Resemblance struct {
	Score   int    // how many of the format's signs it has
	Differs string // what kept it from being read
}

// Signs returns a Resembles function for a format whose files hold some phrases, in any letter case. A file must have
// half of them. layout says what the reader looks for.
func Signs(layout string, phrases ...string) func(Head) Resemblance {
	return func(head Head) Resemblance {
		start := bytes.ToLower(head.Plain(HeadSize))
		var found []string
		for _, phrase := range phrases {
			if bytes.Contains(start, []byte(strings.ToLower(phrase))) {
				found = append(found, fmt.Sprintf("%q", phrase))
			}
		}
		if 2*len(found) < len(phrases) {
			return Resemblance{}
		}
		return Resemblance{len(found), fmt.Sprintf("it has %s, but not %s", strings.Join(found, " and "), layout)}
	}
}
