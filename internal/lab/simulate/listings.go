package simulate

import (
	"bufio"
	"fmt"
	"iter"
	"strings"
)

// This file writes ES&S printed listings.

const (
	printerSetup  = "\x1bE\x1b&l2a0o7c067F\x1b(s0p16.66h3b6T\x1b&a00L\r\n"
	listingID     = "ELECTION ID: 00110524\r\n\r\n"
	linesOnAPage  = 62
	listingMinute = "01-02 03:04 pm"
)

var runDate = "RUN DATE:" + canvassDay.local().Format("01/02/06") + " 09:00 AM"

// encodeListing writes events as an iVotronic event log (EL152).
func encodeListing(w *bufio.Writer, runs iter.Seq[[]event]) {
	lines := 0
	for run := range runs {
		cartridge := "0"
		writeEvents(w, run, func(l line, i int, e *event) line {
			terminal, shown := "", ""
			if id, ok := strings.CutPrefix(e.details, "media="); ok && cartridgeNumber(id) != cartridge {
				cartridge = cartridgeNumber(id)
				shown = cartridge
			}
			if lines%linesOnAPage == 0 {
				l = fmt.Appendf(
					l,
					"%s%-76s%sVotronic  PEB#   Type    Date       Time     Event\r\n\r\n",
					printerSetup,
					runDate,
					listingID,
				)
			}
			if i == 0 || lines%linesOnAPage == 0 {
				terminal, shown = e.device.id, cartridge
			}
			lines++
			text := e.code.iVotronic
			if e.outcome == failure {
				text = paperJam.iVotronic
			}
			l = l.padded(terminal, 9).padded(shown, 8).text("SUP   ")
			return line(
				(e.at + e.skew).local().AppendFormat(l, "01/02/2006 15:04:05"),
			).text("   ").
				text(text).
				text("\r\n")
		})
	}
}

func (l line) padded(s string, width int) line {
	const spaces = "          "
	return l.text(s).text(spaces[:max(1, width-len(s))])
}

// cartridgeNumber turns a media id into the six digits that an iVotronic has room for.
func cartridgeNumber(id string) string {
	if id == "TEST" {
		return "999999"
	}
	digits := "0" + id[1:]
	return string(rune('1'+strings.IndexByte("MAC", id[0]))) + digits[len(digits)-5:]
}

// writeImages writes a listing of ballot images (EL155). To keep it small it
// shows the first contest only.
func (c *county) writeImages(out *folder) {
	if c.NoImages {
		return
	}
	top := c.contests[0]
	out.write("tabulation/ballot-images.txt", func(w *bufio.Writer) {
		for _, u := range c.units {
			if len(u.devices) == 0 {
				continue
			}
			place := fmt.Sprintf("PRECINCT %4s - %s", strings.TrimLeft(u.id, "0"), u.name)
			fmt.Fprintf(
				w,
				"%s%-51s%-57s%sVOTR.    B/I     CANDIDATES RECEIVING A VOTE\r\n\r\n",
				printerSetup,
				runDate,
				place,
				listingID,
			)
			for _, d := range u.devices {
				for i := range d.counted - d.lostImages {
					choice := 0
					if i >= u.leaning(d.counted) {
						choice = 1
					}
					fmt.Fprintf(
						w,
						"%s    1 * %4d %-40s%s\r\n",
						d.id,
						choice+1,
						top.choices[choice].name,
						strings.ToUpper(top.name),
					)
				}
			}
		}
	})
}

// manualChange is a figure that was typed over another.
type manualChange struct {
	unit     *unit
	at       instant
	item     string
	old, new int
}

// writeManualChanges writes the tabulation computer's list of them (EL68), if there are any.
func (c *county) writeManualChanges(out *folder) {
	if len(c.changes) == 0 {
		return
	}
	out.write("tabulation/manual-changes.txt", func(w *bufio.Writer) {
		fmt.Fprintf(
			w,
			"%s%-50s%s\r\n%50sGeneral Election\r\n%50s%s\r\n%-108s%s",
			printerSetup,
			"MANUAL CHANGES LOG LISTING",
			countyName,
			"",
			"",
			electionDay.local().Format("January 2, 2006"),
			runDate,
			listingID,
		)
		fmt.Fprintf(w, "  %-40s%-37sUSER  DATE   TIME    GRP     OLD       NEW\r\n", "PRECINCT", "CANDIDATE")
		for _, m := range c.changes {
			place := m.unit.id
			if !c.Unprepared {
				place += " " + m.unit.name
			}
			fmt.Fprintf(w, "\r\n%-40s%-45s%s  1 %8d %9d\r\n",
				place, m.item, m.at.local().Format(listingMinute), m.old, m.new)
		}
	})
}
