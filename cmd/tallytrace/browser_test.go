package main

import (
	"context"
	"fmt"
	"os"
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

// chromium starts Chromium, and returns its tab.
func chromium(t *testing.T) context.Context {
	t.Helper()
	if !slices.ContainsFunc([]string{"chromium", "chromium-browser", "google-chrome"}, installed) {
		corpus.Missing(t, "Chromium")
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.WSURLReadTimeout(2*time.Minute))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox)
	}
	ctx, cancel := chromedp.NewExecAllocator(t.Context(), options...)
	t.Cleanup(cancel)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(closeTab)
	ctx, stop := context.WithTimeout(ctx, 10*time.Minute)
	t.Cleanup(stop)
	return ctx
}

func TestTheReportInChromium(t *testing.T) {
	u := newUser(t)
	u.run("demo", "county")
	u.run("audit", "county", "--db", "case.duckdb", "--report", "r.html")
	ctx := chromium(t)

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
	const (
		findings = `[...document.querySelectorAll(".finding")]`
		shown    = findings + `.filter((f) => f.checkVisibility())`
		units    = "#reconciliation .more "
		reported = `[...document.querySelectorAll("` + units + `tbody td:nth-child(5)")].map((c) => ` +
			`+c.textContent.replaceAll(",", ""))`
		target = `document.querySelector(".finding:target .evidence li")?.checkVisibility()`
	)
	count := func(where string) string {
		return u.rows("case.duckdb", "SELECT count(*) FROM findings WHERE "+where)
	}
	press := func(selector string) []chromedp.Action[chromedp.Void] {
		return []chromedp.Action[chromedp.Void]{chromedp.Focus(selector), chromedp.KeyEvent("\r")}
	}
	page := "file://" + u.path("r.html")
	expect(
		"every finding is there, with its evidence",
		findings+`.filter((f) => f.querySelector(".evidence li")).length == `+
			count("true"),
		chromedp.Navigate(page),
	)
	expect("a finding opens by keyboard", `document.querySelector(".finding pre").checkVisibility()`,
		press(".entry:first-of-type .finding summary")...)
	expect("each severity and alarm is in words too", `[...document.querySelectorAll(".entry")].every((e) => `+
		`e.classList.contains(e.querySelector(".severity").textContent)) && `+
		`[...document.querySelectorAll(".parts")].every((step) => step.textContent.includes("Differs"))`)
	expect("the severity filters", shown+`.length == `+count("severity = 'low'")+` && `+
		shown+`.every((f) => f.dataset.severity == "low")`, chromedp.SendKeys("#severity", "l"))
	expect("the search filters", shown+`.length == 0`, chromedp.SendKeys("#search", "no such words"))
	expect("a link opens a hidden finding", target, press("#reconciliation > .scroll td a")...)
	expect("a table opens", `document.querySelector("`+units+`table").checkVisibility()`, press(units+"summary")...)
	expect("a heading sorts by number", reported+`.every((n, i, all) => all.length > 9 && (i == 0 || n >= all[i-1]))`,
		press(units+"th:nth-child(5) button")...)
	expect("and then downward", reported+`.every((n, i, all) => i == 0 || n <= all[i-1])`, chromedp.KeyEvent("\r"))
	expect("the page fits a phone with everything open", `(document.querySelectorAll("details").forEach((d) => `+
		`d.open = true), document.documentElement.scrollWidth <= 360)`, chromedp.EmulateViewport(360, 700))

	mutex.Lock()
	defer mutex.Unlock()
	if !slices.Equal(requests, []string{page}) || len(complaints) > 0 {
		t.Errorf("requests: %v\nconsole: %v", requests, complaints)
	}
}

// printed returns the text of each page of a report, as Chromium prints it.
func (u *user) printed(ctx context.Context, name string) []string {
	u.Helper()
	u.must(chromedp.Do(ctx, chromedp.Navigate("file://"+u.path(name))))
	pdf, err := chromedp.Run(ctx, chromedp.PrintToPDF())
	u.must(err)
	u.write("printed.pdf", string(pdf))
	text, stderr, code := u.try("pdftotext", "-layout", "printed.pdf", "-")
	if code != 0 {
		u.Fatal(stderr)
	}
	return strings.Split(strings.TrimSuffix(text, "\f"), "\f")
}

func TestTheReportPrintsShortUnlessAskedForAll(t *testing.T) {
	if !installed("pdftotext") {
		corpus.Missing(t, "pdftotext")
	}
	ctx := chromium(t)
	for _, county := range []struct {
		demo  []string
		pages int
	}{{nil, 6}, {[]string{"--devices", "80"}, 12}, {[]string{"--devices", "360"}, 10}} {
		u := newUser(t)
		if county.demo == nil {
			rawMcCormick(u, "--report", "r.html")
		} else {
			u.run(append([]string{"demo", "county"}, county.demo...)...)
			u.run("audit", "county", "--db", "case.duckdb", "--report", "r.html")
		}
		pages := u.printed(ctx, "r.html")
		if len(pages) > county.pages {
			t.Errorf("%v prints on %d pages, want at most %d", county.demo, len(pages), county.pages)
		}
		totals := u.rows(
			"case.duckdb",
			`SELECT format('{:,} {:,}', reported, accounted) FROM reconciliation_total, balance`,
		)
		u.contains("the first page", pages[0], strings.Trim(totals, `"`), "What could not be", "Trace of counts")
		if county.pages == 10 {
			u.equal("at least 120 units", u.rows("case.duckdb", "SELECT count(*) >= 120 FROM reconciliation"), "true")
		}
		if county.demo == nil {
			u.contains("the first page", pages[0], "McCormick No. 2 (unit 0009): 35 ballots")
			u.run("report", "--db", "case.duckdb", "--all", "--output", "all.html")
			u.contains("the full report", strings.Join(u.printed(ctx, "all.html"), " "),
				append(strings.Fields(u.rows("case.duckdb", "SELECT id FROM findings")), "Mt Carmel")...)
		}
	}
}

func installed(program string) bool {
	_, err := exec.LookPath(program)
	return err == nil
}
