package logformat

import (
	"os"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format/formattest"
)

func FuzzDescription(f *testing.F) {
	for name, sample := range map[string]string{"ess-ds200": "ds200.log", "votingworks-log": "votingworks.log"} {
		description, err := os.ReadFile("builtin/" + name + ".yaml")
		if err != nil {
			f.Fatal(err)
		}
		f.Add(description, formattest.File(f, sample))
	}
	f.Add([]byte("name: a\nfixed: {time: 1-8, device_id: 9-}\ntime: yyyyMMdd"), []byte("20241105K1\n"))
	f.Fuzz(func(t *testing.T, description, log []byte) {
		d, err := Parse(description)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "line ") {
				t.Errorf("the error has no line: %v", err)
			}
			return
		}
		d.Format().Detect(formattest.Input(t, log).Head)
		formattest.Read(t, d.Format(), log)
	})
}
