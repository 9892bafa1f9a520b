// Package grid draws the tables that tallytrace prints on a terminal.
package grid

import (
	"bytes"
	"io"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/tw"
)

// Write draws a table with no borders. Its cells must already be safe to print. A column
// is aligned right where isNumeric says so, and each line starts with indent.
func Write(w io.Writer, indent string, header []string, isNumeric []bool, rows [][]string) error {
	alignment := tw.CellAlignment{PerColumn: make([]tw.Align, len(header))}
	for i := range header {
		if alignment.PerColumn[i] = tw.AlignLeft; i < len(isNumeric) && isNumeric[i] {
			alignment.PerColumn[i] = tw.AlignRight
		}
	}
	var drawn bytes.Buffer
	table := tablewriter.NewTable(
		&drawn,
		tablewriter.WithRendition(tw.Rendition{Borders: tw.BorderNone, Symbols: tw.NewSymbols(tw.StyleASCII),
			Settings: tw.Settings{Separators: tw.SeparatorsNone, Lines: tw.LinesNone}}),
		tablewriter.WithPadding(tw.Padding{Right: "  ", Overwrite: true}),
		tablewriter.WithTrimSpace(tw.Off),
		tablewriter.WithHeaderAutoFormat(
			tw.Off,
		),
		tablewriter.WithRowAutoWrap(tw.WrapNone),
		tablewriter.WithHeaderAutoWrap(tw.WrapNone),
		tablewriter.WithHeaderAlignmentConfig(alignment),
		tablewriter.WithRowAlignmentConfig(alignment),
	)
	table.Header(header)
	if err := table.Bulk(rows); err != nil {
		return err
	}
	if err := table.Render(); err != nil {
		return err
	}
	var trimmed strings.Builder
	for line := range strings.Lines(drawn.String()) {
		trimmed.WriteString(strings.TrimRight(indent+line, " \n") + "\n")
	}
	_, err := io.WriteString(w, trimmed.String())
	return err
}
