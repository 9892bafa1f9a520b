package logformat

import (
	"testing"

	"tallytrace/ingest/internal/format/formattest"
)

var kit = formattest.Kit{Formats: Formats(), Samples: []formattest.Sample{
	// The last field is free text.
	{File: "ds200.log", Format: "ess-ds200", Records: 5, CutUnseen: formattest.LastLine(`^([^,]*,){6}`)},
	{File: "votingworks.log", Format: "votingworks-log", Records: 2, CutUnseen: formattest.AtLineEnd},
	{File: "ice.txt", Format: "dominion-ice", Records: 8, CutUnseen: formattest.LastLine(`^.{21}.*:`)},
	{File: "icx.log", Format: "dominion-icx", Records: 4, CutUnseen: formattest.LastLine(` - `)},
	{File: "vsap.log", Format: "vsap-bmd", Records: 4, CutUnseen: formattest.LastLine(`^([^|]*\|){6}`)},
	{File: "urna.dat", Format: "tse-urna", Records: 6, CutUnseen: formattest.AtLineEnd},
}}

func TestKit(t *testing.T)  { kit.Test(t) }
func FuzzRead(f *testing.F) { kit.Fuzz(f) }
