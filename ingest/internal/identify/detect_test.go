package identify

import (
	"strings"
	"testing"
)

func TestAKeptFormatWithAMistakeStaysInForce(t *testing.T) {
	kept := func(id int32, source string) Companion {
		return Companion{FileID: id, Role: LogFormat, Data: []byte(source + "\njson: {time: t, event_id: e}")}
	}
	c, err := readLogFormats(t.Context(), nil, Kept{Companions: []Companion{
		kept(1, "name: a\ntime: mm/dd/yyyy HH:mm:ss"),
		kept(2, "name: b\nlexicon: c"),
		kept(3, "name: c\nlexicon: [{event_id: 1, meaning: login}]"),
		kept(4, "name: ess-ds200\nlexicon: ess-ds200"),
	}})
	if err != nil || c.formats.Named("a") == nil {
		t.Fatalf("the format is not in force: %v", err)
	}
	if m := c.mistakes; len(m) != 1 || m[0].FileID != 1 || m[0].Line != 2 ||
		!strings.Contains(m[0].Message, "no month") {
		t.Errorf("got the mistakes %v, want only that of a's time", m)
	}
	if len(c.lexicons["ess-ds200"]) == 0 {
		t.Error("a format hides the lexicon that it names")
	}
}
