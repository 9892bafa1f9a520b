package walk

import (
	"context"
	"maps"
	"path"
	"slices"

	"tallytrace/internal/base/text"
)

// withoutPacks leaves out the files of rule packs, whose fixtures look like logs, unless the user named them.
// Anything else in a pack's folders stays.
func (w Walker) withoutPacks(files []*File) []*File {
	rules, packs := map[string]bool{}, map[string]bool{}
	for _, f := range files {
		if name := path.Base(f.Path); name == "rule.yaml" || name == "rule.sql" {
			rules[path.Dir(f.Path)], packs[path.Dir(path.Dir(f.Path))] = true, true
		}
	}
	passed := map[string]int{}
	files = slices.DeleteFunc(files, func(f *File) bool {
		dir, name := path.Dir(f.Path), path.Base(f.Path)
		switch {
		case f.Named, f.Flag != "":
			return false
		case rules[dir] && (name == "rule.yaml" || name == "rule.sql" || path.Ext(name) == ".txtar"):
			passed[path.Dir(dir)]++
		case packs[dir] && name == "needs.yaml":
			passed[dir]++
		default:
			return false
		}
		return true
	})
	for _, dir := range slices.Sorted(maps.Keys(passed)) {
		w.Host.Warnf("%s/: passed over: %s of a rule pack, which is no evidence; --pack runs it",
			dir, text.Count(passed[dir], "file"))
	}
	return files
}

// noteExports tells of our own exports that were passed over. A folder's Parquet files share one line.
func (w Walker) noteExports(files []*File) {
	tables := map[string]int{}
	for _, f := range files {
		switch {
		case !f.isOwnExport:
		case path.Ext(f.Path) == ".parquet":
			tables[path.Dir(f.Path)]++
		default:
			w.Host.Warnf("%s: passed over: tallytrace exported it, so it is no evidence unless you name it", f.Path)
		}
	}
	for _, dir := range slices.Sorted(maps.Keys(tables)) {
		w.Host.Warnf("%s/: passed over: %s that tallytrace exported", dir, text.Count(tables[dir], "Parquet file"))
	}
}

// Others returns what a walk of a folder would list, less the files whose origin is known and the members of archives.
func (w Walker) Others(ctx context.Context, dir string, known map[string]bool) (Found, error) {
	finder := newFinder(w.CasePath, w.Host)
	finder.formats = w.Formats
	finder.find([]string{dir})
	files := slices.DeleteFunc(w.withoutPacks(finder.files), func(f *File) bool { return known[f.Origin] })
	others, err := w.hashAll(ctx, files)
	others = slices.DeleteFunc(others, func(f File) bool { return f.Member != "" })
	return Found{Files: others, Failures: finder.failures}, err
}
