//go:build !unix

package schema

// lockFile does nothing: on Windows DuckDB's own lock lasts as long as its handle.
func lockFile(string, bool) (release func(), isTaken bool) { return func() {}, false }
