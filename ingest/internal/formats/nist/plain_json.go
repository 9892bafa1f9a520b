package nist

import (
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"tallytrace/ingest/internal/format"
	"tallytrace/internal/model/eel"
)

// plainJSON reads objects that have the model's keys, each once and in any order.
type plainJSON struct {
	builder
	window
}

func readPlainJSON(root *eel.Class) plainReader {
	return func(in *format.Input, out format.Sink) bool {
		r := &plainJSON{builder{out: out}, newWindow(in)}
		r.log.Dialect = v1.name
		return r.object(root) && r.ends()
	}
}

// mark passes over white space, and then over a mark if it comes next.
func (r *plainJSON) mark(c byte) bool {
	if r.rest == "" || r.rest[0] != c {
		r.fill()
		if r.space(); r.rest == "" || r.rest[0] != c {
			return false
		}
	}
	r.rest = r.rest[1:]
	return true
}

func (r *plainJSON) object(class *eel.Class) bool {
	if !r.mark('{') {
		return false
	}
	r.open(class, r.line)
	var seen uint
	typed, at := false, -1
	for more := true; more; more = r.mark(',') {
		key, ok := r.text()
		if !ok || !r.mark(':') {
			return false
		}
		if key == "@type" {
			value, _ := r.text()
			if name, ok := strings.CutPrefix(value, eel.TypePrefix); !ok || name != class.Name {
				return false
			}
			typed = true
			continue
		}
		if at = fieldAfter(class, at, key); at < 0 || seen&(1<<at) != 0 || !r.member(class, &class.Fields[at]) {
			return false
		}
		seen |= 1 << at
	}
	for i := range class.Fields {
		if class.Fields[i].Required && seen&(1<<i) == 0 {
			return false
		}
	}
	if !typed || !r.mark('}') {
		return false
	}
	r.close(class, r.line, true)
	return true
}

// fieldAfter finds a field by name, or returns -1. It looks first after the last one, where most files have it.
func fieldAfter(class *eel.Class, last int, name string) int {
	for range class.Fields {
		if last++; last == len(class.Fields) {
			last = 0
		}
		if class.Fields[last].Name == name {
			return last
		}
	}
	return -1
}

func (r *plainJSON) member(class *eel.Class, field *eel.Field) bool {
	if field.Class != nil {
		return r.list(field)
	}
	value, ok := r.text()
	if !ok || !isPlainValue(field, value) {
		return false
	}
	r.set(class, field.Name, value, r.line)
	return true
}

func (r *plainJSON) list(field *eel.Field) bool {
	if !r.mark('[') {
		return false
	}
	if r.mark(']') {
		return !field.Required
	}
	for more := true; more; more = r.mark(',') {
		if !r.object(field.Class) {
			return false
		}
	}
	return r.mark(']')
}

// text reads a string.
func (r *plainJSON) text() (value string, ok bool) {
	if r.fill(); !r.mark('"') {
		return "", false
	}
	rest, escaped := r.rest[:min(len(r.rest), longestPlain)], false
	for i := 0; i < len(rest) && rest[i] >= ' '; i++ {
		switch rest[i] {
		case '\\':
			escaped = true
			i++
		case '"':
			if value, r.rest = rest[:i], r.rest[i+1:]; !escaped {
				return value, true
			}
			plain, err := jsontext.AppendUnquote(nil, []byte(`"`+value+`"`))
			return string(plain), err == nil
		}
	}
	return "", false
}
