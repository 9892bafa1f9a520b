package digest

import (
	"testing"

	"tallytrace/ingest/internal/format/formattest"
)

// A file that holds no whole digest is ok and states none, which integrity.hash reports. TestACutStatesNoOtherDigest
// holds that.
func anywhere([]byte) bool { return true }

var kit = formattest.Kit{Formats: Formats, Samples: []formattest.Sample{
	{File: "binary.sha", Format: "sha256", Records: 1, CutUnseen: anywhere},
	{File: "hex.sha", Format: "sha256", Records: 1, CutUnseen: anywhere},
	{File: "listed.sha256", Format: "sha256", Records: 1, CutUnseen: anywhere},
}}

func TestKit(t *testing.T)  { kit.Test(t) }
func FuzzRead(f *testing.F) { kit.Fuzz(f) }
