package load

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"tallytrace/internal/base/ospath"
	"tallytrace/internal/base/text"
)

const (
	shownStrays = 20
	shownDigits = 12 // of a SHA-256
)

// strays warns of the files that the case holds from under roots, and that this run did not find there.
func (l *ledger) strays(given []*entry, roots []string) []string {
	seen, places := map[*entry]bool{}, map[place]bool{}
	for _, e := range given {
		seen[e], places[e.place()] = true, true
	}
	paths := map[string]int{}
	for _, e := range l.files {
		paths[e.Path]++
	}
	roots = slices.Concat(roots, l.movedFrom(seen))
	var warnings []string
	for _, e := range slices.SortedFunc(slices.Values(l.files), byPath) {
		goesWithArchive := e.Member != "" && !places[place{origin: e.Origin}]
		if seen[e] || goesWithArchive ||
			!slices.ContainsFunc(roots, func(root string) bool { return ospath.Within(e.Origin, root) }) {
			continue
		}
		what := "the case still holds this file, which the folder no longer has"
		if places[e.place()] {
			what = "the file has changed, and the case holds its earlier contents too"
		} else if _, err := os.Stat(e.Origin); err == nil && e.Member == "" {
			what = "the case still holds this file, which was not read from the folder this time"
		}
		name := shellWord(e.Path)
		if paths[e.Path] > 1 && len(e.SHA256) > shownDigits {
			name = e.SHA256[:shownDigits]
		}
		warnings = append(warnings,
			fmt.Sprintf("%s: %s; to take that out: tallytrace remove --db CASE %s", e.Path, what, name))
	}
	if more := len(warnings) - shownStrays; more > 0 {
		warnings = append(warnings[:shownStrays], fmt.Sprintf(
			"the case holds %s more that the folder does not; `tallytrace verify` names them", text.Number(more)))
	}
	return warnings
}

// shellWord spells a path so that a shell passes it on unchanged, and it is taken for no flag.
func shellWord(path string) string {
	if strings.HasPrefix(path, "-") {
		path = "./" + path
	}
	if strings.Trim(strings.ToLower(path), "abcdefghijklmnopqrstuvwxyz0123456789-_./") == "" {
		return path
	}
	if !strings.ContainsAny(path, "\"$`\\!") {
		return `"` + path + `"` // the only quotes that the Command Prompt of Windows knows
	}
	return "'" + strings.ReplaceAll(path, "'", `'\''`) + "'"
}

// movedFrom returns the case's folders that are gone, and some of whose files this run found in another place.
func (l *ledger) movedFrom(seen map[*entry]bool) []string {
	found := map[int32]bool{}
	for e := range seen {
		found[e.FileID] = e.Status.Loaded() && e.Role == ""
	}
	return slices.DeleteFunc(slices.Clone(l.folders), func(dir string) bool {
		_, err := os.Stat(dir)
		return err == nil ||
			!slices.ContainsFunc(
				l.before,
				func(row fileRow) bool { return found[row.FileID] && ospath.Within(row.Origin, dir) },
			)
	})
}
