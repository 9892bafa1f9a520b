package main

import (
	"database/sql"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"tallytrace/schema"
)

var moments = flag.Int("moments", 4, "at how many evenly spaced moments an audit is stopped")

const contents = "SELECT count(*), sum(records), (SELECT count(*) FROM event_records) FROM files"

func TestACaseSurvivesBeingStoppedAtAnyMoment(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.must(os.Mkdir(u.path("tmp"), 0o700))
	u.env = []string{"TMPDIR=" + u.path("tmp")}
	u.run("demo", "county", "--devices", "20", "--plant", "procedure")
	u.run("ingest", "--db", "before.duckdb", filepath.Join(samples(t), "v1.xml"))
	before, old := u.rows("before.duckdb", contents), u.read("before.duckdb")
	audit := []string{"audit", "county", "--db", "case.duckdb", "--format", "json"}
	u.write("case.duckdb", old)
	began := time.Now()
	report := u.run(audit...)
	took, after := time.Since(began), u.rows("case.duckdb", contents)

	check := func(how string) {
		if got := u.rows("case.duckdb", contents); got != before && got != after {
			t.Errorf("after %s the case holds %s, want %s or %s", how, got, before, after)
		}
		u.equal("the report after "+how, u.run(audit...), report)
		u.write("case.duckdb", old)
	}
	u.write("case.duckdb", old)
	for i := range *moments {
		signal := []syscall.Signal{syscall.SIGKILL, syscall.SIGKILL, syscall.SIGINT}[i%3]
		cmd := u.command("tallytrace", audit...)
		u.must(cmd.Start())
		time.Sleep(took * time.Duration(i+1) / time.Duration(*moments))
		_ = cmd.Process.Signal(signal) // it may have finished
		_ = cmd.Wait()
		check(fmt.Sprintf("%v at %d of %d", signal, i+1, *moments))
	}
	// A limit on the size of files fails writes as a full disk does.
	for _, blocks := range []int{1, 400, len(old)/512 + 600} {
		_, stderr, code := u.try(
			"sh",
			"-c",
			fmt.Sprintf("ulimit -f %d; exec tallytrace %s", blocks, strings.Join(audit, " ")),
		)
		if code != 0 && (code != 2 || !strings.Contains(stderr, "disk is full")) || code == 0 && blocks == 1 {
			t.Errorf("with room for %d blocks: exit %d, %s", blocks, code, stderr)
		}
		check("a full disk")
	}
	if left, _ := filepath.Glob(u.path("tmp/*")); len(left) > 0 {
		t.Errorf("temporary files are left: %v", left)
	}
}

func (u *user) alter(db, statement string) {
	u.Helper()
	conn, err := sql.Open("duckdb", u.path(db))
	u.must(err)
	_, err = conn.ExecContext(u.Context(), statement)
	u.must(err)
	u.must(conn.Close())
}

func TestWhatIsNoUsableCaseIsLeftUntouched(t *testing.T) {
	t.Parallel()
	u, log := newUser(t), filepath.Join(samples(t), "v1.xml")
	u.run("ingest", "--db", "locked", log)
	good := u.read("locked")
	u.write("text", "my notes")
	u.write("cut", good[:len(good)/3])
	u.write("overwritten", good[:20000]+strings.Repeat("x", len(good)-20000))
	u.write("newer", good)
	u.alter("newer", "UPDATE tt_raw.meta SET format_version = 99")
	u.alter("foreign", "CREATE TABLE recipes (name TEXT)")
	refused := func(db, message string) {
		for _, args := range [][]string{{"ingest", log}, {"audit"}, {"query", "FROM events"}} {
			if _, stderr, code := u.try(
				"tallytrace",
				append(args, "--db", db)...); code != 2 ||
				!strings.Contains(stderr, message) {
				t.Errorf("%s on %s: exit %d, %s", args[0], db, code, stderr)
			}
		}
	}
	for db, message := range map[string]string{"text": "not a case", "cut": "damaged", "overwritten": "damaged",
		"newer": "newer tallytrace", "foreign": "not a tallytrace case"} {
		before := u.read(db)
		refused(db, message)
		u.equal(db, u.read(db), before)
	}
	held, err := schema.Edit(t.Context(), u.path("locked"), schema.Options{})
	u.must(err)
	refused("locked", "is locked")
	u.must(held.Close())
}

func TestVerifyNoticesAnAlteredCase(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	u.run("demo", "county", "--devices", "10", "--plant", "procedure")
	u.run("audit", "county", "--db", "good.duckdb")
	u.run("verify", "--db", "good.duckdb")
	for _, change := range []string{
		"DELETE FROM tt_raw.events WHERE ordinal = 20",
		"UPDATE tt_raw.result_units SET ballots_cast = ballots_cast + 1",
		"UPDATE tt_calc.usage SET meaning = NULL",
		"DELETE FROM tt_audit.findings WHERE position = 1",
	} {
		u.write("case.duckdb", u.read("good.duckdb"))
		u.alter("case.duckdb", change)
		if stdout, stderr, code := u.try("tallytrace", "verify", "--db", "case.duckdb"); code != 1 {
			t.Errorf("after %s: exit %d, %s%s", change, code, stdout, stderr)
		}
	}
}

func TestOversizedInputIsRefusedWithinCapsOnMemoryAndTime(t *testing.T) {
	t.Parallel()
	u := newUser(t)
	const xml, json = `<ElectionEventLog ` +
		`xmlns="http://itl.nist.gov/ns/voting/1500-101/v1">`, `{"@type": "EventLogging.ElectionEventLog", "Details": `
	for _, c := range []struct{ flag, start, repeated string }{
		{"--max-field-bytes", xml + "<Details>", "x"}, {"--max-nesting", xml, "<Device>"},
		{"--max-field-bytes", json + `"`, "x"}, {"--max-nesting", json, "["},
		{"--max-field-bytes", "device_id,unit_id\n\"", "x"},
	} {
		u.write("big", c.start+strings.Repeat(c.repeated, 64<<20/len(c.repeated)))
		_, stderr, code := u.try("sh", "-c", "ulimit -t 120; "+memoryCap+"exec tallytrace audit big --threads 2")
		if code != 2 || !strings.Contains(stderr, c.flag) {
			t.Errorf("%s%s...: exit %d, %.500s", c.start, c.repeated, code, stderr)
		}
	}
}
