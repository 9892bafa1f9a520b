package clarity

import (
	"regexp"
	"slices"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/spreadsheetml"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

const contentsSheet = "Table of Contents"

var contents = regexp.MustCompile(`(?s)Name=["']` + contentsSheet + `["'].*>Page<.*>Contest<`)

func isWorkbook(head format.Head) bool { return spreadsheetml.Is(head) && contents.Match(head.Text) }

// workbookReader reads a sheet of contents, a sheet of turnout, and then a sheet for each contest.
type workbookReader struct {
	*results
	sheet          int
	grid           *grid
	above          []spreadsheetml.Row // the sheet's rows that are in no table
	listed, tables int
	line           int
}

func readWorkbook(in *format.Input, out format.Sink) error {
	r := &workbookReader{results: newResults(out)}
	err := spreadsheetml.Each(in, r.row)
	if err != nil {
		r.endSheet(record.Cut)
	} else if r.endSheet(record.Unread); r.tables < r.listed {
		out.Problem(
			r.line,
			record.Unread,
			"the table of contents lists %d sheets, and %d were read",
			r.listed,
			r.tables,
		)
	}
	r.close()
	return err
}

func (r *workbookReader) row(row spreadsheetml.Row) {
	if row.Sheet != r.sheet {
		r.endSheet(record.Unread)
	}
	r.sheet, r.line = row.Sheet, row.Line
	for i, cell := range row.Cells {
		row.Cells[i] = name(cell)
	}
	switch cells := row.Cells[1:]; {
	case row.SheetName == contentsSheet:
		if record.ParseCount(row.Cells[0]).Valid {
			r.listed++
		}
	case r.grid == nil && r.isHeader(cells):
		r.start(row)
	case r.grid == nil:
		r.above = append(r.above, row)
	case len(cells) == 0 || len(cells) > len(r.grid.labels) || row.Cells[0] == "":
		r.grid.skip(row.Line, strings.Join(row.Cells, " "))
	default:
		cells = append(cells, make([]string, len(r.grid.labels)-len(cells))...)
		if r.grid.add(gridRow{line: row.Line, unit: row.Cells[0], cells: cells}) {
			r.grid = nil
		}
	}
}

// isHeader tells labels from the names of choices, which in a statistical contest can be the same words.
func (r *workbookReader) isHeader(labels []string) bool {
	if len(labels) == 0 || slices.Contains(labels, "") {
		return false
	}
	return labelled(labels, "Registered Voters") == 0 || slices.ContainsFunc(labels, isChoiceTotal) ||
		len(r.above) == 0 && isTurnoutHeader(labels)
}

func (r *workbookReader) start(head spreadsheetml.Row) {
	labels := head.Cells[1:]
	if r.tables++; isTurnoutHeader(labels) {
		r.grid = r.newTurnoutGrid(head.Line, labels)
		return
	}
	missing := spreadsheetml.Row{Line: head.Line, Cells: []string{""}}
	titles := append(slices.Clone(r.above), missing, missing)
	r.above = r.above[min(2, len(r.above)):]
	c, names := r.newContest(titles[0].Line, titles[0].Cells[0]), titles[1].Cells[1:]
	groups := c.columnGroups(labels)
	for i, g := range groups {
		groups[i].name = name(strings.Join(names[min(g.first, len(names)):min(g.total+1, len(names))], " "))
	}
	r.grid = c.newGrid(titles[1].Line, labels, groups)
}

func (r *workbookReader) endSheet(kind record.ProblemKind) {
	if r.grid != nil {
		r.grid.abandon(r.line, kind)
	}
	for _, row := range r.above {
		r.out.Problem(row.Line, kind, "not part of a table: %s", text.Quote(name(strings.Join(row.Cells, " "))))
	}
	r.grid, r.above = nil, nil
}
