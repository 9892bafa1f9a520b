// Package corpus lets tests find the reference material, which lies in a
// folder named shared beside the checkout and is not part of the project.
package corpus

import (
	"os"
	"path/filepath"
	"testing"
)

// Root returns the top of the checkout.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		parent := filepath.Dir(dir)
		if parent == dir {
			t.Fatal("no go.mod above the working directory")
		}
		dir = parent
	}
}

// Path returns the place of a file or folder under ../shared, such as
// "corpus/nist". If it is absent the test is skipped, or fails when CI=true.
func Path(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join(Root(t), "..", "shared", filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		Missing(t, "the reference file ../shared/"+name)
	}
	return path
}

// Missing skips a test that lacks something it needs, or fails it when CI=true.
func Missing(t testing.TB, what string) {
	t.Helper()
	if os.Getenv("CI") == "true" {
		t.Fatalf("%s is absent", what)
	}
	t.Skipf("%s is absent", what)
}
