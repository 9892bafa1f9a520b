package nist

import (
	"slices"
	"strings"
	"time"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/jsonscan"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/eel"
	"tallytrace/internal/model/record"
)

// jsonReader loads a document and checks it against the model as it goes. A
// general validator would need the whole document in memory.
type jsonReader struct {
	builder
	scan *jsonscan.Scanner
}

func readAnyJSON(root *eel.Class) reader {
	return func(in *format.Input, out format.Sink) error {
		r := &jsonReader{builder: builder{out: out}, scan: jsonscan.Scan(in.Text(), &in.Settings.Limits)}
		r.log.Dialect = "v1"
		for r.scan.Next() {
			if r.scan.Kind != '{' {
				return format.Errorf(r.scan.Line, "the document is not a JSON object")
			}
			r.object(root)
		}
		return r.scan.Err()
	}
}

func (r *jsonReader) violation(line int, class *eel.Class, message string, args ...any) {
	r.out.Problem(line, record.Violation, class.Name+": "+message, args...)
}

func (r *jsonReader) object(class *eel.Class) {
	s, line := r.scan, r.scan.Line
	r.open(class, line)
	var seen uint
	typed := false
	for s.Member() {
		if s.Key == "@type" {
			typed = true
			if name, ok := strings.CutPrefix(s.Text, eel.TypePrefix); !ok || name != class.Name {
				r.violation(s.Line, class, "@type must be %q", eel.TypePrefix+class.Name)
			}
			s.Skip()
			continue
		}
		i := len(class.Fields) - 1
		for i >= 0 && class.Fields[i].Name != s.Key {
			i--
		}
		if i < 0 {
			r.stray(class)
			continue
		}
		if seen&(1<<i) != 0 {
			r.violation(s.Line, class, "the key %q is repeated", s.Key)
		}
		seen |= 1 << i
		if field := &class.Fields[i]; field.Class != nil {
			r.list(class, field)
		} else {
			r.scalar(class, field)
		}
	}
	whole := s.Err() == nil
	if whole && !typed {
		r.violation(line, class, `the key "@type" is missing`)
	}
	for i := range class.Fields {
		if whole && class.Fields[i].Required && seen&(1<<i) == 0 {
			r.violation(line, class, "the key %q is missing", class.Fields[i].Name)
		}
	}
	r.close(class, s.Line, whole)
}

func (r *jsonReader) stray(class *eel.Class) {
	s := r.scan
	r.violation(s.Line, class, "the key %s is not allowed", text.Quote(s.Key))
	if s.Kind == '"' {
		r.set(class, s.Key, s.Text, s.Line)
	}
	r.skip(class, s.Key)
}

func (r *jsonReader) list(class *eel.Class, field *eel.Field) {
	s, line := r.scan, r.scan.Line
	if s.Kind != '[' {
		r.violation(line, class, "%s must be an array", field.Name)
		if s.Kind == '{' {
			r.object(field.Class)
		} else if s.Kind == '"' && s.Text != "" {
			r.out.Problem(line, record.Unread, "%s is text, and what it holds was not loaded", field.Name)
		}
		return
	}
	empty := true
	for ; s.Member(); empty = false {
		if s.Kind == '{' {
			r.object(field.Class)
			continue
		}
		r.violation(s.Line, class, "each %s must be an object", field.Name)
		switch s.Kind {
		case '[':
			r.list(class, field)
		case '"':
			r.out.Problem(s.Line, record.Unread, "this %s is text, and was not loaded", field.Name)
		}
	}
	if empty && field.Required && s.Err() == nil {
		r.violation(line, class, "%s must not be empty", field.Name)
	}
}

func (r *jsonReader) scalar(class *eel.Class, field *eel.Field) {
	s := r.scan
	switch {
	case s.Kind != '"':
		r.violation(s.Line, class, "%s must be a string", field.Name)
	case field.Enumeration != nil && !slices.Contains(field.Enumeration.Values, s.Text):
		r.violation(
			s.Line,
			class,
			"%s is %s; it must be one of %s",
			field.Name,
			text.Quote(s.Text),
			strings.Join(field.Enumeration.Values, ", "),
		)
	case field.Time == "date" && !isDate(s.Text):
		r.violation(s.Line, class, "%s is %s, which is not a date such as 2024-11-05", field.Name, text.Quote(s.Text))
	case field.Time == "dateTime" && !isDateTime(s.Text):
		r.violation(
			s.Line,
			class,
			"%s is %s, which is not a time with a zone, such as 2024-11-05T07:00:00-05:00",
			field.Name,
			text.Quote(s.Text),
		)
	}
	if s.Kind != 'n' {
		r.set(class, field.Name, s.Text, s.Line)
	}
	r.skip(class, field.Name)
}

func isDate(s string) bool {
	_, err := time.Parse(time.DateOnly, s)
	return err == nil
}

// isDateTime applies RFC 3339, which JSON Schema's date-time means. Go's parser
// is laxer about digits and commas, and stricter about case and leap seconds.
func isDateTime(s string) bool {
	if len(s) < len("2006-01-02T15:04:05Z") || s[13] != ':' || s[19] == ',' {
		return false
	}
	leap := s[17:19] == "60"
	if s = strings.ToUpper(s); leap {
		s = s[:17] + "59" + s[19:]
	}
	t, err := time.Parse(time.RFC3339, s)
	if err != nil || s[len(s)-1] != 'Z' && (s[len(s)-5:len(s)-3] > "23" || s[len(s)-2:] > "59") {
		return false
	}
	return !leap || t.UTC().Hour() == 23 && t.UTC().Minute() == 59
}
