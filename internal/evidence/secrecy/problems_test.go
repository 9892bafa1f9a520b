package secrecy

import "testing"

func TestProblemsOutsideACase(t *testing.T) {
	for _, c := range []struct {
		message   string
		isPrivate bool
		want      string
	}{
		{`check_ins is "Ida \"I\" Zebra", which is not a count`, true, "check_ins is [withheld], which is not a count"},
		{`the line does not fit: "Voter Ida Zebra`, false, "the line does not fit: [withheld]"},
		{`the count of voters is "many"`, false, `the count of voters is "many"`},
	} {
		if got := Problem(c.message, c.isPrivate); got != c.want {
			t.Errorf("%s gives %s", c.message, got)
		}
	}
}
