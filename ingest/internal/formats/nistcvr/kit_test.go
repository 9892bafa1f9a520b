package nistcvr

import (
	"testing"

	"tallytrace/ingest/internal/format/formattest"
)

var kit = formattest.Kit{Formats: Formats, Samples: []formattest.Sample{
	{File: "nist-cvr.xml", Format: "nist-cvr-xml", Records: 5, Markup: true, Tries: 300},
	{File: "nist-cvr.json", Format: "nist-cvr-json", Records: 5, Markup: true, Tries: 300},
}}

func TestKit(t *testing.T)  { kit.Test(t) }
func FuzzRead(f *testing.F) { kit.Fuzz(f) }
