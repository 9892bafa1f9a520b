package main

import (
	"testing"
	"time"
)

func TestPaceGivesTheTimeLeft(t *testing.T) {
	began := time.Unix(0, 0)
	for _, c := range []struct {
		spent              time.Duration
		first, done, total int64
		want               string
	}{
		{10 * time.Second, 0, 25, 100, "reading, 30 s left"},
		{10 * time.Second, 40, 50, 100, "reading, 50 s left"},
		{time.Minute, 0, 10, 100, "reading, 9 min left"},
		{time.Millisecond, 0, 25, 100, "reading"},
		{time.Minute, 1, 1, 100, "reading"},
		{time.Minute, 0, 100, 100, "reading"},
		{time.Minute, 0, 0, 0, "reading"},
	} {
		p := pace{name: "reading", began: began, first: c.first, done: c.done, total: c.total}
		if got := p.label(began.Add(c.spent)); got != c.want {
			t.Errorf("%+v: got %q", c, got)
		}
	}
}
