package table

import (
	"cmp"
	"regexp"
	"slices"

	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

// Totals tells a table's units from its subtotals and its total, so that no figure counts twice.
type Totals struct {
	running  map[string][]int64 // by counting group, the sum after each unit; "" is for all groups
	rows     []totalRow
	lastUnit int // its line
	hasPlain bool
}

// totalRow is a row that is called a total, or has no name.
type totalRow struct {
	Row
	count                record.Opt[int64]
	group                string
	isNameless, hasAbove bool
	isSum                bool // of the units just above it
}

const ownTotals = "total" // the group of the rows that give a unit's own total

var (
	totalWord = regexp.MustCompile(`(?i)\b(sub-? ?)?totals?\b`)
	modeWord  = regexp.MustCompile(`(?i)absentee|early|mail|provisional|fail.?safe|emergency|overseas|military`)
)

// IsUnit takes each row in turn, with its figure and any counting group, and reports whether it is a unit's.
func (t *Totals) IsUnit(r Row, id, name, group string, count record.Opt[int64]) bool {
	if group = typed.Key(group); IsTotal(r.Get("counting_group")) {
		group = ownTotals
	}
	isSum := t.isSum(group, count) || group == ownTotals && t.isSum("", count) ||
		group == "" && t.isSum(ownTotals, count)
	isNamed, label := IsTotal(id) || IsTotal(name) || IsTotal(r.Cells[0]), cmp.Or(name, id)
	switch {
	case isNamed || label == "":
		if group == ownTotals || IsTotal(group) {
			group = ""
		}
		t.rows = append(t.rows, totalRow{r, count, group, !isNamed, t.lastUnit > 0, isSum})
		return false
	case !totalWord.MatchString(label):
		t.hasPlain = true
	case !t.hasPlain || modeWord.MatchString(label):
		r.Out.Problem(r.Line, record.Note, "%s is read as a unit, and not as a total of others", text.Quote(label))
	case isSum:
		return false
	default:
		r.Out.Problem(r.Line, record.Unread, "%s is left out as a total, but is not the sum of the rows above it",
			text.Quote(label))
		return false
	}
	if t.lastUnit = r.Line; group != "" && group != ownTotals {
		t.add("", count.V)
	}
	t.add(group, count.V)
	return true
}

func (t *Totals) add(group string, n int64) {
	if t.running == nil {
		t.running = map[string][]int64{}
	}
	if t.running[group] == nil {
		t.running[group] = []int64{0}
	}
	sums := t.running[group]
	t.running[group] = append(sums, sums[len(sums)-1]+n)
}

func (t *Totals) isSum(group string, count record.Opt[int64]) bool {
	sums := t.running[group]
	if len(sums) == 0 || !count.Valid {
		return false
	}
	_, found := slices.BinarySearch(sums, sums[len(sums)-1]-count.V)
	return found
}

// Stated returns the table's own total and its row, whose Line is 0 if there is none. sum is what the units make.
// It reports the rows that are neither that total nor a subtotal.
func (t *Totals) Stated(sum int64) (Row, record.Opt[int64]) {
	var wholes []totalRow
	byGroup := map[string]totalRow{}
	for _, r := range t.rows {
		isAmongUnits := r.hasAbove && r.Line < t.lastUnit
		switch {
		case r.group != "" && (!r.isNameless || r.isSum) && !isAmongUnits:
			byGroup[r.group] = r
		case r.isSum && (isAmongUnits || len(t.rows) > 1 && r.count.V != sum):
		case r.isNameless && (isAmongUnits || r.group != ""):
			r.Out.Problem(r.Line, record.Unread, "the row names no unit, and is not the sum of the rows above it")
		case r.group != "":
			r.Out.Problem(r.Line, record.Note,
				"the row is left out as a total, but is not the sum of the rows above it")
		default:
			wholes = append(wholes, r)
		}
	}
	if len(wholes) == 0 {
		return t.ofGroups(byGroup)
	}
	used := wholes[max(0, slices.IndexFunc(wholes, func(r totalRow) bool { return r.count == record.Some(sum) }))]
	for _, r := range wholes {
		switch {
		case r.count == used.count:
		case r.isNameless:
			r.Out.Problem(r.Line, record.Unread, "the row names no unit, and line %d is already the total", used.Line)
		default:
			r.Out.Problem(r.Line, record.Note, "the row is left out: line %d is taken for the total", used.Line)
		}
	}
	return used.Row, used.count
}

// ofGroups adds up the totals of the counting groups, if every group has one that may be the whole table's.
func (t *Totals) ofGroups(byGroup map[string]totalRow) (last Row, total record.Opt[int64]) {
	for group, sums := range t.running {
		r, ok := byGroup[group]
		if group != "" && group != ownTotals && (!ok || r.isSum && r.count.V != sums[len(sums)-1]) {
			return Row{}, total
		}
	}
	var counts []record.Opt[int64]
	for _, r := range byGroup {
		if counts = append(counts, r.count); r.Line > last.Line {
			last = r.Row
		}
	}
	return last, record.Sum(counts...)
}
