package main

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"tallytrace/internal/base/ospath"
	"tallytrace/internal/lab/corpus"
)

// TestMain puts the program on the PATH, so that tests run it as a user does.
func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"tallytrace": main}) }

// TestScripts runs testdata/scripts. There, `exits N ARG...` runs the program and checks its exit code.
func TestScripts(t *testing.T) {
	t.Parallel()
	testscript.Run(t, testscript.Params{
		Dir: "testdata/scripts",
		Setup: func(env *testscript.Env) error {
			env.Setenv("SAMPLES", samples(t))
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				if code := exitCode(ts.Exec("tallytrace", args[1:]...)); strconv.Itoa(code) != args[0] {
					ts.Fatalf("exit code %d, want %s", code, args[0])
				}
			},
		},
	})
}

func exitCode(err error) int {
	if failure, ok := errors.AsType[*exec.ExitError](err); ok {
		return failure.ExitCode()
	} else if err != nil {
		return -1
	}
	return 0
}

func samples(t *testing.T) string { return corpus.Samples(t) }

// oneThread is for tables of audits that run side by side, where more threads for each only cost processor time.
const oneThread = "--threads=1"

// user runs the program in a folder.
type user struct {
	*testing.T
	dir string
	env []string
}

// newUser does without t.TempDir, which cannot remove its folder under Wine.
func newUser(t *testing.T) *user {
	dir, err := os.MkdirTemp("", "tallytrace-test-")
	u := &user{T: t, dir: dir}
	u.must(err)
	t.Cleanup(func() { u.must(ospath.RemoveAll(dir)) })
	return u
}

func (u *user) path(name string) string { return filepath.Join(u.dir, name) }

func (u *user) must(err error) {
	u.Helper()
	if err != nil {
		u.Fatal(err)
	}
}

func (u *user) read(name string) string {
	u.Helper()
	data, err := os.ReadFile(u.path(name))
	u.must(err)
	return string(data)
}

func (u *user) write(name, content string) {
	u.Helper()
	u.must(os.MkdirAll(filepath.Dir(u.path(name)), 0o700))
	u.must(os.WriteFile(u.path(name), []byte(content), 0o600))
}

func (u *user) command(program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(u.Context(), program, args...)
	cmd.Dir, cmd.Env = u.dir, append(os.Environ(), u.env...)
	return cmd
}

// try returns what a program prints, and its exit code.
func (u *user) try(program string, args ...string) (stdout, stderr string, code int) {
	var out, errOut bytes.Buffer
	cmd := u.command(program, args...)
	cmd.Stdout, cmd.Stderr = &out, &errOut
	code = exitCode(cmd.Run())
	return out.String(), errOut.String(), code
}

// run returns the output of a command of ours that must succeed.
func (u *user) run(args ...string) string {
	u.Helper()
	stdout, stderr, code := u.try("tallytrace", args...)
	if code != 0 {
		u.Fatalf("tallytrace %s: exit %d\n%.2000s", strings.Join(args, " "), code, stderr)
	}
	return stdout
}

// rows returns a query's result as CSV, less the header.
func (u *user) rows(db, sql string) string {
	u.Helper()
	_, rows, _ := strings.Cut(u.run("query", "--db", db, "--format", "csv", sql), "\n")
	return strings.TrimSpace(strings.ReplaceAll(rows, "\r", ""))
}

func (u *user) equal(what, got, want string) {
	u.Helper()
	if got == want {
		return
	}
	at := 0
	for at < min(len(got), len(want)) && got[at] == want[at] {
		at++
	}
	at = max(0, at-80)
	u.Errorf("%s differs:\n got: %.300q\nwant: %.300q", what, got[at:], want[at:])
}
