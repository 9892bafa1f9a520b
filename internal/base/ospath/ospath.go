// Package ospath deals with what differs between the paths and files of Windows and of other systems.
//
// A case stores a path with forward slashes, whatever made it: /home/a/logs, C:/Users/a/logs or //server/share/logs.
// The functions on stored paths work on text alone, so any system can handle those of any other.
package ospath

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

var onWindows = runtime.GOOS == "windows"

// Abs is filepath.Abs, but gives a Windows path without the prefix for long ones, which Go adds where it is needed.
func Abs(path string) (string, error) {
	if onWindows {
		path = plain(path)
	}
	return filepath.Abs(path)
}

// Native returns an absolute path in a form that code outside Go's library can open, however long it is.
func Native(path string) (string, error) {
	abs, err := Abs(path)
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

// plain undoes extended.
func plain(path string) string {
	if share, ok := strings.CutPrefix(path, `\\?\UNC\`); ok {
		return `\\` + share
	}
	if rest, ok := strings.CutPrefix(path, `\\?\`); ok && hasDrive(rest) {
		return rest
	}
	return path
}

func hasDrive(path string) bool {
	return len(path) >= 3 && 'a' <= path[0]|0x20 && path[0]|0x20 <= 'z' && path[1] == ':' &&
		(path[2] == '/' || path[2] == '\\')
}

// Stored returns an absolute path of this system as a case stores it.
func Stored(abs string) string { return strings.ToValidUTF8(filepath.ToSlash(abs), "\uFFFD") }

func isOfWindows(stored string) bool { return hasDrive(stored) || strings.HasPrefix(stored, "//") }

// IsForeign reports whether a stored path is of the other kind of system, and so leads nowhere on this one.
func IsForeign(stored string) bool { return isOfWindows(stored) != onWindows }

// Below returns what follows a folder in a path, both stored, if the path is that folder or lies below it. Letter case
// does not count in a path of Windows.
func Below(path, folder string) (rest string, ok bool) {
	ignoresCase := isOfWindows(folder)
	for want := range strings.SplitSeq(strings.TrimSuffix(folder, "/"), "/") {
		var name string
		if name, path, _ = strings.Cut(path, "/"); name != want && (!ignoresCase || !strings.EqualFold(name, want)) {
			return "", false
		}
	}
	return path, true
}

// Within reports whether a path is a folder or lies below it, as Below does.
func Within(path, folder string) bool {
	_, ok := Below(path, folder)
	return ok
}

// SameFile reports whether two paths lead to one file or folder.
func SameFile(a, b string) bool {
	first, err := os.Stat(a)
	if err != nil {
		return false
	}
	second, err := os.Stat(b)
	return err == nil && os.SameFile(first, second)
}

// Holds reports whether a path, which need not exist yet, lies in a folder, by whatever names or links either is given.
func Holds(folder, path string) bool {
	abs, err := Abs(path)
	if err != nil {
		return false
	}
	for isReal := false; ; abs = filepath.Dir(abs) {
		if !isReal {
			if resolved, err := Real(abs); err == nil {
				abs, isReal = resolved, true
			}
		}
		if SameFile(abs, folder) {
			return true
		} else if abs == filepath.Dir(abs) {
			return false
		}
	}
}
