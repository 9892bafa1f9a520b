package formattest

import (
	"bytes"
	"cmp"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"tallytrace/internal/model/record"
)

// AtLineEnd is the CutUnseen of a format whose records are lines: only a cut at a line's end cannot be seen.
func AtLineEnd(kept []byte) bool { return bytes.HasSuffix(kept, []byte("\n")) }

// LastLine returns the CutUnseen of a format whose last line need have no line end. Besides a cut at a line's
// end, one cannot be seen that leaves a line which matches pattern, and so looks whole.
func LastLine(pattern string) func(kept []byte) bool {
	whole := regexp.MustCompile(pattern)
	return func(kept []byte) bool { return AtLineEnd(kept) || whole.Match(lastLine(kept)) }
}

// InTable is the CutUnseen of a CSV table whose header is its first line. Sound tables often lack the last line
// end, so a cut cannot be seen in a row's last cell. Nor can it in the first, which may be a remark, or before
// any row has shown how many cells the rows have.
func InTable(kept []byte) bool {
	header, _, _ := bytes.Cut(kept, []byte("\n"))
	commas := bytes.Count(lastLine(kept), []byte(","))
	return commas == 0 || commas == bytes.Count(header, []byte(",")) || bytes.Count(kept, []byte("\n")) < 2
}

func lastLine(data []byte) []byte { return data[bytes.LastIndexByte(data, '\n')+1:] }

// checkCuts demands that a cut file is not ok unless nothing was lost, and that it keeps the events before the cut.
func (r *trial) checkCuts(t testing.TB) {
	var unnoticed []int
	declared := false
	for cut := len(r.data) - 1; cut >= 0; cut -= 1 + len(r.data)/cmp.Or(r.Tries, 4096) {
		kept := r.data[:cut]
		part := r.read(t, kept)
		if !r.reader.Binary {
			r.checkEarlierEvents(t, kept, part)
		}
		switch {
		case !r.isRecognised(t, kept), !part.OK(), part.Equal(r.whole):
		case r.excuses(cut):
			declared = true
		default:
			unnoticed = append(unnoticed, cut)
		}
	}
	if len(unnoticed) > 0 {
		last := unnoticed[0]
		t.Errorf("%d cuts are ok with something lost, such as the one that leaves %q; they are at the bytes %v",
			len(unnoticed), r.data[max(0, last-60):last], unnoticed)
	}
	if r.CutUnseen != nil && !declared && r.Tries == 0 {
		t.Error("CutUnseen excuses no cut; remove it")
	}
}

// excuses reports whether a cut is declared. A line that lacks only its line end is as whole as one that has it.
func (r *trial) excuses(cut int) bool {
	if r.CutUnseen == nil {
		return false
	}
	return r.CutUnseen(r.data[:cut]) || !r.reader.Binary && r.data[cut] == '\n' && r.CutUnseen(r.data[:cut+1])
}

func (r *trial) checkEarlierEvents(t testing.TB, kept []byte, part *Result) {
	lines := bytes.Count(kept, []byte("\n"))
	for i, e := range r.whole.Events {
		if max(e.Line, e.EndLine) <= lines && (i >= len(part.Events) || !reflect.DeepEqual(part.Events[i], e)) {
			t.Fatalf(
				"a cut at byte %d changed the event on line %d; the events are %+v",
				len(kept),
				e.Line,
				part.Events,
			)
		}
	}
}

func (r *trial) checkSavedForms(t testing.TB) {
	encodings := map[string]encoding.Encoding{
		"UTF-8":                    encoding.Nop,
		"UTF-8 with a mark":        unicode.UTF8BOM,
		"Windows-1252":             charmap.Windows1252,
		"UTF-16LE":                 unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE, without a mark": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	}
	for name, e := range encodings {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			saved, err := e.NewEncoder().Bytes(bytes.ReplaceAll(r.data, []byte("\n"), []byte(end)))
			if err != nil {
				continue // the sample has a letter that this encoding lacks
			}
			if got := r.read(t, saved); !r.isRecognised(t, saved) || !got.OK() || !got.Equal(r.whole) {
				t.Errorf("as %s with %q it is not recognised, or reads as %+v\nwant %+v", name, end, got, r.whole)
			}
		}
	}
	if pasted := bytes.ReplaceAll(r.data, []byte("  "), []byte("\u00a0\u00a0")); r.Pasted {
		if got := r.read(t, pasted); !r.isRecognised(t, pasted) || !got.OK() || !got.Equal(r.whole) {
			t.Errorf("with no-break spaces it is not recognised, or reads as %+v\nwant %+v", got, r.whole)
		}
	}
}

func (r *trial) lines() []string { return slices.Collect(strings.Lines(string(r.data))) }

// checkLostLines empties each line in turn. If that changes nothing, the line was passed over in silence.
func (r *trial) checkLostLines(t testing.TB) {
	known := regexp.MustCompile(cmp.Or(r.NonRecords, "^$"))
	for i, line := range r.lines() {
		if strings.TrimSpace(line) == "" || known.MatchString(strings.TrimSuffix(line, "\n")) {
			continue
		}
		data := []byte(strings.Join(slices.Replace(r.lines(), i, i+1, "\n"), ""))
		if got := r.read(t, data); r.isRecognised(t, data) && got.OK() && got.Equal(r.whole) {
			t.Errorf("line %d is neither read nor among NonRecords: %q", i+1, line)
		}
	}
}

const foreign = "?! stray, 12 text;\n"

// checkForeignLines puts a line that belongs to no format after each line. It must be a problem or show in what
// is read. Among the last records it must be a problem or a record of its own, and cost no other.
func (r *trial) checkForeignLines(t testing.TB) {
	count := len(r.lines())
	for at := max(1, r.Heading); at <= count; at++ {
		with := func(line string) *Result {
			return r.read(t, []byte(strings.Join(slices.Insert(r.lines(), at, line), "")))
		}
		got := with(foreign)
		isOwn := slices.ContainsFunc(got.Problems, func(p record.Problem) bool { return p.Line == at+1 }) ||
			got.Records > r.Records
		switch {
		case at >= count-1 && (!isOwn || got.Records < r.Records):
			t.Errorf(
				"a foreign line %d left %d of %d records, and the problems %v",
				at+1,
				got.Records,
				r.Records,
				got.Problems,
			)
		case !isOwn && got.OK() && got.Equal(with("\n")):
			t.Errorf("a foreign line %d is passed over in silence", at+1)
		}
	}
}

// checkForeignBytes does the same for a binary file, at places spread through it.
func (r *trial) checkForeignBytes(t testing.TB) {
	const places = 16
	for i := 1; i < places; i++ {
		at := len(r.data) * i / places
		data := slices.Concat(r.data[:at], []byte(foreign), r.data[at:])
		if got := r.read(t, data); r.isRecognised(t, data) && got.OK() && got.Equal(r.whole) {
			t.Errorf("foreign bytes at %d are passed over in silence", at)
		}
	}
}
