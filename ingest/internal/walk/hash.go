package walk

import (
	"archive/zip"
	"context"
	"io"
	"slices"
	"sync/atomic"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/evidence/intake"
	"tallytrace/internal/evidence/litter"
	"tallytrace/internal/evidence/source"
)

// Opening a small file costs more than reading it. So it is read once, and held compressed while the budget lasts.
const (
	smallFile  = 64 << 10
	heldBudget = 64 << 20
)

// workspace is what one goroutine keeps from file to file.
type workspace struct {
	buffer, packing []byte
	held            *atomic.Int64 // bytes, by all goroutines
}

// hold keeps a small file's bytes, if there is room.
func (s *workspace) hold(f *File, data []byte) {
	if len(data) > 0 && s.held.Load() < heldBudget {
		f.Disk.Held = source.Pack(data, s.packing)
		s.held.Add(int64(len(f.Disk.Held)))
	}
}

// hashAll hashes files, then the members of those that are archives, and so on down. It leaves litter out.
func (w Walker) hashAll(ctx context.Context, files []*File) ([]File, error) {
	var all []File
	spaces, held := make([]*workspace, w.Host.Threads), new(atomic.Int64)
	for len(files) > 0 {
		files = w.withoutPacks(files)
		members := make([][]*File, len(files))
		keep := make([]bool, len(files))
		progress := w.Host.Meter("hashing", int64(len(files)))
		err := w.Host.Each(ctx, len(files), func(ctx context.Context, worker, i int) (err error) {
			if spaces[worker] == nil {
				spaces[worker] = &workspace{make([]byte, smallFile), make([]byte, 2*smallFile), held}
			}
			members[i], keep[i], err = w.hash(ctx, files[i], spaces[worker])
			progress(1)
			return err
		})
		if err != nil {
			return nil, err
		}
		for i, f := range files {
			if keep[i] {
				all = append(all, *f)
			} else if f.Named {
				w.Host.Warnf("%s: passed over: it is a database, or tallytrace's own output", f.Path)
			}
		}
		w.noteExports(files)
		files = slices.Concat(members...)
	}
	return all, nil
}

func (w Walker) hash(ctx context.Context, f *File, s *workspace) (members []*File, keep bool, err error) {
	if f.Status != "" {
		return nil, true, nil
	}
	if limit := w.Limits.ExportFiles; len(f.parts) > limit.Max {
		f.parts = nil
		f.Settle(intake.Rejected, "%v", limit.Exceeded("the export"))
		return nil, true, nil
	}
	if f.parts != nil {
		if err := w.packFolder(ctx, f); err != nil {
			return nil, true, err
		}
	}
	unreadable := func(err error) ([]*File, bool, error) {
		f.Settle(intake.Rejected, "cannot be read: %v", err)
		return nil, true, ctx.Err()
	}
	opened, info, err := openRegular(f.Disk.Path)
	if err != nil {
		return unreadable(err)
	}
	defer opened.Close()
	f.Bytes, f.Disk.modified = info.Size(), info.ModTime()
	file := &Reader{ctx: ctx, file: opened}
	data := func() *io.SectionReader { return io.NewSectionReader(file, 0, f.Bytes) }
	start, isSmall := s.buffer[:format.HeadSize], f.Bytes <= smallFile
	if isSmall {
		start = s.buffer[:f.Bytes]
	}
	if _, err := io.ReadFull(data(), start); err != nil {
		return unreadable(err)
	}
	head := start[:min(len(start), format.HeadSize)]
	container, isLitter := archiveFormat(head), litter.Content(head) != ""
	if container == intake.Zip && f.Export == "" {
		if z, _ := zip.NewReader(data(), f.Bytes); z != nil && isDocument(z) {
			container, isLitter = "", isLitter || litter.Workbook(z)
		} else if z != nil {
			if exports, isOnlyOne := zipExports(w.Formats, z); isOnlyOne {
				f.Export = exports[0].format
			}
		}
	}
	f.isOwnExport = !f.Named && f.Flag == "" && litter.Export(head, data())
	if f.isOwnExport || isLitter && f.Flag == "" {
		return nil, false, nil
	}
	if isSmall {
		f.SHA256 = source.DigestBytes(start)
	} else if f.SHA256, err = source.Digest(data(), s.buffer); err != nil {
		return unreadable(err)
	}
	if container == "" || f.Export != "" {
		if isSmall {
			s.hold(f, start)
		}
		return nil, true, nil
	}
	dir, err := w.Host.ScratchDir()
	if err != nil {
		return nil, true, err
	}
	f.Archive = container
	members, err = w.unpack(ctx, f, data(), dir)
	return members, true, err
}
