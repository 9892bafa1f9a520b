package main

import (
	"context"
	"flag"
	"io"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

var windowsProgram = flag.String("exe", "", "the full path of a tallytrace.exe, to try under Wine")

const wineDocuments = "prefix/drive_c/users/*/Documents"

// newWineUser has a copy of the tests' Wine prefix, with empty Documents, and a browser that only notes what it opens.
func newWineUser(t *testing.T) *user {
	if *windowsProgram == "" {
		t.Skip("give -exe")
	}
	u := newUser(t)
	cache, err := os.UserCacheDir()
	u.must(err)
	u.must(exec.Command("../../scripts/wine", *windowsProgram, "--version").Run())
	u.must(u.command("cp", "-a", filepath.Join(cache, "tallytrace", "wine"), "prefix").Run())
	u.must(os.Symlink(*windowsProgram, u.path("tallytrace.exe")))
	u.write("bin/xdg-open", "#!/bin/sh\nprintf %s \"$1\" > "+u.path("opened")+"\n")
	u.must(os.Chmod(u.path("bin/xdg-open"), 0o700))
	u.env = []string{"WINEPREFIX=" + u.path("prefix"), "WINEDEBUG=-all", "LC_ALL=C.UTF-8", "TERM=xterm", "NO_COLOR=",
		"WINEDLLOVERRIDES=mscoree,mshtml,winemenubuilder.exe=", "PATH=" + u.path("bin") + ":" + os.Getenv("PATH")}
	links, _ := filepath.Glob(u.path(wineDocuments))
	for _, link := range links {
		u.must(os.Remove(link))
		u.must(os.Mkdir(link, 0o700))
	}
	t.Cleanup(func() {
		wait := exec.Command("wineserver", "--wait")
		wait.Env = append(os.Environ(), u.env...)
		u.must(wait.Run())
	})
	u.must(u.command("wine", "reg", "add", `HKCR\.html`, "/ve", "/d", "htmlfile", "/f").Run())
	return u
}

// inConsole runs a command line on a terminal. dialogue is pairs of what to wait for and what to type then.
func (u *user) inConsole(line string, dialogue ...string) (screen string, code int) {
	u.Helper()
	ctx, cancel := context.WithTimeout(u.Context(), 5*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, "script", "-qec", "stty cols 120 rows 50; "+line, os.DevNull)
	cmd.Dir, cmd.Env = u.dir, append(os.Environ(), u.env...)
	keyboard, err := cmd.StdinPipe()
	u.must(err)
	out, err := cmd.StdoutPipe()
	u.must(err)
	u.must(cmd.Start())
	for chunk, seen := make([]byte, 4096), 0; err == nil; {
		var n int
		n, err = out.Read(chunk)
		if screen += string(chunk[:n]); len(dialogue) > 0 && strings.Contains(screen[seen:], dialogue[0]) {
			time.Sleep(time.Second) // in which a program that does not wait would end
			_, _ = io.WriteString(keyboard, dialogue[1])
			dialogue, seen = dialogue[2:], len(screen)
		}
	}
	if code = exitCode(cmd.Wait()); len(dialogue) > 0 {
		u.Errorf("%s never said %q:\n%s", line, dialogue[0], screen)
	}
	return screen, code
}

func TestUnderWine(t *testing.T) {
	u := newWineUser(t)
	u.run("demo", "Doña Ana", "--devices", "20")
	u.run("audit", "Doña Ana", "--db", "linux.duckdb", "--report", "linux.html")
	county := `'Z:` + strings.ReplaceAll(u.path("Doña Ana"), "/", `\`) + `'`
	want := func(wantedCode int, phrase, line string, dialogue ...string) {
		t.Helper()
		if screen, code := u.inConsole(line, dialogue...); code != wantedCode || !strings.Contains(screen, phrase) {
			t.Errorf("%s: exit %d, want %d and %q in:\n%s", line, code, wantedCode, phrase, screen)
		}
	}

	const anyKey = "Press any key"
	want(0, "Drag that folder", "wine tallytrace.exe", anyKey, "x")
	want(2, "nothing", `wine tallytrace.exe 'Z:\nothing'`, anyKey, "x")
	want(124, anyKey, "timeout --foreground 15 wine tallytrace.exe")
	want(0, `tallytrace-reports\Doña Ana-report.html`, "wine tallytrace.exe "+county, anyKey, "x")
	opened, err := url.Parse(u.read("opened"))
	u.must(err)
	shown, err := os.ReadFile(opened.Path)
	u.must(err)
	u.equal("the report in the browser", string(shown), u.read("linux.html"))

	want(2, "is not a command", "wine cmd /c tallytrace.exe "+county)
	want(0, "ÑANDÚ42", "wine tallytrace.exe query --db linux.duckdb",
		"sql>", "SELECT upper('ñandú') || 6 * 7 AS a;\r", "ÑANDÚ42", ".quit\r")

	want(0, "Verified", "wine tallytrace.exe verify --db linux.duckdb --root "+county)
	want(0, "The audit was given", "wine tallytrace.exe audit --db windows.duckdb "+county)
	u.run("verify", "--db", "windows.duckdb", "--root", "Doña Ana")
}
