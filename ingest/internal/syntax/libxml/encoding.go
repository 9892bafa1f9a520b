package libxml

import (
	"bytes"
	"fmt"
	"io"
	"regexp"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/transform"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/base/text"
)

var (
	// This does not match after a byte order mark or in UTF-16, which both overrule the declaration.
	encodingDeclaration = regexp.MustCompile(`^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"'>]+)["']`)
	unicodeName         = regexp.MustCompile(`(?i)^(utf|ucs|unicode|(us-)?ascii)`)
)

// declared returns the legacy encoding that a file declares. Both results are empty if it declares none, and the
// encoding is nil if the name is unknown, or cannot be that of the declaration itself.
func declared(head format.Head) (name string, e encoding.Encoding) {
	m := encodingDeclaration.FindSubmatch(head.Raw)
	if m == nil || unicodeName.Match(m[1]) {
		return "", nil
	}
	name = string(m[1])
	if e, _ = ianaindex.IANA.Encoding(name); e == nil {
		e, _ = htmlindex.Get(name) // it knows more spellings, such as cp1250
	}
	if e != nil {
		if again, err := e.NewDecoder().Bytes(m[0]); err != nil || !bytes.Equal(again, m[0]) {
			e = nil
		}
	}
	return name, e
}

// decoded returns a file as UTF-8 with "\n" line ends. Editors save UTF-8 under an old Western declaration, and real
// Western text is next to never valid UTF-8, so that one mistake is read past.
func decoded(in *format.Input) io.Reader {
	_, e := declared(in.Head)
	if e == charmap.ISO8859_1 {
		e = charmap.Windows1252 // what is saved under that name has quotation marks where it has control codes
	}
	if e == nil || e == charmap.Windows1252 && isUTF8(in) {
		return in.Text()
	}
	return text.NewDecoder(e.NewDecoder().Reader(in.Raw()))
}

// isUTF8 reads a file up to its first byte that is not UTF-8. A read that fails is left for the parser to meet.
func isUTF8(in *format.Input) bool {
	_, err := io.Copy(io.Discard, transform.NewReader(in.Raw(), encoding.UTF8Validator))
	return err == nil
}

// SignedText returns a file as UTF-8, read strictly by XML's rules wherever it follows them, as its signer read it.
func SignedText(in *format.Input) ([]byte, error) {
	content := make([]byte, in.Size())
	_, err := io.ReadFull(in.Raw(), content)
	if err != nil {
		return nil, err
	}
	switch name, e := declared(in.Head); {
	case e != nil:
		content, err = e.NewDecoder().Bytes(content)
	case name != "" && bytes.ContainsFunc(content, func(r rune) bool { return r >= utf8.RuneSelf }):
		err = fmt.Errorf("its encoding, %s, is not supported", text.Quote(name))
	case !utf8.Valid(content) || bytes.IndexByte(content, 0) >= 0:
		content = text.Decode(content)
	}
	return bytes.TrimLeft(content, "\ufeff \t\r\n"), err
}
