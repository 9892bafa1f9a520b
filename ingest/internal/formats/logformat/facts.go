package logformat

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/goccy/go-yaml/ast"

	"tallytrace/ingest/internal/syntax/eventrow"
	"tallytrace/internal/base/text"
	"tallytrace/internal/base/yamlnode"
	"tallytrace/internal/model/record"
)

// The facts that the reader itself acts on. docs/log-formats.md lists those that the views do.
const (
	machineFact  = "machine"
	electionFact = "election"
)

// fact is a pattern that finds something which an event's text states of its device.
type fact struct {
	line    int
	name    string
	pattern *searcher
	time    func(string) record.Stamp // if the value is a date or a time
	changes bool                      // it is kept only when its value is new

	value, label, key int // groups of the pattern, or -1
}

func (d *Definition) parseFact(item ast.Node) error {
	pairs, err := yamlnode.Pairs(item, "a fact", "name", "pattern", "time", "changes")
	f := fact{line: yamlnode.Line(item)}
	for _, p := range pairs {
		switch p.Key {
		case "name":
			f.name, err = yamlnode.Text(p.Value, p.Key)
		case "pattern":
			f.pattern, err = search(p.Value, p.Key)
		case "time":
			f.time, err = d.timeLayout(p.Value)
		case "changes":
			f.changes, err = yamlnode.Bool(p.Value, p.Key)
		}
		if err != nil {
			return err
		}
	}
	if err != nil {
		return err
	} else if f.name == "" || f.pattern == nil {
		return yamlnode.Errorf(item, "a fact needs a name and a pattern")
	}
	group := f.pattern.SubexpIndex
	f.value, f.label, f.key = group("value"), group("label"), group("key")
	if f.value < 0 && f.pattern.NumSubexp() == 1 && f.label < 0 && f.key < 0 {
		f.value = 1
	} else if f.value < 0 {
		return yamlnode.Errorf(item, "a fact's pattern needs one group in round brackets, or one named value")
	}
	d.facts = append(d.facts, f)
	return nil
}

// stated is a fact as a text gives it.
type stated struct {
	record.Fact
	changes   bool
	isMisread bool // its value is no time, and should be
}

// maxTexts bounds the texts whose facts a reading remembers.
const maxTexts = 1 << 13

// factsIn returns what a text states. Most texts repeat.
func (r *reading) factsIn(said string) []stated {
	if len(r.facts) == 0 {
		return nil
	}
	all, known := r.texts[said]
	if known {
		return all
	}
	said = strings.Clone(said)
	for _, f := range r.facts {
		found := f.pattern.find(said)
		if found == nil {
			continue
		}
		one := stated{changes: f.changes, Fact: record.Fact{
			Name: f.name, Key: part(said, found, f.key), Value: strings.TrimSpace(part(said, found, f.value)),
		}}
		if label := strings.TrimSpace(part(said, found, f.label)); label != "" {
			one.Name += ": " + label
		}
		if f.time != nil {
			at := f.time(one.Value)
			if one.isMisread = !at.Local.Valid; at.Local.Valid {
				one.Value = at.Local.V.Format(map[bool]string{true: time.DateTime, false: time.DateOnly}[at.Seconds])
			}
		}
		all = append(all, one)
	}
	if r.texts == nil || len(r.texts) >= maxTexts {
		r.texts = map[string][]stated{}
	}
	r.texts[said] = all
	return all
}

// factOf identifies a fact of one device.
type factOf struct {
	part      int
	name, key string
}

// addWithFacts adds an event, and what it states.
func (r *reading) addWithFacts(line, endLine int, row *eventrow.Row) {
	facts := r.factsIn(row[eventrow.Description])
	for _, f := range facts {
		if f.Name == electionFact {
			row[eventrow.ElectionID] = cmp.Or(row[eventrow.ElectionID], f.Value)
		}
	}
	at := r.writer.AddLines(line, endLine, row, r.stamp(row.When()))
	for _, f := range facts {
		if f.isMisread {
			r.out.Problem(line, record.Note, "%s is %s, which is not a time as the format writes it",
				f.Name, text.Quote(f.Value))
			continue
		}
		if id := (factOf{at.Part, f.Name, f.Key}); f.changes {
			if was, ok := r.inForce[id]; ok && was == f.Value {
				continue
			}
			r.inForce[id] = f.Value
		}
		f.Part, f.Ordinal, f.Line = at.Part, at.Ordinal, line
		r.namesMachine = r.namesMachine || f.Name == machineFact
		r.out.Add(f.Fact)
	}
}

// withheld stands in place of a secret.
const withheld = "[withheld]"

// masked returns a line without its secrets.
func (d *Definition) masked(line string) string {
	for _, secret := range d.secrets {
		if !strings.Contains(line, secret.clue) {
			continue
		}
		for _, found := range slices.Backward(secret.FindAllStringSubmatchIndex(line, -1)) {
			if found[2] >= 0 {
				line = line[:found[2]] + withheld + line[found[3]:]
			}
		}
	}
	return line
}
