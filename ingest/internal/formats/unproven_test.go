package formats

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

func TestUnprovenAgreesWithTheDocs(t *testing.T) {
	docs, err := os.ReadFile("../../../docs/formats.md")
	if err != nil {
		t.Fatal(err)
	}
	_, table, _ := strings.Cut(string(docs), "| Format |")
	table, _, _ = strings.Cut(table, "\n\n")
	saysNo, no := map[string]bool{}, regexp.MustCompile(`^ *\**No\b`)
	for _, row := range strings.Split(table, "\n")[2:] {
		cells := strings.Split(row, "|")
		for name := range strings.SplitSeq(cells[1], ",") {
			saysNo[strings.Trim(name, " `")] = no.MatchString(cells[3])
		}
	}
	for _, f := range BuiltIn() {
		if want, listed := saysNo[f.Name]; !listed || want != f.Unproven {
			t.Errorf("%s: Unproven is %t; in docs/formats.md, listed is %t and \"No\" is %t",
				f.Name, f.Unproven, listed, want)
		}
	}
}
