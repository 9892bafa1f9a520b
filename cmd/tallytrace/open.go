package main

import (
	"context"
	"errors"
	"io"
	"os"
	"slices"

	"tallytrace/cmd/tallytrace/internal/desktop"
	"tallytrace/ingest"
	"tallytrace/internal/base/ospath"
	"tallytrace/internal/evidence/outfile"
	"tallytrace/report"
	"tallytrace/schema"
)

const openUsage = "open the HTML report in a browser; if none is named, write one in the folder tallytrace-reports"

// openReport shows the first HTML file among the reports that have been written. If there is none, it writes one.
// evidence is the paths that this run was given. That no browser opens is only a warning, since the report is there.
func openReport(
	ctx context.Context, c *schema.Case, r *report.Report, written, evidence []string, console *console,
) (err error) {
	var path string
	if i := slices.IndexFunc(written, isHTML); i >= 0 {
		path, err = ospath.Abs(written[i])
	} else {
		path, err = writeUnnamed(ctx, c, r, evidence)
	}
	if err != nil {
		return err
	}
	console.print("The report is in %s", path)
	if err := desktop.Open(path); err != nil {
		console.warn("no browser could be started, so open the report yourself: " + err.Error())
	}
	return nil
}

func isHTML(path string) bool {
	format, err := report.FormatOf(path)
	return err == nil && format == report.HTML
}

func writeUnnamed(ctx context.Context, c *schema.Case, r *report.Report, evidence []string) (string, error) {
	folders, err := ingest.Folders(ctx, c)
	if err != nil {
		return "", err
	}
	after := c.Path()
	if after == "" {
		after = evidence[0] // a temporary case is made from some
	}
	path, err := desktop.NewReport(after, slices.Concat(slices.DeleteFunc(folders, ospath.IsForeign), evidence))
	if err != nil {
		return "", err
	}
	if err := outfile.Write(ctx, c, path, func(w io.Writer) error { return r.Write(w, report.HTML) }); err != nil {
		return "", errors.Join(err, os.Remove(path))
	}
	return path, nil
}
