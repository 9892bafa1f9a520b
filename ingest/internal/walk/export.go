package walk

import (
	"io"
	"maps"
	"path"
	"slices"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/evidence/intake"
	"tallytrace/internal/evidence/litter"
)

// export is the files of one folder that are together one input.
type export[T any] struct {
	format string
	files  []T
}

// shelf tells of files of some kind: on the disk, or in an archive.
type shelf[T any] struct {
	name func(T) string // with slashes
	open func(T) (io.ReadCloser, error)
}

// gather takes the exports out of one folder's files, and keeps their order. One file alone is no export.
func (s shelf[T]) gather(formats []format.Format, files []T) (exports []export[T], rest []T) {
	for _, f := range formats {
		if f.Export == nil {
			continue
		}
		belongs, count, isProved := make([]bool, len(files)), 0, false
		for i, file := range files {
			switch name := path.Base(s.name(file)); {
			case f.Export.IsTable(name), f.Export.IsAttachment(name):
				belongs[i] = !litter.Name(name)
			case !f.Export.MayHoldRecords(name), litter.Name(name):
			case f.Export.Records.MatchString(name):
				belongs[i], isProved = true, isProved || s.detect(&f, file)
			case s.detect(&f, file):
				belongs[i], isProved = true, true
			}
			if belongs[i] {
				count++
			}
		}
		if !isProved || count < 2 {
			continue
		}
		found, others := export[T]{f.Name, make([]T, 0, count)}, []T(nil)
		for i, file := range files {
			if belongs[i] {
				found.files = append(found.files, file)
			} else {
				others = append(others, file)
			}
		}
		exports, files = append(exports, found), others
	}
	return exports, files
}

// gatherAll does the same for each folder of an archive.
func (s shelf[T]) gatherAll(formats []format.Format, files []T) (exports []export[T]) {
	folders := map[string][]T{}
	for _, file := range files {
		dir := path.Dir(s.name(file))
		folders[dir] = append(folders[dir], file)
	}
	for _, dir := range slices.Sorted(maps.Keys(folders)) {
		found, _ := s.gather(formats, folders[dir])
		exports = append(exports, found...)
	}
	return exports
}

// place returns the path under which an export is listed, beside its files.
func (s shelf[T]) place(e export[T]) string {
	return path.Join(path.Dir(s.name(e.files[0])), intake.ExportName(e.format))
}

func (s shelf[T]) detect(f *format.Format, file T) bool {
	r, err := s.open(file)
	if err != nil {
		return false
	}
	defer r.Close()
	raw := make([]byte, 4<<10)
	n, _ := io.ReadFull(r, raw) // its reader will tell of any damage
	return f.Detect(format.NewHead(raw[:n]))
}
