package logformat

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/goccy/go-yaml/ast"

	"tallytrace/ingest/internal/syntax/eventrow"
	"tallytrace/internal/base/text"
	"tallytrace/internal/base/yamlnode"
)

var layouts = map[string]func(*Definition, yamlnode.Pair) (layout, error){
	"delimited": delimited, "fixed": fixed, "pattern": matched, "json": jsonLines,
}

var errNotAnObject = errors.New("it is not a JSON object")

// ignored stands for a column that is no field.
const ignored eventrow.Field = -1

// delimited splits at a separator. The last field takes the rest of the line, separators and all.
func delimited(d *Definition, p yamlnode.Pair) (layout, error) {
	pairs, err := yamlnode.Pairs(p.Value, p.Key, "separator", "fields")
	separator := ","
	var fields []eventrow.Field
	for _, inner := range pairs {
		if inner.Key == "separator" {
			if separator, err = yamlnode.Text(inner.Value, inner.Key); err != nil {
				return nil, err
			}
			continue
		}
		for _, item := range yamlnode.Items(inner.Value) {
			f := ignored
			name, err := yamlnode.Text(item, "a field")
			if err == nil && name != "_" {
				f, err = d.field(item, name)
			}
			if err != nil {
				return nil, err
			}
			if f != ignored && slices.Contains(fields, f) {
				d.mistake(yamlnode.Line(item), "the field %s is listed twice; _ skips a column", eventrow.Names[f])
			}
			fields = append(fields, f)
		}
	}
	if err == nil && (separator == "" || len(fields) == 0) {
		err = yamlnode.Errorf(p.At, "delimited needs a separator and a list of fields")
	}
	if separator == "tab" || separator == `\t` {
		separator = "\t"
	}
	return func(line string, row *eventrow.Row) error {
		for i, f := range fields {
			value, rest, more := cutField(line, separator, i == len(fields)-1)
			if !more && i < len(fields)-1 {
				return fmt.Errorf("it has %d of the %d fields", i+1, len(fields))
			}
			if line = rest; f != ignored {
				row[f] = value
			}
		}
		return nil
	}, err
}

// cutField takes one field, which may be in double quotes as in CSV.
func cutField(line, separator string, isLast bool) (value, rest string, more bool) {
	if separator != "\t" {
		line = strings.TrimLeft(line, " ")
	}
	if strings.HasPrefix(line, `"`) {
		for i := 1; i < len(line); i++ {
			if line[i] != '"' {
				continue
			}
			if strings.HasPrefix(line[i+1:], `"`) {
				i++
				continue
			}
			rest, more = strings.CutPrefix(line[i+1:], separator)
			if more && !isLast || strings.TrimSpace(line[i+1:]) == "" {
				return strings.ReplaceAll(line[1:i], `""`, `"`), rest, more
			}
			break
		}
	}
	if isLast {
		return line, "", false
	}
	return strings.Cut(line, separator)
}

// fixed takes columns, counted in characters from 1, as "5-12" or "30-".
func fixed(d *Definition, p yamlnode.Pair) (layout, error) {
	type span struct {
		field    eventrow.Field
		from, to int
	}
	var spans []span
	shortest := 0
	err := eachText(p, func(key ast.Node, name, columns string) (err error) {
		s := span{to: 1 << 30}
		if n, _ := fmt.Sscanf(
			strings.ReplaceAll(columns, " ", ""),
			"%d-%d",
			&s.from,
			&s.to,
		); n == 0 || s.from < 1 ||
			s.to < s.from {
			return yamlnode.Errorf(
				key,
				"%s is not a range of columns such as 1-19, or 30- for the rest of the line",
				text.Quote(columns),
			)
		}
		if !strings.Contains(columns, "-") {
			s.to = s.from
		}
		if s.field, err = d.field(
			key,
			name,
		); s.field == eventrow.Time || s.field == eventrow.Date ||
			s.field == eventrow.EventID {
			shortest = max(shortest, s.from)
		}
		spans = append(spans, s)
		return err
	})
	return func(line string, row *eventrow.Row) error {
		runes := []rune(line)
		if len(runes) < shortest {
			return fmt.Errorf("it ends before column %d", shortest)
		}
		for _, s := range spans {
			row[s.field] = string(runes[min(s.from-1, len(runes)):min(s.to, len(runes))])
		}
		if !strings.ContainsAny(row[eventrow.Time], "0123456789") {
			return errors.New("it has no time where the format puts one")
		}
		return nil
	}, err
}

// matched takes the named groups of a regular expression.
func matched(d *Definition, p yamlnode.Pair) (layout, error) {
	expression, err := pattern(p.Value, p.Key)
	if err != nil {
		return nil, err
	}
	fields := slices.Repeat([]eventrow.Field{ignored}, expression.NumSubexp()+1)
	for i, name := range expression.SubexpNames() {
		if name != "" {
			if fields[i], err = d.field(p.At, name); err != nil {
				return nil, err
			}
		}
	}
	head, open := withoutTail(expression)
	return func(line string, row *eventrow.Row) error {
		found := head.FindStringSubmatchIndex(line)
		if found == nil {
			return errors.New("it does not match the pattern")
		}
		for _, i := range open {
			found[2*i+1] = len(line)
		}
		for i, f := range fields {
			if value := part(line, found, i); f != ignored && value != "" {
				row[f] = value
			}
		}
		return nil
	}, nil
}

// jsonLines takes keys of an object. A dot reaches inside another, and "*" takes all the keys not otherwise used.
func jsonLines(d *Definition, p yamlnode.Pair) (layout, error) {
	keys, others := map[eventrow.Field]string{}, ignored
	err := eachText(p, func(at ast.Node, name, key string) error {
		f, err := d.field(at, name)
		if key == "*" {
			if others != ignored {
				d.mistake(yamlnode.Line(at), `only one field can take "*"`)
			}
			others = f
		} else {
			keys[f] = key
		}
		return err
	})
	d.jsonKeys = keys
	return func(line string, row *eventrow.Row) error {
		var object map[string]json.RawMessage
		if err := json.Unmarshal([]byte(line), &object); err != nil || object == nil {
			return errNotAnObject
		}
		for f, key := range keys {
			row[f] = member(object, key)
		}
		for _, key := range keys {
			delete(object, key)
		}
		if others != ignored && len(object) > 0 {
			var rest strings.Builder
			encoder := json.NewEncoder(&rest)
			encoder.SetEscapeHTML(false)
			_ = encoder.Encode(object) // it has just been parsed
			row[others] = rest.String()
		}
		return nil
	}, err
}

func member(object map[string]json.RawMessage, key string) string {
	raw, found := object[key]
	if outer, inner, nested := strings.Cut(key, "."); !found && nested {
		var within map[string]json.RawMessage
		if json.Unmarshal(object[outer], &within) == nil {
			return member(within, inner)
		}
	}
	var s string
	if json.Unmarshal(raw, &s) != nil {
		return string(raw)
	}
	return s
}
