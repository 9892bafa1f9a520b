package jsonscan

import (
	"fmt"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format"
)

func TestValuesHaveTheirKeysAndLines(t *testing.T) {
	for document, want := range map[string]string{
		"{\"a\": \"\\u00e9\",\n\"b\": [1,\ntrue]}": "1 a=é; 2 =1; 3 =true; <nil>",
		"{\"a\": 1,\n\"b\"":                        "1 a=1; line 2: the file is cut short: the JSON does not end",
		"{} {}":                                    "line 1: there is more after the end of the JSON document",
	} {
		got, s := "", Scan(strings.NewReader(document), new(format.DefaultLimits()))
		for s.Next() {
			if s.Text != "" {
				got += fmt.Sprintf("%d %s=%s; ", s.Line, s.Key, s.Text)
			}
		}
		if got += fmt.Sprint(s.Err()); got != want {
			t.Errorf("%q: got %s, want %s", document, got, want)
		}
	}
}
