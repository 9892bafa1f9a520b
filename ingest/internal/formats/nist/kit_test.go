package nist

import (
	"testing"

	"tallytrace/ingest/internal/format/formattest"
)

var kit = formattest.Kit{Formats: Formats, Samples: []formattest.Sample{
	{File: "v1.xml", Format: "nist-xml", Records: 2, Markup: true, NonRecords: `^<\?xml`},
	{File: "draft.xml", Format: "nist-xml", Records: 2, Markup: true},
	{File: "v1.json", Format: "nist-json", Records: 2, Markup: true},
	{File: "docs.xml", Format: "nist-doc-xml", Records: 3, Markup: true},
	{File: "docs.json", Format: "nist-doc-json", Records: 2, Markup: true},
}}

func TestKit(t *testing.T)  { kit.Test(t) }
func FuzzRead(f *testing.F) { kit.Fuzz(f) }
