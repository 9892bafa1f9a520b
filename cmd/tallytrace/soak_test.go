package main

import (
	"database/sql"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"slices"
	"testing"
	"time"
)

var kills = flag.Int("kills", 0, "how many runs TestSoak kills")

// holdings sums up a case as DuckDB itself finds it, so that looking migrates nothing.
func (u *user) holdings(db string) string {
	u.Helper()
	if _, err := os.Stat(u.path(db)); errors.Is(err, fs.ErrNotExist) {
		return "no case"
	}
	conn, err := sql.Open("duckdb", u.path(db)+"?access_mode=read_only")
	u.must(err)
	defer conn.Close()
	var held string
	u.must(conn.QueryRowContext(u.Context(), `
		SELECT concat_ws(' ', count(*), sum(hash(sha256)), (SELECT sum(octet_length(data)) FROM tt_raw.sources),
			(SELECT count(*) FROM event_records), (SELECT sum(votes) FROM choice_totals),
			(SELECT count(*) FROM findings))
		FROM files`).Scan(&held))
	return held
}

// TestSoak is `make soak`. It kills an ingest or an audit at random moments, of a new case and of one being migrated.
// The case must then be as it was before a step or after it, and one in ten is run again to its end.
func TestSoak(t *testing.T) {
	if *kills == 0 {
		t.Skip("`make soak` runs this")
	}
	u := newUser(t)
	u.must(os.Mkdir(u.path("tmp"), 0o700))
	u.env = []string{"TMPDIR=" + u.path("tmp")}
	u.run("demo", "county", "--devices", "10", "--plant", "procedure")
	type trial struct {
		old, command string
		took         time.Duration
		states       []string // before, after the ingest, and after the audit
		report       string
	}
	begin := func(old string) {
		u.must(errors.Join(os.RemoveAll(u.path("case.duckdb")), os.RemoveAll(u.path("case.duckdb.wal"))))
		if old != "" {
			u.write("case.duckdb", old)
		}
	}
	audit := []string{"audit", "county", "--db", "case.duckdb", "--format", "json"}
	var trials []trial
	for _, old := range []string{"", releasedCase(u, 1)} {
		begin(old)
		before, began := u.holdings("case.duckdb"), time.Now()
		u.run("ingest", "county", "--db", "case.duckdb")
		ingesting, ingested := time.Since(began), u.holdings("case.duckdb")
		begin(old)
		began = time.Now()
		report := u.run(audit...)
		auditing, states := time.Since(began), []string{before, ingested, u.holdings("case.duckdb")}
		trials = append(trials,
			trial{old, "ingest", ingesting, states, report}, trial{old, "audit", auditing, states, report})
	}
	rng, left := rand.New(rand.NewPCG(1, 0)), make([]int, 3)
	for i := 0; i < *kills; {
		try := &trials[i%len(trials)]
		begin(try.old)
		// Moments are drawn from a little more than the time of the last whole run, which follows the machine's load.
		wait := time.Duration(rng.Int64N(int64(try.took * 11 / 10)))
		cmd, began := u.command("tallytrace", try.command, "county", "--db", "case.duckdb"), time.Now()
		u.must(cmd.Start())
		timer := time.AfterFunc(wait, func() { _ = cmd.Process.Kill() }) // it may have just finished
		err := cmd.Wait()
		if isEarly := timer.Stop(); err == nil || isEarly {
			u.must(err)
			try.took = time.Since(began)
			continue
		}
		try.took += try.took / 100
		i++
		how := fmt.Sprintf("kill %d, of an %s after %v", i, try.command, wait)
		held := u.holdings("case.duckdb")
		state := slices.Index(try.states, held)
		if state < 0 {
			t.Fatalf("after %s the case holds %q, want one of %q", how, held, try.states)
		}
		left[state]++
		if rng.IntN(10) == 0 {
			u.equal("the report after "+how, u.run(audit...), try.report)
		}
		if i%100 == 0 || i == *kills {
			t.Logf("%d kills left %d cases as before, %d ingested and %d audited", i, left[0], left[1], left[2])
		}
	}
}
