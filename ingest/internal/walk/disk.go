package walk

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"syscall"
	"time"

	"tallytrace/internal/evidence/source"
)

// Disk is where a file's bytes are now. Later stages reach them through Open alone.
type Disk struct {
	Path     string
	Held     source.Packed // if not nil, the very bytes that were hashed, so that the file is not read again
	modified time.Time     // when it was hashed; zero for a copy taken from the case
}

// Open opens a file's bytes. progress, which may be nil, is told where each read ends.
func (f *File) Open(ctx context.Context, progress func(end int64)) (*Reader, error) {
	if f.Disk.Held != nil {
		data, err := f.Disk.Held.Unpack()
		return &Reader{ctx: ctx, file: bytes.NewReader(data), progress: progress}, err
	}
	file, _, err := openRegular(f.Disk.Path)
	if err != nil {
		return nil, err
	}
	return &Reader{ctx: ctx, file: file, progress: progress}, nil
}

// CheckUnchanged fails if a file is no longer the one that was hashed.
func (f *File) CheckUnchanged() error {
	if f.Disk.modified.IsZero() || f.Disk.Held != nil {
		return nil
	}
	if info, err := os.Stat(
		f.Disk.Path,
	); err != nil || info.Size() != f.Bytes ||
		!info.ModTime().Equal(f.Disk.modified) {
		return fmt.Errorf("%s changed while it was being read, so nothing was added; run the command again", f.Path)
	}
	return nil
}

// Reader reads a file until its run is cancelled. Its errors name no path of this machine.
type Reader struct {
	ctx      context.Context
	file     io.ReaderAt
	progress func(end int64)
}

// ReadAt implements io.ReaderAt.
func (r *Reader) ReadAt(p []byte, offset int64) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := r.file.ReadAt(p, offset)
	if r.progress != nil {
		r.progress(offset + int64(n))
	}
	return n, cause(err)
}

// Close releases the file. Nothing was written, so nothing can be lost.
func (r *Reader) Close() {
	if file, ok := r.file.(io.Closer); ok {
		_ = file.Close()
	}
}

// cause returns an error without the paths of this machine that it may name.
func cause(err error) error {
	if pathErr := new(fs.PathError); errors.As(err, &pathErr) {
		return pathErr.Err
	}
	return err
}

var errNotRegular = errors.New("not an ordinary file")

// openRegular opens a file without waiting for the writer of a named pipe.
func openRegular(path string) (*os.File, fs.FileInfo, error) {
	f, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return nil, nil, cause(err)
	}
	info, err := f.Stat()
	if err == nil && !info.Mode().IsRegular() {
		err = errNotRegular
	}
	if err != nil {
		f.Close()
		return nil, nil, cause(err)
	}
	return f, info, nil
}
