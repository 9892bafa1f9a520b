package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"net/url"
	"os"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"tallytrace/internal/lab/corpus"
)

// view starts a viewer that lasts as long as the test, and returns its address.
func (u *user) view(args ...string) string {
	cmd := u.command("tallytrace", append([]string{"view", "--no-open"}, args...)...)
	out, err := cmd.StdoutPipe()
	u.must(err)
	u.must(cmd.Start())
	u.Cleanup(func() { _, _ = cmd.Process.Kill(), cmd.Wait() }) // it was killed
	address, err := bufio.NewReader(out).ReadString('\n')
	u.must(err)
	return strings.TrimSpace(address)
}

func TestTheViewerInChromium(t *testing.T) {
	t.Parallel()
	u, ctx := newUser(t), chromium(t)
	home := u.view(corpus.Path(t, "corpus/mccormick-2010"), "--db", "case.duckdb")
	var mutex sync.Mutex
	var complaints []string
	u.must(chromedp.Listen(ctx, func(event any) {
		mutex.Lock()
		defer mutex.Unlock()
		switch e := event.(type) {
		case *network.EventRequestWillBeSent:
			if !strings.HasPrefix(e.Request.URL, home) {
				complaints = append(complaints, e.Request.URL)
			}
		case *runtime.EventExceptionThrown, *log.EventEntryAdded:
			said, _ := json.Marshal(e) // it came as JSON
			complaints = append(complaints, string(said))
		}
	}))
	// A step may start a navigation, which ends any script that is waiting in the page.
	expect := func(what, condition string, steps ...chromedp.Action[chromedp.Void]) {
		t.Helper()
		t.Log(what)
		u.must(chromedp.Do(ctx, steps...))
		for began := time.Now(); time.Since(began) < time.Minute; time.Sleep(50 * time.Millisecond) {
			holds, err := chromedp.Run(
				ctx,
				chromedp.Evaluate[bool](`document.readyState == "complete" && !!(`+condition+")"),
			)
			if err == nil && holds {
				return
			}
		}
		t.Fatalf("%s: it never held that %s", what, condition)
	}
	says := func(words string) string { return fmt.Sprintf("document.body.innerText.includes(%q)", words) }
	key := chromedp.KeyEvent
	const lanes = `document.querySelectorAll(".lane .name").length`

	expect("the overview", says("35 ballots")+" && "+lanes+" == 27", chromedp.Navigate(home))
	expect("the findings", says("Sort by"), chromedp.Navigate(home+"findings"))
	expect("keys open the first", says("Finding 1 of")+" && "+says("375 reported"), key("j\r"))
	expect("and step to the next", says("Finding 2 of"), key("j"))
	expect("and back", says("Finding 1 of"), key("k"))
	expect(
		"a note is typed",
		says("The note is saved")+" && "+says("Asked the clerk"),
		key("nAsked the clerk\ta\t\t\r"),
	)
	expect("many are ticked", `document.querySelectorAll(":checked[name=id]").length == 0`,
		chromedp.Navigate(home+"findings?status=open"))
	expect("and noted at once", says("The note is saved"), key("jxjxnSeen\tc\t\t\r"))
	u.equal(
		"the statuses",
		fmt.Sprint(len(u.statuses("--status", "confirmed")), len(u.statuses("--status", "asked"))),
		"2 1",
	)

	expect("a device", says("A bar is 10 minutes"), chromedp.Navigate(home+"device?id=5102655"))
	box, err := chromedp.Run(ctx, chromedp.Evaluate[[]float64](`(() => {
		const plot = document.querySelector(".lane:not(.axis) .plot"); plot.scrollIntoView({block: "center"});
		const box = plot.getBoundingClientRect(); return [box.left, box.width, box.bottom - 5]; })()`))
	u.must(err)
	drag := func(kind input.DispatchMouseEventType, share float64) chromedp.Action[chromedp.Void] {
		return chromedp.MouseEvent(kind, box[0]+share*box[1], box[2], chromedp.ButtonLeft, chromedp.ClickCount(1))
	}
	expect("dragging zooms", says("A bar is 2 minutes")+` && /from=2010-11-02T(11|12)/.test(location.search)`,
		drag("mousePressed", 0.5), drag("mouseMoved", 0.6), drag("mouseReleased", 0.7))
	expect("so does a key", says("A bar is 1 minute"), key("+"))
	// NavigateBack and Click would wait for a load, which a page from the browser's cache never has.
	script := func(code string) {
		_, err := chromedp.Run(ctx, chromedp.Evaluate[bool]("setTimeout(() => "+code+"), true"))
		u.must(err)
	}
	script("history.back()")
	expect("Back undoes it", says("A bar is 2 minutes"))
	script(`document.querySelector(".log .see a").click()`)
	expect("one click shows that minute elsewhere", says("Leave out device 5102655"))

	u.must(chromedp.Do(ctx, chromedp.EmulateViewport(360, 740)))
	for _, page := range []string{"", "findings", "finding?id=" + u.statuses()[0].ID, "device?id=5102655", "events",
		"precincts", "precinct?id=0009", "files", "file?path=mccormick_20101102_68A&line=193", "sql?q=FROM+findings"} {
		expect(
			"a phone's width holds /"+page,
			"document.documentElement.scrollWidth <= 360",
			chromedp.Navigate(home+page),
		)
	}
	if mutex.Lock(); len(complaints) > 0 {
		t.Errorf("the browser complained, or asked elsewhere: %q", complaints)
	}
	mutex.Unlock()
}

