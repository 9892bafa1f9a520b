package ingest

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"tallytrace/internal/evidence/litter"
)

// walker finds the files under the paths that a user gave. A file's path in
// the case is relative to the folder that was named, or starts with that
// folder's name where several were, so that it is the same on any machine.
type walker struct {
	opts     *Options
	caseFile fs.FileInfo // never opened: closing any descriptor of it would release DuckDB's lock
	inputs   []*input
	byOrigin map[string]*input
	visited  map[string]bool // folders, by real path
	links    []folder        // walked last, so that a folder is shown under its own name
	failures []string
}

type folder struct{ disk, shown string }

func newWalker(casePath string, opts *Options) *walker {
	w := &walker{opts: opts, byOrigin: map[string]*input{}, visited: map[string]bool{}}
	if info, err := os.Stat(casePath); err == nil {
		w.caseFile = info
	}
	return w
}

func (w *walker) walk(paths []string) {
	var files, folders []folder
	for _, given := range paths {
		abs, err := filepath.Abs(given)
		var info fs.FileInfo
		if err == nil {
			info, err = os.Stat(abs)
		}
		switch {
		case err != nil:
			w.failures = append(w.failures, fmt.Sprintf("%s: %v", given, cause(err)))
		case w.isLitter(abs, info):
		case info.IsDir():
			folders = append(folders, folder{disk: abs})
		case info.Mode().IsRegular():
			files = append(files, folder{disk: abs})
		default:
			w.failures = append(w.failures, given+": not an ordinary file or a folder. Save a pipe's output to a file first")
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
	nameApart(files)
	for _, f := range files {
		in := w.file(f.disk, f.shown)
		in.named, in.top = true, true
	}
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

func (w *walker) isLitter(disk string, info fs.FileInfo) bool {
	if stem, isLog := strings.CutSuffix(disk, ".wal"); isLog && w.caseFile != nil {
		if owner, err := os.Stat(stem); err == nil {
			info = owner
		}
	}
	return litter.Name(filepath.Base(disk)) || w.caseFile != nil && os.SameFile(info, w.caseFile)
}

// file returns the input at an absolute path, adding it if it is new.
func (w *walker) file(disk, shown string) *input {
	if in := w.byOrigin[disk]; in != nil {
		return in
	}
	in := &input{disk: disk}
	in.Path, in.Origin = strings.ToValidUTF8(shown, "\uFFFD"), strings.ToValidUTF8(disk, "\uFFFD")
	w.byOrigin[disk], w.inputs = in, append(w.inputs, in)
	return in
}

func (w *walker) folder(f folder, top bool) {
	resolved, err := filepath.EvalSymlinks(f.disk)
	if err == nil && w.visited[resolved] {
		return
	}
	w.visited[resolved] = true
	entries, err := os.ReadDir(f.disk)
	if err != nil {
		w.failures = append(w.failures, fmt.Sprintf("%s: %v", f.disk, cause(err)))
	}
	for _, e := range entries {
		child := folder{filepath.Join(f.disk, e.Name()), path.Join(f.shown, e.Name())}
		info, err := os.Stat(child.disk)
		switch {
		case err != nil && e.Type()&fs.ModeSymlink != 0:
			w.file(child.disk, child.shown).settle(Unrecognized, "a link that leads nowhere: %v", cause(err))
		case err != nil:
			w.file(child.disk, child.shown).settle(Rejected, "cannot be opened: %v", cause(err))
		case w.isLitter(child.disk, info):
		case info.Mode().IsRegular():
			in := w.file(child.disk, child.shown)
			in.top = in.top || top
		case !info.IsDir():
			w.file(child.disk, child.shown).settle(Unrecognized, "a pipe, socket or device, and not an ordinary file")
		case e.IsDir():
			w.folder(child, false)
		case leadsUp(child.disk, resolved):
			w.opts.warnf("%s: passed over: a link to a folder that holds it", child.shown)
		default:
			w.links = append(w.links, child)
		}
	}
}

// leadsUp reports whether a link points to the folder dir, or to one above it.
func leadsUp(link, dir string) bool {
	target, err := filepath.EvalSymlinks(link)
	const separator = string(filepath.Separator)
	return err != nil || strings.HasPrefix(dir+separator, strings.TrimSuffix(target, separator)+separator)
}
