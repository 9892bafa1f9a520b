package desktop

import (
	"os"
	"runtime"
	"unsafe"

	"golang.org/x/sys/windows"
	"golang.org/x/term"

	"tallytrace/internal/base/ospath"
)

// Open shows a file, given by its absolute path, in the program that the user has chosen for its kind.
func Open(path string) error {
	file, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return err
	}
	// The shell may hand the file over through COM, which belongs to a thread.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	if windows.CoInitializeEx(0, windows.COINIT_APARTMENTTHREADED|windows.COINIT_DISABLE_OLE1DDE) == nil {
		defer windows.CoUninitialize()
	}
	return windows.ShellExecute(0, nil, file, nil, nil, windows.SW_SHOWNORMAL)
}

// Arguments returns the program's arguments, less its name. A quoted folder may end with a backslash.
func Arguments() []string {
	line := windows.UTF16PtrToString(windows.GetCommandLine())
	mended := ospath.MendQuotes(line, func(path string) bool {
		info, err := os.Stat(path)
		return err == nil && info.IsDir()
	})
	if mended != line {
		if args, err := windows.DecomposeCommandLine(mended); err == nil {
			return args[1:]
		}
	}
	return os.Args[1:]
}

var getConsoleProcessList = windows.NewLazySystemDLL("kernel32.dll").NewProc("GetConsoleProcessList")

// HasOwnWindow reports whether the program's console will close when it ends, because no shell shares it.
func HasOwnWindow() bool {
	var ids [2]uint32
	count, _, _ := getConsoleProcessList.Call(uintptr(unsafe.Pointer(&ids[0])), uintptr(len(ids)))
	return count == 1 && term.IsTerminal(int(os.Stdin.Fd()))
}

// EnableEscapes asks a console to obey the codes for colour and erasing, and reports whether it will.
func EnableEscapes(f *os.File) bool {
	const wanted = windows.ENABLE_PROCESSED_OUTPUT | windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING
	var mode uint32
	console := windows.Handle(f.Fd())
	return windows.GetConsoleMode(console, &mode) == nil && windows.SetConsoleMode(console, mode|wanted) == nil
}

// discardTyping forgets the keys that were pressed during the work.
func discardTyping() { _ = windows.FlushConsoleInputBuffer(windows.Handle(os.Stdin.Fd())) }
