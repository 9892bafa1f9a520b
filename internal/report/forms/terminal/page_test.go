package terminal

import (
	"strings"
	"testing"
)

func TestFoldingLosesNothing(t *testing.T) {
	const name = "County Council District 12 (unexpired term) 市長選挙市長選挙市長選挙"
	for most := 2; most < 30; most++ {
		lines := fold(name, most, most)
		if strings.ReplaceAll(strings.Join(lines, ""), " ", "") != strings.ReplaceAll(name, " ", "") {
			t.Errorf("at %d columns: %q", most, lines)
		}
		for _, line := range lines {
			if ruler.StringWidth(line) > most {
				t.Errorf("%q is over %d columns", line, most)
			}
		}
	}
}
