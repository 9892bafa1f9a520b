package logformat

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strconv"
	"unicode/utf8"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/eventrow"
	"tallytrace/internal/base/yamlnode"
)

// trailer is the bytes, which are no text, with which a device ends its log.
type trailer struct {
	size  int
	signs *searcher // if given, only a log whose start matches this must have them
}

const minTrailer, maxTrailer = 16, 1024

func parseTrailer(p yamlnode.Pair) (*trailer, error) {
	pairs, err := yamlnode.Pairs(p.Value, p.Key, "bytes", "if")
	t := new(trailer)
	for _, inner := range pairs {
		if inner.Key == "if" {
			t.signs, err = search(inner.Value, inner.Key)
		} else {
			var written string
			written, err = yamlnode.Text(inner.Value, inner.Key)
			t.size, _ = strconv.Atoi(written) // what is no number is out of range
		}
		if err != nil {
			break
		}
	}
	if err == nil && (t.size < minTrailer || t.size > maxTrailer) {
		err = yamlnode.Errorf(p.At, "a trailer needs bytes, from %d to %d", minTrailer, maxTrailer)
	}
	return t, err
}

// isDue reports whether a whole copy of a log ends with the trailer.
func (t *trailer) isDue(head format.Head) bool { return t.signs == nil || t.signs.Match(head.Text) }

// trimmer passes on a log's bytes without its trailers. One that is not at the end marks where two logs were joined.
// It keeps their line ends, so that lines are numbered as in the file.
type trimmer struct {
	*Definition
	src     *bufio.Reader
	pending []byte
	midLine bool
	ended   bool // the last thing read was a trailer
}

// lines returns a new scanner of a file's lines, and its trimmer if it has one.
func (d *Definition) lines(in *format.Input) (*format.Lines, *trimmer) {
	if raw := in.Head.Raw; d.trailer == nil || bytes.IndexByte(raw[:min(len(raw), 4)], 0) >= 0 { // as in UTF-16
		return in.Lines(), nil
	}
	t := &trimmer{Definition: d, src: bufio.NewReaderSize(in.Raw(), 32<<10)}
	return in.LinesOf(t), t
}

func (t *trimmer) Read(p []byte) (n int, err error) {
	for n < len(p) && err == nil {
		if len(t.pending) == 0 {
			err = t.next()
		}
		copied := copy(p[n:], t.pending)
		n, t.pending = n+copied, t.pending[copied:]
	}
	if len(t.pending) > 0 && errors.Is(err, io.EOF) {
		err = nil
	}
	return n, err
}

func (t *trimmer) next() (err error) {
	if !t.midLine {
		if found := t.ahead(); found != nil {
			count := func(end string) int { return bytes.Count(found, []byte(end)) }
			ends := count("\n") + count("\r") - count("\r\n")
			t.pending, t.ended = bytes.Repeat([]byte("\n"), ends), true
			_, err = t.src.Discard(len(found))
			return err
		}
	}
	t.pending, err = t.src.ReadSlice('\n')
	t.ended = t.ended && len(bytes.TrimSpace(t.pending)) == 0
	if t.midLine = errors.Is(err, bufio.ErrBufferFull); t.midLine {
		return nil
	}
	return err
}

// ahead returns the trailer that starts here, if one does. A change of line ends may have made it a little longer.
func (t *trimmer) ahead() []byte {
	const slack, lineRoom = 8, 512
	size := t.trailer.size
	if start, _ := t.src.Peek(size); !looksRandom(start) { // an error comes again with the next read
		return nil
	}
	rest, _ := t.src.Peek(size + slack + lineRoom)
	if t.startsEvent(rest) {
		return nil
	} else if len(rest) <= size+slack {
		return rest
	}
	for n := size; n <= size+slack; n++ {
		if t.startsEvent(rest[n:]) {
			return rest[:n]
		}
	}
	return nil
}

func (t *trimmer) startsEvent(data []byte) bool {
	line, _, _ := bytes.Cut(data, []byte("\n"))
	var row eventrow.Row
	return t.split(string(line), &row) == nil
}

// looksRandom reports whether bytes are like those of a signature: not UTF-8, and many of them not printable.
func looksRandom(data []byte) bool {
	odd := 0
	for _, b := range data {
		if b >= 0x7f || b < ' ' && b != '\t' && b != '\n' && b != '\r' {
			odd++
		}
	}
	return odd > 0 && 4*odd >= len(data) && !utf8.Valid(data)
}
