package essresults

import (
	"cmp"
	"regexp"
	"strings"

	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

// row is a label with its figures: a count, a percentage, and a count for each counting group. Any may be absent.
type row struct {
	line     int
	label    string
	count    record.Opt[int64]
	percent  record.Opt[float64]
	decimals int
	groups   []group
	fault    string // why its figures could not be read
}

// group is the part of a row's count that one counting group gave.
type group struct {
	name  string
	count int64
}

// The kinds of statistic.
const (
	precinctsCounted = "PRECINCTS COUNTED"
	registeredVoters = "REGISTERED VOTERS"
	ballotsCast      = "BALLOTS CAST"
	voterTurnout     = "VOTER TURNOUT"
)

// groupWidth is the width of a counting group's column.
const groupWidth = 14

var (
	// A leader's dots are three columns apart, which tells them from the dot of "Jr.".
	leader = regexp.MustCompile(`\.(?:  \.)+(?: |$)|\.(?: \.){2,}(?: |$)`)
	// bareFigures follow a label that is too long to leave room for a leader.
	bareFigures = regexp.MustCompile(`(?:\. +|  +)(\d[\d,]*(?: +[\d,.]+)*)$`)
	word        = regexp.MustCompile(`\S+`)
	cell        = regexp.MustCompile(`\S+(?: \S+)*`)
	statistic   = regexp.MustCompile(`(?i)^(?:TOTAL (?:ALL )?)?(` + precinctsCounted + `|` + registeredVoters + `|` +
		ballotsCast + `|` + voterTurnout + `)(?: ?- ?(.*)| ?\(OF.*| TOTAL)?$`)
	partyTag = regexp.MustCompile(`^(.+?) ?\(([A-Z][A-Z/&]{0,6})\)$`)
)

// columns is the heading over the figures.
type columns struct {
	text       string
	groupsFrom int // where the names of counting groups start in text
	groups     []string
}

// parseRow reads a line that has a leader. With bare, a line that only ends in figures will do.
func parseRow(l line, head columns, bare bool) (row, bool) {
	var labelEnd, from int
	if at := leader.FindStringIndex(l.text); at != nil {
		labelEnd, from = at[0], at[1]
	} else if at := bareFigures.FindStringSubmatchIndex(l.text); at != nil && bare {
		labelEnd, from = at[0], at[2]
	} else {
		return row{}, false
	}
	r := row{line: l.number, label: typed.Squeeze(l.text[:labelEnd])}
	var ends []int
	for i, at := range word.FindAllStringIndex(l.text[from:], -1) {
		figure := l.text[from+at[0] : from+at[1]]
		count := record.ParseCount(figure)
		percent, decimals := record.ParsePercent(figure)
		switch {
		case count.Valid && i == 0:
			r.count = count
		case count.Valid:
			r.groups = append(r.groups, group{count: count.V})
			ends = append(ends, len([]rune(l.text[:from+at[1]])))
		case percent.Valid && !r.percent.Valid && r.groups == nil:
			r.percent, r.decimals = percent, decimals
		default:
			return row{line: r.line, label: r.label, fault: "has a figure that is not a number"}, true
		}
	}
	names := head.names(ends)
	if len(names) != len(r.groups) && r.groups != nil {
		return row{line: r.line, label: r.label, fault: "has figures that do not fit the columns"}, true
	}
	for i := range r.groups {
		r.groups[i].name = names[i]
	}
	return r, true
}

// names returns the groups over figures that end at some columns. Names that run together are cut at the figures.
func (c columns) names(ends []int) []string {
	if len(c.groups) >= len(ends) || len(c.groups) == 0 {
		return c.groups
	}
	text := []rune(c.text)
	var names []string
	for _, end := range ends {
		from := min(max(end-groupWidth, c.groupsFrom), len(text))
		if name := typed.Squeeze(string(text[from:max(from, min(end, len(text)))])); name != "" {
			names = append(names, name)
		}
	}
	return names
}

// statistic returns the kind of statistic that the row is, if any, and what it is of. That is empty for the total.
func (r row) statistic() (kind, of string) {
	m := statistic.FindStringSubmatch(r.label)
	if m == nil {
		return "", ""
	}
	if of = m[2]; strings.EqualFold(of, "TOTAL") {
		of = ""
	}
	return strings.ToUpper(m[1]), of
}

// choice splits the label into a name and a party, which is the contest's unless the label has its own.
func (r row) choice(contestParty string) (name, party string) {
	name = r.label
	if m := partyTag.FindStringSubmatch(r.label); m != nil {
		name, party = m[1], m[2]
	}
	return name, cmp.Or(party, contestParty)
}

func (r row) sumOfGroups() (sum int64) {
	for _, g := range r.groups {
		sum += g.count
	}
	return sum
}
