package essresults

import (
	"fmt"
	"slices"
	"strings"
)

// contest is the tallies, one from each area, that are of one contest.
type contest struct {
	name    string
	choices []string // in alphabetical order, since precincts rotate them
	tallies []*tally
	areas   []*area
}

// contests gathers the tallies. Reports print no id, and titles repeat, so a contest is known by its title, party,
// votes allowed and choices, and where all those agree within an area, by its turn.
func (r *report) contests() []*contest {
	type likeness struct {
		title, party, choices string
		voteFor               int64
	}
	var all []*contest
	alike := map[likeness][]*contest{}
	for _, a := range r.areas {
		turns := map[likeness]int{}
		for _, t := range a.tallies {
			var choices []string
			for _, c := range t.choices {
				name, _ := c.choice("")
				choices = append(choices, name)
			}
			slices.Sort(choices)
			key := likeness{t.title, t.party, strings.Join(choices, "\n"), t.voteFor.V}
			if turns[key] == len(alike[key]) {
				c := &contest{name: t.title, choices: choices}
				alike[key], all = append(alike[key], c), append(all, c)
			}
			c := alike[key][turns[key]]
			c.tallies, c.areas = append(c.tallies, t), append(c.areas, a)
			turns[key]++
		}
	}
	nameApart(all)
	return all
}

// nameApart makes names unique by what contests hold, not by their order, which differs from a summary to its
// precinct report.
func nameApart(all []*contest) {
	for _, c := range all {
		if party := c.tallies[0].party; party != "" {
			c.name += " (" + party + ")"
		}
	}
	qualify(all, func(c *contest) string {
		if n := c.tallies[0].voteFor; n.Valid {
			return fmt.Sprint("vote for ", n.V)
		}
		return ""
	})
	qualify(all, func(c *contest) string {
		for _, name := range c.choices {
			if !strings.HasPrefix(strings.ToUpper(name), "WRITE") {
				return name
			}
		}
		return ""
	})
	taken := map[string]bool{}
	for _, c := range all {
		for base, n := c.name, 2; taken[c.name]; n++ {
			c.name = fmt.Sprint(base, " #", n)
		}
		taken[c.name] = true
	}
}

// qualify adds a detail to the names of namesakes, if they differ in it.
func qualify(all []*contest, detail func(*contest) string) {
	first, differ := map[string]string{}, map[string]bool{}
	for _, c := range all {
		if d, ok := first[c.name]; !ok {
			first[c.name] = detail(c)
		} else if d != detail(c) {
			differ[c.name] = true
		}
	}
	for _, c := range all {
		if d := detail(c); differ[c.name] && d != "" {
			c.name += " (" + d + ")"
		}
	}
}
