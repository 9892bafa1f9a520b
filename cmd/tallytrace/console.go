package main

import (
	"fmt"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"tallytrace/cmd/tallytrace/internal/desktop"
	"tallytrace/internal/base/text"
)

// console writes warnings, timings and progress to standard error, from any goroutine.
type console struct {
	mu      sync.Mutex
	timings bool
	began   time.Time // zero if standard error is no terminal
	escapes bool
	stage   string
	bar     *progressbar.ProgressBar
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb" }

// takesEscapes reports whether a file is a terminal that obeys the codes for colour and erasing.
func takesEscapes(f *os.File) bool { return isTerminal(f) && desktop.EnableEscapes(f) }

func (a *app) console() *console {
	c := &console{timings: a.timings}
	if isTerminal(os.Stderr) {
		c.began, c.escapes = time.Now(), takesEscapes(os.Stderr)
	}
	return c
}

// print writes one line. Its text may come from evidence.
func (c *console) print(format string, args ...any) {
	c.clear()
	fmt.Fprintln(os.Stderr, text.Printable(fmt.Sprintf(format, args...)))
}

func (c *console) warn(message string) { c.print("warning: %s", message) }

func (c *console) timed(stage string, took time.Duration) {
	if c.timings {
		c.print("%8.3f s  %s", took.Seconds(), stage)
	}
}

// quietStart is how long work may take before a bar appears.
const quietStart = time.Second

func (c *console) progress(stage string, done, total int64) {
	if c.began.IsZero() || time.Since(c.began) < quietStart {
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.bar == nil || stage != c.stage {
		c.stage, c.bar = stage, progressbar.NewOptions64(
			max(total, 1),
			progressbar.OptionSetWriter(os.Stderr),
			progressbar.OptionSetDescription(
				fmt.Sprintf("%-32s", stage),
			),
			progressbar.OptionThrottle(100*time.Millisecond),
			progressbar.OptionSetWidth(
				30,
			),
			progressbar.OptionUseANSICodes(c.escapes),
			progressbar.OptionSetRenderBlankState(true),
		)
	}
	_ = c.bar.Set64(done) // a bar that cannot be drawn is no failure
}

// clear removes the bar.
func (c *console) clear() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.bar != nil && c.escapes {
		fmt.Fprint(os.Stderr, "\r\x1b[K")
	} else if c.bar != nil {
		_ = c.bar.Clear() // with spaces
	}
	c.bar = nil
}
