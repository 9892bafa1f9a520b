package viewer

import (
	"context"
	"encoding/csv"
	"fmt"
	"html"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	"tallytrace/cmd/tallytrace/internal/browse"
	"tallytrace/ingest"
	"tallytrace/internal/lab/casetest"
	"tallytrace/rules"
	"tallytrace/schema"
)

const (
	hostile = `<script>alert(1)</script>`
	voter   = "Odile Farrowby"
	secret  = "hunter2xyz"
)

var evidence = []string{
	"election.yaml", "date: 2024-11-05\ntimezone: America/Chicago\npolls: {open: \"07:00\", close: \"19:00\"}\n",
	"inventory.csv", "device_id,unit_id,unit_name\nA,1,North\nB,1,North\n" + hostile + ",2,South\n",
	"log.csv", `device_id,time,meaning,description
A,2024-11-05T06:50:00,polls_opened,Opened
A,2024-11-05T08:00:10,ballot_cast,Cast 1
A,2024-11-05T08:00:20,error,Paper jam
A,2024-11-05T09:00:00,ballot_cast,Cast 2
A,2024-11-05T19:05:00,polls_closed,Closed
B,2024-11-05T06:55:00,polls_opened,Opened
B,2024-11-05T14:00:50Z,ballot_cast,Cast 1
B,2024-11-05T08:01:00,,=1+1 ` + hostile + "\n" +
		hostile + ",2024-11-05T07:00:00,polls_opened,Opened\n" + hostile + ",2024-11-05T10:00:00,ballot_cast,Cast 1\n",
	"book.csv", "device_id,time,event_id,description\nPB,2024-11-05T07:10:00,210,Voter checked in: " + voter + "\n",
	"login.csv", "device_id,time,event_id,description\nC,2024-11-05T07:10:00,5,Login password=" + secret + "\n",
	"results.csv", "precinct,office,candidate,votes\n1,Ballots Cast,,5\n1,Mayor,Ann,3\n1,Mayor,Bo,2\n" +
		"2,Ballots Cast,,1\n2,Mayor,Ann,1\n2,Mayor,Bo,0\n",
}

// visitor has a viewer of the evidence above.
type visitor struct {
	*testing.T
	*Server
}

func auditInto(ctx context.Context, path, folder string) error {
	c, err := schema.Create(ctx, path, schema.Options{})
	if err != nil {
		return err
	}
	defer c.Close()
	set, err := rules.Load()
	if err == nil {
		_, err = ingest.Run(ctx, c, []string{folder}, ingest.Options{})
	}
	if err != nil {
		return err
	}
	return set.Audit(ctx, c, rules.Options{})
}

func TestTheViewer(t *testing.T) {
	path := filepath.Join(t.TempDir(), "case.duckdb")
	casetest.Must(t, auditInto(t.Context(), path, casetest.Folder(t, evidence...)))
	before := casetest.Read(t, path)
	open, err := schema.Open(t.Context(), path, schema.Options{})
	casetest.Must(t, err)
	visit := func(name string, keepSecrets bool, test func(visitor)) {
		t.Run(name, func(t *testing.T) {
			c, err := browse.Open(t.Context(), open, keepSecrets)
			casetest.Must(t, err)
			defer c.Release()
			s, err := New(t.Context(), c, &net.TCPAddr{Port: 8123},
				Options{Notes: filepath.Join(t.TempDir(), "notes"), TimeLimit: time.Minute})
			casetest.Must(t, err)
			test(visitor{t, s})
		})
	}
	visit("refuses other hosts, sites and tokens", false, refusals)
	visit("every link leads somewhere, and gives nothing away", false, crawl)
	visit("selects events", false, selections)
	visit("says what is wrong", false, mistakes)
	visit("runs SQL on what may be shown", false, queries)
	visit("keeps notes", false, keepsNotes)
	visit("shows secrets when asked", true, func(v visitor) {
		v.has("events?q=farrowby", voter)
		v.has("file?path=login.csv", secret)
		v.has(link("sql", "q", "FROM tt_raw.kinds"), secret)
	})
	if casetest.Must(t, open.Close()); casetest.Read(t, path) != before {
		t.Error("the case was changed")
	}
}

func (v visitor) send(method, page string, form url.Values, change func(*http.Request)) *httptest.ResponseRecorder {
	page, _, _ = strings.Cut(strings.TrimPrefix(page, "./"), "#")
	r := httptest.NewRequestWithContext(v.Context(), method, v.URL()+page, strings.NewReader(form.Encode()))
	if r.Header.Set("Content-Type", "application/x-www-form-urlencoded"); change != nil {
		change(r)
	}
	w := httptest.NewRecorder()
	v.ServeHTTP(w, r)
	return w
}

