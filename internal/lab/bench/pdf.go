package main

import (
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"time"

	"tallytrace/internal/base/text"
	"tallytrace/internal/lab/printout"
)

// pdf loads an Electionware report of a thousand pages.
func (b *bench) pdf() error {
	header("An audit log in PDF")
	style, path, small := printout.Style{Turn: 90}, b.path("audit.pdf"), b.path("small.pdf")
	printed := time.Date(2025, 3, 1, 9, 0, 0, 0, time.UTC)
	pages := style.Electionware(printout.Log(13_400), printed)
	work := fmt.Sprintf("Ingest an Electionware report of %s pages", text.Number(len(pages)))
	err := errors.Join(
		os.WriteFile(path, style.Print(pages), 0o600),
		os.WriteFile(small, style.Print(style.Electionware(printout.Log(1), printed)), 0o600),
	)
	if err != nil {
		return err
	}
	debug.FreeOSMemory()
	_, warmErr := b.ingest(1, small) // compiles the engine, if this machine never has
	poppler, popplerErr := median(b.runs, nil, "pdftotext", "-bbox", path, os.DevNull)
	c, err := b.ingest(b.runs, path)
	if err = errors.Join(warmErr, popplerErr, err); err != nil {
		return err
	}
	fmt.Printf("%-52s %8.2f\n", "pdftotext -bbox", poppler.seconds)
	row(work, c, c.seconds/poppler.seconds, "x pdftotext", 5, 1024)
	return nil
}
