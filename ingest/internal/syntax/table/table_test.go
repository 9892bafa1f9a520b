package table

import (
	"fmt"
	"testing"

	"tallytrace/ingest/internal/format/formattest"
)

// shown reads a table of three columns, and shows its rows and then its problems.
func shown(t *testing.T, csv string) (got string) {
	kind := &Kind{
		Columns: Headings("box: box no", "seals", "note"),
		Fits:    func(has func(...string) bool) bool { return has("box") && has("seals") },
		Read: func(t *Table) error {
			return t.Each(func(r Row) { got += fmt.Sprintf("%d:%s=%d ", r.Line, r.ID("box"), r.Count("seals").V) })
		},
	}
	result := formattest.Read(t, Formats(kind)[0], []byte(csv))
	if result.Err != nil {
		t.Fatal(result.Err)
	}
	for _, p := range result.Problems {
		got += fmt.Sprintf("%d:%s ", p.Line, p.Kind)
	}
	return got
}

func TestCellsAreAsTheyWereTyped(t *testing.T) {
	const csv = "Boxes\n\nSEALS;Box #\n1.200;'007\n--;--\nseals;box\n3;12.0\nfew;9\n"
	if got := shown(t, csv); got != "4:007=1200 7:12=3 8:9=0 8:unread " {
		t.Errorf("got %s", got)
	}
}
