package report

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"tallytrace/internal/report/forms/csv"
	"tallytrace/internal/report/forms/html"
	"tallytrace/internal/report/forms/json"
	"tallytrace/internal/report/forms/markdown"
	"tallytrace/internal/report/forms/requests"
	"tallytrace/internal/report/forms/terminal"
	"tallytrace/internal/report/forms/xlsx"
	"tallytrace/internal/report/model"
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

var writers = map[Format]func(io.Writer, *model.Report) error{
	JSON: json.Write, CSV: csv.Write, Markdown: markdown.Write, HTML: html.Write, XLSX: xlsx.Write,
}

// Write renders the report in one of the formats that it was built for.
func (r *Report) Write(w io.Writer, f Format) error {
	if write := writers[f]; write != nil {
		return write(w, (*model.Report)(r))
	}
	return r.WriteTerminal(w, false)
}

// WriteTerminal prints the report for a terminal of 100 columns.
func (r *Report) WriteTerminal(w io.Writer, colour bool) error {
	return terminal.Write(w, (*model.Report)(r), colour)
}

// WriteRequests writes the records that the case lacks as text to paste into a public records request. Each paragraph
// is one line, so that it flows in a form or a message.
func (r *Report) WriteRequests(w io.Writer) error { return requests.Write(w, (*model.Report)(r)) }

// WriteRequestsAsMarkdown writes the same for a Markdown file, where an id from the evidence must not become markup.
func (r *Report) WriteRequestsAsMarkdown(w io.Writer) error {
	return requests.WriteMarkdown(w, (*model.Report)(r))
}
