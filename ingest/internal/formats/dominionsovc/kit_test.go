package dominionsovc

import (
	"testing"

	"tallytrace/ingest/internal/format/formattest"
)

var kit = formattest.Kit{Formats: Formats, Samples: []formattest.Sample{
	{File: "sovc.xlsx", Format: "dominion-sovc", Records: 6, Tries: 200},
}}

func TestKit(t *testing.T)  { kit.Test(t) }
func FuzzRead(f *testing.F) { kit.Fuzz(f) }
