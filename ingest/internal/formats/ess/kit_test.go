package ess

import (
	"testing"

	"tallytrace/ingest/internal/format/formattest"
)

const headings = `LISTING|November 5|PEB#|B/I|USER +DATE|^\x1bE$`

// A listing as it was printed shows any cut after the start of a line's text.
var printed = formattest.LastLine(`^ *$`)

// copied is for a listing that has lost its printer codes, and may have lost its last line end with them. A cut
// cannot be seen in a page header, in what may be a footer, or once a line has enough of a record.
func copied(record string) func([]byte) bool {
	return formattest.LastLine(`^[ \d-]*$|^ *[A-Z]|LISTING|` + record)
}

var kit = formattest.Kit{Formats: Formats, Samples: []formattest.Sample{
	{File: "el152-printed.txt", Format: "ess-el152", Records: 4, CutUnseen: printed, NonRecords: headings},
	{File: "el152.txt", Format: "ess-el152", Records: 4, Pasted: true,
		CutUnseen: copied(`\d\d:\d\d:\d\d +\d`), NonRecords: headings},
	{File: "el155-printed.txt", Format: "ess-el155", Records: 1, CutUnseen: printed, NonRecords: headings},
	{File: "el155.txt", Format: "ess-el155", Records: 1, Pasted: true,
		CutUnseen: copied(`\*`), NonRecords: headings},
	{File: "el68-printed.txt", Format: "ess-el68", Records: 2, CutUnseen: printed, NonRecords: headings, Heading: 3},
	{File: "el68.txt", Format: "ess-el68", Records: 2, Pasted: true,
		CutUnseen: copied(`[ap]m +\d+ +\d`), NonRecords: headings, Heading: 3},
	{File: "el68a-printed.txt", Format: "ess-el68a", Records: 4, CutUnseen: printed, NonRecords: headings, Heading: 4},
	{File: "el68a.txt", Format: "ess-el68a", Records: 4, Pasted: true,
		CutUnseen: copied(`\d:\d\d [ap]m`), NonRecords: headings, Heading: 4},
}}

func TestKit(t *testing.T)  { kit.Test(t) }
func FuzzRead(f *testing.F) { kit.Fuzz(f) }
