package formats_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/ingest/internal/formats"
	"tallytrace/internal/lab/casetest"
	"tallytrace/internal/lab/printout"
	"tallytrace/internal/model/record"
	"tallytrace/report"
)

var (
	printed = time.Date(2024, 11, 15, 9, 12, 0, 0, time.UTC)
	plain   printout.Style
	layouts = map[string]func(printout.Style, []printout.Entry, time.Time) []printout.Page{
		"electionware-audit": printout.Style.Electionware,
		"hart-audit":         printout.Style.Hart,
	}
)

func readPDF(t *testing.T, name string, data []byte) *formattest.Result {
	t.Helper()
	in := formattest.Input(t, data)
	reader := formats.BuiltIn().Detect(in)
	if reader == nil || reader.Name != name {
		t.Fatalf("it is taken for %+v", reader)
	}
	return formattest.ReadInput(*reader, in)
}

func wantEntries(t *testing.T, got *formattest.Result, want []printout.Entry) {
	t.Helper()
	if !got.OK() || len(got.Events) != len(want) {
		t.Fatalf("%d events; error %v, problems %v", len(got.Events), got.Err, got.Problems)
	}
	for i, e := range got.Events {
		if w := want[i]; e.Description != w.Text || e.UserID != w.User || e.Type+e.EventID != w.Kind ||
			e.Time.Local.V.Format(time.DateTime) != w.Time.Format(time.DateTime) {
			t.Fatalf("event %d is %+v, want %+v", i+1, e, w)
		}
	}
}

func TestEveryPrintingReadsAlike(t *testing.T) {
	log := printout.Log(120)
	devices := map[string]string{
		"electionware-audit": "electionware-example-2024-11-05",
		"hart-audit":         "verity-count-7-D0000000001",
	}
	for name, layout := range layouts {
		ranOver := false
		for how, style := range printout.Styles {
			t.Run(name+" "+how, func(t *testing.T) {
				got := readPDF(t, name, style.Print(layout(style, log, printed)))
				wantEntries(t, got, log)
				id, at := formattest.Rows[record.Device](got)[0].DeviceID, formattest.Rows[record.Log](got)[0].Generated
				if id != devices[name] || !at.Local.V.Equal(printed) {
					t.Errorf("it is of %s, printed at %v", id, at)
				}
				ranOver = ranOver || slices.ContainsFunc(got.Events, func(e record.Event) bool { return e.EndLine > 0 })
			})
		}
		if !ranOver {
			t.Errorf("no row of %s ran over a page", name)
		}
	}
}

// without takes out the pieces whose text starts in some way.
func without(pages []printout.Page, starts ...string) []printout.Page {
	for i := range pages {
		pages[i] = slices.DeleteFunc(pages[i], func(p printout.Piece) bool {
			return slices.ContainsFunc(starts, func(s string) bool { return strings.HasPrefix(p.Text, s) })
		})
	}
	return pages
}

func TestWhatCannotBePlacedIsAProblem(t *testing.T) {
	type pages = []printout.Page
	letter := printout.Page{{X: 50, Y: 50, Size: 10, Text: "Dear requester"}}
	for name, layout := range layouts {
		other := layout(plain, printout.Log(3), printed.Add(time.Hour))
		for want, spoil := range map[string]func(pages) pages{
			"page 1 is missing":         func(p pages) pages { return p[1:] },
			"page 2 is missing":         func(p pages) pages { return slices.Delete(p, 1, 2) },
			"pages 3 to":                func(p pages) pages { return p[:2] },
			"repeated or out of order":  func(p pages) pages { return slices.Insert(p, 1, p[0]) },
			"page 2 has no text":        func(p pages) pages { p[1] = nil; return p },
			"page 1 lacks the report's": func(p pages) pages { return slices.Insert(p, 0, letter) },
			"is of another report":      func(p pages) pages { return append(p, other...) },
			"where its time": func(p pages) pages {
				return without(p, "11/05/2024 "+
					"11:40", "2024-11-05T11:40")
			},
			"lies in two columns": func(p pages) pages {
				p[1] = append(p[1], printout.Piece{X: 380, Y: 300, Size: 10, Text: "WITHHELD_BY_THE_COUNTY"})
				return p
			},
		} {
			t.Run(name+" "+want, func(t *testing.T) {
				got := readPDF(t, name, plain.Print(spoil(layout(plain, printout.Log(120), printed))))
				if said := fmt.Sprint(got.Problems, got.Err); got.OK() || !strings.Contains(said, want) {
					t.Errorf("the problems are %s", said)
				}
			})
		}
	}
}

