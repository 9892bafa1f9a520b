package typed

import (
	"regexp"
	"strings"

	"tallytrace/internal/model/record"
)

// A count has no fraction, so a point before three digits can only separate thousands.
var countText = regexp.MustCompile(`^\+?(\d+|[1-9]\d{0,2}(?:[,.'’ ]\d{3})+)(?:[.,]00?)?$`)

var scientific = regexp.MustCompile(`^(\d)(?:[.,](\d+))?[eE]\+?(\d\d?)$`)

// parseScientific reads 1.412E+03, but not 1.23E+05, which has lost its last digits.
func parseScientific(s string) record.Opt[int64] {
	m := scientific.FindStringSubmatch(s)
	if m == nil {
		return record.Opt[int64]{}
	}
	decimals, power := m[2], number(m[3])
	if len(decimals) < power || strings.Trim(decimals[power:], "0") != "" {
		return record.Opt[int64]{}
	}
	return record.ParseCount(m[1] + decimals[:power])
}

// ParseCount reads a whole number as a spreadsheet in any locale may save it: 1,234 or 1.234 or 1 234 or 1234.0.
func ParseCount(s string) record.Opt[int64] {
	m := countText.FindStringSubmatch(Squeeze(s))
	if m == nil {
		return parseScientific(Squeeze(s))
	}
	return record.ParseCount(strings.Map(func(r rune) rune {
		if r < '0' || r > '9' {
			return -1
		}
		return r
	}, m[1]))
}
