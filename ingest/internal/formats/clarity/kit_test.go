package clarity

import (
	"testing"

	"tallytrace/ingest/internal/format/formattest"
)

var kit = formattest.Kit{Formats: Formats, Samples: []formattest.Sample{
	// A table ends with its totals, and the file may end with any table, with no line end.
	{File: "clarity.txt", Format: "clarity-detail", Records: 4, Pasted: true,
		CutUnseen: formattest.LastLine(`^ *$|^Total:( +[\d.]+){3}$|^Totals:( +\d+){6}$`)},
}}

func TestKit(t *testing.T)  { kit.Test(t) }
func FuzzRead(f *testing.F) { kit.Fuzz(f) }
