package openelections

import (
	"cmp"
	"regexp"
	"strings"
)

// contest is a contest, or the units' own ballots and registration.
type contest struct {
	name    string
	line    int32
	voteFor int16 // -1 where its rows disagree
	ofUnits bool
	series  []*series
}

// series is the rows of one choice on one party line, or of one statistic, in one county.
type series struct {
	choice, party string
	role          role
	scope         name
	rows          []*row
	total         *row // the row that states the sum of the others, if any
	isProved      bool // that row's unit is shown to be a total, so a difference is the file's
	isDoubtful    bool // rows were repeated
}

// meanings holds what each office, candidate and party stands for.
type meanings struct {
	offices, candidates    []role
	parties                []string
	inOffice, inCandidates []string // a party named there, as in "Ballots Cast - Republican"
}

func (f *file) meanings() *meanings {
	named := func(text string) string { return partyOf(partyWord.FindString(words(text))) }
	return &meanings{
		describe(&f.offices, officeRoleOf), describe(&f.candidates, roleOf), describe(&f.parties, partyOf),
		describe(&f.offices, named), describe(&f.candidates, named),
	}
}

// unitStatistic returns a row's role if it belongs to no contest, and otherwise person.
func (m *meanings) unitStatistic(r *row) role {
	office, candidate := m.offices[r.office], m.candidates[r.candidate]
	switch {
	case office == person && (r.office != 0 || candidate.isChoice()):
		return person
	case candidate == ballots && office != registered, candidate == registered:
		return candidate
	case office != person && (candidate.isChoice() || candidate == allVotes || candidate == ballots):
		return office
	}
	return ignored
}

func (m *meanings) party(r *row) string {
	if m.unitStatistic(r) == person {
		return m.parties[r.party]
	}
	return cmp.Or(m.parties[r.party], m.inOffice[r.office], m.inCandidates[r.candidate])
}

type contestKey struct {
	office, county name
	party          string
}

func (f *file) sortIntoContests() {
	type seriesKey struct {
		contest                         *contest
		office, candidate, party, scope name
	}
	m := f.meanings()
	isSplit, homes := f.splitOffices(m), f.localContests(m)
	contests, all := map[contestKey]*contest{}, map[seriesKey]*series{}
	ofUnits := &contest{ofUnits: true}
	f.contests = append(f.contests, ofUnits)
	var lastParty string
	for i := range f.rows {
		r := &f.rows[i]
		u, c, what, party := f.units[r.unit], ofUnits, m.unitStatistic(r), m.party(r)
		if what == ignored {
			continue
		}
		if what == person {
			key := contestKey{office: r.office, county: homes[[2]name{r.office, u.county}]}
			if lastParty = cmp.Or(party, lastParty); isSplit[r.office] {
				if party == "" && f.notes[partyGuessed] == 0 {
					f.note(r.line, partyGuessed)
				}
				key.party = lastParty
			}
			if c = contests[key]; c == nil {
				c = &contest{name: f.contestName(key), line: r.line}
				contests[key], f.contests = c, append(f.contests, c)
			}
			what, party = m.candidates[r.candidate], f.parties.text(r.party)
			c.allow(r.voteFor)
		}
		key := seriesKey{c, r.office, r.candidate, r.party, u.scope}
		s := all[key]
		if s == nil {
			s = &series{choice: f.candidates.text(r.candidate), party: party, role: what, scope: u.scope}
			if c.ofUnits {
				s.choice = cmp.Or(s.choice, f.offices.text(r.office))
			}
			s.choice = cmp.Or(s.choice, party, noName)
			all[key], c.series = s, append(c.series, s)
		}
		s.rows = append(s.rows, r)
	}
}

const noName = "(no name)"

const partyGuessed = "this row of a primary has no party; such rows are counted with the party of the row above"

func (c *contest) allow(voteFor int16) {
	if c.voteFor == 0 {
		c.voteFor = voteFor
	} else if voteFor != 0 && voteFor != c.voteFor {
		c.voteFor = -1
	}
}

func (f *file) contestName(key contestKey) string {
	name := cmp.Or(f.offices.text(key.office), "(no office)")
	if which := strings.TrimSpace(f.counties.text(key.county) + " " + key.party); which != "" {
		name += " (" + which + ")"
	}
	return name
}

// splitOffices returns the offices that hold the primaries of more than one party.
func (f *file) splitOffices(m *meanings) map[name]bool {
	isPrimary := describe(&f.offices, f.primaryOffices(m))
	first, isSplit := map[name]string{}, map[name]bool{}
	for i := range f.rows {
		r := &f.rows[i]
		if party := m.parties[r.party]; party != "" && isPrimary[r.office] {
			first[r.office] = cmp.Or(first[r.office], party)
			isSplit[r.office] = isSplit[r.office] || party != first[r.office]
		}
	}
	f.splitBlocks(m, isPrimary, isSplit)
	return isSplit
}

var (
	wideOffice = regexp.MustCompile(
		`(?i)^(president|(lieutenant |lt\.? )?governor|attorney general|secretary of state|` +
			`u\.? ?s\.? |united states|state |straight|general assembly)|congress`,
	)
	localOffice = regexp.MustCompile(`(?i)\b(county|city|town|township|village|borough|school|sheriff|mayor|local)\b`)
)

// localContests finds the offices that are different contests in different counties. Counties that share a candidate
// share the contest. For each such office and county, it returns the first county of that contest.
func (f *file) localContests(m *meanings) map[[2]name]name {
	if !f.manyCounties {
		return nil
	}
	isWide, isLocal := describe(&f.offices, wideOffice.MatchString), describe(&f.offices, localOffice.MatchString)
	joined, standsIn, hasPeople := map[[2]name]name{}, map[[2]name]name{}, map[name]bool{}
	root := func(office, county name) name {
		for joined[[2]name{office, county}] != county {
			county = joined[[2]name{office, county}]
		}
		return county
	}
	for i := range f.rows {
		r := &f.rows[i]
		u := f.units[r.unit]
		if isWide[r.office] || u.county == 0 || u.label == grandTotal {
			continue
		}
		if key := [2]name{r.office, u.county}; joined[key] == 0 {
			joined[key] = u.county
		}
		if key := [2]name{r.office, r.candidate}; r.candidate != 0 && m.candidates[r.candidate] == person {
			standsIn[key], hasPeople[r.office] = cmp.Or(standsIn[key], u.county), true
			a, b := root(r.office, standsIn[key]), root(r.office, u.county)
			joined[[2]name{r.office, max(a, b)}] = min(a, b)
		}
	}
	contests, homes := map[name]int{}, map[[2]name]name{}
	for key, to := range joined {
		if to == key[1] {
			contests[key[0]]++
		}
	}
	for key := range joined {
		if office := key[0]; contests[office] > 1 && (hasPeople[office] || isLocal[office]) {
			homes[key] = root(office, key[1])
		}
	}
	return homes
}
