package pdftext

import (
	"fmt"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format/formattest"
)

// onePage returns a sound PDF that draws some text.
func onePage(text string) []byte {
	content := "BT /F 10 Tf 50 700 Td " + text + " Tj ET"
	objects := []string{
		"<</Type/Catalog/Pages 2 0 R>>",
		"<</Type/Pages/Count 1/Kids[3 0 R]/MediaBox[0 0 612 792]>>",
		"<</Type/Page/Parent 2 0 R/Contents 4 0 R" +
			"/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>>",
		fmt.Sprintf("<</Length %d>>\nstream\n%s\nendstream", len(content), content),
	}
	file, index := []byte("%PDF-1.4\n"), "xref\n0 5\n0000000000 65535 f \n"
	for i, object := range objects {
		index += fmt.Sprintf("%010d 00000 n \n", len(file))
		file = fmt.Appendf(file, "%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	return fmt.Appendf(file, "%strailer <</Size 5/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n", index, len(file))
}

func TestTextThatMayNotBeWhatThePageShowsIsAProblem(t *testing.T) {
	for text, want := range map[string]string{
		"(Number of Ballots 117)":      "",
		"3 Tr (Number of Ballots 117)": "OCR",
		`(Number of Ballots 1\0017)`:   "a letter that cannot be read",
	} {
		var got formattest.Result
		err := Read(formattest.Input(t, onePage(text)), &got, func(*Page) error { return nil })
		if err != nil || got.OK() != (want == "") || !strings.Contains(fmt.Sprint(got.Problems), want) {
			t.Errorf("%s: got %v and %v, want %q", text, err, got.Problems, want)
		}
	}
}
