package main

import (
	"errors"
	"os/exec"
	"unsafe"

	"golang.org/x/sys/windows"
)

// memoryCounters is PROCESS_MEMORY_COUNTERS.
type memoryCounters struct {
	size, _        uint32
	peakWorkingSet uintptr
	_              [7]uintptr
}

var getProcessMemoryInfo = windows.NewLazySystemDLL("kernel32.dll").NewProc("K32GetProcessMemoryInfo")

// runForPeak runs a command, and returns the most bytes of memory that it held.
func runForPeak(cmd *exec.Cmd) (int64, error) {
	if err := cmd.Start(); err != nil {
		return 0, err
	}
	// The counters last as long as a handle does, and Wait closes its own.
	process, err := windows.OpenProcess(windows.PROCESS_QUERY_LIMITED_INFORMATION, false, uint32(cmd.Process.Pid))
	if err == nil {
		defer windows.CloseHandle(process)
	}
	if err = errors.Join(err, cmd.Wait()); err != nil {
		return 0, err
	}
	c := memoryCounters{size: uint32(unsafe.Sizeof(memoryCounters{}))}
	if ok, _, err := getProcessMemoryInfo.Call(
		uintptr(process),
		uintptr(unsafe.Pointer(&c)),
		uintptr(c.size),
	); ok == 0 {
		return 0, err
	}
	return int64(c.peakWorkingSet), nil
}
