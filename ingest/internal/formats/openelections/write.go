package openelections

import (
	"regexp"
	"slices"

	"tallytrace/internal/model/record"
)

func (f *file) write() {
	f.isUsed = make([]bool, len(f.units))
	for _, c := range f.contests[1:] {
		f.writeContest(c)
	}
	f.writeUnits(f.contests[0])
	if !slices.ContainsFunc(f.contests, func(c *contest) bool { return len(c.series) > 0 }) {
		f.Out.Problem(f.HeaderLine, record.Unread, "no contest and no count of ballots follows the header")
	}
}

func known(votes int64) record.Opt[int64] {
	return record.Opt[int64]{V: max(votes, 0), Valid: votes >= 0}
}

// isPrecinct reports whether a row is of a unit, and not of the whole jurisdiction.
func (f *file) isPrecinct(r *row) bool {
	u := f.units[r.unit]
	return u.scope != 0 || u.label != blank && u.label != countyTotal
}

func (f *file) writeContest(c *contest) {
	f.settleWriteIns(c)
	f.settleNameless(c)
	out := record.ResultContest{Line: int(c.line), ContestID: c.name, Name: c.name}
	if c.voteFor > 0 {
		out.VoteFor = record.Some(int64(c.voteFor))
	}
	var choices []*record.ResultChoice
	byName := map[[2]string]*record.ResultChoice{}
	for _, s := range c.series {
		if !s.role.isChoice() || f.parts(s).rows == 0 {
			continue
		}
		key := [2]string{s.choice, s.party}
		if byName[key] == nil {
			byName[key] = &record.ResultChoice{Line: int(s.rows[0].line), ContestID: c.name, ChoiceID: s.choice,
				Name: s.choice, Party: s.party, IsWriteIn: s.role >= writeIns}
			choices = append(choices, byName[key])
		}
		f.writeVotes(c, s, byName[key])
	}
	f.checkGrandTotals(c)
	if len(choices) == 0 {
		f.note(c.line, "%q has statistics and no choice, and is left out", c.name)
		return
	}
	f.addStatistics(c, &out)
	f.Out.Add(out)
	for _, choice := range choices {
		f.Out.Add(choice)
	}
}

func (f *file) writeVotes(c *contest, s *series, choice *record.ResultChoice) {
	var part record.ResultVotes // the sink copies it
	for _, r := range s.rows {
		if r.dropped {
			continue
		}
		part = record.ResultVotes{Line: int(r.line), ContestID: c.name, ChoiceID: s.choice, Party: s.party}
		if f.isPrecinct(r) {
			part.UnitID, part.UnitName, f.isUsed[r.unit] = f.units[r.unit].id, f.units[r.unit].name, true
		}
		if r.votes == withheld || r.isShort {
			f.Out.Add(record.ResultGap{Line: part.Line, ContestID: c.name, ChoiceID: s.choice})
		}
		if part.Votes = known(r.votes); r.modes < 0 {
			f.Out.Add(&part)
			continue
		}
		for i, mode := range f.modes {
			if part.Group, part.Votes = mode.name, known(f.byMode[int(r.modes)+i]); part.Votes.Valid {
				f.Out.Add(&part)
			}
		}
		if r.isShort {
			part.Group, part.Votes = "", known(withheld)
			f.Out.Add(&part)
		}
	}
	switch parts := f.parts(s); {
	case s.total == nil || !s.total.dropped:
	case !f.isComparable(s):
	case s.scope != 0:
		if parts.gaps == 0 {
			f.Out.Add(record.ResultSum{Line: int(s.total.line), ContestID: c.name,
				Item: s.choice + " in " + f.counties.text(s.scope), Stated: s.total.votes, Parts: parts.votes})
		}
	default:
		choice.Line, choice.Votes = int(s.total.line), known(s.total.votes)
	}
}

// isComparable reports whether the case may set a series' total against its parts. Where our own reading could be
// the cause of a difference it may not, and the user is told of the difference.
func (f *file) isComparable(s *series) bool {
	parts := f.parts(s)
	if parts.votes == s.total.votes || parts.gaps > 0 && parts.votes < s.total.votes || s.isProved && !s.isDoubtful {
		return true
	}
	f.note(
		s.total.line,
		"this row is taken for the total of %q and gives %d, but the rows taken for its parts make %d, "+
			"which is used; the file may have been misread",
		s.choice,
		s.total.votes,
		parts.votes,
	)
	return false
}

