package gemsimport

import (
	"testing"

	"tallytrace/ingest/internal/format/formattest"
)

var kit = formattest.Kit{Formats: Formats, Samples: []formattest.Sample{
	// A record's last fields are optional, so only a cut inside quotes or RTF, or before those fields, can be seen.
	{File: "gems-import.txt", Format: "gems-import", Records: 17,
		CutUnseen: formattest.LastLine(`^#|^\d+,[^"{]*$|["}](,[^"{]*)?$`), NonRecords: "^#"},
}}

func TestKit(t *testing.T)  { kit.Test(t) }
func FuzzRead(f *testing.F) { kit.Fuzz(f) }
