package ospath

import (
	"errors"
	"os"
	"path/filepath"

	"golang.org/x/sys/windows"
)

// Real returns a path with every link in it followed, junctions too.
func Real(path string) (string, error) {
	if f, err := os.Open(path); err == nil {
		defer f.Close()
		for size := uint32(windows.MAX_PATH); ; {
			name := make([]uint16, size)
			n, err := windows.GetFinalPathNameByHandle(windows.Handle(f.Fd()), &name[0], size, 0)
			if err != nil {
				break // some drives cannot say
			} else if n < size {
				return plain(windows.UTF16ToString(name)), nil
			}
			size = n + 1
		}
	}
	return filepath.EvalSymlinks(path)
}

// IsInUse reports whether a file could not be opened because another program holds it, which only Windows enforces.
func IsInUse(err error) bool {
	return errors.Is(err, windows.ERROR_SHARING_VIOLATION) || errors.Is(err, windows.ERROR_LOCK_VIOLATION)
}

// Documents returns where the user's documents are usually kept. There may be no such folder.
func Documents() (string, error) { return windows.KnownFolderPath(windows.FOLDERID_Documents, 0) }