// checkGrandTotals sets the totals of a file of several counties against all their parts.
func (f *file) checkGrandTotals(c *contest) {
	sums := map[[2]string]int64{}
	for _, s := range c.series {
		sums[[2]string{s.choice, s.party}] += f.parts(s).votes
	}
	for _, s := range c.series {
		sum := sums[[2]string{s.choice, s.party}]
		if s.total != nil && f.units[s.total.unit].label == grandTotal && s.total.votes != sum {
			f.note(
				s.total.line,
				"this total of all counties is %d, and they make %d, which is used",
				s.total.votes,
				sum,
			)
		}
	}
}

// settleNameless takes the rows with neither candidate nor party for a contest's total, if they are about that large.
func (f *file) settleNameless(c *contest) {
	var nameless []*series
	var theirs, others int64
	for _, s := range c.series {
		if s.choice == noName {
			nameless, theirs = append(nameless, s), theirs+f.parts(s).votes
		} else if s.role.isChoice() {
			others += f.parts(s).votes
		}
	}
	if others > 0 && 50*theirs >= 49*others {
		for _, s := range nameless {
			s.role = allVotes
		}
	} else if len(nameless) > 0 {
		f.note(nameless[0].rows[0].line, "the row names no candidate; such rows of %q are kept as one choice", c.name)
	}
}

var writeInDetail = regexp.MustCompile(`(?i)write.?in|assigned`)

// settleWriteIns keeps either the total of a contest's write-ins or its details, where a county gives both.
func (f *file) settleWriteIns(c *contest) {
	for _, total := range c.series {
		if total.role != allWriteIn {
			continue
		}
		var details []*series
		var sum int64
		for _, s := range c.series {
			if s.scope == total.scope && s.role < allWriteIn && writeInDetail.MatchString(s.choice) {
				details, sum = append(details, s), sum+f.parts(s).votes
			}
		}
		if stated := f.parts(total).votes; len(details) > 0 && sum >= stated {
			details = []*series{total}
		} else if sum > 0 {
			f.note(total.rows[0].line, "the write-ins of %q total %d and their details %d, so only the total is kept",
				c.name, stated, sum)
		}
		for _, s := range details {
			s.role = ignored
		}
	}
}

// addStatistics gives a contest its statistics, and sets its choices against any total of votes that it states.
func (f *file) addStatistics(c *contest, out *record.ResultContest) {
	var sums [ignored + 1]int64
	var units [ignored + 1]map[int32]bool
	var votes int64
	var gaps int
	for _, s := range c.series {
		what, parts := s.role, f.parts(s)
		if what.isChoice() {
			what, votes, gaps = person, votes+parts.votes, gaps+parts.gaps
		}
		if units[what] == nil {
			units[what] = map[int32]bool{}
		}
		isAgain := false // two names for one figure, such as "Ballots Cast" and "Total Ballots"
		for _, r := range s.rows {
			if !r.dropped && r.votes >= 0 {
				isAgain = isAgain || units[what][r.unit]
				units[what][r.unit] = true
			}
		}
		if isAgain && (what == ballots || what == registered || what == allVotes) {
			units[what] = nil
			if sums[what] == parts.votes || what == allVotes {
				continue
			}
		}
		sums[what] += parts.votes
	}
	figure := func(what role) record.Opt[int64] {
		return record.Opt[int64]{V: sums[what], Valid: len(units[what]) > 0}
	}
	isWhole := func(what role) bool { return len(units[what]) >= max(1, len(units[person])) }
	out.Undervotes, out.Overvotes = figure(undervotes), figure(overvotes)
	out.Blanks, out.Invalid = figure(blanks), figure(invalid)
	if isWhole(ballots) {
		out.Ballots = figure(ballots)
	}
	if isWhole(registered) {
		out.Registered = figure(registered)
	}
	all := votes + sums[undervotes] + sums[overvotes] + sums[blanks] + sums[invalid]
	if stated := sums[allVotes]; isWhole(allVotes) && gaps == 0 && (stated < votes || stated > all) {
		f.note(
			c.line,
			"the rows of total votes for %q make %d, and its choices %d, which is used",
			c.name,
			stated,
			votes,
		)
	}
}
