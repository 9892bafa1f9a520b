package xlsx

import (
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"
)

func TestACellThatIsCutSaysSo(t *testing.T) {
	cut := fitCell(strings.Repeat("é", 40_000))
	if len(utf16.Encode([]rune(cut))) > excelize.TotalCellChars || !strings.HasSuffix(cut, "has all of it]") {
		t.Errorf("the cell ends with %q", cut[len(cut)-80:])
	}
}
