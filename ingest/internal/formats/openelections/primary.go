package openelections

import (
	"cmp"
	"path"
	"regexp"
	"strings"
)

var (
	// fileName is the project's pattern: the date, the state and the kind of election.
	fileName = regexp.MustCompile(`^(\d{4})\d{4}__([a-z]{2})__(.*)`)
	// topTwoSince has the states whose primaries put all parties in one contest, with the first such year.
	topTwoSince = map[string]string{"ak": "2022", "ca": "2011", "la": "1975", "wa": "2008"}
	partyOffice = regexp.MustCompile(`(?i)president|committee|delegate`)
	oneSeat     = regexp.MustCompile(`(?i)^(president|governor|attorney general|secretary of state|sheriff|` +
		`u\.? ?s\.? (senat|house|rep)|united states (senat|rep))`)
)

// primaryOffices returns a test of whether an office has a contest for each party. The rows alone cannot tell a
// party primary from a top-two primary or a special election, so the file's name decides where it says.
func (f *file) primaryOffices(m *meanings) func(office string) bool {
	base := strings.ToLower(path.Base(f.Path()))
	parts := fileName.FindStringSubmatch(base)
	isPrimary := parts != nil && (strings.Contains(base, "primary") || strings.Contains(base, "caucus"))
	switch {
	case isPrimary && topTwoSince[parts[2]] != "" && parts[1] >= topTwoSince[parts[2]]:
		return partyOffice.MatchString
	case isPrimary, parts != nil && (strings.Contains(base, "general") || strings.Contains(base, "special")):
	case f.looksLikePrimary(m):
		isPrimary = true
		f.note(int32(f.HeaderLine), "its rows look like a primary's, so each party's contest is kept apart; if it is "+
			"not, name the file like 20241105__pa__general__county.csv")
	}
	return func(string) bool { return isPrimary }
}

// looksLikePrimary reports whether rivals for one seat mostly share a party or, where that shows nothing, whether
// ballots are given only by party.
func (f *file) looksLikePrimary(m *meanings) bool {
	type slate struct {
		office name
		unit   int32
		party  string
	}
	isOneSeat := describe(&f.offices, oneSeat.MatchString)
	first, isSeen, hasRivals := map[slate]name{}, map[name]bool{}, map[name]bool{}
	var byParty, whole bool
	for i := range f.rows {
		r := &f.rows[i]
		switch party := m.party(r); {
		case m.unitStatistic(r) == ballots:
			byParty, whole = byParty || party != "", whole || party == ""
		case (isOneSeat[r.office] || r.voteFor == 1) && m.candidates[r.candidate] == person &&
			(party == "DEM" || party == "REP"):
			key := slate{r.office, r.unit, party}
			if first[key] == 0 {
				first[key] = r.candidate
			}
			if isSeen[r.office] = true; first[key] != r.candidate {
				hasRivals[r.office] = true
			}
		}
	}
	return len(hasRivals) > 0 && 4*len(hasRivals) >= len(isSeen) || byParty && !whole
}

// splitBlocks adds the offices whose rows name no party, but which come once in each party's block of a unit's rows,
// with other candidates.
func (f *file) splitBlocks(m *meanings, isPrimary []bool, isSplit map[name]bool) {
	type block struct {
		party string
		first name
	}
	blocks, party := map[name]block{}, ""
	for i := range f.rows {
		r, above := &f.rows[i], &f.rows[max(i-1, 0)]
		if r.unit != above.unit {
			clear(blocks)
		}
		party = cmp.Or(m.parties[r.party], party)
		if !isPrimary[r.office] || m.unitStatistic(r) != person || r.office == above.office && r.unit == above.unit {
			continue
		}
		if b, ok := blocks[r.office]; ok && b.party != party && b.first != r.candidate && r.party == 0 {
			isSplit[r.office] = true
		}
		blocks[r.office] = block{party, r.candidate}
	}
}
