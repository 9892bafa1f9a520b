// Package disttest_test runs the release archives, under Wine and QEMU where need be, against this machine's own
// build. `make test-dist` runs it.
package disttest_test

import (
	"bytes"
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"tallytrace/internal/lab/corpus"
)

var archives = flag.String("archives", "", "the `folder` that make dist-all wrote")

// system is one build of the program, and the way to run it here.
type system struct {
	name     string
	archive  string
	top      string // where the archive is unpacked
	program  string
	licences string
	emulator []string
}

func (s system) isWindows() bool { return strings.HasPrefix(s.name, "windows") }

func native(t *testing.T) system {
	return system{name: "native", program: filepath.Join(corpus.Root(t), "bin", "tallytrace")}
}

// unpack unpacks a target's archive in a temporary folder, with the tools that a user would.
func unpack(t *testing.T, target string) system {
	t.Helper()
	dir := t.TempDir()
	s := system{name: target, archive: only(t, filepath.Join(*archives, "tallytrace-*-"+target+".*"))}
	if s.isWindows() {
		mustRun(t, dir, "unzip", "-q", s.archive)
		s.top = dir
		s.program = filepath.Join(s.top, "tallytrace.exe")
		s.licences = filepath.Join(s.top, "THIRD-PARTY-LICENSES.txt")
		s.emulator = []string{filepath.Join(corpus.Root(t), "scripts", "wine")}
		return s
	}
	mustRun(t, dir, "tar", "-xzf", s.archive)
	s.top = only(t, filepath.Join(dir, "*"))
	s.program = filepath.Join(s.top, "bin", "tallytrace")
	s.licences = filepath.Join(s.top, "share", "doc", "tallytrace", "THIRD-PARTY-LICENSES")
	if arch := strings.TrimPrefix(target, "linux-"); arch != runtime.GOARCH {
		cpu := map[string]string{"arm64": "aarch64", "amd64": "x86_64"}[arch]
		s.emulator = []string{"qemu-" + cpu, "-L", "/usr/" + cpu + "-linux-gnu"}
	}
	return s
}

// run runs the program in a folder and returns its standard output. It must exit with 0.
func (s system) run(t *testing.T, dir string, args ...string) []byte {
	t.Helper()
	return mustRun(t, dir, s.command(args)...)
}

func (s system) command(args []string) []string {
	return slices.Concat(s.emulator, []string{s.program}, args)
}

func mustRun(t *testing.T, dir string, command ...string) []byte {
	t.Helper()
	stdout, stderr, status := execute(t, dir, command)
	if status != 0 {
		t.Fatalf("%q exited with %d:\n%s\n%.2000s", command, status, stderr, stdout)
	}
	return stdout
}

// execute collects the output in files, as Wine's own services would hold a pipe open after the program has ended.
func execute(t *testing.T, dir string, command []string) (stdout, stderr []byte, status int) {
	t.Helper()
	create := func() *os.File {
		f, err := os.CreateTemp(t.TempDir(), "")
		check(t, err)
		return f
	}
	out, messages := create(), create()
	defer out.Close()
	defer messages.Close()
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, out, messages
	if err := cmd.Run(); !errors.As(err, new(*exec.ExitError)) {
		check(t, err)
	}
	return read(t, out.Name()), read(t, messages.Name()), cmd.ProcessState.ExitCode()
}

// same fails at the first line where two outputs differ.
func same(t *testing.T, got, want []byte) {
	t.Helper()
	if bytes.Equal(got, want) {
		t.Logf("the same %d bytes", len(want))
		return
	}
	const end = "(the end)"
	gotLines := append(strings.SplitAfter(string(got), "\n"), end)
	for i, line := range append(strings.SplitAfter(string(want), "\n"), end) {
		if gotLines[i] != line {
			t.Fatalf("line %d is\n%q\nand should be\n%q", i+1, gotLines[i], line)
		}
	}
	t.Fatal("the outputs differ")
}

func only(t *testing.T, pattern string) string {
	t.Helper()
	found, err := filepath.Glob(pattern)
	if err != nil || len(found) != 1 {
		t.Fatalf("want one %s, and found %q (%v)", pattern, found, err)
	}
	return found[0]
}

func read(t *testing.T, path string) []byte {
	t.Helper()
	content, err := os.ReadFile(path)
	check(t, err)
	return content
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
