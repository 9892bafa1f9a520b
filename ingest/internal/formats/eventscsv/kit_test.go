package eventscsv

import (
	"testing"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/ingest/internal/syntax/table"
)

var kit = formattest.Kit{Formats: table.Formats(Kind), Samples: []formattest.Sample{
	{File: "events.csv", Format: "events-csv", Records: 3, CutUnseen: formattest.InTable},
}}

func TestKit(t *testing.T)  { kit.Test(t) }
func FuzzRead(f *testing.F) { kit.Fuzz(f) }
