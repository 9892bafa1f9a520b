package clarity

import (
	"slices"
	"testing"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/ingest/internal/syntax/table"
)

var kit = formattest.Kit{Formats: slices.Concat(Formats, table.Formats(Summary)), Samples: []formattest.Sample{
	// A table ends with its totals, and the file may end with any table, with no line end.
	{File: "clarity.txt", Format: "clarity-detail", Records: 4, Pasted: true, CutUnseen: formattest.LastLine(`^ *$`)},
	{File: "clarity-detail.xml", Format: "clarity-xml", Records: 6, Markup: true, NonRecords: `^<\?xml`},
	{File: "clarity-detail.xls", Format: "clarity-xls", Records: 4, Markup: true,
		NonRecords: `^<\?xml|^<Row><Cell><Data>\d<`},
	// The file may end with any contest.
	{File: "clarity-summary.csv", Format: "clarity-summary", Records: 4,
		CutUnseen: formattest.LastLine(`^[24],.*,1,1,"0",.*$`)},
}}

func TestKit(t *testing.T)  { kit.Test(t) }
func FuzzRead(f *testing.F) { kit.Fuzz(f) }
