package dominion

import (
	"testing"

	"tallytrace/ingest/internal/format/formattest"
)

var kit = formattest.Kit{Formats: Formats, Samples: []formattest.Sample{
	{File: "dominion-election.xml", Format: "dominion-xml", Records: 4, Markup: true},
	{File: "dominion-results.xml", Format: "dominion-xml", Records: 4, Markup: true,
		Peers: []string{"dominion-election.xml"}},
}}

func TestKit(t *testing.T)  { kit.Test(t) }
func FuzzRead(f *testing.F) { kit.Fuzz(f) }
