package table

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"tallytrace/internal/model/typed"
)

// cell is a c element of a sheet.
type cell struct {
	column, style     int // from 0
	kind, value       string
	formula, hasValue bool
}

// lacksValue reports whether a cell is a formula that no spreadsheet has worked out.
func (c *cell) lacksValue() bool {
	return c.formula && c.value == "" && (!c.hasValue || c.kind != "str")
}

// stored returns a cell's value, whatever its format shows. A time is written as in ISO 8601.
func (w *Workbook) stored(c *cell) (string, error) {
	switch {
	case c.value == "":
		return "", nil
	case c.kind == "s":
		i, err := strconv.Atoi(strings.TrimSpace(c.value))
		if err != nil || i < 0 || i >= len(w.strings) {
			return "", errors.New("a cell refers to a text that the workbook lacks")
		}
		return w.strings[i], nil
	case c.kind == "b" && c.value == "0":
		return "FALSE", nil
	case c.kind == "b":
		return "TRUE", nil
	case c.kind != "" && c.kind != "n":
		return unescape(c.value), nil
	}
	n, err := strconv.ParseFloat(c.value, 64)
	if err != nil {
		return c.value, nil //nolint:nilerr // whoever needs a number reports it
	}
	if c.style >= 0 && c.style < len(w.styles) {
		if written, ok := w.styles[c.style].write(n, w.from1904); ok {
			return written, nil
		}
	}
	if !strings.ContainsAny(c.value, ".eE") {
		return c.value, nil
	}
	// A spreadsheet keeps 15 digits. Any more are the noise of binary fractions.
	n, _ = strconv.ParseFloat(strconv.FormatFloat(n, 'e', 14, 64), 64)
	return strconv.FormatFloat(n, 'f', -1, 64), nil
}

var escaped = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// unescape restores the characters that XML cannot hold.
func unescape(s string) string {
	if !strings.Contains(s, "_x") {
		return s
	}
	return escaped.ReplaceAllStringFunc(s, func(code string) string {
		n, _ := strconv.ParseUint(code[2:6], 16, 16)
		return string(rune(n))
	})
}

func (w *Workbook) readStrings(part string) error {
	if w.parts[partKey(part)] == nil {
		return nil
	}
	var list struct {
		Items []struct {
			Text string   `xml:"t"`
			Runs []string `xml:"r>t"`
		} `xml:"si"`
	}
	err := w.decode(part, &list)
	for _, item := range list.Items {
		w.strings = append(w.strings, unescape(item.Text+strings.Join(item.Runs, "")))
	}
	return err
}

// timeStyle says what of a time a number format shows. The zero value is a format for other numbers.
type timeStyle struct{ date, clock, seconds bool }

// write returns a number as a time, if the format is for one and the number can be one.
func (s timeStyle) write(days float64, from1904 bool) (string, bool) {
	if s == (timeStyle{}) {
		return "", false
	}
	t, ok := typed.SerialTime(days, from1904)
	layout := "2006-01-02 15:04"
	if s.clock && days >= 0 && days < 1 {
		t, ok, layout = time.Time{}.Add(typed.PartOfDay(days)), true, "15:04"
	}
	switch {
	case s.seconds || t.Second() != 0 || t.Nanosecond() != 0:
		layout += ":05.999"
	case !s.clock && t.Hour() == 0 && t.Minute() == 0:
		layout = time.DateOnly
	}
	return t.Format(layout), ok
}

// literals are the parts of a format code that stand for no part of the value.
var literals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]|general`)

// builtInTimes are the formats that a workbook need not spell out (section 18.8.30), as far as they matter here.
var builtInTimes = map[int]string{
	14: "d", 15: "d", 16: "d", 17: "y", 18: "h", 19: "hs", 20: "h", 21: "hs", 22: "dh", 45: "s", 46: "hs", 47: "s",
}

func (w *Workbook) readStyles(part string) error {
	if w.parts[partKey(part)] == nil {
		return nil
	}
	type numberFormat struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	}
	var styles struct {
		Formats []numberFormat `xml:"numFmts>numFmt"`
		Cells   []numberFormat `xml:"cellXfs>xf"`
	}
	err := w.decode(part, &styles)
	codes := map[int]string{}
	for _, f := range styles.Formats {
		codes[f.ID] = literals.ReplaceAllString(strings.ToLower(f.Code), "")
	}
	for _, f := range styles.Cells {
		code := cmp.Or(codes[f.ID], builtInTimes[f.ID])
		w.styles = append(w.styles,
			timeStyle{strings.ContainsAny(code, "dy"), strings.ContainsAny(code, "hs"), strings.Contains(code, "s")})
	}
	return err
}

// place reads a reference such as B2 as a column from 0 and a line from 1.
func place(reference string) (column, line int, err error) {
	digits := strings.TrimLeft(reference, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	letters := reference[:len(reference)-len(digits)]
	for _, letter := range letters {
		column = column*26 + int(letter-'A') + 1
	}
	if line, err = strconv.Atoi(digits); err != nil || len(letters) > 3 || column < 1 || column > maxColumns {
		return 0, 0, fmt.Errorf("%.20q is not the name of a cell", reference)
	}
	return column - 1, line, nil
}

// cellName is the reverse of place.
func cellName(column, line int) string {
	name := strconv.Itoa(line)
	for ; column >= 0; column = column/26 - 1 {
		name = string(rune('A'+column%26)) + name
	}
	return name
}
