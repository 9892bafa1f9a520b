package typed

import (
	"regexp"
	"strings"

	"tallytrace/internal/model/record"
)

// A count has no fraction, so a point before three digits can only separate thousands.
var countText = regexp.MustCompile(`^\+?(\d+|[1-9]\d{0,2}(?:[,.'’ ]\d{3})+)(?:[.,]00?)?$`)

// ParseCount reads a whole number as a spreadsheet in any locale may save it: 1,234 or 1.234 or 1 234 or 1234.0.
func ParseCount(s string) record.Opt[int64] {
	m := countText.FindStringSubmatch(Squeeze(s))
	if m == nil {
		return record.Opt[int64]{}
	}
	return record.ParseCount(strings.Map(func(r rune) rune {
		if r < '0' || r > '9' {
			return -1
		}
		return r
	}, m[1]))
}
