package text

import (
	"bytes"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode"
	"unicode/utf8"
)

func TestDecode(t *testing.T) {
	for _, saved := range []string{"Peña\nb\n", "\xef\xbb\xbfPeña\r\nb\r\r\n", "Pe\xf1a\rb\r",
		"\xff\xfeP\x00e\x00\xf1\x00a\x00\n\x00b\x00\n\x00", "\x00P\x00e\x00\xf1\x00a\x00\n\x00b\x00\n"} {
		if got := string(Decode([]byte(saved))); got != "Peña\nb\n" {
			t.Errorf("%q is read as %q", saved, got)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte("Pe\xf1a \xe2\x82\xac\r\r\n\x1b[2J"))
	f.Add([]byte("\xff\xfea\x00\r\x00\n\x00"))
	f.Fuzz(func(t *testing.T, raw []byte) {
		whole := Decode(raw)
		slowly, err := io.ReadAll(NewDecoder(iotest.OneByteReader(bytes.NewReader(raw))))
		if err != nil || !bytes.Equal(whole, slowly) || !utf8.Valid(whole) || bytes.ContainsRune(whole, '\r') {
			t.Errorf("%q is read as %q, and a byte at a time as %q (%v)", raw, whole, slowly, err)
		}
		if shown := Printable(string(raw)); strings.ContainsFunc(shown, unicode.IsControl) {
			t.Errorf("%q is shown as %q", raw, shown)
		}
	})
}

func TestAbridgeKeepsTheEnd(t *testing.T) {
	if got := Abridge("County Council District 2", 16) + "|" + Abridge("Mayor", 5); got != "County Cou…ict 2|Mayor" {
		t.Error(got)
	}
}
