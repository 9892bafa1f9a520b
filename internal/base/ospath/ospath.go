// Package ospath deals with what differs between the paths of Windows and of other systems. Its functions that take no
// file system into account work on text alone, so a path of either kind can be handled on any system.
package ospath

import (
	"path/filepath"
	"runtime"
	"strings"
)

const onWindows = runtime.GOOS == "windows"

// Native returns an absolute path in a form that code outside Go's library can open, however long it is.
func Native(path string) (string, error) {
	abs, err := filepath.Abs(path)
	if onWindows && err == nil {
		abs = extended(abs)
	}
	return abs, err
}

// shortPath is the length up to which Windows takes a path as it is. The limit is 260, and DuckDB adds to some names.
const shortPath = 230

// extended gives a long, clean and absolute Windows path the prefix that lifts the limit on its length.
func extended(abs string) string {
	if len(abs) <= shortPath || strings.HasPrefix(abs, `\\?\`) || strings.HasPrefix(abs, `\\.\`) {
		return abs
	}
	if share, ok := strings.CutPrefix(abs, `\\`); ok {
		return `\\?\UNC\` + share
	}
	return `\\?\` + abs
}
