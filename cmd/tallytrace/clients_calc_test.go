package main

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"net/url"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"tallytrace/report"
)

// calcSheet is a sheet as LibreOffice saves it in flat OpenDocument XML.
type calcSheet struct {
	Name string `xml:"name,attr"`
	Rows []struct {
		Style   string     `xml:"style-name,attr"`
		Repeats int        `xml:"number-rows-repeated,attr"`
		Cells   []calcCell `xml:"table-cell"`
	} `xml:"table-row"`
}

type calcCell struct {
	Repeats int      `xml:"number-columns-repeated,attr"`
	Type    string   `xml:"value-type,attr"`
	Formula string   `xml:"formula,attr"`
	Lines   []string `xml:"p"`
}

func (c calcCell) String() string { return strings.Join(c.Lines, "\n") }

// cells returns the cells that hold something, by names such as B2.
func (s calcSheet) cells() map[string]calcCell {
	cells, y := map[string]calcCell{}, 0
	for _, row := range s.Rows {
		for range min(max(1, row.Repeats), 1000) { // a sheet ends with a million empty rows
			x := 0
			y++
			for _, c := range row.Cells {
				for i := 1; c.Type != "" && i <= max(1, c.Repeats); i++ {
					at, _ := excelize.CoordinatesToCellName(x+i, y) // both are positive
					cells[at] = c
				}
				x += max(1, c.Repeats)
			}
		}
	}
	return cells
}

// calcBook is the cells of each sheet.
type calcBook map[string]map[string]calcCell

// column returns the cells under a heading, down to a number of rows.
func (b calcBook) column(sheet, heading string, rows int) (cells []calcCell) {
	for at, c := range b[sheet] {
		if letters, y, _ := excelize.SplitCellName(at); y == 1 && c.String() == heading {
			for y := range rows {
				cells = append(cells, b[sheet][letters+strconv.Itoa(y+2)])
			}
		}
	}
	return cells
}

// openInCalc opens r.xlsx in LibreOffice, which must see each sheet and cell that was written, and no formula.
func openInCalc(u *user, profile string) calcBook {
	if _, stderr, code := u.try("soffice", "-env:UserInstallation="+profile, "--headless", "--convert-to", "fods",
		"r.xlsx"); code != 0 {
		u.Fatalf("soffice: exit %d\n%s", code, stderr)
	}
	// OpenDocument writes tabs and all but the first of a run of spaces as elements.
	flat := regexp.MustCompile(`<text:(s|tab)\b[^>]*/>`).ReplaceAllString(u.read("r.fods"), " ")
	var document struct {
		Sheets []calcSheet `xml:"body>spreadsheet>table"`
		Styles []struct {
			Name string `xml:"name,attr"`
			Row  struct {
				Height string `xml:"row-height,attr"`
			} `xml:"table-row-properties"`
		} `xml:"automatic-styles>style"`
	}
	u.must(xml.Unmarshal([]byte(flat), &document))
	written, err := excelize.OpenFile(u.path("r.xlsx"))
	u.must(err)
	defer written.Close()
	book, names := calcBook{}, []string{}
	words := func(s string) string { return strings.Join(strings.Fields(s), " ") }
	for _, sheet := range document.Sheets {
		cells := sheet.cells()
		book[sheet.Name], names = cells, append(names, sheet.Name)
		rows, err := written.GetRows(sheet.Name)
		u.must(err)
		for y, row := range rows {
			for x, want := range row {
				at, _ := excelize.CoordinatesToCellName(x+1, y+1)
				u.equal(sheet.Name+"!"+at, words(cells[at].String()), words(want))
				if cells[at].Formula != "" {
					u.Errorf("%s!%s is a formula", sheet.Name, at)
				}
			}
		}
	}
	u.equal("the list of sheets", strings.Join(names, ", "), strings.Join(written.GetSheetList(), ", "))
	for _, name := range []string{"Summary", "Requirement D", "Findings", "Inputs", "Rules and their parameters"} {
		if len(book[name]) < 2 {
			u.Errorf("the sheet %s is absent or empty", name)
		}
	}
	heights := map[string]string{}
	for _, style := range document.Styles {
		heights[style.Name] = style.Row.Height
	}
	if summary := document.Sheets[0].Rows; len(summary[1].Cells[0].String()) > 200 &&
		heights[summary[1].Style] == heights[summary[0].Style] {
		u.Error("the summary's first paragraph has a row no higher than its title")
	}
	u.Logf("%d sheets", len(names))
	return book
}

