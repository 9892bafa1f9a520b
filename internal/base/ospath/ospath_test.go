package ospath

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestOnlyLongPathsAreExtended(t *testing.T) {
	long := strings.Repeat(`folder\`, 40) + "case"
	for path, want := range map[string]string{
		`C:\case`:              `C:\case`,
		`\\server\share\case`:  `\\server\share\case`,
		`C:\` + long:           `\\?\C:\` + long,
		`\\server\all\` + long: `\\?\UNC\server\all\` + long,
	} {
		if got := extended(path); got != want || extended(got) != want || plain(got) != path {
			t.Errorf("%s is extended to %s, and back to %s", path, got, plain(got))
		}
	}
}

func TestBelow(t *testing.T) {
	const outside = "outside"
	for _, c := range [][3]string{
		{"/a/logs/x/y", "/a/logs", "x/y"},
		{"/a/logs", "/a/logs", ""},
		{"/a/logs", "/", "a/logs"},
		{"/a/logs2/x", "/a/logs", outside},
		{"/a/Logs/x", "/a/logs", outside},
		{"/a", "/a/logs", outside},
		{"C:/Doña/Logs/X", "c:/DOÑA/logs", "X"},
		{"E:/x", "E:/", "x"},
		{"D:/x", "E:/", outside},
		{"C:/a/x", "/a", outside},
		{"//Server/Share/x", "//server/share/", "x"},
	} {
		got, ok := Below(c[0], c[1])
		if !ok {
			got = outside
		}
		if got != c[2] {
			t.Errorf("%s below %s is %q, want %q", c[0], c[1], got, c[2])
		}
	}
}

func TestMendQuotes(t *testing.T) {
	for line, want := range map[string]string{
		`t audit "C:\My logs\" --db "a b"`:   `t audit "C:\My logs\\" --db "a b"`,
		`t audit "C:\a b\" ".\c d\"`:         `t audit "C:\a b\\" ".\c d\\"`,
		`t audit "\\host\a b\" --db "a b"`:   `t audit "\\host\a b\\" --db "a b"`,
		`t audit "my logs\" --db "a b"`:      `t audit "my logs\\" --db "a b"`,
		`t export --output="new one\" --all`: `t export --output="new one\\" --all`,
		`t audit "C:\My logs\\" --db "a b"`:  "",
		`t query "SELECT 1 AS \"a\" FROM b"`: "",
		`t query "SELECT '\" ' AS a"`:        "",
		`t audit C:\logs\ --all`:             "",
	} {
		if want == "" {
			want = line
		}
		if got := MendQuotes(line, func(path string) bool { return path == `my logs\` }); got != want {
			t.Errorf("%s became %s, want %s", line, got, want)
		}
	}
}

func TestWildcardsOfWindows(t *testing.T) {
	for _, c := range []struct {
		pattern, name string
		want          bool
	}{
		{"*.txt", "LOG.TXT", true}, {"*.*", "README", true}, {"log.*", "logs", false},
		{"é?.csv", "Éñ.csv", true}, {"[1]*", "[1] a", true}, {"[1]*", "1 a", false}, {"*.txt", "a.txt.bak", false},
	} {
		if got := namePattern(c.pattern, true).MatchString(c.name); got != c.want {
			t.Errorf("%s against %s: %v", c.pattern, c.name, got)
		}
	}
}

// enterNewFolder does without t.TempDir, which cannot remove its folder under Wine.
func enterNewFolder(t *testing.T) {
	t.Helper()
	dir, err := os.MkdirTemp("", "ospath")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := RemoveAll(dir); err != nil {
			t.Error(err)
		}
	})
	t.Chdir(dir)
}

func write(t *testing.T, names ...string) {
	t.Helper()
	for _, name := range names {
		if err := os.MkdirAll(filepath.Dir(name), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(name), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func TestExpand(t *testing.T) {
	enterNewFolder(t)
	write(t, "p[1]/a.txt", "p[1]/b.csv", "p2/a.txt", "p3")
	cases := map[string]string{
		"p*/a.txt": "p2/a.txt p[1]/a.txt", "p[1]/*": "p[1]/a.txt p[1]/b.csv", "p?": "p2 p3", "*.xml": "*.xml", "x": "x",
	}
	if !onWindows {
		write(t, "q/*", "q/other")
		cases["q/*"] = "q/*"
	}
	for pattern, want := range cases {
		got := Expand([]string{filepath.FromSlash(pattern)})
		if !slices.Equal(got, strings.Fields(filepath.FromSlash(want))) {
			t.Errorf("%s gives %v, want %s", pattern, got, want)
		}
	}
}

func TestHolds(t *testing.T) {
	enterNewFolder(t)
	write(t, "logs/a/x", "logs2/x")
	cases := map[string]bool{"logs/new/report": true, "logs": true, "logs2/report": false, "report": false}
	if onWindows {
		cases["LOGS/report"] = true
	} else if err := os.Symlink("logs/a", "link"); err == nil {
		cases["link/new/report"] = true
	}
	for path, want := range cases {
		if Holds("logs", path) != want {
			t.Errorf("logs holds %s: want %v", path, want)
		}
	}
}
