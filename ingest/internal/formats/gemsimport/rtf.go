package gemsimport

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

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
		hidden   bool
		font     int
		standIns int // how many characters follow each \u, for readers without Unicode
	}
	var plain strings.Builder
	var pending []byte // escaped bytes, of which a character may take two
	stack, fonts, skip := []state{{standIns: 1}}, map[int]encoding.Encoding{}, 0
	var high rune // the first half of a surrogate pair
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
			stack, skip = append(stack, *top), 0
		case m[0] == "}":
			stack, skip = stack[:max(1, len(stack)-1)], 0
		case skip > 0 && m[0][0] == '\\': // a control word or an escape is one stand-in
			skip--
		case word == "uc":
			top.standIns = max(0, n)
		case m[4] == "*", slices.Contains([]string{"fonttbl", "colortbl", "stylesheet", "info", "pict"}, word):
			top.hidden = true
		case word == "f":
			top.font = n
		case word == "fcharset":
			fonts[top.font] = charsets[n]
		case top.hidden:
		case hex != "":
			b, _ := strconv.ParseUint(hex, 16, 8)
			pending = append(pending, byte(b))
		case word == "u":
			skip = top.standIns
			switch r := rune(uint16(n)); {
			case !utf16.IsSurrogate(r):
				shown = string(r)
			case r < 0xdc00:
				high = r
			default:
				shown, high = string(utf16.DecodeRune(high, r)), 0
			}
		case word != "":
			shown = rtfWords[word]
		case m[4] != "":
			shown = strings.NewReplacer("~", " ", "-", "").Replace(m[4])
		default:
			letters := []rune(m[0])
			skipped := min(skip, len(letters))
			shown, skip = string(letters[skipped:]), skip-skipped
		}
		plain.WriteString(shown)
	}
	return strings.TrimSpace(plain.String())
}
