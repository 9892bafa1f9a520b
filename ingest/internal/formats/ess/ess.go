// Package ess reads the printed listings of ES&S's Unity: EL152 (terminals'
// events), EL68A (the system log), EL68 (manual changes) and EL155 (ballot images).
package ess

import (
	"regexp"
	"strconv"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/model/record"
)

// Formats lists this package's readers.
var Formats = []format.Format{
	{
		Name:     "ess-el152",
		Declares: record.Declaration{System: record.Unity},
		Read:     readEvents, Detect: has(`Votronic\s+PEB#\s+Type|` + firstEvent),
	},
	{
		Name:     "ess-el68a",
		Declares: record.Declaration{System: record.Unity},
		Read:     readSystemLog, Detect: has(`SYSTEM LOG LISTING|SYSTEM ACTION OR ERROR INFORMATION`),
	},
	{
		Name:     "ess-el68",
		Declares: record.Declaration{System: record.Unity},
		Read:     readChanges, Detect: has(`MANUAL CHANGES LOG LISTING`),
	},
	{
		Name:     "ess-el155",
		Declares: record.Declaration{System: record.Unity, HoldsMarks: true},
		Read:     readImages, Detect: has(`VOTR\.\s+B/I\s+CANDIDATES RECEIVING`),
	},
}

const manufacturer = "ES&S"

// firstEvent is a terminal's first line, by which a reprint with no header is known.
const firstEvent = `^\d{7} +\d+ +[A-Z]{3} +\d{1,4}[-/]\d\d?[-/]\d{1,4} +[\d:]{7,8} +(?:\d{7}|\d\d) `

// has recognises a listing by a line among its first few.
func has(pattern string) func(format.Head) bool {
	telling := regexp.MustCompile(`(?m)^(?:\x1b\S*|\s|USER DATE +TIME)*(?:` + pattern + `)`)
	return func(head format.Head) bool { return telling.Match(head.Plain(2048)) }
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
