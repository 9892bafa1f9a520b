// Package csv writes a report's findings as CSV.
package csv

import (
	"encoding/csv"
	"io"
	"strconv"

	"tallytrace/internal/base/text"
	"tallytrace/internal/report/model"
)

// Write writes the findings, as a file can hold only one table.
func Write(w io.Writer, r *model.Report) error {
	t, out := r.FindingsTable(), csv.NewWriter(w)
	records := [][]string{t.Header}
	for _, row := range t.Rows {
		record := make([]string, len(row))
		for i, c := range row {
			if record[i] = text.Cell(c.Text); c.Number != nil {
				record[i] = strconv.FormatInt(*c.Number, 10)
			}
		}
		records = append(records, record)
	}
	return out.WriteAll(records)
}
