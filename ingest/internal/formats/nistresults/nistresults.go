// Package nistresults reads election results in NIST SP 1500-100 versions 1 and 2, as XML or JSON.
//
// A file is read in one pass. Its counts, which are nearly all of it, are kept as small entries, since the
// units that they refer to come last. Only what describes the election is held as a tree.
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
	{Name: "nist-results-xml", Read: reader(tree.Filter.XML), Detect: func(head format.Head) bool {
		root, _ := libxml.Root(head)
		return root == "ElectionReport"
	}},
	{Name: "nist-results-json", Read: reader(tree.Filter.JSON), Detect: func(head format.Head) bool {
		return jsonscan.Recognise(head, func(_ int, key, value string) bool {
			return key == "@type" && strings.HasPrefix(value, "ElectionResults.") ||
				slices.Contains(
					[]string{"ElectionScopeId", "GpUnitCollection", "ContestCollection", "CandidateCollection"},
					key,
				)
		})
	}},
}

// report is one file.
type report struct {
	out     format.Sink
	whole   bool
	notes   []string              // those that are given once for a file
	objects map[string]*tree.Node // by id
	scope   string                // the unit that is the whole jurisdiction
	parents map[string][]string
	above   map[string][]string // each unit's ancestors, once asked for
	units   map[string]*record.ResultUnit
	order   []*record.ResultUnit
	entries map[*tree.Node][]entry // the counts of each selection, contest, unit and election
	words   map[string]string      // one copy of each id and type that entries hold
}

func reader(parse func(tree.Filter, *format.Input) (*tree.Node, error)) func(*format.Input, format.Sink) error {
	return func(in *format.Input, out format.Sink) error {
		r := &report{out: out, objects: map[string]*tree.Node{}, parents: map[string][]string{},
			above: map[string][]string{}, units: map[string]*record.ResultUnit{},
			entries: map[*tree.Node][]entry{}, words: map[string]string{}}
		root, err := parse(tree.Filter{IsWrapper: isCollection, Take: r.take}, in)
		if r.whole = err == nil; root != nil {
			r.read(cmp.Or(root.Child("ElectionReport"), root))
		}
		return err
	}
}

// isCollection reports whether an element is one of those in which version 1 wraps its lists.
func isCollection(name string) bool { return strings.HasSuffix(name, "Collection") }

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
	found := r.objects[id]
	if id != "" && found == nil && r.whole {
		r.out.Add(record.BadKey{Line: from.Line, Fault: record.KeyUndefined, Item: item, Key: id})
	}
	return found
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
	if day := election.Get("EndDate", "StartDate"); day != "" && set.ElectionDate.IsZero() {
		r.out.Problem(election.Line, record.Note, "the election's date, %s, is not of the form 2024-11-05, and is "+
			"not used", text.Quote(day))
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
	primaries := sameDayPrimaries(elections)
	if len(elections) > len(primaries) {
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
	r.ballots(primaries, root, &set)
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

// unit returns the row of a unit that has figures.
func (r *report) unit(id string, line int) *record.ResultUnit {
	u := r.units[id]
	if u == nil {
		n := r.objects[id]
		u = &record.ResultUnit{
			Line:       line,
			UnitID:     id,
			UnitName:   cmp.Or(label(n, "Name"), id),
			Registered: n.Count("VotersRegistered", r.out),
		}
		for _, external := range cmp.Or(n.Child("ExternalIdentifiers"), n).All("ExternalIdentifier") {
			if external.Get("Type") == "local-level" {
				u.UnitID = cmp.Or(external.Get("Value"), id)
			}
		}
		r.units[id], r.order = u, append(r.order, u)
	}
	return u
}

func (r *report) progress(n *tree.Node, contestID string) {
	if n.Get("TotalSubUnits") != "" {
		r.out.Add(record.ResultProgress{Line: n.Child("TotalSubUnits").Line, ContestID: contestID, Item: "precincts",
			Total: n.Count("TotalSubUnits", r.out), Closed: n.Count("SubUnitsReported", r.out)})
	}
}
