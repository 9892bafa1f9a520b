// Package text turns files as people save them into UTF-8 lines, and makes
// text from evidence safe to show.
package text

import (
	"bufio"
	"bytes"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// Decoder reads any text file as UTF-8 with "\n" line ends and no byte order
// mark. Every line number in a case counts the lines that it yields.
//
// UTF-16 is told by its byte order mark or its zero bytes. Any other file is
// read as UTF-8, and each byte that is not UTF-8 as Windows-1252. LF, CR LF,
// CR CR LF and a lone CR each end one line.
type Decoder struct {
	src     io.Reader
	started bool
	buf     []byte // bytes from src; buf[:held] were carried over from the last fill
	held    int
	scratch []byte
	out     []byte // decoded and not yet read
	err     error
	line    int

	// Encoding is "UTF-16" or "UTF-32" once such a file has begun to be read.
	Encoding string
	// LegacyLine is the first line on which a byte was read as Windows-1252, or 0.
	LegacyLine int
}

const decodeBuffer = 64 << 10

// NewDecoder returns a Decoder that reads from r.
func NewDecoder(r io.Reader) *Decoder { return &Decoder{src: r, line: 1} }

// Decode returns a whole text, or the start of one, as a Decoder reads it.
func Decode(raw []byte) []byte {
	d := NewDecoder(bytes.NewReader(raw))
	d.buf = make([]byte, min(len(raw)+2*utf8.UTFMax, decodeBuffer))
	out := bytes.NewBuffer(make([]byte, 0, len(raw)+bytes.MinRead))
	_, _ = out.ReadFrom(d) // reading from memory cannot fail
	return out.Bytes()
}

// IsDecoded reports whether Decode would surely leave a text as it is.
func IsDecoded(raw []byte) bool {
	return !bytes.HasPrefix(raw, []byte("\xef\xbb\xbf")) && bytes.IndexByte(raw, 0) < 0 &&
		bytes.IndexByte(raw, '\r') < 0 && utf8.Valid(raw)
}

func (d *Decoder) Read(p []byte) (int, error) {
	for len(d.out) == 0 {
		if d.err != nil {
			return 0, d.err
		}
		d.fill()
	}
	n := copy(p, d.out)
	d.out = d.out[n:]
	return n, nil
}

// start looks at the first bytes, and puts a transcoder in front if need be.
func (d *Decoder) start() {
	d.started = true
	if d.buf == nil {
		d.buf = make([]byte, decodeBuffer)
	}
	src := bufio.NewReaderSize(d.src, 256)
	head, err := src.Peek(256)
	d.src = src
	if err != nil && err != io.EOF {
		d.src = io.MultiReader(bytes.NewReader(head), failingReader{err})
	}
	var wide transform.Transformer
	switch {
	case bytes.HasPrefix(head, []byte("\xef\xbb\xbf")):
		_, _ = io.CopyN(io.Discard, d.src, 3) // these bytes were just peeked
		return
	case bytes.HasPrefix(head, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(head, []byte("\x00\x00\xfe\xff")):
		d.Encoding, wide = "UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewDecoder()
	case bytes.HasPrefix(head, []byte("\xff\xfe")), zeroesAt(head, 1):
		d.Encoding, wide = "UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder()
	case bytes.HasPrefix(head, []byte("\xfe\xff")), zeroesAt(head, 0):
		d.Encoding, wide = "UTF-16", unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder()
	default:
		return
	}
	d.src = transform.NewReader(d.src, wide)
}

type failingReader struct{ err error }

func (r failingReader) Read([]byte) (int, error) { return 0, r.err }

// zeroesAt reports whether head looks like mostly Latin UTF-16 whose high
// bytes are at the given parity.
func zeroesAt(head []byte, parity int) bool {
	pairs, zeroes := len(head)/2, 0
	for i := range pairs {
		if head[2*i+1-parity] == 0 {
			return false
		}
		if head[2*i+parity] == 0 {
			zeroes++
		}
	}
	return pairs >= 2 && zeroes*10 >= pairs*8
}

func (d *Decoder) fill() {
	if !d.started {
		d.start()
	}
	copy(d.buf, d.buf[len(d.buf)-d.held:])
	n, err := d.src.Read(d.buf[d.held : len(d.buf)-utf8.UTFMax])
	data := d.buf[:d.held+n]
	d.err, d.held = err, 0
	if err == nil {
		// The tail waits at the end of the buffer, which no read reaches.
		d.held = undecided(data)
		copy(d.buf[len(d.buf)-d.held:], data[len(data)-d.held:])
		data = data[:len(data)-d.held]
	}
	data = endLines(data)
	if !utf8.Valid(data) {
		data = d.fromLegacy(data)
	}
	if d.LegacyLine == 0 {
		d.line += bytes.Count(data, []byte{'\n'})
	}
	d.out = data
}

// undecided counts the bytes at the end of data whose reading depends on what
// follows: part of a character, or carriage returns that a line feed may follow.
func undecided(data []byte) int {
	if bytes.HasSuffix(data, []byte("\r\r")) {
		return 2
	}
	if bytes.HasSuffix(data, []byte("\r")) {
		return 1
	}
	for n := 1; n < utf8.UTFMax && n <= len(data); n++ {
		if tail := data[len(data)-n:]; utf8.RuneStart(tail[0]) {
			if utf8.FullRune(tail) {
				return 0
			}
			return n
		}
	}
	return 0
}

// endLines rewrites every line end as "\n", in place.
func endLines(data []byte) []byte {
	w := bytes.IndexByte(data, '\r')
	if w < 0 {
		return data
	}
	for rest := data[w:]; len(rest) > 0; {
		switch {
		case bytes.HasPrefix(rest, []byte("\r\n")):
			rest = rest[2:]
		case bytes.HasPrefix(rest, []byte("\r\r\n")):
			rest = rest[3:]
		default:
			rest = rest[1:]
		}
		data[w] = '\n'
		w++
		next := bytes.IndexByte(rest, '\r')
		if next < 0 {
			next = len(rest)
		}
		w += copy(data[w:], rest[:next])
		rest = rest[next:]
	}
	return data[:w]
}

func (d *Decoder) fromLegacy(data []byte) []byte {
	out := d.scratch[:0]
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[i])
			if d.LegacyLine == 0 {
				d.LegacyLine = d.line + bytes.Count(data[:i], []byte{'\n'})
			}
		}
		out = utf8.AppendRune(out, r)
		i += size
	}
	d.scratch = out
	return out
}
