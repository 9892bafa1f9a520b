package report

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"tallytrace/internal/base/text"
)

// Format is a rendering.
type Format string

// The renderings.
const (
	Table    Format = "table" // for a terminal
	JSON     Format = "json"
	CSV      Format = "csv"
	Markdown Format = "markdown"
	HTML     Format = "html"
	XLSX     Format = "xlsx"
)

// FormatOf returns the format that a file's name asks for.
func FormatOf(path string) (Format, error) {
	f, ok := map[string]Format{".html": HTML, ".htm": HTML, ".md": Markdown, ".markdown": Markdown, ".xlsx": XLSX,
		".json": JSON, ".csv": CSV, ".txt": Table}[strings.ToLower(filepath.Ext(path))]
	if !ok {
		return "", fmt.Errorf("%s: a report's name ends in .html, .md, .xlsx, .json, .csv or .txt", path)
	}
	return f, nil
}

// Write renders the report in one of the formats that it was built for.
func (r *Report) Write(w io.Writer, f Format) error {
	switch f {
	case JSON:
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(r)
	case CSV:
		return r.writeCSV(w)
	case Markdown:
		return r.writeMarkdown(w)
	case HTML:
		return r.writeHTML(w)
	case XLSX:
		return r.writeXLSX(w)
	}
	return r.WriteTerminal(w, false)
}

// writeCSV writes the findings, as a file can hold only one table.
func (r *Report) writeCSV(w io.Writer) error {
	t, out := r.findingsTable(), csv.NewWriter(w)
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
