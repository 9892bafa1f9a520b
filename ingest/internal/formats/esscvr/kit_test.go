package esscvr

import (
	"testing"

	"tallytrace/ingest/internal/format/formattest"
)

var kit = formattest.Kit{Formats: Formats, Samples: []formattest.Sample{
	{File: "ess-cvr.csv", Format: "ess-cvr-csv", Records: 6, CutUnseen: formattest.LastLine(`^([^,]*,){8}[^,]*$`)},
	{File: "ess-cvr.xlsx", Format: "ess-cvr-xlsx", Records: 6, Tries: 50},
}}

func TestKit(t *testing.T)  { kit.Test(t) }
func FuzzRead(f *testing.F) { kit.Fuzz(f) }
