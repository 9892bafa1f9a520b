package table

import (
	"testing"
)

func TestOnlyAShortLastRowAfterFullOnesIsACut(t *testing.T) {
	for rows, want := range map[string]string{
		"1,20,a\n2,3":      "2:1=20 3:cut ",
		"1,20,a\n2,3\n":    "2:1=20 3:2=3 ",
		"1,20,a\n2,30,":    "2:1=20 3:2=30 ",
		"1,20\n2,3":        "2:1=20 3:2=3 ",
		"1,20,a\nTotal,20": "2:1=20 3:Total=20 ",
	} {
		if got := shown(t, "box,seals,note\n"+rows); got != want {
			t.Errorf("%q: got %s, want %s", rows, got, want)
		}
	}
}
