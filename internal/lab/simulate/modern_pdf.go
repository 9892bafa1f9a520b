package simulate

import (
	"bufio"
	"fmt"
	"slices"

	"codeberg.org/go-pdf/fpdf"
)

const (
	auditReportFile  = "election-audit-events.pdf"
	auditReportTitle = "Election Audit Events Report"
)

// The page of the report, in points from its left and its top.
const (
	levelColumn, descriptionColumn, timeColumn, userColumn, moduleColumn = 43, 95, 439, 574, 651

	rightEdge                    = 749
	firstLine, lastLine, footing = 115, 525, 551
	lineHeight, rowGap           = 11.5, 7.5
)

// writeAuditReport prints a log as Electionware does: newest first, with descriptions that run on over a page's end.
func writeAuditReport(out *folder, events []auditEvent) {
	printed := (events[len(events)-1].at + 5*minute).local()
	stamp := printed.Format("01/02/2006 03:04PM")
	pdf := fpdf.New("L", "pt", "Letter", "")
	pdf.SetCatalogSort(true) // this and the two dates make the bytes repeatable
	pdf.SetCreationDate(printed)
	pdf.SetModificationDate(printed)
	pdf.SetCreator("tallytrace demo", false)
	pdf.SetSubject(notice, false)
	pdf.SetAutoPageBreak(false, 0)
	pdf.AliasNbPages("")

	var y float64
	turnPage := func() {
		pdf.AddPage()
		pdf.SetFont("Helvetica", "", 18)
		pdf.Text(42, 80.6, auditReportTitle)
		pdf.SetFontSize(10)
		for i, heading := range []string{countyName, "November 5, 2024 General", "November 5, 2024"} {
			pdf.Text(rightEdge-pdf.GetStringWidth(heading), 52.5+15*float64(i), heading)
		}
		pdf.Text(536, 82.5, stamp)
		pdf.Text(levelColumn, 100, "Event")
		pdf.Text(descriptionColumn, 100, "Description")
		pdf.Text(timeColumn, 100, "Timestamp")
		pdf.Text(userColumn, 100, "User Id")
		pdf.Text(moduleColumn, 100, "Module")
		pdf.Text(levelColumn, footing, auditReportTitle+" - "+stamp)
		pdf.Text(650, footing, fmt.Sprintf("Page %d of", pdf.PageNo()))
		pdf.Text(704, footing, " {nb}")
		y = firstLine
	}
	turnPage()
	for _, e := range slices.Backward(events) {
		for i, text := range pdf.SplitText(e.description, timeColumn-descriptionColumn-8) {
			if y > lastLine {
				turnPage()
			}
			if i == 0 {
				pdf.Text(levelColumn+8, y, e.level)
				pdf.Text(timeColumn, y, e.at.local().Format("01/02/2006 03:04:05PM"))
				pdf.Text(userColumn, y, "operator1")
				pdf.Text(moduleColumn, y, e.module)
			}
			pdf.Text(descriptionColumn, y+0.3, text)
			y += lineHeight
		}
		y += rowGap
	}
	out.write(auditReportFile, func(w *bufio.Writer) { out.fail(pdf.Output(w)) })
}
