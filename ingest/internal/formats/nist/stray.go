package nist

import (
	"slices"
	"strings"

	"tallytrace/ingest/internal/syntax/jsonscan"
	"tallytrace/ingest/internal/syntax/libxml"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/eel"
	"tallytrace/internal/model/record"
)

// Exporters wrap records in elements and keys of their own. Where it is plain
// whose records they are, they are loaded. Otherwise the loss is reported.

// search is a walk through one member of an object that is not itself a record.
type search struct {
	parent *eel.Class
	lost   bool // it passed over something that looks like a record
}

// holdsRecords reports whether an element or key that is out of place may have held events or documentation.
func (s *search) holdsRecords(name string) bool {
	if s.parent == eel.Event {
		return false
	}
	name = strings.TrimSuffix(strings.ToLower(name), "s")
	return name == "device" || strings.HasSuffix(name, "event") ||
		strings.HasSuffix(name, "iddescription") || strings.HasSuffix(name, "typedescription")
}

// isTransparent reports whether records inside an element or key would belong to the parent. Those in one of its
// fields are only quoted, and those in a second device are that device's.
func (s *search) isTransparent(name string) bool {
	return !slices.ContainsFunc(s.parent.Fields, func(f eel.Field) bool { return f.Name == name }) &&
		(s.parent != eel.Device || !strings.EqualFold(name, eel.Device.Name))
}

// see takes note of a name that was not loaded. Only events have a time stamp, whatever they are called.
func (s *search) see(name string) { s.lost = s.lost || strings.EqualFold(name, "TimeStamp") }

func (b *builder) reportLoss(s *search, name string, line int) {
	if s.lost {
		b.isWrapper = s.parent == eel.Event
		b.out.Problem(line, record.Unread, "%s in %s holds records that are out of place, and were not loaded",
			text.Quote(name), s.parent.Name)
	}
}

// search reads to the end of the element that has just started, and returns its text with that of its children.
// It loads nothing from another namespace: a signature does not cover what is inside itself.
func (r *xmlReader) search(in *search, load bool) (value string, whole bool) {
	s, name, foreign, before := r.scan, r.scan.Name, r.scan.Foreign, r.objects
	for !whole && s.Next() {
		var piece string
		switch s.Kind {
		case libxml.Violation:
			r.violation()
		case libxml.Attribute:
			if !foreign {
				in.see(s.Name)
			}
		case libxml.Text, libxml.End:
			piece, whole = s.Text, s.Kind == libxml.End
		case libxml.Start:
			load = load && !foreign && in.isTransparent(name)
			if class := classOf(in.parent, s.Name); class != nil && load {
				r.object(class)
				continue
			}
			if !s.Foreign {
				in.see(s.Name)
			}
			piece, _ = r.search(in, load)
		}
		if len(value) < 1<<16 { // only invalid documents have more than one piece
			value += piece
		}
	}
	in.lost = in.lost || r.objects == before && in.holdsRecords(name)
	return value, whole
}

// search reads to the end of the current value.
func (r *jsonReader) search(in *search, load bool) {
	s, key, before := r.scan, r.scan.Key, r.objects
	if !isNested(s) {
		return
	}
	load = load && in.isTransparent(key)
	for s.Member() {
		if class := classOf(in.parent, s.Key); class != nil && load && isNested(s) {
			r.list(in.parent, &eel.Field{Name: s.Key, Class: class})
			continue
		}
		in.see(s.Key)
		r.search(in, load)
	}
	in.lost = in.lost || r.objects == before && in.holdsRecords(key)
}

// skip passes over the current value, in which the model has no place for records.
func (r *jsonReader) skip(parent *eel.Class, name string) {
	in, line := search{parent: parent}, r.scan.Line
	r.search(&in, true)
	r.reportLoss(&in, name, line)
}

func isNested(s *jsonscan.Scanner) bool { return s.Kind == '{' || s.Kind == '[' }
