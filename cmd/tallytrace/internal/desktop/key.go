package desktop

import (
	"fmt"
	"os"

	"golang.org/x/term"
)

// WaitForKey keeps the program's window open until a key is pressed.
func WaitForKey() {
	discardTyping()
	fmt.Fprint(os.Stderr, "\nPress any key to close this window.")
	keyboard := int(os.Stdin.Fd())
	if before, err := term.MakeRaw(keyboard); err == nil { // otherwise the key must be Enter
		defer term.Restore(keyboard, before) //nolint:errcheck // the window is about to close
	}
	_, _ = os.Stdin.Read(make([]byte, 16))
}
