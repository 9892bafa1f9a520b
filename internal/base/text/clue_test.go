package text

import "testing"

func TestClue(t *testing.T) {
	for pattern, want := range map[string]string{
		`^\[Voting\] Ballot`:   "[Voting] Ballot",
		`id (\d+) was counted`: " was counted",
		`a(long one)+b`:        "long one",
		`ab(optional)?`:        "ab",
		`ab(optional)*`:        "ab",
		`ab(optional){0,2}`:    "ab",
		`opened|closed`:        "",
		`Polls (opened|shut)`:  "Polls ",
		`(?i)ballot`:           "",
		`on(?i:any case)`:      "on",
		`Peña`:                 "Peña",
		`.`:                    "",
		`(unclosed`:            "",
	} {
		if got := Clue(pattern); got != want {
			t.Errorf("%s: got %q, want %q", pattern, got, want)
		}
	}
}
