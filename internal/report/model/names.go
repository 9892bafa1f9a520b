package model

import (
	"cmp"
	"regexp"
	"strings"

	"tallytrace/internal/base/text"
)

// Names holds what the results call each unit and contest, by the key that findings use.
type Names struct {
	units, contests map[string]string
	uses            map[string]int // how many units have each name
}

// NamesOf learns the names of a report's units and contests.
func NamesOf(r *Report) Names {
	n := Names{map[string]string{}, map[string]string{}, map[string]int{}}
	for _, u := range r.Reconciliation {
		n.units[u.Key()] = cmp.Or(u.UnitName, u.Key())
		n.uses[u.UnitName]++
	}
	for _, c := range r.Results {
		n.contests[c.Subject] = c.name()
	}
	return n
}

var bareID = regexp.MustCompile(`^\S*\d\S*$`)

// unit names a unit as the results do, and then by the id that the logs give it.
func (n Names) unit(key string) string {
	if name := n.units[key]; name != "" && name != key {
		return name + " (unit " + key + ")"
	} else if bareID.MatchString(key) {
		return "unit " + key
	}
	return key
}

// precinct is the shortest name that tells a unit from the others.
func (n Names) precinct(u *Unit) string {
	if u.UnitName != "" && n.uses[u.UnitName] == 1 && !bareID.MatchString(u.UnitName) {
		return u.UnitName
	}
	return n.unit(u.Key())
}

// subject names what a finding is about.
func (n Names) subject(kind, subject, unit string) string {
	switch kind {
	case "unit":
		return n.unit(subject)
	case "contest":
		return cmp.Or(n.contests[subject], "contest "+subject)
	case "case":
		return "the whole election"
	case "model":
		return "the logs of " + modelName(subject)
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

// Of names what a finding is about.
func (n Names) Of(f *Finding) string { return n.subject(f.SubjectKind, f.Subject, f.UnitID) }

// Say gives a finding as one passage: what it is about, and what was found.
func (n Names) Say(f *Finding) string { return Sentences(n.Lead(f), n.Account(f)) }

// Lead names a finding's subject, unless its summary opens with the name of its contest.
func (n Names) Lead(f *Finding) string {
	subject := n.Of(f)
	if f.SubjectKind == "contest" && strings.HasPrefix(strings.TrimPrefix(f.Summary, "In "), subject) {
		return ""
	}
	return Capitalise(subject) + ":"
}

// Account is what was found, with its ballots and the auditor's explanation.
func (n Names) Account(f *Finding) string {
	said := f.Summary
	if n.units[f.UnitID] != "" {
		said = strings.Replace(said, " unit "+f.UnitID+" ", " "+n.unit(f.UnitID)+" ", 1)
	}
	if f.Ballots != nil && *f.Ballots > 0 && !strings.Contains(said, text.Number(*f.Ballots)+" ") {
		said += " It involves " + ballots(*f.Ballots) + "."
	}
	if f.Explanation != "" && !f.IsExplainedByNote {
		said += " Explained by the auditor: " + f.Explanation
	}
	return Sentences(append([]string{said}, f.SayNotes()...)...)
}

// Related words the findings that one accounts for.
func (n Names) Related(f *Finding) (said []string) {
	for _, other := range f.Related {
		said = append(said, other.Rule+", "+n.subject(other.SubjectKind, other.Subject, "")+": "+other.Summary+
			" ["+other.ID+"]")
	}
	return said
}

// modelName words a model, of which a log may name none.
func modelName(model string) string {
	if model == "unnamed model" {
		return "devices of no stated model"
	}
	return "the " + model
}
