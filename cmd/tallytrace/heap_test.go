package main

import "testing"

func TestALargeHeapGrowsByLessThanASmallOne(t *testing.T) {
	for live, want := range map[uint64]int{0: 400, 4 << 20: 400, 64 << 20: 100, 128 << 20: 50, 8 << 30: 40} {
		if got := growth(live); got != want {
			t.Errorf("a heap of %d bytes may grow by %d%%, want %d%%", live, got, want)
		}
	}
}
