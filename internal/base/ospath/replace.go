package ospath

import (
	"errors"
	"io/fs"
	"os"
	"time"
)

// ErrInUse is why Windows does not open or replace a file that another program holds.
var ErrInUse = errors.New("another program, such as Excel, has it open. Close it there, and try again")

// Replace renames a file, over any of the new name. It waits a little for a virus scanner to let go of either.
func Replace(from, to string) error {
	err := os.Rename(from, to)
	for wait := 10 * time.Millisecond; mayBeHeld(err) && wait < time.Second; wait *= 2 {
		time.Sleep(wait)
		err = os.Rename(from, to)
	}
	if !mayBeHeld(err) {
		return err
	}
	if info, err := os.Stat(to); err == nil && info.Mode().Perm()&0o200 == 0 {
		return errors.New("it is marked read-only")
	}
	return ErrInUse
}

// mayBeHeld allows for Windows denying access, and not naming the cause, when the file to be replaced is open.
func mayBeHeld(err error) bool { return IsInUse(err) || onWindows && errors.Is(err, fs.ErrPermission) }
