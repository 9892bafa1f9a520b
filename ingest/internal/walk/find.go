package walk

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/host"
	"tallytrace/internal/base/ospath"
	"tallytrace/internal/evidence/intake"
	"tallytrace/internal/evidence/litter"
)

// finder finds the files under the paths that a user gave. A file's path in
// the case is relative to the folder that was named, or starts with that
// folder's name where several were, so that it is the same on any machine.
type finder struct {
	host     *host.Host
	formats  []format.Format
	caseFile fs.FileInfo // never opened: closing any descriptor of it would release DuckDB's lock
	files    []*File
	byOrigin map[string][]*File // in lower case
	visited  map[string]bool    // folders, by real path
	links    []folder           // walked last, so that a folder is shown under its own name
	failures []string
}

type folder struct{ disk, shown string }

func newFinder(casePath string, h *host.Host) *finder {
	w := &finder{host: h, byOrigin: map[string][]*File{}, visited: map[string]bool{}}
	if info, err := os.Stat(casePath); err == nil {
		w.caseFile = info
	}
	return w
}

func (w *finder) find(paths []string) {
	var files, folders []folder
	for _, given := range paths {
		abs, err := ospath.Abs(given)
		var info fs.FileInfo
		if err == nil {
			info, err = os.Stat(abs)
		}
		switch {
		case err != nil && ospath.HasWildcard(given):
			w.failures = append(w.failures, given+": no file or folder matches")
		case err != nil:
			w.failures = append(w.failures, fmt.Sprintf("%s: %v", given, cause(err)))
		case w.isLitter(abs, info):
		case info.IsDir():
			folders = append(folders, folder{disk: abs})
		case info.Mode().IsRegular():
			files = append(files, folder{disk: abs})
		default:
			w.failures = append(
				w.failures,
				given+": not an ordinary file or a folder. Save a pipe's output to a file first",
			)
		}
	}
	if len(folders) > 1 {
		nameApart(folders)
	}
	for _, f := range folders {
		w.folder(f, true)
	}
	for i := 0; i < len(w.links); i++ {
		w.folder(w.links[i], false)
	}
	files = w.namedExports(files)
	nameApart(files)
	for _, f := range files {
		in := w.file(f.disk, f.shown)
		in.Named, in.Top = true, true
	}
}

// flagged adds a file that a flag names, or marks it if it has been found already.
func (w *finder) flagged(given Flagged) error {
	abs, err := ospath.Abs(given.Path)
	if err == nil {
		_, err = os.Stat(abs)
	}
	if err != nil {
		return fmt.Errorf("--%s %s: %w", given.Flag, given.Path, cause(err))
	}
	w.file(abs, filepath.Base(abs)).Flag = given.Flag
	return nil
}

// nameApart shows each root by its last name, or by as many as tell them apart.
func nameApart(roots []folder) {
	for depth, clash := 1, true; clash; depth++ {
		clash = false
		owners := map[string]string{}
		for i, root := range roots {
			names := strings.Split(filepath.ToSlash(root.disk), "/")
			shown := path.Join(names[max(0, len(names)-depth):]...)
			clash = clash || owners[shown] != "" && owners[shown] != root.disk
			roots[i].shown, owners[shown] = shown, root.disk
		}
	}
}

func (w *finder) isLitter(disk string, info fs.FileInfo) bool {
	if stem, isLog := strings.CutSuffix(disk, ".wal"); isLog && w.caseFile != nil {
		if owner, err := os.Stat(stem); err == nil {
			info = owner
		}
	}
	return litter.Name(filepath.Base(disk)) || w.caseFile != nil && os.SameFile(info, w.caseFile)
}

// file returns the file at an absolute path, adding it if it is new.
func (w *finder) file(disk, shown string) *File {
	key := strings.ToLower(disk)
	for _, in := range w.byOrigin[key] {
		if in.Disk.Path == disk || ospath.SameFile(in.Disk.Path, disk) { // a file system may ignore letter case
			return in
		}
	}
	in := newFile(disk, shown)
	w.byOrigin[key], w.files = append(w.byOrigin[key], in), append(w.files, in)
	return in
}

func (w *finder) folder(f folder, top bool) {
	resolved, err := ospath.Real(f.disk)
	if err == nil && w.visited[resolved] {
		return
	}
	w.visited[resolved] = true
	exports, names, err := listFolder(w.formats, f.disk, w.caseFile)
	if err != nil {
		w.failures = append(w.failures, fmt.Sprintf("%s: %v", ospath.Stored(f.disk), cause(err)))
	}
	for _, e := range exports {
		w.export(f, e)
	}
	for _, name := range names {
		child := folder{filepath.Join(f.disk, name), path.Join(f.shown, name)}
		info, err := os.Stat(child.disk)
		switch {
		case err != nil && isLink(child.disk):
			w.file(child.disk, child.shown).Settle(intake.Unrecognized, "a link that leads nowhere: %v", cause(err))
		case err != nil:
			w.file(child.disk, child.shown).Settle(intake.Rejected, "cannot be opened: %v", cause(err))
		case w.isLitter(child.disk, info):
		case info.Mode().IsRegular():
			in := w.file(child.disk, child.shown)
			in.Top = in.Top || top
		case !info.IsDir():
			w.file(child.disk, child.shown).
				Settle(intake.Unrecognized, "a pipe, socket or device, and not an ordinary file")
		case !isLink(child.disk):
			w.folder(child, false)
		case leadsUp(child.disk, resolved):
			w.host.Warnf("%s: passed over: a link to a folder that holds it", child.shown)
		default:
			w.links = append(w.links, child)
		}
	}
}

// isLink also knows a junction of Windows, which is irregular.
func isLink(disk string) bool {
	info, err := os.Lstat(disk)
	return err == nil && info.Mode()&(fs.ModeSymlink|fs.ModeIrregular) != 0 && !info.IsDir()
}

// leadsUp reports whether a link points to the folder dir, or to one above it.
func leadsUp(link, dir string) bool {
	target, err := ospath.Real(link)
	return err != nil || ospath.Within(ospath.Stored(dir), ospath.Stored(target))
}
