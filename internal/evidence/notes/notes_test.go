package notes

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

var swap = Finding{Rule: "device.swap", SubjectKind: "device", Subject: "7", Election: "2024-11-05", ID: "aa",
	Severity: "medium", Count: 1, Ballots: 40}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func add(t *testing.T, path string, status Status, said string) {
	t.Helper()
	if err := Append(path, must(New(swap, status, "Ann", said))); err != nil {
		t.Error(err)
	}
}

func TestANoteHoldsUntilItsFindingGrows(t *testing.T) {
	path := filepath.Join(t.TempDir(), "notes")
	add(t, path, Asked, "Wrote to the clerk.")
	add(t, path, Explained, "A jam.")
	book := must(Read(path))
	for name, c := range map[string]struct {
		change func(*Finding)
		want   string
	}{
		"the same":           {func(*Finding) {}, "explained 2 false"},
		"fewer ballots":      {func(f *Finding) { f.Ballots, f.ID = 39, "bb" }, "explained 2 false"},
		"more ballots":       {func(f *Finding) { f.Ballots, f.ID = 41, "bb" }, "open 2 true"},
		"more events":        {func(f *Finding) { f.Count = 2 }, "open 2 true"},
		"graver":             {func(f *Finding) { f.Severity = "high" }, "open 2 true"},
		"under another name": {func(f *Finding) { f.Subject = "8" }, "explained 2 false"},
		"another device":     {func(f *Finding) { f.Subject, f.ID = "8", "bb" }, "open 0 false"},
		"another election":   {func(f *Finding) { f.Election = "2026-11-03" }, "open 0 false"},
	} {
		f := swap
		c.change(&f)
		if s := book.Of(f); fmt.Sprint(s.Status, " ", len(s.Notes), " ", s.HasGrown) != c.want {
			t.Errorf("%s: got %+v, want %s", name, s, c.want)
		}
	}
}

func TestFilesMergeInAnyOrderAndALineThatIsTornLosesNoOther(t *testing.T) {
	dir := t.TempDir()
	add(t, dir+"/a", Asked, "First")
	add(t, dir+"/b", Confirmed, "Second")
	a, b := string(must(os.ReadFile(dir+"/a"))), string(must(os.ReadFile(dir+"/b")))
	merged := "\ufeff" + strings.ReplaceAll(b+a+b, "\n", "\r\n") + a[:30]
	if err := os.WriteFile(dir+"/c", []byte(merged), 0o600); err != nil {
		t.Fatal(err)
	}
	if s := must(Read(dir + "/c")).Of(swap); s.Status != Confirmed || len(s.Notes) != 2 {
		t.Errorf("got %+v", s)
	}
	add(t, dir+"/c", Open, "Third\nand more")
	book := must(Read(dir + "/c"))
	s := book.Of(swap)
	if len(s.Notes) != 3 || len(book.Problems) != 1 || !strings.Contains(book.Problems[0], "line 4") {
		t.Errorf("got %+v and %q", s, book.Problems)
	}
}

func TestWritersAtOnceAllSucceed(t *testing.T) {
	const writers = 20
	path := filepath.Join(t.TempDir(), "notes")
	var group sync.WaitGroup
	for i := range writers {
		group.Go(func() { add(t, path, Asked, strings.Repeat(fmt.Sprint(i), 5000)) })
	}
	group.Wait()
	if book := must(Read(path)); len(book.Of(swap).Notes) != writers || book.Problems != nil {
		t.Errorf("got %d notes and %q", len(book.Of(swap).Notes), book.Problems)
	}
}

func TestANoteWhoseElectionIsNoDayIsAProblem(t *testing.T) {
	path := filepath.Join(t.TempDir(), "notes")
	retyped := swap
	retyped.Election = "11/05/2024"
	if err := Append(path, must(New(retyped, Explained, "Ann", "A jam."))); err != nil {
		t.Fatal(err)
	}
	if problems := must(Read(path)).Problems; len(problems) != 1 || !strings.Contains(problems[0], "11/05/2024") {
		t.Errorf("got %q", problems)
	}
}
