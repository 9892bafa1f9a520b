package nistresults

import "tallytrace/ingest/internal/format"

// Formats lists the formats that this package reads.
var Formats []format.Format
