package hartaudit

import (
	"testing"

	"tallytrace/ingest/internal/format/formattest"
)

var kit = formattest.Kit{Formats: Formats, Samples: []formattest.Sample{
	{File: "hart-audit.pdf", Format: "hart-audit", Records: 30, Tries: 24},
}}

func TestKit(t *testing.T)  { kit.Test(t) }
func FuzzRead(f *testing.F) { kit.Fuzz(f) }