func (v visitor) get(page string, status int) string {
	v.Helper()
	w := v.send(http.MethodGet, page, nil, nil)
	if w.Code != status {
		v.Errorf("%s: got status %d, want %d: %s", page, w.Code, status, alert.FindString(w.Body.String()))
	}
	return w.Body.String()
}

var alert = regexp.MustCompile(`(?s)role="alert">.*?<|^[^<]*$`)

func (v visitor) has(page string, words ...string) {
	v.Helper()
	body := html.UnescapeString(v.get(page, http.StatusOK))
	for _, w := range words {
		if !strings.Contains(body, w) {
			v.Errorf("%s lacks %q", page, w)
		}
	}
}

func refusals(v visitor) {
	for name, change := range map[string]func(*http.Request){
		"no token":      func(r *http.Request) { r.URL.Path = "/" },
		"another token": func(r *http.Request) { r.URL.Path = "/" + strings.Repeat("a", len(v.token)) + "/" },
		"another host":  func(r *http.Request) { r.Host = "example.test:8123" },
		"another port":  func(r *http.Request) { r.Header.Set("Origin", "http://127.0.0.1:8124") },
		"no origin":     func(r *http.Request) { r.Header.Set("Origin", "null") },
	} {
		for _, method := range []string{http.MethodGet, http.MethodPost} {
			if w := v.send(method, "note", nil, change); w.Code != http.StatusForbidden ||
				strings.Contains(w.Body.String(), v.token) {
				v.Errorf("%s, %s: got %d %s", name, method, w.Code, w.Body)
			}
		}
	}
	if policy := v.send(http.MethodGet, "", nil, nil).
		Header().
		Get("Content-Security-Policy"); !strings.HasPrefix(policy,
		"default-src 'none'") ||
		strings.Contains(policy, "unsafe") {
		v.Errorf("the policy is %q", policy)
	}
}

var links = regexp.MustCompile(`(?:href|src)="([^"#][^"]*)"`)

// crawl follows links until it has seen a few pages of each kind.
func crawl(v visitor) {
	const each = 25
	seen, kinds, queue := map[string]bool{}, map[string]int{}, []string{""}
	for ; len(queue) > 0; queue = queue[1:] {
		page := strings.TrimPrefix(strings.TrimPrefix(queue[0], "./"), "/"+v.token+"/")
		page, _, _ = strings.Cut(page, "#")
		kind, _, _ := strings.Cut(page, "?")
		if seen[page] || kinds[kind] == each {
			continue
		}
		seen[page], kinds[kind] = true, kinds[kind]+1
		body := v.get(page, http.StatusOK)
		for _, leak := range []string{voter, secret, "<script>alert"} {
			if strings.Contains(body, leak) && (leak != "<script>alert" || !strings.Contains(kind, ".")) {
				v.Errorf("%s has %s", page, leak)
			}
		}
		for _, m := range links.FindAllStringSubmatch(body, -1) {
			if queue = append(queue, html.UnescapeString(m[1])); strings.Contains(m[1], "//") {
				v.Errorf("%s leads outside, to %s", page, m[1])
			}
		}
	}
	for kind := range views {
		if kinds[kind] == 0 {
			v.Errorf("no link leads to the page %q", kind)
		}
	}
}

func selections(v visitor) {
	for query, want := range map[string]int{
		"": 12, "device=a": 5, "precinct=north": 8, "q=JAM": 1, "q=%25": 0, "q=%27": 0, "meaning=ballot_cast": 4,
		"template=ballot_cast+Cast+<n>": 4, "from=08:00&to=08:01": 3, "from=2024-11-05T08:00:00&to=08:01&except=A": 1,
		"from=2024-11-05&to=2024-11-05&q=cast&device=A": 2, "from=2024-11-06": 0,
		"q=farrowby": 0, "q=" + secret: 0, "template=" + url.QueryEscape("210 Voter checked in: "+voter): 0,
	} {
		v.has("events?"+query, fmt.Sprintf("<h2>%d event", want))
		rows, err := csv.NewReader(strings.NewReader(v.get("events.csv?"+query, http.StatusOK))).ReadAll()
		if err != nil || len(rows) != want+1 {
			v.Errorf("%s: the CSV has %d rows, want %d and a header: %v", query, len(rows), want, err)
		}
	}
	v.has("events.csv?device=B", ",'=1+1")
	v.has("events.sql?device=B", "FROM events", "device_id = 'B'")
	v.has("device?id=A&from=08:00:15&to=08:00:25", "Paper jam", "<h2>1 event<", "A bar is 1 second")
	v.has("precinct?id=North", "differ", "Mayor", "Published results")
	v.has("file?path=log.csv&line=4", `id="cited"`, "Paper jam")
	if body := v.get("", http.StatusOK); strings.Index(body, "device?id=B") > strings.Index(body, "device?id=A") {
		v.Error("B, which was never closed, does not come before A")
	}
}

