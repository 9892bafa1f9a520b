// Package nistresults reads election results in NIST SP 1500-100 version 2, as XML or JSON.
package nistresults

import (
	"cmp"
	"slices"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/jsonscan"
	"tallytrace/ingest/internal/syntax/libxml"
	"tallytrace/ingest/internal/syntax/tree"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

// Formats lists this package's readers.
var Formats = []format.Format{
	{Name: "nist-results-xml", Read: reader(tree.XML), Detect: func(head format.Head) bool {
		root, attributes := libxml.Root(head)
		return root == "ElectionReport" && !strings.Contains(attributes, "NIST_V1_election_results")
	}},
	{Name: "nist-results-json", Read: reader(tree.JSON), Detect: func(head format.Head) bool {
		return jsonscan.Recognise(head, func(_ int, key, value string) bool {
			return key == "@type" && strings.HasPrefix(value, "ElectionResults.")
		})
	}},
}

// report is one file.
type report struct {
	out     format.Sink
	whole   bool
	objects map[string]*tree.Node // by id
	scope   string                // the unit that is the whole jurisdiction
	parents map[string][]string
	above   map[string]map[string]bool // each unit's ancestors, once asked for
	units   map[string]*record.ResultUnit
	order   []*record.ResultUnit
}

func reader(parse func(*format.Input) (*tree.Node, error)) func(*format.Input, format.Sink) error {
	return func(in *format.Input, out format.Sink) error {
		root, err := parse(in)
		if root != nil {
			r := &report{out: out, whole: err == nil, objects: map[string]*tree.Node{}, parents: map[string][]string{},
				above: map[string]map[string]bool{}, units: map[string]*record.ResultUnit{}}
			r.read(root)
		}
		return err
	}
}

func idOf(n *tree.Node) string { return n.Get("ObjectId", "@id") }

// classOf returns an object's type without its prefix.
func classOf(n *tree.Node) string {
	class := n.Get("@type")
	return class[strings.LastIndexAny(class, ":.")+1:]
}

// ids reads a list of references, which XML separates with spaces.
func ids(n *tree.Node, name string) []string {
	var all []string
	for _, list := range n.All(name) {
		all = append(all, strings.Fields(list.Text)...)
	}
	return all
}

// label reads a plain or a translated text, in English if there is a choice.
func label(n *tree.Node, name string) string {
	texts := n.Child(name).All("Text")
	if len(texts) == 0 {
		return typed.Squeeze(n.Get(name))
	}
	chosen := texts[max(0, slices.IndexFunc(texts,
		func(t *tree.Node) bool { return strings.HasPrefix(t.Get("Language"), "en") }))]
	return typed.Squeeze(cmp.Or(chosen.Text, chosen.Get("Content")))
}

func (r *report) index(n *tree.Node) {
	if id := idOf(n); id != "" && r.objects[id] != nil {
		r.out.Add(record.BadKey{Line: n.Line, Fault: record.KeyRepeated, Item: "object", Key: id})
	} else if id != "" {
		r.objects[id] = n
	}
	for _, c := range n.Children {
		if len(c.Children) > 0 {
			r.index(c)
		}
	}
}

// lookUp returns the object that a node refers to. In a cut file it may simply not have been reached.
func (r *report) lookUp(from *tree.Node, item, id string) *tree.Node {
	if id != "" && r.objects[id] == nil && r.whole {
		r.out.Add(record.BadKey{Line: from.Line, Fault: record.KeyUndefined, Item: item, Key: id})
	}
	return r.objects[id]
}

func (r *report) read(root *tree.Node) {
	r.index(root)
	for _, unit := range root.All("GpUnit") {
		for _, part := range ids(unit, "ComposingGpUnitIds") {
			r.lookUp(unit, "unit", part)
			r.parents[part] = append(r.parents[part], idOf(unit))
		}
	}
	elections := root.All("Election")
	election := root.Child("Election")
	r.scope = election.Get("ElectionScopeId")
	scope := r.objects[r.scope]
	set := record.ResultSet{
		Line:         root.Line,
		Election:     label(election, "Name"),
		Jurisdiction: label(scope, "Name"),
		Status:       root.Get("Status"),
		AsOf: record.ParseISO(
			root.Get("GeneratedDate"),
		),
		IsTest:     root.Flag("IsTest"),
		Registered: scope.Count("VotersRegistered", r.out),
	}
	if day := election.Get("EndDate", "StartDate"); len(day) >= len("2006-01-02") {
		set.ElectionDate = record.ParseISO(day[:len("2006-01-02")]).Local.V
	}
	if set.AsOf.Raw != "" && !set.AsOf.Local.Valid {
		r.out.Problem(
			root.Child("GeneratedDate").Line,
			record.Unread,
			"GeneratedDate is %s, which is not a time",
			text.Quote(set.AsOf.Raw),
		)
	}
	if set.Status != "" {
		set.IsFinal = record.Some(set.Status == "certified" || set.Status == "unofficial-complete")
	}
	if len(elections) > 1 {
		r.out.Problem(
			elections[1].Line,
			record.Note,
			"the file has %d elections: all their contests are loaded, under the name and ballots of the first",
			len(elections),
		)
	}
	if root.Get("SequenceStart") != root.Get("SequenceEnd") || cmp.Or(root.Get("SequenceEnd"), "1") != "1" {
		r.out.Problem(
			root.Line,
			record.Note,
			"the file is part %s of a report in %s parts, which are not joined",
			root.Get("SequenceStart"),
			root.Get("SequenceEnd"),
		)
	}
	r.ballots(election, root, &set)
	r.progress(scope, "")
	for _, e := range elections {
		for _, contest := range e.All("Contest") {
			r.contest(contest)
		}
	}
	for _, unit := range r.order {
		r.out.Add(unit)
	}
	r.out.Add(set)
	if r.whole {
		r.out.Count(1)
	}
}

func (r *report) ballots(election, root *tree.Node, set *record.ResultSet) {
	counts := r.tally(election.All("BallotCounts"), "BallotsCast", "", "ballots cast")
	if len(counts.leaves) == 0 {
		var participated []figure
		for _, unit := range root.All("GpUnit") {
			if unit.Get("VotersParticipated") != "" {
				participated = append(
					participated,
					figure{line: unit.Line, unit: idOf(unit), total: unit.Count("VotersParticipated", r.out)},
				)
			}
		}
		if voters := r.arrange(participated, "", "voters"); counts.whole == nil || len(voters.leaves) > 0 {
			counts = voters
		}
	}
	for _, sum := range counts.sums {
		r.out.Add(sum)
	}
	if counts.whole != nil {
		set.Line, set.BallotsCast = counts.whole.line, counts.whole.total
		for _, g := range counts.whole.groups {
			r.out.Add(record.ResultGroup{Line: g.line, Group: g.name, BallotsCast: g.count})
		}
	}
	for _, f := range counts.leaves {
		unit := r.unit(f.unit, f.line)
		unit.Line, unit.BallotsCast = f.line, f.total
		r.out.Count(1)
	}
}

// unit returns the row of a unit that has figures.
func (r *report) unit(id string, line int) *record.ResultUnit {
	if r.units[id] == nil {
		n := r.objects[id]
		u := &record.ResultUnit{
			Line:       line,
			UnitID:     id,
			UnitName:   cmp.Or(label(n, "Name"), id),
			Registered: n.Count("VotersRegistered", r.out),
		}
		for _, external := range n.All("ExternalIdentifier") {
			if external.Get("Type") == "local-level" {
				u.UnitID = cmp.Or(external.Get("Value"), id)
			}
		}
		r.units[id], r.order = u, append(r.order, u)
	}
	return r.units[id]
}

func (r *report) progress(n *tree.Node, contestID string) {
	if n.Get("TotalSubUnits") != "" {
		r.out.Add(record.ResultProgress{Line: n.Child("TotalSubUnits").Line, ContestID: contestID, Item: "precincts",
			Total: n.Count("TotalSubUnits", r.out), Closed: n.Count("SubUnitsReported", r.out)})
	}
}