type notedFinding struct {
	ID, Rule, Status string
	Notes            []struct{ By, Text string }
}

func (u *user) statuses(flags ...string) []notedFinding {
	u.run(append([]string{"report", "--db", "case.duckdb", "--output", "r.json"}, flags...)...)
	var r struct{ Findings []notedFinding }
	u.must(json.Unmarshal([]byte(u.read("r.json")), &r))
	return r.Findings
}

func TestNotesOutliveACaseAndAnExplanationHoldsUntilItsFindingGrows(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.write("county/log.csv", "device_id,time,meaning\nA,2024-11-05T06:50:00-05:00,polls_opened\n"+
		"A,2024-11-05T08:00:00-05:00,ballot_cast\nA,2024-11-05T19:05:00-05:00,polls_closed\n")
	u.write("county/inventory.csv", "device_id,unit_id,unit_name\nA,1,North\n")
	audit := func(reported string) (code int) {
		_ = os.Remove(u.path("case.duckdb")) // at first there is none
		u.write("county/turnout.csv", "unit_id,ballots_cast\n1,"+reported+"\n")
		_, _, code = u.try("tallytrace", "audit", "county", "--db", "case.duckdb", "--fail-on", "high")
		return code
	}
	u.equal("the exit code", fmt.Sprint(audit("3")), "1")
	all := u.statuses()
	u.run(
		"note",
		"--db",
		"case.duckdb",
		all[0].ID[:6],
		"--status",
		"explained",
		"--by",
		"Ann",
		"Two <b>paper</b> ballots.",
	)
	u.equal("with a new case", fmt.Sprint(audit("3"), u.statuses()[0]),
		fmt.Sprintf("0 {%s reconcile.unit-total explained [{Ann Two <b>paper</b> ballots.}]}", all[0].ID))
	u.equal("what is left", fmt.Sprint(len(u.statuses("--status", "open"))), fmt.Sprint(len(all)-1))
	if !strings.Contains(u.read("r.json"), `"ballots_in_question": 0`) {
		t.Error("an explained finding puts ballots in question")
	}
	for _, name := range []string{"r.html", "r.md", "r.txt", "r.csv"} {
		u.run("report", "--db", "case.duckdb", "--all", "--output", name)
		if report := u.read(name); !strings.Contains(report, "Ann") || !strings.Contains(report, "paper") ||
			name == "r.html" && strings.Contains(report, "<b>paper") {
			t.Errorf("%s lacks the note, or has it as markup", name)
		}
	}
	u.equal("once it has grown", fmt.Sprint(audit("4"), " ", u.statuses()[0].Status), "1 open")

	for name, want := range map[string]string{
		"A": "ballot cast", "North": "Published results", "log.csv:3": ">      3  A,2024",
		u.statuses()[0].ID: "has grown",
	} {
		if shown := u.run(
			"show",
			"--db",
			"case.duckdb",
			name,
		); !strings.Contains(
			strings.ToLower(shown),
			strings.ToLower(want),
		) {
			t.Errorf("show %s lacks %q:\n%s", name, want, shown)
		}
	}
	if shown := u.run(
		"show",
		"--db",
		"case.duckdb",
		"A",
		"--from",
		"07:00",
		"--to",
		"2024-11-05 09:00",
	); !strings.Contains(
		shown,
		"\n1 event.",
	) {
		t.Errorf("got %s", shown)
	}

	address, err := url.Parse(u.view("--db", "case.duckdb"))
	u.must(err)
	for command, want := range map[string]string{
		"view --no-open --db case.duckdb --port " + address.Port(): "cannot listen on port",
		"view --no-open --db none.duckdb":                          "none.duckdb",
		"view --no-open --db case.duckdb county":                   "locked",
		"note --db case.duckdb zzz --status asked Text":            "matches 0 findings",
		"note --db case.duckdb zzz --status done Text":             "is no status",
		"show --db case.duckdb log.csv:99":                         "has no line 99",
		"show --db case.duckdb A --from noon":                      "is no time",
	} {
		if _, stderr, code := u.try(
			"tallytrace",
			strings.Fields(command)...); code != 2 ||
			!strings.Contains(stderr, want) {
			t.Errorf("%s: got exit %d and %q, want %q", command, code, stderr, want)
		}
	}
}
