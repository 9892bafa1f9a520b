package format

import (
	"bufio"
	"bytes"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"

	"tallytrace/internal/base/text"
)

var (
	xmlDeclaration = regexp.MustCompile(`^\s*<\?xml\s(?:[^>]*?encoding\s*=\s*["']([^"'>]+)["'])?`)
	asciiName      = regexp.MustCompile(`(?i)^(us-?)?ascii$`)
	unicodeName    = regexp.MustCompile(`(?i)^(utf|ucs|unicode|$)`)
)

// BrokenEncodingMessage words the problem, given the encoding.
const BrokenEncodingMessage = "the file says that it is in %s, and this line is the first with bytes that are not; " +
	"such letters may be misread"

// BrokenEncoding returns the first line with bytes that the file's own encoding does not have, and that encoding. A
// file declares one by a byte order mark or an XML declaration. The line is 0 if there is none. It is to be called
// once the file has been read.
func (in *Input) BrokenEncoding() (line int, name string) {
	raw := in.Head.Raw
	m := xmlDeclaration.FindSubmatch(raw[:min(len(raw), 1024)])
	switch {
	case bytes.HasPrefix(raw, []byte("\xef\xbb\xbf")), m != nil && unicodeName.Match(m[1]):
		return in.LegacyLine(), "UTF-8"
	case m == nil:
		return 0, ""
	case asciiName.Match(m[1]):
		return firstLineWith(in.Raw(), func(r rune) bool { return r >= utf8.RuneSelf }), string(m[1])
	}
	name = strings.ToValidUTF8(string(m[1]), "")
	e, _ := ianaindex.IANA.Encoding(name)
	if e == nil {
		e, _ = htmlindex.Get(name)
	}
	if e == nil {
		return 0, ""
	}
	if again, err := e.NewDecoder().Bytes(m[0]); err != nil || !bytes.Equal(again, m[0]) {
		return 0, "" // the file is not in this encoding at all, and was not read in it
	}
	return firstLineWith(e.NewDecoder().Reader(in.Raw()), func(r rune) bool { return r == utf8.RuneError }), name
}

// firstLineWith returns the line of the first such character, or 0. A read that fails was met by the file's reader.
func firstLineWith(source io.Reader, is func(rune) bool) int {
	runes := bufio.NewReader(text.NewDecoder(source))
	for line := 1; ; {
		switch r, _, err := runes.ReadRune(); {
		case err != nil:
			return 0
		case is(r):
			return line
		case r == '\n':
			line++
		}
	}
}
