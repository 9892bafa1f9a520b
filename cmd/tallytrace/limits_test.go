package main

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"iter"
	"maps"
	"strings"
	"testing"

	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/corpus"
)

func (u *user) zipOf(files iter.Seq2[string, string]) string {
	var b bytes.Buffer
	z := zip.NewWriter(&b)
	for name, content := range files {
		w, err := z.CreateHeader(&zip.FileHeader{Name: name})
		u.must(err)
		_, err = io.WriteString(w, content)
		u.must(err)
	}
	u.must(z.Close())
	return b.String()
}

func blankPages(count int) string {
	var kids, pages strings.Builder
	for n := range count {
		fmt.Fprintf(&kids, "%d 0 R ", n+3)
		fmt.Fprintf(&pages, "%d 0 obj <</Type/Page/Parent 2 0 R>> endobj\n", n+3)
	}
	return fmt.Sprintf("%%PDF-1.4\n1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj\n"+
		"2 0 obj <</Type/Pages/Count %d/Kids[%s]>> endobj\n%strailer <</Root 1 0 R>>\n%%%%EOF\n", count, &kids, &pages)
}

func (u *user) workbookOf(rows int) string {
	const (
		relation = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
		related  = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">` +
			`<Relationship Id="r" Type="` + relation + `/%s" Target="%s"/></Relationships>`
		space = ` xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
		text  = `<c t="str"><v>%s</v></c>`
	)
	return u.zipOf(maps.All(map[string]string{
		"[Content_Types].xml":        `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>`,
		"_rels/.rels":                fmt.Sprintf(related, "officeDocument", "xl/workbook.xml"),
		"xl/_rels/workbook.xml.rels": fmt.Sprintf(related, "worksheet", "worksheets/sheet1.xml"),
		"xl/workbook.xml": `<workbook` + space + ` xmlns:r="` + relation + `">` +
			`<sheets><sheet name="S" sheetId="1" r:id="r"/></sheets></workbook>`,
		"xl/worksheets/sheet1.xml": `<worksheet` + space + `><sheetData>` +
			fmt.Sprintf("<row>"+text+text+"</row>", "precinct", "ballots_cast") +
			strings.Repeat("<row><c><v>1</v></c><c><v>2</v></c></row>", rows) + `</sheetData></worksheet>`,
	}))
}

// The limits on cells and files are lowered, since input past their defaults takes long to make.
func TestTooManyPagesCellsOrFilesAreRefusedWithinCapsOnMemoryAndTime(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	sheet := casetest.Read(t, corpus.Sample(t, "hart-cvr.xml"))
	export := u.zipOf(func(yield func(string, string) bool) {
		for n := 0; n <= 100_000 && yield(fmt.Sprintf("1_%08d-0000-0000-0000-000000000000.xml", n), sheet); {
			n++
		}
	})
	for _, c := range []struct{ data, flags, says string }{
		{blankPages(50_001), "", "50,000 pages; raise it with --max-pdf-pages"},
		{u.workbookOf(1_000_000), "--max-cells 1000000", "1,000,000 cells; raise it with --max-cells"},
		{export, "--max-export-files 100000", "100,000 files; raise it with --max-export-files"},
	} {
		u.write("big", c.data)
		_, stderr, code := u.try("sh", "-c",
			"ulimit -t 120; "+memoryCap+"exec tallytrace audit big --threads 2 "+c.flags)
		if code != 2 || !strings.Contains(stderr, c.says) {
			t.Errorf("%s: exit %d, %.500s", c.says, code, stderr)
		}
	}
}
