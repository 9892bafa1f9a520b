package dominioncvrcsv

import (
	"testing"

	"tallytrace/ingest/internal/format/formattest"
)

var kit = formattest.Kit{Formats: Formats, Samples: []formattest.Sample{
	{File: "dominion-cvr.csv", Format: "dominion-cvr-csv", Records: 4, CutUnseen: formattest.AtLineEnd, Heading: 4},
	{File: "batches-loaded.xml", Format: "dominion-batches", Records: 4, Markup: true, NonRecords: `^<\?xml`},
}}

func TestKit(t *testing.T)  { kit.Test(t) }
func FuzzRead(f *testing.F) { kit.Fuzz(f) }
