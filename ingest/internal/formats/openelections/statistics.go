package openelections

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
)

// role is what the figure in a row counts.
type role uint8

const (
	person     role = iota // a candidate
	answer                 // yes, no and the like, which many contests share
	writeIns               // a pool of write-in votes
	allWriteIn             // the total of the write-in votes, which may also be given one by one
	ballots
	registered
	undervotes
	overvotes
	blanks
	invalid
	allVotes // a contest's total, with or without its undervotes
	ignored  // a statistic that the case has no place for
)

func (r role) isChoice() bool { return r <= allWriteIn }

// words returns a text's words in lower case, with one space between them.
func words(text string) string {
	isGap := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return strings.Join(strings.FieldsFunc(strings.ToLower(text), isGap), " ")
}

// only matches a text that has one of some words, and otherwise nothing but words that could qualify it.
func only(key, also string) *regexp.Regexp {
	filler := `(totals?|votes?|voted|ballots?|cast|counted|count|number|no|of|and|or|all|the|` + also + `)`
	return regexp.MustCompile(`^(` + filler + ` ?)*(` + key + `)( ?(` + key + `|` + filler + `))*$`)
}

const (
	writeIn    = `write ?ins?|w i|scatter(ing|ed)?s?`
	partyWords = `republican|democrat(ic)?|libertarian|green|constitution|non ?partisan|unaffiliated|rep|dem|lib|np`
)

type rolePattern struct {
	role    role
	pattern *regexp.Regexp
}

// roles is tried in order. Its patterns are large, so a run that meets no such file does not compile them.
var roles = sync.OnceValue(compileRoles)

func compileRoles() []rolePattern {
	return []rolePattern{
		{answer, regexp.MustCompile(`^(bonds? )?(yes|no|for|against|` +
			`approved?|reject(ed)?|uncommitted|no preference)$`)},
		{allWriteIn, regexp.MustCompile(`^(totals? write ?ins?( votes)?|write ?ins? totals?)$`)},
		{writeIns, only(writeIn+`|not assigned|unassigned|misc(ellaneous)?|others?`,
			`unresolved|unqualified|uncertified|invalid|rejected|\d+`)},
		{undervotes, only(`under`, `blanks?`)},
		{overvotes, only(`over`, `voids?`)},
		{blanks, only(`blanks?`, `voids?|times|under|over|scatter(ing|ed)?s?|spoiled|paper|cards|contest`)},
		{invalid, only(`voids?|voided|spoiled|invalid|rejected|defective`, `null`)},
		{ignored, only(`under|over|exhausted|unrecorded|continuing`, `special`)},
		{registered, only(`regist(ered|ration|rations)|reg voters|eligible`, `voters?|electors?|active|`+partyWords)},
		{ballots, regexp.MustCompile(`^(times cast|times counted|` +
			`(total )?(number of )?voters( voting)?|state ballots)$`)},
		{ballots, only(`ballots?`, `party|`+partyWords)},
		{allVotes, only(`totals?|votes`, `contest|race|candidates?|valid|grand|whole|sub`)},
		{ignored, regexp.MustCompile(`\b(ballots? cast|cards cast|turn ?out|registered voters|precincts? reporting|` +
			`public count(er)?|ballots)$|^((paper |total )?(ballots?|cards) cast|` +
			`registered voters|(voter )?turn ?out)\b|` +
			`^(statistics|absentee( military)?|affidavit|federal|(manually counted )?emergency|provisional)$`)},
	}
}

// roleOf tells what a candidate's name stands for.
func roleOf(text string) role {
	text = words(text)
	for _, r := range roles() {
		if r.pattern.MatchString(text) {
			return r.role
		}
	}
	return person
}

// officeRoleOf tells whether an office is a statistic of the whole unit. If not, it returns person.
func officeRoleOf(text string) role {
	switch r := roleOf(text); {
	case r == ballots, r == registered:
		return r
	case r.isChoice():
		return person
	}
	return ignored
}

var partyWord = regexp.MustCompile(`\b(` + partyWords + `)\b`)

// partyOf gives the spellings of a party one form, which is empty for what is no party.
func partyOf(text string) string {
	switch text = strings.TrimSuffix(words(text), " party"); text {
	case "d", "dem", "democrat", "democratic", "dfl":
		return "DEM"
	case "r", "rep", "republican", "gop":
		return "REP"
	case "l", "lib", "lbt", "libertarian":
		return "LIB"
	case "w", "wi", "wri", "write in", "writein", "total", "all", "none", "na", "n a":
		return ""
	case "np", "non", "nonpartisan", "non partisan":
		return nonpartisan
	}
	return strings.ToUpper(text)
}

const nonpartisan = "NP"
