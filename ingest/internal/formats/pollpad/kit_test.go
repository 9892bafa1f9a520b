package pollpad

import (
	"fmt"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format/formattest"
)

var kit = formattest.Kit{Formats: Formats, Samples: []formattest.Sample{
	{File: "pollpad.txt", Format: "knowink-pollpad", Records: 7, CutUnseen: formattest.LastLine(`M \|`)},
}}

func TestKit(t *testing.T)  { kit.Test(t) }
func FuzzRead(f *testing.F) { kit.Fuzz(f) }

func TestOnlyKnownWordsAreKept(t *testing.T) {
	log := string(formattest.File(t, "pollpad.txt")) +
		"Nov 5, 2024 at 2:00:00\u202fPM | CHECK IN VOTER | Cy Example\nDi Example\nEd Example | CHECK IN VOTER\n"
	got := formattest.Read(t, Formats[0], []byte(log))
	if all := fmt.Sprintf("%+v", *got); strings.Contains(all, "Example") {
		t.Errorf("a name is kept: %s", all)
	}
	var checkIns []string
	for _, e := range got.Events {
		if e.EventID == checkIn {
			checkIns = append(checkIns, e.Time.Local.V.Format("15:04"))
		}
	}
	if fmt.Sprint(checkIns) != "[07:04 07:09 14:00]" || got.OK() {
		t.Errorf("the check-ins are %v, and the problems %v", checkIns, got.Problems)
	}
}
