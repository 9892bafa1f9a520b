package format

import (
	"fmt"

	"tallytrace/internal/base/text"
)

// Limit is a bound on input, and the flag that changes it.
type Limit struct {
	Max  int
	Flag string
	Unit string
}

// Exceeded returns the error for something, such as "the line", that is past the limit.
func (l Limit) Exceeded(what string) error {
	return &LimitError{What: what, Limit: l}
}

// LimitError is the refusal of input that is past a limit.
type LimitError struct {
	What  string
	Limit Limit
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("%s is over the limit of %s %s; raise it with %s",
		e.What, text.Number(e.Limit.Max), e.Limit.Unit, e.Limit.Flag)
}

// Limits keep damaged or hostile input from exhausting the machine. The
// defaults are far above anything seen in real evidence.
type Limits struct {
	Line         Limit // one line of a line-based format
	Field        Limit // one value in XML, JSON, CSV or RTF
	Nesting      Limit // XML elements, JSON values or RTF groups inside one another
	ArchiveDepth Limit // archives inside archives
	Expansion    Limit // unpacked size as a multiple of packed size
	Workbook     Limit // a workbook's unpacked size
	Cells        Limit // cells in one sheet
	Problems     Limit // problems listed for one file
	PDFBytes     Limit // the size of a PDF
	PDFPages     Limit // its pages
	PDFMemory    Limit // the memory of the engine that reads it
	ExportFiles  Limit // the files of one export
}

// DefaultLimits returns the limits of a run with no flags.
func DefaultLimits() Limits {
	return Limits{
		Line:         Limit{1 << 20, "--max-line-bytes", "bytes"},
		Field:        Limit{1 << 20, "--max-field-bytes", "bytes"},
		Nesting:      Limit{64, "--max-nesting", "levels"},
		ArchiveDepth: Limit{4, "--max-archive-depth", "levels"},
		Expansion:    Limit{250, "--max-expansion", "times its packed size"},
		Workbook:     Limit{1 << 30, "--max-workbook-bytes", "bytes"},
		Cells:        Limit{30_000_000, "--max-cells", "cells"},
		Problems:     Limit{1000, "--max-problems", "problems"},
		PDFBytes:     Limit{256 << 20, "--max-pdf-bytes", "bytes"},
		PDFPages:     Limit{50_000, "--max-pdf-pages", "pages"},
		PDFMemory:    Limit{384, "--max-pdf-memory", "MiB"},
		ExportFiles:  Limit{3_000_000, "--max-export-files", "files"},
	}
}
