package ospath

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// HasWildcard reports whether a path has a * or a ? in one of its names.
func HasWildcard(path string) bool {
	return strings.ContainsAny(path[len(filepath.VolumeName(path)):], "*?")
}

// Expand replaces each path that has wildcards by what it matches, as the shells of Windows do not. A path stays as it
// is if there is a file of that very name, or if it matches nothing.
func Expand(paths []string) []string {
	var all []string
	for _, path := range paths {
		var found []string
		if _, err := os.Lstat(path); err != nil && HasWildcard(path) {
			found = matches(filepath.Clean(path))
		}
		if found == nil {
			found = []string{path}
		}
		all = append(all, found...)
	}
	return all
}

func matches(pattern string) (found []string) {
	if !HasWildcard(pattern) {
		return []string{pattern}
	}
	wanted := namePattern(filepath.Base(pattern), onWindows)
	for _, dir := range matches(filepath.Dir(pattern)) {
		entries, _ := os.ReadDir(dir) // what is no folder has no matches
		for _, e := range entries {
			if wanted.MatchString(e.Name()) {
				found = append(found, filepath.Join(dir, e.Name()))
			}
		}
	}
	return found
}

// namePattern reads * and ? as wildcards, and brackets as themselves. On Windows letter case does not count, and a
// final .* also matches a name with no extension.
func namePattern(name string, asWindows bool) *regexp.Regexp {
	flags, end := "(?s)", "$"
	if asWindows {
		flags = "(?is)"
		if stem, ok := strings.CutSuffix(name, ".*"); ok {
			name, end = stem, `(\..*)?$`
		}
	}
	quoted := regexp.QuoteMeta(strings.ToValidUTF8(name, "\uFFFD"))
	wild := strings.NewReplacer(`\\`, `\\`, `\*`, ".*", `\?`, ".").Replace(quoted)
	return regexp.MustCompile(flags + "^" + wild + end)
}
