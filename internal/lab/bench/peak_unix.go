//go:build unix

package main

import (
	"os/exec"
	"runtime"
	"syscall"
)

// runForPeak runs a command, and returns the most bytes of memory that it held.
func runForPeak(cmd *exec.Cmd) (int64, error) {
	if err := cmd.Run(); err != nil {
		return 0, err
	}
	peak := cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss
	if runtime.GOOS == "darwin" { // which counts in bytes
		return peak, nil
	}
	return peak << 10, nil
}
