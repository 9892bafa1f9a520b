package ospath

import (
	"errors"
	"os"
	"testing"
	"time"
)

func TestReplaceAnOpenFile(t *testing.T) {
	enterNewFolder(t)
	write(t, "new", "old")
	held, err := os.Open("old")
	if err != nil {
		t.Fatal(err)
	}
	if err := Replace("new", "old"); !errors.Is(err, ErrInUse) {
		t.Errorf("while it is open: %v", err)
	}
	time.AfterFunc(50*time.Millisecond, func() { held.Close() })
	err = Replace("new", "old")
	if got, _ := os.ReadFile("old"); err != nil || string(got) != "new" {
		t.Errorf("once it is closed: %q, %v", got, err)
	}
}
