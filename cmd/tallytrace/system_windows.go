package main

import (
	"errors"

	"golang.org/x/sys/windows"
)

// failWritesSoftly has nothing to do: on Windows a failed write is always an error.
func failWritesSoftly() {}

func isBrokenPipe(err error) bool {
	return errors.Is(err, windows.ERROR_BROKEN_PIPE) || errors.Is(err, windows.ERROR_NO_DATA) ||
		errors.Is(err, windows.ERROR_PIPE_NOT_CONNECTED)
}
