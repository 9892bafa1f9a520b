//go:build unix

package desktop

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"
)

// Open shows a file, given by its absolute path, with the first program in $BROWSER that works, or else with the
// system's own opener.
func Open(path string) error {
	var failures []error
	for _, words := range openers(os.Getenv("BROWSER"), path) {
		err := launch(words)
		if err == nil {
			return nil
		}
		failures = append(failures, fmt.Errorf("%s: %w", words[0], err))
	}
	return errors.Join(failures...)
}

// openers returns the commands to try. browsers is a list with colons, in which %s may mark the file's place.
func openers(browsers, path string) (commands [][]string) {
	for browser := range strings.SplitSeq(browsers, ":") {
		words := strings.Fields(browser)
		if _, err := exec.LookPath(browser); err == nil {
			words = []string{browser} // its path may have spaces
		}
		if len(words) == 0 {
			continue
		}
		if !slices.ContainsFunc(words, func(word string) bool { return strings.Contains(word, "%s") }) {
			words = append(words, "%s")
		}
		for i := range words {
			words[i] = strings.ReplaceAll(words[i], "%s", path)
		}
		commands = append(commands, words)
	}
	switch {
	case commands != nil:
		return commands
	case runtime.GOOS == "darwin":
		return [][]string{{"open", path}}
	}
	return [][]string{{"xdg-open", path}}
}

// launch starts a program that may outlive this one, and waits only long enough to see it fail.
func launch(words []string) error {
	cmd := exec.Command(words[0], words[1:]...)
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	if err := cmd.Start(); err != nil {
		return err
	}
	ended := make(chan error, 1)
	go func() { ended <- cmd.Wait() }()
	select {
	case err := <-ended:
		return err
	case <-time.After(2 * time.Second):
		return nil
	}
}

// Arguments returns the program's arguments, less its name.
func Arguments() []string { return os.Args[1:] }

// HasOwnWindow reports whether the program's console will close when it ends, which happens only on Windows.
func HasOwnWindow() bool { return false }

// EnableEscapes reports whether a terminal obeys the codes for colour and erasing. Here they all do.
func EnableEscapes(*os.File) bool { return true }

func discardTyping() {}
