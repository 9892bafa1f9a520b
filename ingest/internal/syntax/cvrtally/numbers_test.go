package cvrtally

import (
	"strconv"
	"testing"
)

func TestNumbersThatRepeat(t *testing.T) {
	var n Numbers
	for i, id := range []string{"1", "65", "A+1", "B+1", "X", "X", "", "", "65", "A+1", "2"} {
		n.Add(i+1, id)
	}
	if n.repeats != 2 || n.firstLine != 9 || n.isFull {
		t.Errorf("%d repeats from line %d, want 2 from line 9", n.repeats, n.firstLine)
	}
}

func TestScatteredNumbersTakeBoundedMemory(t *testing.T) {
	var n Numbers
	for i := range mostRuns + 10 {
		n.Add(i, strconv.Itoa(i*64))
	}
	if n.Add(1, "64"); len(n.runs) != mostRuns || !n.isFull || n.repeats != 1 {
		t.Errorf("%d runs, full %v, %d repeats", len(n.runs), n.isFull, n.repeats)
	}
}
