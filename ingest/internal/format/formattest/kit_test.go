package formattest

import (
	"fmt"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/model/record"
)

// spy counts failures in place of failing.
type spy struct {
	testing.TB
	failures int
}

func (s *spy) Errorf(string, ...any) { s.failures++ }

// careless takes the number on each line, and says nothing of any other line, of a cut or of an encoding.
func careless(in *format.Input, out format.Sink) error {
	for line := range strings.Lines(string(in.Head.Raw)) {
		var n int64
		if _, err := fmt.Sscan(line, &n); err == nil {
			out.Add(record.ResultUnit{BallotsCast: record.Some(n)})
			out.Count(1)
		}
	}
	return nil
}

func TestEveryCheckFailsACarelessReader(t *testing.T) {
	r := &trial{Sample: Sample{Records: 2, CutUnseen: AtLineEnd}, reader: format.Format{Read: careless}}
	r.data = []byte("12\n345\n" + strings.Repeat("words ", 5) + "\n")
	r.whole = r.read(t, r.data)
	for name, check := range map[string]func(testing.TB){
		"cuts": r.checkCuts, "saved forms": r.checkSavedForms, "lost lines": r.checkLostLines,
		"foreign lines": r.checkForeignLines, "foreign bytes": r.checkForeignBytes,
	} {
		s := &spy{TB: t}
		if check(s); s.failures == 0 {
			t.Errorf("%s found no fault", name)
		}
	}
}
