//go:build unix

package main

import (
	"errors"
	"os/signal"
	"syscall"
)

// failWritesSoftly makes a failed write an error, after which temporary files are removed, and not a signal.
func failWritesSoftly() { signal.Ignore(syscall.SIGPIPE, syscall.SIGXFSZ) }

func isBrokenPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }
