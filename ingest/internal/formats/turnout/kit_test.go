package turnout

import (
	"testing"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/ingest/internal/syntax/table"
)

var kit = formattest.Kit{Formats: table.Formats(Kind), Samples: []formattest.Sample{
	{File: "turnout.csv", Format: "turnout-csv", Records: 2, CutUnseen: formattest.InTable},
}}

func TestKit(t *testing.T)  { kit.Test(t) }
func FuzzRead(f *testing.F) { kit.Fuzz(f) }
