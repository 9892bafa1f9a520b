package openelections

import (
	"cmp"
	"regexp"
	"strings"

	"tallytrace/ingest/internal/syntax/table"
)

// label is what a unit's name suggests that it is.
type label uint8

const (
	plain       label = iota
	blank             // no name: a total, or votes that belong to no precinct
	countyName        // the county's own name, which a town may share
	someTotal         // "Total Town of Lakeside", "Absentee Total"
	countyTotal       // "Total"
	grandTotal        // the total of several counties
)

var (
	totalWord  = regexp.MustCompile(`\b((sub ?)?totals?|cumulative)\b`)
	wholeWords = regexp.MustCompile(`\b(county|grand|election|overall|final|all|precincts?|votes|results|for|of)\b`)
)

func (f *file) labelUnits() {
	counties, hasPrecincts := map[name]bool{}, false
	for _, u := range f.units {
		if u.county != 0 && !table.IsTotal(f.counties.text(u.county)) {
			counties[u.county] = true
		}
		hasPrecincts = hasPrecincts || u.id+u.name != ""
	}
	f.manyCounties = len(counties) > 1
	f.qualifyUnits()
	for i := range f.units {
		u := &f.units[i]
		county, given := f.counties.text(u.county), cmp.Or(u.name, u.id)
		u.label = labelOf(given, county)
		switch {
		case table.IsTotal(county) && f.manyCounties && hasPrecincts:
			u.label, u.scope = grandTotal, u.county
		case table.IsTotal(county), !hasPrecincts && !f.manyCounties:
			u.label = countyTotal
		case !f.manyCounties:
		case hasPrecincts:
			u.scope, u.id, u.name = u.county, "", strings.TrimSpace(county+" "+given)
		default:
			u.name, u.label = county, labelOf(county, "")
		}
		if !f.manyCounties && counties[u.county] {
			f.jurisdiction = county
		}
	}
}

// qualifyUnits puts its area before each unit's name, if some county uses one name in two areas.
func (f *file) qualifyUnits() {
	seen, isNeeded := map[unit]bool{}, false
	for _, u := range f.units {
		u.area = 0
		isNeeded, seen[u] = isNeeded || seen[u], true
	}
	for i, u := range f.units {
		if isNeeded && u.area != 0 {
			f.units[i].id, f.units[i].name = "", strings.TrimSpace(f.precincts.text(u.area)+" "+cmp.Or(u.name, u.id))
		}
	}
}

func labelOf(unit, county string) label {
	text, county := words(unit), words(county)
	rest := func() string {
		return wholeWords.ReplaceAllString(totalWord.ReplaceAllString(strings.Replace(text, county, "", 1), ""), "")
	}
	switch hasWord := totalWord.MatchString(text); {
	case unit == "":
		return blank
	case hasWord && strings.TrimSpace(rest()) == "" && !strings.Contains(text, "sub"),
		!hasWord && table.IsTotal(unit):
		return countyTotal
	case hasWord:
		return someTotal
	case county != "" && strings.HasPrefix(text, county) && !strings.ContainsAny(text, "0123456789"):
		return countyName
	}
	return plain
}
