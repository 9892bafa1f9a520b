package main

import (
	"fmt"
	"math"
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
	stage   pace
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
	if c.began.IsZero() {
		return
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if stage != c.stage.name || total != c.stage.total {
		c.erase()
		c.stage = pace{name: stage, total: total, began: time.Now(), first: done}
	}
	c.stage.done = max(c.stage.done, done) // goroutines report out of order
	if time.Since(c.began) < quietStart {
		return
	}
	label := fmt.Sprintf("%-32s", c.stage.label(time.Now()))
	if c.bar == nil {
		c.bar = progressbar.NewOptions64(
			max(total, 1),
			progressbar.OptionSetWriter(os.Stderr),
			progressbar.OptionSetDescription(label),
			progressbar.OptionThrottle(100*time.Millisecond),
			progressbar.OptionSetWidth(30),
			progressbar.OptionSetPredictTime(false), // it would not know of the work before it appeared
			progressbar.OptionUseANSICodes(c.escapes),
			progressbar.OptionSetRenderBlankState(true),
		)
	}
	_ = c.bar.Set64(c.stage.done) // a bar that cannot be drawn is no failure
	c.bar.Describe(label)
}

// pace is how far a stage has come.
type pace struct {
	name               string
	began              time.Time
	first, done, total int64 // first is what was done when it began
}

// label names the stage, with the time left once there is enough to judge by.
func (p pace) label(now time.Time) string {
	spent := now.Sub(p.began)
	if spent < time.Second || p.done <= p.first || p.done >= p.total {
		return p.name
	}
	left := math.Ceil(spent.Seconds() * float64(p.total-p.done) / float64(p.done-p.first))
	if left < 100 {
		return fmt.Sprintf("%s, %.0f s left", p.name, left)
	}
	return fmt.Sprintf("%s, %.0f min left", p.name, left/60)
}

// clear removes the bar.
func (c *console) clear() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.erase()
}

func (c *console) erase() {
	if c.bar != nil && c.escapes {
		fmt.Fprint(os.Stderr, "\r\x1b[K")
	} else if c.bar != nil {
		_ = c.bar.Clear() // with spaces
	}
	c.bar = nil
}
