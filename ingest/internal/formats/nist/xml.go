package nist

import (
	"regexp"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/libxml"
	"tallytrace/ingest/internal/syntax/signature"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/eel"
	"tallytrace/internal/model/record"
)

// xmlReader loads and validates any document in one pass, with libxml2.
type xmlReader struct {
	builder
	in        *format.Input
	scan      *libxml.Scanner
	namespace string
	dialects  []*dialect
	verdicts  [libxml.NoSchema]verdict // a draft file is checked against both drafts
}

// verdict is what one schema says of a file.
type verdict struct {
	listed []record.Problem
	count  int
}

var draftAttribute = regexp.MustCompile(`\s(generatedTime|generatedDate|timeStamp|deviceModel)\s*=`)

func readAnyXML(in *format.Input, out format.Sink) error {
	r := &xmlReader{builder: builder{out: out}, in: in}
	r.scan = libxml.Scan(in, r.choose)
	defer r.scan.Close()
	if libxml.HasLateDeclaration(in.Head) {
		out.Problem(1, record.Violation, "the XML declaration is not at the very start of the file")
	}
	for r.scan.Next() {
		switch s := r.scan; {
		case s.Kind == libxml.Violation:
			r.violation()
		case s.Name == eel.Log.Name:
			r.root(eel.Log)
		case s.Name == eel.Documentation.Name:
			r.root(eel.Documentation)
		default:
			return format.Errorf(
				s.Line,
				"the root element is %s, so this is not a NIST event log or documentation file",
				text.Quote(s.Name),
			)
		}
	}
	if r.scan.SignatureLine > 0 {
		verdict := signature.Check(in, r.scan.Err())
		verdict.Line = r.scan.SignatureLine
		out.Add(verdict)
	}
	return r.scan.Err()
}

func (r *xmlReader) choose(root, namespace string) []*libxml.Schema {
	r.namespace, r.dialects = namespace, dialectsOf(
		root,
		namespace,
		namespace != eel.Namespace && draftAttribute.Match(r.in.Head.Text),
	)
	if own, ok := ownSchemas.Load(r.in.Settings.XSD); ok {
		r.dialects = []*dialect{{name: r.dialects[0].name, namespace: namespace}}
		return []*libxml.Schema{own.(*libxml.Schema)}
	}
	var schemas []*libxml.Schema
	for _, d := range r.dialects {
		schemas = append(schemas, d.schema())
	}
	return schemas
}

func (r *xmlReader) root(class *eel.Class) {
	if wanted := r.dialects[0].namespace; r.namespace != wanted {
		has := "no namespace"
		if r.namespace != "" {
			has = "the namespace " + text.Quote(r.namespace)
		}
		r.out.Problem(r.scan.Line, record.Violation, "%s has %s; it must have %q", class.Name, has, wanted)
	}
	r.open(class, r.scan.Line)
	whole := r.members(class)

	// The draft that finds less wrong is the one that the file meant.
	best := 0
	if len(r.dialects) > 1 && r.verdicts[1].count < r.verdicts[0].count {
		best = 1
	}
	v := &r.verdicts[best]
	for i := range v.count { // the sink counts those past its limit
		p := v.listed[min(i, len(v.listed)-1)]
		r.out.Problem(p.Line, record.Violation, "%s", p.Message)
	}
	r.log.Dialect = r.dialects[best].name
	r.close(class, r.scan.Line, whole)
}

// members reads to the end of an open object, and reports whether it got there.
func (r *xmlReader) members(class *eel.Class) bool {
	for s := r.scan; s.Next(); {
		switch s.Kind {
		case libxml.End:
			return true
		case libxml.Violation:
			r.violation()
		case libxml.Attribute:
			if !s.Foreign {
				r.set(class, s.Name, s.Text, s.Line)
			}
		case libxml.Start:
			r.child(class)
		}
	}
	return false
}

func (r *xmlReader) object(class *eel.Class) {
	r.open(class, r.scan.Line)
	whole := r.members(class)
	r.close(class, r.scan.Line, whole)
}

func (r *xmlReader) child(parent *eel.Class) {
	name, line := r.scan.Name, r.scan.Line
	if class := classOf(parent, name); class != nil {
		r.object(class)
		return
	}
	in := search{parent: parent}
	if value, whole := r.search(&in, true); whole {
		r.set(parent, name, value, line)
	}
	r.reportLoss(&in, name, line)
}

func (r *xmlReader) violation() {
	s := r.scan
	if s.Schema == libxml.NoSchema {
		r.out.Problem(s.Line, record.Violation, "%s", s.Text)
		return
	}
	v := &r.verdicts[s.Schema]
	if v.count++; len(v.listed) <= r.in.Settings.Limits.Problems.Max {
		v.listed = append(v.listed, record.Problem{Line: s.Line, Message: s.Text})
	}
}
