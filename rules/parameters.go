package rules

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"tallytrace/internal/base/duck"
	"tallytrace/internal/base/sqltext"
	"tallytrace/internal/base/text"
)

// setting is a parameter's value in the election file.
type setting struct {
	Path, Rule, Parameter, Value string
	Line                         int
}

// value is a parameter as a rule runs with it.
type value struct {
	Rule, Name, Value string
	IsDefault         bool
	literal           string
}

func (value) Table() string { return "parameters" }

func isNumber(s string) bool {
	n, err := strconv.ParseFloat(s, 64)
	return err == nil && !math.IsInf(n, 0) && !math.IsNaN(n) && !strings.ContainsAny(s, "xX_") &&
		(len(s) < 2 || s[0] != '0' || s[1] == '.')
}

// literalOf writes a value as SQL, of the type that the default has.
func literalOf(p Parameter, given string) (string, error) {
	switch {
	case p.Default == "true" || p.Default == "false":
		if given = strings.ToLower(given); given != "true" && given != "false" {
			return "", fmt.Errorf("%s must be true or false", p.Name)
		}
		return given, nil
	case !isNumber(p.Default):
		return duck.Literal(given), nil
	case !isNumber(given):
		return "", fmt.Errorf("%s must be a number, not %s", p.Name, text.Quote(given))
	case strings.ContainsAny(given, ".eE"):
		return "(" + given + "::DOUBLE)", nil
	}
	return "(" + given + ")", nil
}

// values applies the election file's settings to a rule's defaults.
func (r *Rule) values(settings []setting) ([]value, error) {
	values := make([]value, len(r.Parameters))
	var names []string
	for i, p := range r.Parameters {
		values[i], names = value{Rule: r.ID, Name: p.Name, Value: p.Default, IsDefault: true}, append(names, p.Name)
		values[i].literal, _ = literalOf(p, p.Default) // a default has its own type
	}
	for _, s := range settings {
		if s.Rule != r.ID {
			continue
		}
		i := slices.Index(names, s.Parameter)
		if i < 0 {
			return nil, fmt.Errorf(
				"%s: line %d: %s has no parameter %s; it has %s",
				s.Path,
				s.Line,
				r.ID,
				text.Quote(s.Parameter),
				orNone(names),
			)
		}
		literal, err := literalOf(r.Parameters[i], s.Value)
		if err != nil {
			return nil, fmt.Errorf("%s: line %d: %w", s.Path, s.Line, err)
		}
		values[i].Value, values[i].literal, values[i].IsDefault = s.Value, literal, false
	}
	return values, nil
}

func orNone(names []string) string {
	if len(names) == 0 {
		return "none"
	}
	return strings.Join(names, ", ")
}

// bind puts the parameters' values in place of their $names.
func bind(sql string, values []value) (string, error) {
	if !strings.Contains(sql, "$") {
		return sql, nil
	}
	var bound strings.Builder
	done := 0
	for _, t := range sqltext.Tokens(sql) {
		if t.Kind != sqltext.Parameter {
			continue
		}
		i := slices.IndexFunc(values, func(v value) bool { return v.Name == t.Text[1:] })
		if i < 0 {
			return "", fmt.Errorf(
				"line %d: %s is not among the parameters in rule.yaml",
				1+strings.Count(sql[:t.Offset], "\n"),
				t.Text,
			)
		}
		bound.WriteString(sql[done:t.Offset] + values[i].literal)
		done = t.Offset + len(t.Text)
	}
	return bound.String() + sql[done:], nil
}
