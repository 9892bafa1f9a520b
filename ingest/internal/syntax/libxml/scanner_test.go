package libxml

import (
	"fmt"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format/formattest"
)

func scanText(t *testing.T, document string) (text string, err error) {
	s := Scan(formattest.Input(t, []byte(document)), nil)
	defer s.Close()
	for s.Next() {
		text += s.Text
	}
	return text, s.Err()
}

func TestTheDeclaredEncodingIsRead(t *testing.T) {
	for _, c := range []struct{ mark, name, saved, want string }{
		{"", "ISO-8859-2", "\xa3\xf3d\xbc", "Łódź"},
		{"", "ISO-8859-2", "P\xd3\xa3", "PÓŁ"}, // also valid as UTF-8
		{"", "cp1250", "\xa3\xf3d\x9f", "Łódź"},
		{"", "Shift_JIS", "\x93\xfa", "日"},
		{"", "ISO-8859-1", "Do\xf1a", "Doña"},
		{"", "ISO-8859-1", "Doña", "Doña"},
		{"", "ISO-8859-1", "O\x92Hara", "O’Hara"},
		{"", "UTF-16", "Doña", "Doña"},
		{"", "IBM037", "Doña", "Doña"},
		{"", "ANSI", "Do\xf1a", "Doña"},
		{"\ufeff", "ISO-8859-2", "Łódź", "Łódź"},
	} {
		got, err := scanText(t, fmt.Sprintf("%s<?xml version='1.0' encoding='%s'?><a>%s</a>", c.mark, c.name, c.saved))
		if got != c.want || err != nil {
			t.Errorf("%+v: got %q, %v", c, got, err)
		}
	}
}

func TestANULIsNeverASilentEnd(t *testing.T) {
	document := "<?xml version='1.0'?>\n<a b='c'>\n<!-- d --><e>f</e><![CDATA[g]]></a>\n<!-- h -->\n"
	for at := range len(document) + 1 {
		_, err := scanText(t, document[:at]+"\x00"+document[at:])
		line := fmt.Sprint(1 + strings.Count(document[:at], "\n"))
		if err == nil || !strings.Contains(err.Error(), "NUL") || !strings.Contains(err.Error(), line) {
			t.Errorf("at byte %d, on line %s: got %v", at, line, err)
		}
	}
	long := strings.Repeat("x", 3*blockSize)
	if got, err := scanText(t, "<a>"+long+"</a>\x00<a/>"); got != long || err == nil {
		t.Errorf("got %d bytes, %v", len(got), err)
	}
}
