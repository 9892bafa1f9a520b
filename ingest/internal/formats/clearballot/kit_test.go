package clearballot

import (
	"testing"

	"tallytrace/ingest/internal/format/formattest"
)

// A list has no end mark, and its last cell may be any text.
func anywhere([]byte) bool { return true }

var kit = formattest.Kit{Formats: Formats, Samples: []formattest.Sample{
	{File: "clear-ballot.cvr.csv", Format: "clear-ballot-cvr", Records: 4, CutUnseen: formattest.AtLineEnd},
	{
		File: "clear-ballot-old.cvr.csv", Format: "clear-ballot-cvr", Records: 2, CutUnseen: formattest.AtLineEnd,
		Peers: []string{"clear-ballot-old.choices.csv", "clear-ballot-old.contests.csv"},
	},
	{File: "clear-ballot-old.choices.csv", Format: "clear-ballot-cvr", Records: 4, CutUnseen: anywhere},
	{File: "clear-ballot-old.contests.csv", Format: "clear-ballot-cvr", Records: 2, CutUnseen: anywhere},
}}

func TestKit(t *testing.T)  { kit.Test(t) }
func FuzzRead(f *testing.F) { kit.Fuzz(f) }
