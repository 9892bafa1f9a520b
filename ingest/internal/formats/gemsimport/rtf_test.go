package gemsimport

import "testing"

func TestStandInsForUnicodeAreSkipped(t *testing.T) {
	for rtf, want := range map[string]string{
		`{\rtf1\ansi\uc0 Se\u241 al}`:         "Señal",
		`{\rtf1\ansi\uc2 \u24066??\u38263??}`: "市長",
		`{\uc2 \u24066\'8e\'73!}`:             "市!",
		`{{\uc0 \u241}a\u241?b}`:              "ñañb",
		`{{\uc2 \u241?}ab}`:                   "ñab",
		`{\u-10174?\u-8265?}`:                 "𠮷",
	} {
		if got := plainText(rtf); got != want {
			t.Errorf("%s: got %q, want %q", rtf, got, want)
		}
	}
}
