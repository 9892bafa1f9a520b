package xlsx

import (
	"testing"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/ingest/internal/formats/inventory"
	"tallytrace/ingest/internal/formats/turnout"
)

var kit = formattest.Kit{Formats: Formats(turnout.Kind, inventory.Kind), Samples: []formattest.Sample{
	{File: "county.xlsx", Format: "xlsx", Records: 2, Tries: 1000},
}}

func TestKit(t *testing.T)  { kit.Test(t) }
func FuzzRead(f *testing.F) { kit.Fuzz(f) }
