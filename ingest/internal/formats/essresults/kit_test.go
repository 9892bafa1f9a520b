package essresults

import (
	"testing"

	"tallytrace/ingest/internal/format/formattest"
)

// repeated matches the lines that frame a report, or say again what another line says.
const repeated = `^\x1b|^</?(HTML|PRE)>|REP(OR)?T|^ {40}[A-Z]|VOTES|TURNOUT| Total|NO CANDIDATE`

// The samples are invented.
var kit = formattest.Kit{Formats: Formats, Samples: []formattest.Sample{
	{File: "el45.txt", Format: "ess-el45a", Records: 13, NonRecords: repeated, Pasted: true},
	{File: "el30a.htm", Format: "ess-el30a", Records: 14, NonRecords: repeated, Pasted: true},
}}

func TestKit(t *testing.T)  { kit.Test(t) }
func FuzzRead(f *testing.F) { kit.Fuzz(f) }
