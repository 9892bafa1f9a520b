package main

import (
	"context"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"tallytrace/internal/lab/corpus"
)

func TestTheReportInChromium(t *testing.T) {
	if !slices.ContainsFunc([]string{"chromium", "chromium-browser", "google-chrome"}, installed) {
		corpus.Missing(t, "Chromium")
	}
	u := newUser(t)
	u.run("demo", "county")
	u.run("audit", "county", "--report", "r.html")
	ctx, cancel := chromedp.NewExecAllocator(
		t.Context(),
		append(chromedp.DefaultExecAllocatorOptions[:], chromedp.NoSandbox)...)
	defer cancel()
	ctx, closeTab := chromedp.NewContext(ctx)
	defer closeTab()
	ctx, stop := context.WithTimeout(ctx, 3*time.Minute)
	defer stop()

	var mutex sync.Mutex
	var requests, complaints []string
	u.must(chromedp.Listen(ctx, func(event any) {
		mutex.Lock()
		defer mutex.Unlock()
		switch e := event.(type) {
		case *network.EventRequestWillBeSent:
			if !strings.HasPrefix(e.Request.URL, "data:") {
				requests = append(requests, e.Request.URL)
			}
		case *runtime.EventExceptionThrown, *runtime.EventConsoleAPICalled, *log.EventEntryAdded:
			complaints = append(complaints, fmt.Sprintf("%+v", e))
		}
	}))
	expect := func(what, condition string, steps ...chromedp.Action[chromedp.Void]) {
		u.must(chromedp.Do(ctx, steps...))
		if _, err := chromedp.Run(
			ctx,
			chromedp.Poll[bool](condition, chromedp.WithPollingTimeout(10*time.Second)),
		); err != nil {
			t.Errorf("%s: %v", what, err)
		}
	}
	const shown = `[...document.querySelectorAll(".finding")].filter((f) => f.checkVisibility())`
	const reported = `[...document.querySelectorAll("#reconciliation tbody td:nth-child(5)")].map((c) => ` +
		`+c.textContent.replaceAll(",", ""))`
	page := "file://" + u.path("r.html")
	expect("all findings are shown", shown+`.length > 60`, chromedp.Navigate(page))
	expect(
		"the severity filters",
		shown+`.length > 0 && `+shown+`.every((f) => f.dataset.severity == "low")`,
		chromedp.SendKeys("#severity", "l"),
	)
	expect("the search filters", shown+`.length == 0`, chromedp.SendKeys("#search", "no such words"))
	expect("a link leads to a hidden finding", `document.querySelector(".finding:target")?.checkVisibility()`,
		chromedp.Focus("#reconciliation td a"), chromedp.KeyEvent("\r"))
	expect("a heading sorts by number", reported+`.every((n, i, all) => all.length > 9 && (i == 0 || n >= all[i-1]))`,
		chromedp.Focus("#reconciliation th:nth-child(5) button"), chromedp.KeyEvent("\r"))
	expect("and then downward", reported+`.every((n, i, all) => i == 0 || n <= all[i-1])`, chromedp.KeyEvent("\r"))
	expect("the page fits a phone", `document.documentElement.scrollWidth <= 360`, chromedp.EmulateViewport(360, 700))

	mutex.Lock()
	defer mutex.Unlock()
	if !slices.Equal(requests, []string{page}) || len(complaints) > 0 {
		t.Errorf("requests: %v\nconsole: %v", requests, complaints)
	}
}

func installed(program string) bool {
	_, err := exec.LookPath(program)
	return err == nil
}
