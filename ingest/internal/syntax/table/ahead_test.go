package table

import (
	"errors"
	"strconv"
	"testing"
)

func TestAheadGivesEachRowInOrderAndThenTheError(t *testing.T) {
	const count = aheadBytes // many batches
	failure := errors.New("cut")
	rows := ahead(func(visit func(int, []string) bool) error {
		for line := 1; line <= count; line++ {
			if !visit(line, []string{strconv.Itoa(line)}) {
				return nil
			}
		}
		return failure
	})
	for stop, want := range map[int]error{1: nil, count / 2: nil, count + 1: failure} {
		seen := 0
		err := rows(func(line int, cells []string) bool {
			if seen++; line != seen || cells[0] != strconv.Itoa(seen) {
				t.Fatalf("row %d is line %d, %q", seen, line, cells)
			}
			return seen < stop
		})
		if !errors.Is(err, want) || seen != min(stop, count) {
			t.Errorf("stopping at %d gives %d rows and %v", stop, seen, err)
		}
	}
}
