package nist

import (
	"bytes"
	"regexp"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/model/eel"
)

// plainXML reads elements in the model's order, with no prefix, attribute, comment, instruction or CDATA.
type plainXML struct {
	builder
	window
}

var plainStart = regexp.MustCompile(
	`^(?:<\?xml version=(?:"1\.0"|'1\.0')(?: encoding=(?:"(?:UTF|utf)-8"|'(?:UTF|utf)-8'))?` +
		`(?: standalone="(?:yes|no)")? ?\?>)?[ \t\n]*` +
		`<` + eel.Log.Name + `(Documentation)? xmlns="` + regexp.QuoteMeta(eel.Namespace) + `">`)

func readPlainXML(in *format.Input, out format.Sink) bool {
	// This comes before any reading, since a file that declares another encoding is not to be decoded as text.
	start := plainStart.FindSubmatch(in.Head.Text[:min(len(in.Head.Text), 256)])
	if start == nil || in.Settings.XSD != "" {
		return false
	}
	root := eel.Log
	if start[1] != nil {
		root = eel.Documentation
	}
	r := &plainXML{builder{out: out}, newWindow(in)}
	r.log.Dialect = v1.name
	r.line += bytes.Count(start[0], []byte("\n"))
	r.fill()
	return r.take(string(start[0])) && r.object(root) && r.ends()
}

// object reads from after a start tag to after its end tag.
func (r *plainXML) object(class *eel.Class) bool {
	r.open(class, r.line)
	r.toTag()
	for i := range class.Fields {
		field, found := &class.Fields[i], false
		for (!found || field.Class != nil) && r.tag("<", field.Name) {
			if found = true; !r.member(class, field) {
				return false
			}
			r.toTag()
		}
		if field.Required && !found {
			return false
		}
	}
	if !r.tag("</", class.Name) {
		return false
	}
	r.close(class, r.line, true)
	return true
}

func (r *plainXML) toTag() {
	r.fill()
	r.space()
}

// tag passes over a tag, if it comes next.
func (r *plainXML) tag(opening, name string) bool {
	rest, end := r.rest, len(opening)+len(name)
	if end >= len(rest) || rest[end] != '>' || rest[:len(opening)] != opening || rest[len(opening):end] != name {
		return false
	}
	r.rest = rest[end+1:]
	return true
}

// member reads from after a start tag to after its end tag.
func (r *plainXML) member(class *eel.Class, field *eel.Field) bool {
	if field.Class != nil {
		return r.object(field.Class)
	}
	line := r.line
	value, ok := r.text()
	if !ok || !r.tag("</", field.Name) || !isPlainValue(field, value) {
		return false
	}
	r.set(class, field.Name, value, line)
	return true
}

// text reads up to the next tag.
func (r *plainXML) text() (value string, ok bool) {
	rest, simple := r.rest[:min(len(r.rest), longestPlain)], true
	for i := range len(rest) {
		switch c := rest[i]; {
		case c == '<':
			if value, r.rest = rest[:i], r.rest[i:]; simple {
				return value, true
			}
			r.line += strings.Count(value, "\n")
			return unescapeXML(value)
		case c < ' ', c == '&', c == '>', c > '~':
			simple = false
		}
	}
	return "", false
}

// plainEntities are XML's own five, and the references that Go's encoder writes.
var plainEntities = map[string]string{
	"amp": "&", "lt": "<", "gt": ">", "quot": `"`, "apos": "'", "#34": `"`, "#39": "'", "#x9": "\t", "#xA": "\n",
}

// unescapeXML takes text that is valid UTF-8.
func unescapeXML(text string) (value string, ok bool) {
	isForbidden := func(c rune) bool { return c < ' ' && c != '\t' && c != '\n' || c == 0xFFFE || c == 0xFFFF }
	if strings.ContainsFunc(text, isForbidden) || strings.Contains(text, "]]>") {
		return "", false
	}
	var b strings.Builder
	for {
		before, reference, found := strings.Cut(text, "&")
		if b.WriteString(before); !found {
			return b.String(), true
		}
		name, after, ended := strings.Cut(reference, ";")
		if !ended || plainEntities[name] == "" {
			return "", false
		}
		b.WriteString(plainEntities[name])
		text = after
	}
}
