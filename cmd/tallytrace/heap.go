package main

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// paceCollector suits the garbage collector to the heap, now and after each collection. A small heap is seldom
// collected, and a large one leaves room for DuckDB. A fixed limit would make the collector spin on a heap above it.
func paceCollector() {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(growth(live[0].Value.Uint64()))
	runtime.AddCleanup(new([64]byte), func(struct{}) { paceCollector() }, struct{}{})
}

// growth returns by how many percent a heap may grow before it is collected: by about 64 MB, within bounds.
func growth(live uint64) int {
	const spare = 64 << 20
	return int(min(max(100*spare/max(live, 1), 40), 400))
}
