package scratch

import (
	"os"
	"testing"
)

func TestOnlyAbandonedFoldersAreSwept(t *testing.T) {
	place, err := New()
	if err != nil {
		t.Fatal(err)
	}
	defer place.Remove() //nolint:errcheck // the test is of those inside it
	if err := os.Mkdir(place.Path+"/tmp", 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv(placeVariable, place.Path+"/tmp")
	var dirs [2]*Dir
	for i := range dirs {
		if dirs[i], err = New(); err != nil {
			t.Fatal(err)
		}
	}
	live, dead := dirs[0], dirs[1]
	dead.lock.Close()
	sweep()
	if _, err := os.Stat(live.Path); err != nil {
		t.Errorf("a folder in use was swept: %v", err)
	}
	if err := live.Remove(); err != nil {
		t.Error(err)
	}
	if left, err := os.ReadDir(os.TempDir()); err != nil || len(left) > 0 {
		t.Errorf("%v is left (%v)", left, err)
	}
}