func mistakes(v visitor) {
	for page, status := range map[string]int{
		"device?id=Z": 404, "precinct?id=Z": 404, "file?path=Z": 404, "finding?id=Z": 404, "nothing": 404,
		"events?device=Z": 404, "events?from=noon": 400, "device?id=A&from=09:00&to=08:00": 400,
		"file?path=log.csv&line=-1": 400, "events.csv?from=noon": 400, "sql.csv?q=nonsense": 400,
	} {
		if !strings.Contains(v.get(page, status), `role="alert"`) {
			v.Errorf("%s does not say what is wrong", page)
		}
	}
	for _, page := range []string{"?q=zzz", "findings?q=zzz", "precincts?q=zzz", "files?q=zzz", "events?q=zzz", "sql",
		"events?page=99", "file?path=log.csv&line=999", "device?id=A&from=1900-01-01&to=1900-01-02"} {
		v.has(page, `class="empty"`)
	}
}

func queries(v visitor) {
	ask := func(sql string) string { return link("sql", "q", sql) }
	v.has(ask("SELECT file_id, line, device_id FROM Events WHERE meaning = 'error';"), "1 row", "line=4", "device?id=A")
	if len(cookbook()) < 15 {
		v.Errorf("the cookbook has only %d queries", len(cookbook()))
	}
	for _, r := range cookbook() {
		v.get(ask(r.SQL), http.StatusOK)
	}
	for _, sql := range []string{"FROM events", `FROM "EVENTS"`, "SELECT (SELECT string_agg(text) FROM event_texts)",
		"WITH events AS (FROM events) FROM events", "SUMMARIZE event_kinds", "FROM event_templates"} {
		if body := v.get(ask(sql), http.StatusOK); strings.Contains(body, voter) || strings.Contains(body, secret) {
			v.Errorf("%s gives a secret", sql)
		}
	}
	for _, sql := range []string{"FROM tt_raw.kinds", "FROM main.events", `FROM "tt_calc"."usage"`,
		"FROM query_table('events')", "FROM query('FROM ev' || 'ents')", "SUMMARIZE tt_raw.kinds",
		"FROM gems_ballot_marks",
		"FROM secret_texts", "CREATE TEMP TABLE t AS FROM events", "SELECT 1; SELECT 2", "SET VARIABLE a = 1",
		"FROM read_text('viewer_test.go')", "DELETE FROM findings"} {
		v.get(ask(sql), http.StatusBadRequest)
	}
	v.has(ask("FROM range(1500)"), "The first 1,000 rows")
	v.TimeLimit = 50 * time.Millisecond
	if body := v.get(ask("SELECT sum(range) FROM range(1e15::BIGINT)"), http.StatusBadRequest); !strings.Contains(body,
		"was stopped after") {
		v.Error("a query that never ends is not said to be stopped")
	}
}

func keepsNotes(v visitor) {
	const tabs = 8
	surplus := v.report.Findings[0]
	note := func(status, said string, ids ...string) *httptest.ResponseRecorder {
		return v.send(http.MethodPost, "note", url.Values{"id": ids, "status": {status}, "text": {said}, "by": {"Ann"},
			"back": {"//example.test/"}}, nil)
	}
	v.has("", "3 ballots are in question") // two that no log explains, and one on a device that was never closed
	var group sync.WaitGroup
	for i := range tabs {
		group.Go(func() {
			if w := note("asked", fmt.Sprint("Tab ", i), surplus.ID, v.report.Findings[1].ID); w.Code != 303 ||
				!strings.HasPrefix(w.Header().Get("Location"), "/"+v.token+"/findings") {
				v.Errorf("got %d, to %s", w.Code, w.Header().Get("Location"))
			}
		})
	}
	group.Wait()
	v.has("findings?status=asked", "<h2>2 findings")
	note("explained", "Two were "+hostile, surplus.ID)
	v.has("finding?id="+surplus.ID, "Tab 0", fmt.Sprint("Tab ", tabs-1), "Ann, ", "Two were "+hostile)
	v.has("", "1 explained", "1 ballot is in question")
	saved := casetest.Read(v, v.Notes)
	for _, w := range []*httptest.ResponseRecorder{note("done", "Keep me", surplus.ID), note("asked", "Keep me"),
		note("asked", "Keep me", surplus.ID, "unknown")} {
		if w.Code < 400 || !strings.Contains(w.Body.String(), "Keep me") || casetest.Read(v, v.Notes) != saved {
			v.Errorf("a faulty note got %d, or was lost or saved", w.Code)
		}
	}
	casetest.Must(v, os.Remove(v.Notes))
	casetest.Must(v, os.Mkdir(v.Notes, 0o700))
	if body := note("asked", "Keep me", surplus.ID).Body.String(); !strings.Contains(body, "was not saved") ||
		!strings.Contains(body, "Keep me") {
		v.Error("a note that cannot be written is lost in silence")
	}
}
