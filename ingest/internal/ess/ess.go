// Package ess reads the printed listings of ES&S's Unity: EL152 (terminals'
// events), EL68A (the system log), EL68 (manual changes) and EL155 (ballot images).
package ess

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"
	"time"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/record"
	"tallytrace/internal/text"
	"tallytrace/internal/typed"
)

// Formats lists this package's readers.
var Formats = []format.Format{
	{Name: "ess-el152", Read: readEvents, Detect: has(`Votronic\s+PEB#\s+Type|^\d{7} +\d+ +[A-Z]{3} +\d\d/\d\d/\d{2,4} +[\d:]{8} +\d{7} `)},
	{Name: "ess-el68a", Read: readSystemLog, Detect: has(`SYSTEM LOG LISTING|SYSTEM ACTION OR ERROR INFORMATION`)},
	{Name: "ess-el68", Read: readChanges, Detect: has(`MANUAL CHANGES LOG LISTING`)},
	{Name: "ess-el155", Read: readImages, Detect: has(`VOTR\.\s+B/I\s+CANDIDATES RECEIVING`)},
}

const manufacturer = "ES&S"

// has recognises a listing by a line among its first few.
func has(pattern string) func(format.Head) bool {
	telling := regexp.MustCompile(`(?m)^(?:\x1b\S*|\s|USER DATE +TIME)*(?:` + pattern + `)`)
	return func(head format.Head) bool { return telling.Match(head.Plain(2048)) }
}

// listing yields a printout's lines without printer codes, blank lines and page headers.
type listing struct {
	lines *format.Lines
	out   format.Sink
	title *regexp.Regexp // the lines of a page header that start or end it
	text  string
	line  int

	log         record.Log
	electionDay time.Time
	precinct    []string // the id and name in the page header, if any
	heading     int      // how many more lines may be the election's name and date
	printed     bool     // it starts with a printer's set-up
	reset       bool     // the last line so far was the printer's reset, which ends a whole listing
}

func newListing(in *format.Input, out format.Sink, title string) *listing {
	return &listing{lines: in.Lines(), out: out, title: regexp.MustCompile(title), printed: bytes.HasPrefix(in.Head.Text, []byte("\x1b"))}
}

var (
	printerCode = regexp.MustCompile(`\x1b(?:[!-/][` + "`" + `-~]?[-+.0-9a-z]*[@-^]|[0-~])?|[\f\x00\x1a]`)
	runDate     = regexp.MustCompile(`RUN DATE: *((\d\d)/(\d\d)/(\d\d(?:\d\d)?) +(\d\d?):(\d\d) *([AP]M))`)
	electionID  = regexp.MustCompile(`ELECTION ID: *(\S+)`)
	precinct    = regexp.MustCompile(`PRECINCT +(\w+) +- *(.*?) *(?:ELECTION ID.*)?$`)
)

// next moves to the next line that is not part of a page's furniture. isRecord
// is a quick test that spares most lines the patterns.
func (l *listing) next(isRecord func(string) bool) bool {
	for l.lines.Next() {
		raw := l.lines.Plain()
		if l.text, l.line = raw, l.lines.Number(); strings.ContainsFunc(raw, func(r rune) bool { return r < ' ' }) {
			l.text = printerCode.ReplaceAllString(raw, "")
		}
		l.text = strings.TrimRight(l.text, " \t")
		switch {
		case l.text == "":
			l.reset = l.reset || strings.HasSuffix(strings.TrimSpace(raw), "\x1bE")
		case l.printed && !l.lines.Ended() && !strings.HasSuffix(raw, "\x1bE"):
			l.out.Problem(l.line, record.Cut, "the listing is cut short in this line: %s", text.Quote(strings.TrimSpace(l.text)))
			l.reset = true
		case isRecord(l.text):
			l.heading, l.reset = 0, false
			return true
		case !l.header():
			l.reset = false
			return true
		}
	}
	return false
}

func (l *listing) header() bool {
	switch {
	case strings.Contains(l.text, "RUN DATE:"):
		l.heading = 0
		if m := precinct.FindStringSubmatch(l.text); m != nil {
			l.precinct = m[1:]
		}
		if m := runDate.FindStringSubmatch(l.text); m != nil && l.log.GeneratedLine == 0 {
			l.log.Generated = record.WallClock(m[1], fullYear(m[4]), number(m[2]), number(m[3]), hourOf(m[5], m[7] == "PM"), number(m[6]), 0)
			l.log.Generated.Seconds, l.log.GeneratedLine = false, l.line
		}
		if m := electionID.FindStringSubmatch(l.text); m != nil && l.log.ElectionLine == 0 {
			l.log.ElectionID, l.log.ElectionLine = m[1], l.line
		}
	case l.title.MatchString(l.text):
		if l.heading = 0; strings.Contains(l.text, "LISTING") {
			l.heading = 4
		}
	case l.heading > 0:
		l.heading--
		if day := typed.ParseDate(l.text).Day(); !day.IsZero() {
			l.electionDay = day
		}
	default:
		return false
	}
	return true
}

func (l *listing) unread(what string) {
	l.out.Problem(l.line, record.Unread, "not %s or a page header: %s", what, text.Quote(strings.TrimSpace(l.text)))
}

// finish returns what stopped the scan, if anything.
func (l *listing) finish() error {
	if l.printed && !l.reset && l.lines.Err() == nil {
		l.out.Problem(l.lines.Number(), record.Note, "the printer code that ends a listing is missing, so pages may be too")
	}
	return l.lines.Err()
}

// number reads digits. Anything else is -1, which no date or time accepts.
func number(digits string) int {
	n, err := strconv.Atoi(digits)
	if err != nil {
		return -1
	}
	return n
}

func fullYear(digits string) int {
	if len(digits) == 2 && number(digits) >= 0 {
		return 1970 + (number(digits)+30)%100
	}
	return number(digits)
}

func hourOf(digits string, pm bool) int {
	hour := number(digits)
	switch {
	case hour > 12:
		return hour
	case pm:
		return hour%12 + 12
	}
	return hour % 12
}
