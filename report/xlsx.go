package report

import (
	"io"
	"slices"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"tallytrace/internal/base/text"
	"tallytrace/internal/evidence/litter"
)

func (r *Report) writeXLSX(w io.Writer) error {
	summary := &table{Title: "Summary", Header: []string{"Audit: " + r.title()}}
	for _, a := range r.answers() {
		summary.Rows = append(summary.Rows, []cell{plain(sentences(a.Question, a.Verdict, a.Text))})
	}
	for _, s := range slices.Concat([]string{r.sayFindings(), r.sayAffected(), r.sayBatches()}, r.cautions(),
		[]string{r.sayResults(), "Made by " + r.Generator + ". " + reproduceNote}, r.Commands) {
		if s != "" {
			summary.Rows = append(summary.Rows, []cell{plain(s)})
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
	for _, t := range append([]*table{summary, r.clausesTable(), r.findingsTable()}, r.laterTables()...) {
		if err := addSheet(book, t); err != nil {
			return err
		}
	}
	return book.Write(w)
}

// addSheet writes text as strings, which a spreadsheet never takes for formulas.
func addSheet(book *excelize.File, t *table) (err error) {
	keep := func(e error) {
		if err == nil {
			err = e
		}
	}
	_, e := book.NewSheet(t.Title)
	keep(e)
	bold, e := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	keep(e)
	wrapped, e := book.NewStyle(&excelize.Style{Alignment: &excelize.Alignment{WrapText: true, Vertical: "top"}})
	keep(e)
	header := make([]cell, len(t.Header))
	for i, name := range t.Header {
		header[i] = plain(name)
		width := len(name)
		for _, row := range t.Rows {
			width = max(width, len(row[i].String()))
		}
		column, _ := excelize.ColumnNumberToName(i + 1) // there are few columns
		keep(book.SetColWidth(t.Title, column, column, float64(min(width+2, max(70, 140/len(t.Header))))))
		keep(book.SetColStyle(t.Title, column, wrapped))
	}
	for y, row := range append([][]cell{header}, t.Rows...) {
		for x, c := range row {
			at, e := excelize.CoordinatesToCellName(x+1, y+1)
			if keep(e); c.Number != nil {
				keep(book.SetCellInt(t.Title, at, *c.Number))
			} else if s := c.String(); s != "" {
				keep(book.SetCellStr(t.Title, at, fitCell(text.PrintableLines(s))))
			}
		}
	}
	keep(book.SetRowStyle(t.Title, 1, 1, bold))
	keep(book.SetPanes(t.Title, &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
	return err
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
