//go:build unix

package schema

import (
	"errors"
	"os"
	"syscall"
)

// lockFile takes a flock if it can, and reports whether another lock is in the way. Releasing it closes a descriptor
// of the file, so that must wait until DuckDB has let go of it.
func lockFile(path string, exclusive bool) (release func(), isTaken bool) {
	f, err := os.Open(path)
	if err != nil {
		return func() {}, false // it is yet to be made, or DuckDB will say what is wrong
	}
	how := syscall.LOCK_SH
	if exclusive {
		how = syscall.LOCK_EX
	}
	err = syscall.Flock(int(f.Fd()), how|syscall.LOCK_NB)
	return func() {
		_ = syscall.Flock(int(f.Fd()), syscall.LOCK_UN) // a child that is starting may share the descriptor
		f.Close()
	}, errors.Is(err, syscall.EWOULDBLOCK)
}
