package nistresults

import (
	"testing"

	"tallytrace/ingest/internal/format/formattest"
)

var kit = formattest.Kit{Formats: Formats, Samples: []formattest.Sample{
	// No count is given for the county, so what describes it changes nothing.
	{File: "nist-results.xml", Format: "nist-results-xml", Records: 3, Markup: true, NonRecords: `[>"]county[<"]`},
	{File: "nist-results.json", Format: "nist-results-json", Records: 3, Markup: true},
}}

func TestKit(t *testing.T)  { kit.Test(t) }
func FuzzRead(f *testing.F) { kit.Fuzz(f) }
