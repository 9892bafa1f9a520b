package report

import (
	"cmp"
	"regexp"
	"strings"
	"time"

	"tallytrace/internal/base/text"
)

// names holds what the results call each unit and contest, by the key that findings use.
type names struct {
	units, contests map[string]string
	uses            map[string]int // how many units have each name
}

func (r *Report) learnNames() {
	r.names = names{map[string]string{}, map[string]string{}, map[string]int{}}
	for _, u := range r.Reconciliation {
		r.names.units[u.key()] = cmp.Or(u.UnitName, u.key())
		r.names.uses[u.UnitName]++
	}
	for _, c := range r.Results {
		r.names.contests[c.Subject] = c.name()
	}
}

var bareID = regexp.MustCompile(`^\S*\d\S*$`)

// unit names a unit as the results do, and then by the id that the logs give it.
func (n names) unit(key string) string {
	if name := n.units[key]; name != "" && name != key {
		return name + " (unit " + key + ")"
	} else if bareID.MatchString(key) {
		return "unit " + key
	}
	return key
}

// precinct is the shortest name that tells a unit from the others.
func (n names) precinct(u *Unit) string {
	if u.UnitName != "" && n.uses[u.UnitName] == 1 && !bareID.MatchString(u.UnitName) {
		return u.UnitName
	}
	return n.unit(u.key())
}

// subject names what a finding is about.
func (n names) subject(kind, subject, unit string) string {
	switch kind {
	case "unit":
		return n.unit(subject)
	case "contest":
		return cmp.Or(n.contests[subject], "contest "+subject)
	case "case":
		return "the whole election"
	case "model":
		return "the logs of the " + subject
	case "media":
		kind = "cartridge"
	}
	if name := n.units[unit]; name != unit && n.uses[name] == 1 && name != "" {
		return kind + " " + subject + " in " + name
	} else if unit != "" {
		return kind + " " + subject + " in " + n.unit(unit)
	}
	return kind + " " + subject
}

func (n names) of(f *Finding) string { return n.subject(f.SubjectKind, f.Subject, f.UnitID) }

// say gives a finding as one passage: what it is about, and what was found.
func (n names) say(f *Finding) string { return sentences(n.lead(f), n.account(f)) }

// lead names a finding's subject, unless its summary opens with the name of its contest.
func (n names) lead(f *Finding) string {
	subject := n.of(f)
	if f.SubjectKind == "contest" && strings.HasPrefix(strings.TrimPrefix(f.Summary, "In "), subject) {
		return ""
	}
	return capitalise(subject) + ":"
}

// account is what was found, with its ballots and the auditor's explanation.
func (n names) account(f *Finding) string {
	said := f.Summary
	if n.units[f.UnitID] != "" {
		said = strings.Replace(said, " unit "+f.UnitID+" ", " "+n.unit(f.UnitID)+" ", 1)
	}
	if f.Ballots != nil && *f.Ballots > 0 && !strings.Contains(said, text.Number(*f.Ballots)+" ") {
		said += " It involves " + ballots(*f.Ballots) + "."
	}
	if f.Explanation != "" {
		said += " Explained by the auditor: " + f.Explanation
	}
	return said
}

// related words the findings that one accounts for.
func (n names) related(f *Finding) (said []string) {
	for _, other := range f.Related {
		said = append(said, other.Rule+", "+n.subject(other.SubjectKind, other.Subject, "")+": "+other.Summary+
			" ["+other.ID+"]")
	}
	return said
}

func (r *Report) title() string {
	title := cmp.Or(r.Election, "Election records")
	if r.Election == "" && r.day != (time.Time{}) {
		title = "Election of " + r.day.Format("January 2, 2006")
	}
	if !r.isNamedByAuditor && !strings.Contains(strings.ToLower(title), strings.ToLower(r.County)) {
		title = r.County + ": " + title
	}
	return title
}
