// Package xlsx writes a report as a workbook.
package xlsx

import (
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"tallytrace/internal/base/text"
	"tallytrace/internal/evidence/litter"
	"tallytrace/internal/report/model"
)

// Write writes a sheet of summary, and one for each table.
func Write(w io.Writer, r *model.Report) error {
	summary := &model.Table{Title: "Summary", Header: []string{"Audit: " + r.Title()}}
	for _, a := range r.Answers() {
		summary.Rows = append(summary.Rows, []model.Cell{model.Plain(model.Sentences(a.Question, a.Verdict, a.Text))})
	}
	for _, s := range slices.Concat([]string{r.SayFindings(), r.SayAffected(), r.SayBatches()}, r.Cautions(),
		[]string{r.SayResults(), "Made by " + r.Generator + ". " + model.ReproduceNote}, r.Commands) {
		if s != "" {
			summary.Rows = append(summary.Rows, []model.Cell{model.Plain(s)})
		}
	}
	book := excelize.NewFile()
	defer book.Close()
	if err := book.SetAppProps(&excelize.AppProperties{Application: litter.WorkbookMark}); err != nil {
		return err
	}
	if err := book.SetSheetName("Sheet1", summary.Title); err != nil {
		return err
	}
	tables := append([]*model.Table{r.ClausesTable(), r.FindingsTable()}, r.LaterTables()...)
	for _, t := range tables {
		// Notes go here, so that each other sheet is a plain table that can be sorted.
		if t.Note != "" {
			summary.Rows = append(summary.Rows, []model.Cell{model.Plain(`On the sheet "` + t.Title + `": ` + t.Note)})
		}
	}
	for _, t := range append([]*model.Table{summary}, tables...) {
		if err := addSheet(book, t); err != nil {
			return err
		}
	}
	return book.Write(w)
}

// addSheet writes text as strings, which a spreadsheet never takes for formulas.
func addSheet(book *excelize.File, t *model.Table) (err error) {
	keep := func(e error) {
		if err == nil {
			err = e
		}
	}
	_, e := book.NewSheet(t.Title)
	keep(e)
	header := make([]model.Cell, len(t.Header))
	widths := make([]int, len(t.Header))
	for x, name := range t.Header {
		header[x] = model.Plain(name)
		width := len(name)
		for _, row := range t.Rows {
			width = max(width, len(row[x].String()))
		}
		widths[x] = min(width+width/8+cellPadding, max(70, 100/len(t.Header)))
		column, _ := excelize.ColumnNumberToName(x + 1) // there are few columns
		keep(book.SetColWidth(t.Title, column, column, float64(widths[x])))
	}
	styles := map[cellLook]int{}
	for y, row := range append([][]model.Cell{header}, t.Rows...) {
		lines := 1
		for x, c := range row {
			at, e := excelize.CoordinatesToCellName(x+1, y+1)
			if keep(e); c.Number != nil {
				keep(book.SetCellInt(t.Title, at, *c.Number))
			} else if s := text.PrintableLines(c.String()); s != "" {
				keep(book.SetCellStr(t.Title, at, fitCell(characterEscape.ReplaceAllString(s, "_x005F$0"))))
				lines = max(lines, wrappedLines(s, widths[x]))
			}
			look := cellLook{isBold: y == 0 || c.Flagged, isNumber: c.Number != nil || y == 0 && t.IsNumeric(x)}
			if styles[look] == 0 {
				styles[look], e = book.NewStyle(look.style())
				keep(e)
			}
			keep(book.SetCellStyle(t.Title, at, at, styles[look]))
		}
		// LibreOffice does not fit rows to their text on opening, and prints one row over the next.
		keep(book.SetRowHeight(t.Title, y+1, min(float64(lines*linePoints+3), excelize.MaxRowHeight)))
	}
	keep(book.SetPanes(t.Title, &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
	if len(t.Header) <= mostColumnsOnAPage {
		keep(book.SetSheetProps(t.Title, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	}
	keep(book.SetPageLayout(t.Title,
		&excelize.PageLayoutOptions{Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}))
	return err
}

const (
	cellPadding        = 4 // in characters
	linePoints         = 15
	mostColumnsOnAPage = 12 // a wider sheet would print too small to read
)

// characterEscape matches the start of text such as _x0041_, which in a workbook stands for A unless it is escaped.
var characterEscape = regexp.MustCompile(`_x[0-9A-Fa-f]{4}`)

// cellLook is how a cell is set. Text and numbers are indented, so that 35 beside 0009 does not read as one figure.
type cellLook struct{ isBold, isNumber bool }

func (l cellLook) style() *excelize.Style {
	alignment := &excelize.Alignment{WrapText: true, Vertical: "top", Horizontal: "left", Indent: 1}
	if l.isNumber {
		alignment.Horizontal = "right"
	}
	return &excelize.Style{Alignment: alignment, Font: &excelize.Font{Family: "Calibri", Size: 11, Bold: l.isBold}}
}

// wrappedLines estimates the lines that text takes in a column of that width.
func wrappedLines(s string, width int) (lines int) {
	for line := range strings.SplitSeq(s, "\n") {
		lines += 1 + max(0, utf8.RuneCountInString(line)-1)/(width-cellPadding)
	}
	return lines
}

// fitCell says so where text is longer than a cell can hold, since the library would cut it in silence.
func fitCell(s string) string {
	const notice = " [too long for a cell; the JSON report has all of it]"
	units := utf16.Encode([]rune(s))
	if len(units) <= excelize.TotalCellChars {
		return s
	}
	return string(utf16.Decode(units[:excelize.TotalCellChars-len(notice)])) + notice
}
