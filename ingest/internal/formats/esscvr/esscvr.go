// Package esscvr reads the cast vote records of ES&S Electionware: a workbook with a row for each card and a column
// for each vote, or a CSV file saved from one.
package esscvr

import (
	"bytes"
	"errors"
	"io"
	"slices"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/table"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
)

// Formats lists this package's readers.
var Formats = []format.Format{
	holdingCards(table.WorkbookFormat(
		"ess-cvr-xlsx",
		record.Declaration{System: record.Electionware},
		func(book *table.Workbook) bool {
			return slices.ContainsFunc(book.Sheets(), func(sheet string) bool { return isExport(book.Rows(sheet)) })
		},
		readWorkbook,
	)),
	{
		Name:       "ess-cvr-csv",
		Declares:   record.Declaration{System: record.Electionware},
		HoldsCards: true,
		Read:       readCSV, Detect: func(head format.Head) bool {
			rows, _ := headRows(head)
			return rows != nil && isExport(rows)
		}},
}

func holdingCards(f format.Format) format.Format {
	f.HoldsCards = true
	return f
}

var errNoHeader = errors.New(
	"no header was found: one of the first rows must have Cast Vote Record or Precinct, and then the contests")

func readWorkbook(book *table.Workbook, out format.Sink) error {
	var e *export
	for _, sheet := range book.Sheets() {
		rows := book.Rows(sheet)
		l := findLayout(rows)
		switch {
		case l == nil, len(book.Sheets()) > 1 && !isExport(rows):
			passOver(sheet, rows, out)
			continue
		case e == nil:
			e = newExport(l, out)
			defer e.flush()
		case !slices.Equal(l.header, e.header):
			out.Problem(0, record.Unread,
				"the sheet %s has other columns than the first, and was not read; save it as a file of its own",
				text.Quote(sheet))
			continue
		}
		e.isForeign = false
		if err := readSheet(book, sheet, l.line, e); err != nil {
			return err
		}
	}
	if e == nil {
		return errNoHeader
	}
	return nil
}

// passOver tells of a sheet that is not read, unless it is empty.
func passOver(sheet string, rows table.Rows, out format.Sink) {
	count, hasMark := 0, false
	err := rows(func(_ int, cells []string) bool {
		if !isFiller(cells) {
			count++
		}
		hasMark = slices.ContainsFunc(cells, isNoVote)
		return !hasMark && count < sampleRows
	})
	switch {
	case err != nil:
		out.Problem(0, record.Unread, "the sheet %s was not read: %v", text.Quote(sheet), err)
	case hasMark:
		out.Problem(0, record.Unread, "the sheet %s seems to hold votes, but has no header of cast vote records, and "+
			"was not read", text.Quote(sheet))
	case count > 0:
		out.Problem(0, record.Note, "the sheet %s has no header of cast vote records, and was not read",
			text.Quote(sheet))
	}
}

func readSheet(book *table.Workbook, sheet string, headerLine int, e *export) error {
	pictures, err := book.Pictures(sheet)
	if err != nil {
		e.out.Problem(0, record.Unread, "the write-ins that are pictures were not read: %v", err)
	}
	return book.Read(
		sheet,
		e.out,
		func(_, line int, _ string) bool { return line > headerLine+1 },
	)(
		func(line int, cells []string) bool {
			if line <= headerLine {
				return true
			}
			for _, column := range pictures[line] {
				cells = append(cells, make([]string, max(0, column+1-len(cells)))...)
				if column >= e.start && cell(cells, column) == "" {
					cells[column] = writeIn
				}
			}
			e.add(line, cells)
			return true
		},
	)
}

// headRows returns the rows at the start of a CSV file, split at the separator that gives a header, or nil.
func headRows(head format.Head) (table.Rows, rune) {
	if table.IsZip(head) || !mayHaveHeader.Match(head.Text[:min(len(head.Text), 4096)]) {
		return nil, 0
	}
	open := func() io.Reader { return bytes.NewReader(head.Text) }
	for _, separator := range ",;\t|" {
		if rows := table.CSVRows(open, separator, format.DefaultLimits().Field); findLayout(rows) != nil {
			return rows, separator
		}
	}
	return nil, 0
}

// lastByte remembers how a text ended.
type lastByte struct {
	io.Reader
	last byte
}

func (r *lastByte) Read(p []byte) (int, error) {
	n, err := r.Reader.Read(p)
	if n > 0 {
		r.last = p[n-1]
	}
	return n, err
}

func readCSV(in *format.Input, out format.Sink) error {
	start, separator := headRows(in.Head)
	if start == nil {
		return errNoHeader
	}
	var source *lastByte
	rows := table.CSVRows(func() io.Reader {
		source = &lastByte{Reader: in.Text()}
		return source
	}, separator, in.Settings.Limits.Field)
	l := findLayout(rows) // the header may be longer than the head
	if l == nil {
		return errNoHeader
	}
	e := newExport(l, out)
	defer e.flush()
	habits := learnShape(l, rows)

	// Each row waits for the next, since the last may be cut.
	held, heldLine, isRagged := []string(nil), 0, false
	release := func() {
		isRagged = isRagged || len(held) > 1 && len(held) < len(l.header)
		if e.hasShape(heldLine, held, separator, habits) {
			e.add(heldLine, held)
		}
	}
	err := rows(func(line int, cells []string) bool {
		if line > l.line {
			release()
			held, heldLine = cells, line
		}
		return true
	})
	switch {
	case err != nil || source.last == '\n':
		release()
	case held == nil, len(held) < len(l.header) && !isRagged && !isFiller(held), e.endsInPartOfName(held):
		out.Problem(max(heldLine, l.line), record.Cut, "the file is cut short in this row")
	default:
		release()
	}
	return err
}
