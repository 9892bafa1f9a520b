package gemsimport

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

var rtfToken = regexp.MustCompile(`(?s)\\([a-z]+)(-?\d{1,9})? ?|\\'([0-9a-fA-F]{2})|\\(.)|[{}]|[^\\{}\n]+`)

// charsets are by RTF's \fcharset. Any other is Windows-1252.
var charsets = map[int]encoding.Encoding{
	128: japanese.ShiftJIS, 129: korean.EUCKR, 134: simplifiedchinese.GBK, 136: traditionalchinese.Big5,
	163: charmap.Windows1258, 204: charmap.Windows1251, 238: charmap.Windows1250,
}

var rtfWords = map[string]string{
	"par": "\n", "line": "\n", "tab": "\t", "emdash": "—", "endash": "–", "bullet": "•",
	"lquote": "‘", "rquote": "’", "ldblquote": "“", "rdblquote": "”",
}

// plainText returns the words of an RTF text, without its formatting.
func plainText(rtf string) string {
	type state struct {
		hidden bool
		font   int
	}
	var plain strings.Builder
	var pending []byte // escaped bytes, of which a character may take two
	stack, fonts, skip := []state{{}}, map[int]encoding.Encoding{}, false
	for _, m := range rtfToken.FindAllStringSubmatch(rtf, -1) {
		top := &stack[len(stack)-1]
		word, hex, shown := m[1], m[3], ""
		if hex == "" && len(pending) > 0 {
			charset := fonts[top.font]
			if charset == nil {
				charset = charmap.Windows1252
			}
			decoded, _ := charset.NewDecoder().Bytes(pending) // bytes with no reading become U+FFFD
			plain.Write(decoded)
			pending = nil
		}
		n, _ := strconv.Atoi(m[2])
		switch {
		case m[0] == "{":
			stack = append(stack, *top)
		case m[0] == "}":
			stack = stack[:max(1, len(stack)-1)]
		case m[4] == "*", slices.Contains([]string{"fonttbl", "colortbl", "stylesheet", "info", "pict"}, word):
			top.hidden = true
		case word == "f":
			top.font = n
		case word == "fcharset":
			fonts[top.font] = charsets[n]
		case top.hidden:
		case hex != "" && !skip:
			b, _ := strconv.ParseUint(hex, 16, 8)
			pending = append(pending, byte(b))
		case word == "u":
			shown = string(rune(uint16(n)))
		case word != "":
			shown = rtfWords[word]
		case m[4] != "":
			shown = strings.NewReplacer("~", " ", "-", "").Replace(m[4])
		case hex == "" && skip: // the stand-in for a Unicode character
			shown = string([]rune(m[0])[1:])
		case hex == "":
			shown = m[0]
		}
		plain.WriteString(shown)
		skip = word == "u"
	}
	return strings.TrimSpace(plain.String())
}
