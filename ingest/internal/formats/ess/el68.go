package ess

import (
	"regexp"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

var (
	changeLine = regexp.MustCompile(`^(.*?)` + stampPattern + `(?: +(\d\d?))? +(-?[\d,]+) +(-?[\d,]+)$`)
	unitStart  = regexp.MustCompile(`^(\d+)\b *(.*?)(?: {3,}(.*)| +(VOTERS|BALLOTS CAST.*))?$`)
)

// The columns at which the candidate and the user start.
const itemColumn, userColumn = 40, 77

func readChanges(in *format.Input, out format.Sink) error {
	l := newListing(in, out, `MANUAL CHANGES LOG LISTING|PRECINCT\s+CANDIDATE\s+USER`)
	var c record.ManualChange // a blank unit or item repeats the one above
	for l.next(changeLine.MatchString) {
		m := changeLine.FindStringSubmatch(l.text)
		if m == nil {
			if captionWords.MatchString(l.text) { // other words may be the unit or item of the next change
				l.other("a change")
			} else {
				l.unread(l.line, l.text, "a change")
			}
			continue
		}
		unit, item, user := splitChange(m[1])
		if u := unitStart.FindStringSubmatch(unit); u != nil {
			c.UnitID, c.UnitName, item = u[1], typed.Squeeze(u[2]), u[3]+u[4]+item
		} else {
			item = unit + item
		}
		if item = typed.Squeeze(item); item != "" {
			c.Item = item
		} else if m[8] == "" && c.Group != "" {
			c.Item = "VOTERS" // only registration has no group, and its heading may be on a page that is missing
		}
		c.Line, c.UserID, c.Group, c.Old, c.New = l.line, user, m[8], record.ParseCount(m[9]), record.ParseCount(m[10])
		c.IsVoters, c.IsBallots = c.Item == "VOTERS", c.Item == "BALLOTS CAST" || c.Item == "BALLOTS CAST - TOTAL"
		c.Time = record.Stamp{Raw: m[2]}
		if anchor, known := l.anchor(); known {
			c.Time = l.after(parseUndated(m[2:8]), anchor)
		}
		if !c.Old.Valid || !c.New.Valid {
			out.Problem(l.line, record.Unread, "%q and %q are not both counts", m[9], m[10])
		}
		out.Add(c)
		out.Count(1)
	}
	return l.finish()
}

// splitChange divides what comes before the date. Where the spacing is lost it is all returned first.
func splitChange(s string) (unit, item, user string) {
	r := []rune(s)
	if len(r) <= userColumn {
		return strings.TrimSpace(s), "", ""
	}
	return strings.TrimSpace(
			string(r[:itemColumn]),
		), string(
			r[itemColumn:userColumn],
		), strings.TrimSpace(
			string(r[userColumn:]),
		)
}