func TestAWrongByteIsNoticed(t *testing.T) {
	data := plain.Print(plain.Hart(printout.Log(30), printed))
	first := bytes.Index(data, []byte("endstream"))
	second := first + 1 + bytes.Index(data[first+1:], []byte("endstream"))
	for back := 2; back < 200; back += 23 {
		spoilt := bytes.Clone(data)
		spoilt[second-back] ^= 0x10
		if got := readPDF(t, "hart-audit", spoilt); got.OK() {
			t.Errorf("it is ok with a wrong byte %d from the end of the last page", back)
		}
	}
}

func TestHartWithoutAHeader(t *testing.T) {
	log := printout.Log(120)
	pages := plain.Hart(log, printed)
	for i := range pages {
		pages[i] = slices.DeleteFunc(pages[i], func(p printout.Piece) bool { return p.Size > 8 })
	}
	wantEntries(t, readPDF(t, "hart-audit", plain.Print(pages)), log)
	got := readPDF(t, "hart-audit", plain.Print(slices.Delete(pages, 1, 2)))
	if said := fmt.Sprint(got.Problems); got.OK() || !strings.Contains(said, "on page 2, rows ") {
		t.Errorf("with a page gone, the problems are %s", said)
	}
}

func TestPDFsInACase(t *testing.T) {
	log := printout.Log(120)
	whole := plain.Print(plain.Electionware(log, printed))
	// A later printing that is limited by date, wraps inside a word, and loses a line where a page breaks.
	part := slices.Clone(log[10:100])
	part[3].Text = strings.Replace(part[3].Text, "Backups", "Back ups", 1)
	long := &log[97]
	for i := range 150 {
		long.Text += fmt.Sprintf(" Measure %d (yes or no),", i)
	}
	part[87] = *long
	later := plain.Electionware(part, printed.Add(time.Hour))
	top := slices.IndexFunc(later[1], func(p printout.Piece) bool { return strings.Contains(p.Text, "Measure") })
	later[1] = slices.Delete(later[1], top, top+1)
	c := casetest.Load(t, casetest.Folder(t,
		"ew-1.pdf", string(plain.Print(plain.Electionware(log, printed))),
		"ew-2.pdf", string(plain.Print(later)),
		"hart-1.pdf", string(plain.Print(plain.Hart(log, printed))),
		"hart-2.pdf", string(plain.Print(plain.Hart(slices.Delete(slices.Clone(log), 60, 61), printed.Add(time.Hour)))),
		"letter.pdf", string(plain.Print([]printout.Page{{{X: 50, Y: 50, Size: 10, Text: "Dear requester"}}})),
		"scan.pdf", string(plain.Print([]printout.Page{nil, nil})),
		"locked.pdf", string(printout.Style{Password: "x"}.Print(later)),
		"torn.pdf", string(bytes.Clone(whole[:len(whole)/2])),
	)).Audit()
	c.Want("SELECT parse_filename(path, true), status FROM files ORDER BY 1", "ew-1 ok; ew-2 ok; hart-1 ok; "+
		"hart-2 ok; letter unrecognized; locked rejected; scan rejected; torn rejected")
	c.Want(`SELECT regexp_extract(message, '(locked|no text|damaged).*ask the county', 1) FROM problems
		WHERE file_id IN (SELECT file_id FROM files WHERE status = 'rejected') ORDER BY 1`, "damaged; locked; no text")
	c.Want("SELECT count(*) FROM events WHERE device_id LIKE 'verity%'", "120")
	c.Want("SELECT subject, summary LIKE '%hart-2.pdf lacks 1 event %' FROM findings "+
		"WHERE rule = 'integrity.copy-differs'", "verity-count-7-D0000000001 true")
	var shown strings.Builder
	id := c.Text("SELECT id FROM findings WHERE rule = 'integrity.copy-differs'")
	casetest.Must(t, report.Show(t.Context(), c.Case, &shown, id, 2))
	for _, want := range []string{"hart-1.pdf, page ", "2024-11-05T12:30:07-06:00  Reporting  Opened view 60"} {
		if !strings.Contains(shown.String(), want) {
			t.Errorf("the evidence lacks %q:\n%s", want, &shown)
		}
	}
}
