package report

import (
	"os"
	"regexp"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"
)

func TestEveryRecordThatTheViewNamesIsDescribed(t *testing.T) {
	view, err := os.ReadFile("../schema/sql/views/92_requests.sql")
	if err != nil {
		t.Fatal(err)
	}
	_, requests, _ := strings.Cut(string(view), "VIEW record_requests")
	named := map[string]bool{}
	naming := regexp.MustCompile(`(?:record:|THEN|ELSE|SELECT) '([a-z -]+)'`)
	for _, m := range naming.FindAllStringSubmatch(requests, -1) {
		if named[m[1]] = true; records[m[1]].name == "" {
			t.Errorf("%q is not described", m[1])
		}
	}
	if len(named) != len(records) {
		t.Errorf("the view names %d records, and %d are described", len(named), len(records))
	}
}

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

func TestACellThatIsCutSaysSo(t *testing.T) {
	cut := fitCell(strings.Repeat("é", 40_000))
	if len(utf16.Encode([]rune(cut))) > excelize.TotalCellChars || !strings.HasSuffix(cut, "has all of it]") {
		t.Errorf("the cell ends with %q", cut[len(cut)-80:])
	}
}
