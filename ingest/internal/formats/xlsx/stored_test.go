package xlsx

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/ingest/internal/formats/eventscsv"
	"tallytrace/ingest/internal/formats/turnout"
	"tallytrace/ingest/internal/syntax/table"
	"tallytrace/internal/lab/corpus"
	"tallytrace/internal/model/record"
)

var (
	kinds  = []*table.Kind{eventscsv.Kind, turnout.Kind}
	reader = Formats(kinds...)[0]
)

// check reads a file as a workbook or as CSV, and compares its values and, in part, what is said of it.
func check(t *testing.T, name string, data []byte, values, said string) {
	t.Helper()
	var r *formattest.Result
	for _, f := range append(table.Formats(kinds...), reader) {
		if f.Claims(formattest.Input(t, data)) {
			r = formattest.Read(t, f, data)
		}
	}
	if r == nil {
		t.Fatalf("%s: no format claims it", name)
	}
	var got []string
	for _, u := range formattest.Rows[record.ResultUnit](r) {
		got = append(got, fmt.Sprintf("%s%s=%d", u.UnitID, u.UnitName, u.BallotsCast.V))
	}
	for _, e := range r.Events {
		got = append(got, fmt.Sprint(e.Time.Local.V.Format("2006-01-02T15:04:05.999,"), e.Time.Seconds))
	}
	faults := fmt.Sprint(r.Problems, r.Err)
	if strings.Join(got, " ") != values || !strings.Contains(faults, said) || r.OK() != (said == "") {
		t.Errorf("%s: got %v and %s, want %s and %q", name, got, faults, values, said)
	}
}

func TestTablesThatAreEasilyMisread(t *testing.T) {
	for name, want := range map[string][2]string{
		"number-formats.xlsx":        {"North=412 East=12412"},
		"seconds-not-shown.xlsx":     {"2024-11-05T19:00:37,true"},
		"short-date.xlsx":            {"2024-11-05T19:00:37,true"},
		"damaged-sheet.xlsx":         {"North=412 East=305", "damaged"},
		"merged-cells.xlsx":          {"North=500 East=305"},
		"hidden-sheet.xlsx":          {"", "hidden"},
		"formula-without-value.xlsx": {"North=0 East=305", "cell B2"},
		"quote-left-open.csv":        {"", "not closed"},
		"quote-closed-later.csv":     {"North=412 West=377", "not closed"},
		"exponents.csv":              {"North Ward=1412 South Ward=305 Lake=88"},
		"serial-times.csv": {"2024-11-25T06:00:10,true 2024-11-25T06:50:11,true " +
			"2024-11-25T13:10:12,true 2024-11-25T19:00:13,true"},
	} {
		data, err := os.ReadFile(corpus.Path(t, "cases/reading/"+name))
		if err != nil {
			t.Fatal(err)
		}
		check(t, name, data, want[0], want[1])
	}
}

// workbook has one sheet. A row's cells are XML if they start with <, and otherwise text. Style 1 is a short date,
// and style 2 a time without seconds.
func workbook(t *testing.T, properties, after string, rows ...string) []byte {
	sheet := ""
	for _, row := range rows {
		sheet += "<row>"
		for cell := range strings.SplitSeq(row, ",") {
			if !strings.HasPrefix(cell, "<") {
				cell = `<c t="inlineStr"><is><t>` + cell + "</t></is></c>"
			}
			sheet += cell
		}
		sheet += "</row>"
	}
	var data bytes.Buffer
	z := zip.NewWriter(&data)
	for name, content := range map[string]string{
		"xl/workbook.xml": "<workbook>" + properties +
			`<sheets><sheet name="S" id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Target="s.xml"/></Relationships>`,
		"xl/styles.xml":              `<s><cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="20"/></cellXfs></s>`,
		"xl/s.xml":                   "<worksheet><sheetData>" + sheet + "</sheetData>" + after + "</worksheet>",
	} {
		w, err := z.Create(name)
		if err != nil {
			t.Fatal(err)
		}
		fmt.Fprint(w, content)
	}
	if err := z.Close(); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func TestCellsAreReadAsStored(t *testing.T) {
	const units, mergeB = "precinct,ballots_cast", `<mergeCells><mergeCell ref="B2:B3"/></mergeCells>`
	check(t, "1904", workbook(t, `<workbookPr date1904="1"/>`, "", "device_id,meaning,time",
		`a,login,<c s="1"><v>44139.79209490741</v></c>`, `a,login,<c><v>44139.79209490741</v></c>`),
		"2024-11-05T19:00:37,true 2024-11-05T19:00:37,true", "")
	check(t, "date and time apart", workbook(t, "", "", "device_id,meaning,date,time",
		`a,login,<c s="1"><v>45601</v></c>,<c s="2"><v>0.75</v></c>`), "2024-11-05T18:00:00,false", "")
	check(t, "numbers", workbook(t, "", "", units, `A,<c s="1"><v>412</v></c>`,
		"B,<c><f>x</f><v>28.999999999999996</v></c>"), "A=412 B=29", "")
	check(t, "fraction", workbook(t, "", "", units, "A,<c><v>1.234</v></c>"), "A=0", "not a count")
	check(t, "empty result", workbook(t, "", "", units, "A,<c><f>x</f><v/></c>"), "A=0", "cell B2")
	check(t, "merged figure", workbook(t, "", mergeB, units, "A,7", "B"), "A=7 B=0", "cell B3 is merged")
	check(t, "damaged header", workbook(t, "", "", "a & b", "A,7"), "", "damaged")
	check(t, "lost digits", []byte(units+"\nA,1.23E+05\nB,8.80E+01\n"), "A=0 B=88", "not a count")
	check(t, "quote in header", []byte(units+",\"note\nA,1\nB,2\n"), "", "not closed")
	check(t, "prose", []byte(units+",note\nA,1,\"late,\nwet, torn\"\n"), "A=1", "")
}

func TestATableThatLacksAColumnIsToldWhich(t *testing.T) {
	const want = "lacks a column for precinct or unit_id or unit_name"
	in := formattest.Input(t, workbook(t, "", "", "ballots_cast,registered", "1,2"))
	if got := reader.ResemblesWithin(in).Differs; reader.Claims(in) || !strings.Contains(got, want) {
		t.Errorf("workbook: got %q", got)
	}
}

func TestAWorkbookPastALimitIsRefusedBeforeItsRows(t *testing.T) {
	data := workbook(t, "", "", "precinct,ballots_cast", "A,1", "B,2")
	for flag, lower := range map[string]func(*format.Limits){
		"--max-cells":          func(l *format.Limits) { l.Cells.Max = 5 },
		"--max-workbook-bytes": func(l *format.Limits) { l.Workbook.Max = 500 },
	} {
		in := formattest.Input(t, data)
		lower(&in.Settings.Limits)
		r := formattest.ReadInput(reader, in)
		limit, ok := errors.AsType[*format.LimitError](r.Err)
		if !reader.Claims(in) || !ok || limit.Limit.Flag != flag || r.Records != 0 {
			t.Errorf("%s: got %+v", flag, r)
		}
	}
}
