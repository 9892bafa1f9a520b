// Package desktop serves someone who works with windows and a mouse: it finds a place for a report, shows the report in
// a browser, and deals with the console that Windows opens.
package desktop

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"tallytrace/internal/base/ospath"
)

const reportsFolder = "tallytrace-reports"

// NewReport makes an empty file, named after a path, for a report that the user has not named. It is in the user's
// documents if it can be, never inside the evidence, and never in place of another file.
func NewReport(after string, evidence []string) (string, error) {
	return newReport(ownPlaces(), stem(after), evidence)
}

func newReport(places []string, stem string, evidence []string) (string, error) {
	for _, place := range places {
		dir := filepath.Join(place, reportsFolder)
		if slices.ContainsFunc(evidence, func(folder string) bool { return ospath.Holds(folder, dir) }) {
			continue
		}
		if err := os.Mkdir(dir, 0o700); err != nil && !errors.Is(err, fs.ErrExist) {
			continue
		}
		if path, err := createNumbered(dir, stem); err == nil {
			return path, nil
		}
	}
	return "", fmt.Errorf("there is no place for the report: each of %s is inside the evidence, or cannot be written",
		strings.Join(places, ", "))
}

func createNumbered(dir, stem string) (string, error) {
	name := stem + ".html"
	for n := 2; ; n++ {
		path := filepath.Join(dir, name)
		f, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		if err == nil {
			return path, f.Close()
		} else if _, absent := os.Lstat(path); absent != nil {
			return "", err
		}
		name = fmt.Sprintf("%s-%d.html", stem, n)
	}
}

// stem names a report after a folder or a file. The top of a drive has no name.
func stem(path string) string {
	abs, err := ospath.Abs(path)
	if err != nil || abs == filepath.Dir(abs) {
		return "report"
	}
	name := filepath.Base(abs)
	if info, err := os.Stat(abs); err == nil && !info.IsDir() {
		name = strings.TrimSuffix(name, filepath.Ext(name))
	}
	const longest = 50 // letters, of up to four bytes each
	return fmt.Sprintf("%.*s-report", longest, name)
}

func ownPlaces() (places []string) {
	for _, find := range []func() (string, error){ospath.Documents, os.UserHomeDir, os.UserCacheDir} {
		if place, err := find(); err == nil {
			places = append(places, place)
		}
	}
	return places
}

// NotesOf returns the file for the notes on some evidence that has no case. It is the same each time, and is beside the
// reports, since nothing is written among the evidence.
func NotesOf(evidence []string) (string, error) {
	whole, err := ospath.Abs(evidence[0])
	if err != nil {
		return "", err
	}
	digest := sha256.Sum256([]byte(whole))
	for _, place := range ownPlaces() {
		dir := filepath.Join(place, reportsFolder)
		if slices.ContainsFunc(evidence, func(folder string) bool { return ospath.Holds(folder, dir) }) {
			continue
		} else if err := os.Mkdir(dir, 0o700); err == nil || errors.Is(err, fs.ErrExist) {
			return filepath.Join(dir, fmt.Sprintf("%s-%x.notes.jsonl", stem(whole), digest[:3])), nil
		}
	}
	return "", errors.New("there is no place for the notes; name a case with --db, and they are kept beside it")
}
