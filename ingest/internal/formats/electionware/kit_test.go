package electionware

import (
	"testing"

	"tallytrace/ingest/internal/format/formattest"
)

var kit = formattest.Kit{Formats: Formats, Samples: []formattest.Sample{
	{File: "electionware-audit.pdf", Format: "electionware-audit", Records: 30, Tries: 24},
}}

func TestKit(t *testing.T)  { kit.Test(t) }
func FuzzRead(f *testing.F) { kit.Fuzz(f) }
