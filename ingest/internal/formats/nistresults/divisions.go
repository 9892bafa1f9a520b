package nistresults

import (
	"slices"
	"strings"

	"tallytrace/internal/model/record"
)

// onDevice joins a type of count to the class of device that it is limited to.
const onDevice = " on "

func sumOf(groups []group) record.Opt[int64] {
	counts := make([]record.Opt[int64], len(groups))
	for i, g := range groups {
		counts[i] = g.count
	}
	return record.Sum(counts...)
}

// dropDivisions leaves out the groups of a unit that only divide another: a type by device, a device's total by
// type, and absentee votes by how they came. Groups that make the unit's stated total are all kept.
func (r *report) dropDivisions(f *figure) {
	if len(f.groups) < 2 || f.stated && sumOf(f.groups) == f.total {
		return
	}
	has := map[string]bool{}
	hasTypes := false // for all devices together
	for _, g := range f.groups {
		has[g.name], hasTypes = true, hasTypes || !strings.Contains(g.name, onDevice)
	}
	isDoubtful := false
	f.groups = slices.DeleteFunc(f.groups, func(g group) bool {
		kind, device, isByDevice := strings.Cut(g.name, onDevice)
		if isByDevice && (has[kind] || kind == "total" && hasTypes || kind != "total" && !hasTypes &&
			has["total"+onDevice+device]) {
			return true
		}
		isAbsentee := strings.HasPrefix(kind, "absentee-") && has["absentee"]
		isDoubtful = isDoubtful || isAbsentee || overlaps(g)
		return isAbsentee
	})
	if isDoubtful && !f.stated {
		r.noteOnce(f.line, "a unit has no total, and types of count that may overlap: absentee is taken to include "+
			"its kinds, and write-in and uocava are added to the rest")
	}
}
