package pdftext

import (
	"errors"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/format/formattest"
)

const threeBlankPages = `%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Pages/Count 3/Kids[3 0 R 4 0 R 5 0 R]/MediaBox[0 0 612 792]>> endobj
3 0 obj <</Type/Page/Parent 2 0 R>> endobj
4 0 obj <</Type/Page/Parent 2 0 R>> endobj
5 0 obj <</Type/Page/Parent 2 0 R>> endobj
trailer <</Root 1 0 R>>
%%EOF
`

func TestAPDFPastALimitIsRefusedBeforeAnyPage(t *testing.T) {
	for flag, set := range map[string]func(*format.Limits){
		"--max-pdf-bytes":  func(l *format.Limits) { l.PDFBytes.Max = len(threeBlankPages) - 1 },
		"--max-pdf-pages":  func(l *format.Limits) { l.PDFPages.Max = 2 },
		"--max-pdf-memory": func(l *format.Limits) { l.PDFMemory.Max = 1 },
	} {
		in := formattest.Input(t, []byte(threeBlankPages))
		set(&in.Settings.Limits)
		_, err := open(in)
		if _, ok := errors.AsType[*format.LimitError](err); !ok || !strings.Contains(err.Error(), flag) {
			t.Errorf("%s: got %v", flag, err)
		}
	}
}

func TestAPDFAtItsLimitsOpens(t *testing.T) {
	in := formattest.Input(t, []byte(threeBlankPages))
	limits := &in.Settings.Limits
	limits.PDFBytes.Max, limits.PDFPages.Max, limits.PDFMemory.Max = len(threeBlankPages), 3, leastMemory
	d, err := open(in)
	if err != nil {
		t.Fatal(err)
	}
	defer d.close()
	if d.call("malloc", leastMemory<<20) != 0 {
		t.Error("the engine grew past its limit")
	}
}
