package election

import (
	"strings"
	"testing"
)

func TestTabsSeparateWordsAndKeys(t *testing.T) {
	f, err := Parse([]byte("name: Sample\tCounty\npolls: {open: 07:00,\tclose: 19:00}\n"))
	if err != nil || len(strings.Fields(f.Name)) != 2 {
		t.Errorf("got %+v, %v", f, err)
	}
}
