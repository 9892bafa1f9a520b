package gemstrace

import (
	"regexp"
	"strings"
	"testing"
)

func FuzzScript(f *testing.F) {
	f.Add(
		"connect 192.0.2.11:1035 after=2\nstart 7\nballots 3 rejected=1 deck=a reversed\nmask 9 row=3\nwait 12\n" +
			"lose 1\nclient 00 ff\nend\nclose",
	)
	large := regexp.MustCompile(`(?m)^\s*(ballots|wait)\b.*\d{3}`)
	f.Fuzz(func(t *testing.T, script string) {
		if large.MatchString(script) {
			t.Skip("it is only slow")
		}
		if _, err := Play(script); err != nil && !strings.HasPrefix(err.Error(), "line ") {
			t.Errorf("the error has no line: %v", err)
		}
	})
}
