//go:build unix

package main

import (
	"os"
	"strings"
	"testing"
)

func TestOpenShowsAReportThatLasts(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.write("home/Documents/county/a.csv", oneBallot)
	u.write("my browser", "#!/bin/sh\nprintf %s \"$1\" > opened\n")
	u.must(os.Chmod(u.path("my browser"), 0o700))
	u.env = []string{"HOME=" + u.path("home"), "BROWSER=false:" + u.path("my browser")}
	const inDocuments = "home/Documents/tallytrace-reports/"
	for _, step := range [][2]string{
		{"audit home/Documents --pack none", "home/tallytrace-reports/Documents-report.html"},
		{"audit home/Documents/county --pack none --db c.duckdb --report r.md --report r.html", "r.html"},
		{"report --db c.duckdb", inDocuments + "c-report.html"},
		{"report --db c.duckdb --output r.json", inDocuments + "c-report-2.html"},
		{"report --db c.duckdb --output s.html", "s.html"},
	} {
		u.run(append(strings.Fields(step[0]), "--open")...)
		u.equal("what is opened by "+step[0], u.read("opened"), u.path(step[1]))
		if !strings.Contains(u.read(step[1]), "a.csv") {
			t.Errorf("%s is no report of the evidence", step[1])
		}
	}
	u.equal("the unnamed report", u.read(inDocuments+"c-report.html"), u.read("s.html"))

	u.env = append(u.env, "BROWSER=false")
	_, stderr, code := u.try("tallytrace", "report", "--db", "c.duckdb", "--output", "s.html", "--open")
	if code != 0 || !strings.Contains(stderr, "yourself") || !strings.Contains(stderr, u.path("s.html")) {
		t.Errorf("with no browser: exit %d, %s", code, stderr)
	}
}