// compareFigures holds a column of the workbook to the JSON report. A figure must be a number.
func compareFigures[Row any](u *user, book calcBook, sheet, heading string, rows []Row, figure func(Row) *int64) {
	cells := book.column(sheet, heading, len(rows))
	if len(rows) == 0 || len(cells) != len(rows) {
		u.Fatalf("%s has %d cells under %s, and the JSON report %d rows", sheet, len(cells), heading, len(rows))
	}
	for i, row := range rows {
		want := " "
		if n := figure(row); n != nil {
			want = fmt.Sprint("float ", *n)
		}
		u.equal(fmt.Sprintf("%s, %s, row %d", sheet, heading, i+2), cells[i].Type+" "+cells[i].String(), want)
	}
}

func TestClientsOpenTheWorkbook(t *testing.T) {
	if !installed("soffice") {
		lacksClient(t, "LibreOffice")
	}
	profile := (&url.URL{Scheme: "file", Path: filepath.ToSlash(t.TempDir())}).String()
	version, _, _ := newUser(t).try("soffice", "-env:UserInstallation="+profile, "--version")
	t.Log(strings.TrimSpace(version))
	for _, name := range []string{"McCormick", "demo", "modern"} {
		t.Run(name, func(t *testing.T) {
			u := auditForClients(t, clientCases[name], "--report", "r.xlsx", "--report", "r.json")
			book := openInCalc(u, profile)
			var r report.Report
			u.must(json.Unmarshal([]byte(u.read("r.json")), &r))
			for heading, figure := range map[string]func(*report.Unit) *int64{
				"Logged":      func(unit *report.Unit) *int64 { return unit.Logged },
				"Reported":    func(unit *report.Unit) *int64 { return unit.Reported },
				"Unexplained": func(unit *report.Unit) *int64 { return unit.Unexplained },
			} {
				compareFigures(u, book, "Reconciliation", heading, r.Reconciliation, figure)
			}
			compareFigures(
				u,
				book,
				"Findings",
				"ballots",
				r.Findings,
				func(f *report.Finding) *int64 { return f.Ballots },
			)
			compareFigures(u, book, "Inputs", "Records", r.Files, func(f *report.File) *int64 { return &f.Records })
		})
	}
	t.Run("text stays text", func(t *testing.T) {
		ids := []string{"=1+1", "+1+1", "-1+1", "@SUM(1)", "0009", "1E5", "11/5", "TRUE", "_x0041_",
			"_x000A_x0042_", "<b>&amp;", "'Ñ"}
		u := auditForClients(t, func(u *user) string {
			log := "device_id,time,meaning\n"
			for _, id := range ids {
				log += id + ",2024-11-05T07:00:00-05:00,polls_opened\n"
				log += id + ",2024-11-05T08:00:00-05:00,ballot_cast\n"
			}
			u.write("county/=2+2.csv", log)
			return "county"
		}, "--report", "r.xlsx")
		book := openInCalc(u, profile)
		cells := slices.Concat(
			book.column("Findings", "subject", len(book["Findings"])),
			book.column("Inputs", "File", 1),
		)
		for _, want := range append(ids, "=2+2.csv") {
			if !slices.ContainsFunc(cells, func(c calcCell) bool { return c.Type == "string" && c.String() == want }) {
				u.Errorf("no cell has the text %s", want)
			}
		}
	})
}
