package load

import (
	"os"
	"path"
	"slices"
	"strings"

	"tallytrace/ingest/internal/identify"
)

// nameApart gives more of their folders' names to a new file and an earlier one from another place that would share a
// path, as one run over both would have. A path is what a finding cites, and may be all that names a device.
func (l *ledger) nameApart(given []*entry, plan identify.Plan) {
	earlier, moved := l.earlierByTail(given), l.movedRoots(given)
	depths := map[string]int{} // by stem
	for _, in := range given {
		if in.inCase || in.reader == nil || in.Role != "" {
			continue
		}
		for _, old := range earlier[in.Path] {
			if old.Origin == in.Origin || moved[rootOf(old.fileRow)] {
				continue
			}
			depth := depthApart(in, old)
			depths[stemOf(in)] = max(depths[stemOf(in)], depth)
			if old.Path == in.Path {
				depths[stemOf(old)] = max(depths[stemOf(old)], depth)
			}
		}
	}
	for _, e := range l.files {
		if depth := depths[stemOf(e)]; depth > 0 && e.Role == "" {
			e.Path = lengthened(e, depth)
			if f := plan.Formats.Named(e.Format); f != nil && e.inCase && !e.pending {
				e.reader, e.Status, e.pending = f, "", true
			}
		}
	}
}

// earlierByTail lists the evidence of earlier runs that this one did not find, under each ending of its path.
func (l *ledger) earlierByTail(given []*entry) map[string][]*entry {
	isGiven, byTail := map[*entry]bool{}, map[string][]*entry{}
	for _, e := range given {
		isGiven[e] = true
	}
	for _, e := range l.files {
		if !e.inCase || e.Role != "" || isGiven[e] {
			continue
		}
		for tail, more := e.Path, true; more; _, tail, more = strings.Cut(tail, "/") {
			byTail[tail] = append(byTail[tail], e)
		}
	}
	return byTail
}

// movedRoots returns the folders that are gone, and of which this run found a file elsewhere. A file with the path of
// another from there is a version of it.
func (l *ledger) movedRoots(given []*entry) map[string]bool {
	origins, moved := map[int32]string{}, map[string]bool{}
	for _, e := range given {
		origins[e.FileID] = e.Origin
	}
	for _, row := range l.before {
		if now, found := origins[row.FileID]; found && now != row.Origin {
			_, err := os.Stat(rootOf(row))
			moved[rootOf(row)] = err != nil
		}
	}
	return moved
}

// stemOf is shared by what is renamed together: an archive and its members, or a log and the file of its digest.
func stemOf(e *entry) string {
	stem, _, _ := strings.Cut(path.Base(e.Origin), ".")
	return path.Dir(e.Origin) + "/" + stem
}

// rootOf returns the folder from which a file's path starts.
func rootOf(row fileRow) string {
	origin, shown := strings.Split(row.Origin, "/"), strings.Split(row.Path, "/")
	for n := min(len(origin), len(shown)); n > 0; n-- {
		if slices.Equal(origin[len(origin)-n:], shown[:n]) {
			return strings.Join(origin[:len(origin)-n], "/")
		}
	}
	return path.Dir(row.Origin)
}

// lengthened returns a file's path with the names of some more folders before it.
func lengthened(e *entry, depth int) string {
	names := strings.Split(rootOf(e.fileRow), "/")
	return strings.ToValidUTF8(path.Join(path.Join(names[max(0, len(names)-depth):]...), e.Path), "\uFFFD")
}

// depthApart returns how many more folders tell a new file from an earlier one.
func depthApart(in, old *entry) int {
	depth := 1
	for depth < strings.Count(in.Origin, "/") &&
		(lengthened(in, depth) == old.Path || lengthened(in, depth) == lengthened(old, depth)) {
		depth++
	}
	return depth
}
