package openelections

import (
	"regexp"
	"strings"

	"tallytrace/ingest/internal/syntax/table"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

// column is a column beyond those that every file has.
type column struct {
	at   int
	name string
}

var (
	modeWord = regexp.MustCompile(`(?i)early|absentee|mail|provisional|election.?day|advance|limited|poll(s|ing)|` +
		`machine|affidavit|in.?person|one.?stop|military|overseas|uocava|fail.?safe|emergency|federal|paper`)
	areaWord    = regexp.MustCompile(`^(assembly_district|ward|town|township|city|municipality)$`)
	electionDay = regexp.MustCompile(`election_?day|poll|machine`)
)

// sortColumns sorts the further columns into modes of voting, areas and others.
func (f *file) sortColumns() {
	for i, heading := range f.Header {
		c := column{i, strings.Join(strings.Fields(strings.ToLower(heading)), "_")}
		switch known := f.Kind.Columns[typed.Key(heading)]; {
		case known != "" && known != "election_day":
		case areaWord.MatchString(c.name):
			f.areas = append(f.areas, c)
		case modeWord.MatchString(heading):
			f.modes = append(f.modes, c)
			f.hasDayMode = f.hasDayMode || electionDay.MatchString(c.name)
		default:
			f.others = append(f.others, c)
		}
	}
}

func (c column) of(r table.Row) string {
	if c.at >= len(r.Cells) {
		return ""
	}
	return r.Cells[c.at]
}

// readModes keeps a row's counts by mode where they account for all its votes. Many files give only some modes, so
// a shortfall is told only where the row gives them all.
func (f *file) readModes(r table.Row, to *row) {
	var sum, further int64
	var words string
	for _, c := range f.others {
		if n, ok := f.count(c.of(r)); ok {
			further += n
		} else {
			words += c.of(r)
		}
	}
	start, given, isDamaged := len(f.byMode), 0, false
	isMasked := false
	for _, c := range f.modes {
		n, ok := f.count(c.of(r))
		if ok {
			sum, given = sum+n, given+1
		} else {
			n, isDamaged = withheld, isDamaged || c.of(r) != "" && !masked.MatchString(c.of(r))
			isMasked = isMasked || !noFigure.MatchString(c.of(r))
		}
		f.byMode = append(f.byMode, n)
	}
	to.variant, to.modes = f.variants.of(words), int32(start)
	switch {
	case isDamaged && !f.hasVotes:
		to.votes = unreadable
		f.Out.Problem(r.Line, record.Unread, "one of the row's modes is not a count")
	case isDamaged:
		f.note(to.line, "one of the row's modes is not a count, so only its votes are kept")
	case given > 0 && to.votes == withheld && (!f.hasVotes || given == len(f.modes) && f.hasDayMode && given > 1):
		to.votes, to.isShort = sum, isMasked
	}
	if given > 0 && sum == to.votes {
		return
	}
	to.modes, f.byMode = -1, f.byMode[:start]
	isWhole := given == len(f.modes) && given > 1 && f.hasDayMode && sum > 0
	if to.votes >= 0 && sum+further != to.votes && (sum > to.votes || isWhole) {
		f.note(to.line, "the row gives %d, and its modes make %d; the first is used", to.votes, sum)
	}
}
