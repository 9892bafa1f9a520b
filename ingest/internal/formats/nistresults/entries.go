package nistresults

import (
	"cmp"
	"slices"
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
	isWithheld bool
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
	kind := r.kindOf(n)
	if record.ParseCount(n.Get("Round")).V > 1 {
		r.noteOnce(n.Line, "the counts of rounds after the first are not loaded")
		return true
	} else if kind == "seats" {
		r.noteOnce(n.Line, "counts of seats are not loaded")
		return true
	}
	if device := cmp.Or(n.Child("DeviceClass"), n.Child("Device")); device != nil {
		kind += onDevice + cmp.Or(device.Get("Model", "Type"), "a device")
	}
	for _, field := range fields {
		if name := fieldNames[field]; n.Child(name) != nil || n.Flag("IsSuppressedForPrivacy") {
			e := entry{n.Line, r.word(n.Get("GpUnitId")), r.word(kind), n.Count(name, r.out), field, false}
			// The schema demands a count even where it is suppressed, so a 0 there stands for no figure.
			if e.isWithheld = n.Flag("IsSuppressedForPrivacy") && e.count.V == 0; e.isWithheld {
				e.count = record.Opt[int64]{}
			}
			r.entries[parent] = append(r.entries[parent], e)
		}
	}
	return true
}

// countTypes is the schema's CountItemType.
var countTypes = strings.Fields("absentee absentee-fwab absentee-in-person absentee-mail early election-day " +
	"provisional seats total uocava write-in other")

// kindOf returns the type of a count. A total that was taken for a part would be added to its own parts.
func (r *report) kindOf(n *tree.Node) string {
	written := cmp.Or(n.Get("Type"), n.Get("OtherType"), "total")
	kind := strings.ToLower(written)
	if kind == "other" {
		return cmp.Or(n.Get("OtherType"), kind)
	} else if slices.Contains(countTypes, kind) {
		return kind
	}
	r.noteOnce(n.Line, "a count has a type that the standard lacks; such counts are taken for parts, never totals")
	return written
}

func (r *report) noteOnce(line int, remark string) {
	if !slices.Contains(r.notes, remark) {
		r.notes = append(r.notes, remark)
		r.out.Problem(line, record.Note, "%s", remark)
	}
}

func (r *report) word(s string) string {
	kept, known := r.words[s]
	if !known {
		kept = strings.Clone(s) // or it would keep the scanner's whole buffer alive
		r.words[kept] = kept
	}
	return kept
}

// counted returns an object's entries of one field.
func (r *report) counted(n *tree.Node, field countField) []entry {
	found := make([]entry, 0, len(r.entries[n]))
	for _, e := range r.entries[n] {
		if e.field == field {
			found = append(found, e)
		}
	}
	return found
}
