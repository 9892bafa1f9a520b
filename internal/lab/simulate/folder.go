package simulate

import (
	"bufio"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
)

// folder writes new files below one directory, and keeps the first error.
type folder struct {
	root   *os.Root
	buffer *bufio.Writer
	files  []string
	err    error
}

func openFolder(dir string) (*folder, error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	root, err := os.OpenRoot(dir)
	if err != nil {
		return nil, err
	}
	f := &folder{root: root, buffer: bufio.NewWriterSize(nil, 256<<10)}
	if err := f.removeEarlier(); err != nil {
		root.Close()
		return nil, err
	}
	return f, nil
}

func (f *folder) removeEarlier() error {
	entries, err := fs.ReadDir(f.root.FS(), ".")
	if err != nil || len(entries) == 0 {
		return err
	}
	key, err := ReadKey(f.root.Name())
	if err != nil {
		return fmt.Errorf("%s is not empty and is not an earlier demo: name a new or empty folder", f.root.Name())
	}
	return f.remove(append(key.Files, KeyFile))
}

func (f *folder) remove(names []string) error {
	for _, name := range names {
		if err := f.root.Remove(name); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return fmt.Errorf("in %s: %w", f.root.Name(), err)
		}
	}
	return nil
}

// write makes a file, and fails if there is one. The writer keeps its own
// errors, so fill need not check them.
func (f *folder) write(name string, fill func(w *bufio.Writer)) {
	if f.err != nil {
		return
	}
	if f.err = f.root.MkdirAll(path.Dir(name), 0o777); f.err != nil {
		return
	}
	file, err := f.root.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		f.fail(err)
		return
	}
	f.files = append(f.files, name)
	f.buffer.Reset(file)
	fill(f.buffer)
	f.fail(errors.Join(f.buffer.Flush(), file.Close()))
}

func (f *folder) fail(err error) {
	if f.err == nil {
		f.err = err
	}
}

// close reports the first error. A simulation without its key could not be
// replaced later, so an unfinished one is removed.
func (f *folder) close() error {
	defer f.root.Close()
	if f.err == nil {
		return nil
	}
	return errors.Join(fmt.Errorf("in %s: %w", f.root.Name(), f.err), f.remove(f.files))
}
