package nistresults

import (
	"cmp"
	"strings"

	"tallytrace/ingest/internal/syntax/tree"
	"tallytrace/internal/model/record"
)

// countField says what an entry counts.
type countField uint8

const (
	voteCount countField = iota
	ballotsCast
	undervotes
	overvotes
)

var fieldNames = [...]string{"Count", "BallotsCast", "Undervotes", "Overvotes"}

// countElements gives the fields of each element that holds counts. SummaryCounts is version 1's.
var countElements = map[string][]countField{
	"votecounts":    {voteCount},
	"ballotcounts":  {ballotsCast},
	"othercounts":   {undervotes, overvotes},
	"summarycounts": {ballotsCast, undervotes, overvotes},
}

// entry is one count, of one type, in one unit.
type entry struct {
	line       int
	unit, kind string
	count      record.Opt[int64]
	field      countField
}

// take turns an element of counts into entries of its parent, and reports whether it was one.
func (r *report) take(parent, n *tree.Node) bool {
	if len(n.Children) == 0 {
		return false
	}
	fields := countElements[strings.ToLower(n.Name)]
	if fields == nil {
		return false
	}
	kind := cmp.Or(n.Get("OtherType"), n.Get("Type"), "total")
	if record.ParseCount(n.Get("Round")).V > 1 || kind == "seats" {
		return true
	}
	if device := cmp.Or(n.Child("DeviceClass"), n.Child("Device")); device != nil {
		kind += " on " + cmp.Or(device.Get("Model", "Type"), "a device")
	}
	for _, field := range fields {
		if name := fieldNames[field]; n.Child(name) != nil || n.Flag("IsSuppressedForPrivacy") {
			e := entry{n.Line, r.word(n.Get("GpUnitId")), r.word(kind), n.Count(name, r.out), field}
			r.entries[parent] = append(r.entries[parent], e)
		}
	}
	return true
}

func (r *report) word(s string) string {
	if _, known := r.words[s]; !known {
		s = strings.Clone(s) // or it would keep the scanner's whole buffer alive
		r.words[s] = s
	}
	return r.words[s]
}

// counted returns an object's entries of one field.
func (r *report) counted(n *tree.Node, field countField) []entry {
	var found []entry
	for _, e := range r.entries[n] {
		if e.field == field {
			found = append(found, e)
		}
	}
	return found
}
