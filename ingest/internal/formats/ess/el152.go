package ess

import (
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/model/record"
)

// eventLine is one line of an EL152 listing. A blank terminal or PEB repeats the one above.
type eventLine struct {
	terminal, peb string
	kind          string // of the PEB
	time          record.Stamp
	code, text    string
}

func readEvents(in *format.Input, out format.Sink) error {
	l := newListing(in, out, `Votronic\s+PEB#`)
	var line eventLine
	var parsed bool
	var e record.Event
	parts := map[string]int{}
	for l.next(func(s string) bool { parsed = line.parse(s); return parsed }) {
		if !parsed {
			l.other("an event")
			if l.text[0] >= '0' && l.text[0] <= '9' && !isWords(l.text) { // what follows is not the last terminal's
				terminal, _ := word(l.text)
				e.Part, e.MediaID = partOf(parts, terminal, l.line, out), ""
			}
			continue
		}
		if line.terminal != "" || e.Part == 0 {
			if part := partOf(parts, line.terminal, l.line, out); part != e.Part {
				e.Part, e.MediaID = part, ""
			}
		}
		if line.peb != "" {
			if e.MediaID = line.peb; strings.Trim(line.peb, "0") == "" {
				e.MediaID = ""
			}
		}
		e.Line, e.Time, e.Type, e.EventID, e.Description = l.line, line.time, line.kind, line.code, line.text
		if e.EndLine = 0; l.end > l.line {
			e.EndLine = l.end
		}
		out.Event(&e)
	}
	l.log.Lexicon, l.log.HasSeconds, l.log.HasEventIDs = "ess-el152", true, true
	out.Add(l.log)
	return l.finish()
}

func partOf(parts map[string]int, terminal string, line int, out format.Sink) int {
	if parts[terminal] == 0 {
		parts[terminal] = len(parts) + 1
		out.Add(
			record.Device{
				Part:         parts[terminal],
				Line:         line,
				DeviceID:     terminal,
				Manufacturer: manufacturer,
				Model:        "iVotronic",
				Type:         "dre",
			},
		)
	}
	return parts[terminal]
}

func word(s string) (first, rest string) {
	start := 0
	for start < len(s) && s[start] <= ' ' {
		start++
	}
	end := start
	for end < len(s) && s[end] > ' ' {
		end++
	}
	return s[start:end], s[end:]
}

func isDigits(s string) bool {
	for i := range len(s) {
		if s[i]-'0' > 9 {
			return false
		}
	}
	return s != ""
}

const terminalDigits = 7

// parse goes by words and not columns, since copies lose their spacing.
func (l *eventLine) parse(s string) bool {
	*l = eventLine{}
	date, rest := word(s)
	if isDigits(date) && (len(date) >= terminalDigits || s[0] > ' ' && isDigits(first(rest))) {
		l.terminal = date
		date, rest = word(rest)
	}
	if isDigits(date) {
		l.peb = date
		date, rest = word(rest)
	}
	if date != "" && !isDigits(date[:1]) {
		l.kind = date
		date, rest = word(rest)
	}
	start := len(s) - len(rest) - len(date)
	clock, rest := word(rest)
	raw := s[start : len(s)-len(rest)]
	l.code, rest = word(rest)
	separator := "/"
	if !strings.Contains(date, separator) {
		separator = "-"
	}
	month, dayOfMonth, year := thirds(date, separator)
	if len(month) == len("2006") {
		year, month, dayOfMonth = month, dayOfMonth, year
	}
	hour, minute, second := thirds(clock, ":")
	if len(year) < 2 || len(second) != 2 || !isDigits(l.code) {
		return false
	}
	l.text = strings.TrimSpace(rest)
	l.time = record.WallClock(raw, fullYear(year), number(month), number(dayOfMonth),
		number(hour), number(minute), number(second))
	return true
}

func thirds(s, separator string) (a, b, c string) {
	a, s, _ = strings.Cut(s, separator)
	b, c, _ = strings.Cut(s, separator)
	return a, b, c
}

func first(s string) string {
	w, _ := word(s)
	return w
}
