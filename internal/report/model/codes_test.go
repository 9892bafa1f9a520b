package model

import (
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestEveryRecordThatTheViewNamesIsDescribed(t *testing.T) {
	view, err := os.ReadFile("../../../schema/sql/views/5_verdicts/record_requests.sql")
	if err != nil {
		t.Fatal(err)
	}
	_, requests, _ := strings.Cut(string(view), "VIEW record_requests")
	named := map[string]bool{}
	naming := regexp.MustCompile(`(?:record:|THEN|ELSE|SELECT) '([a-z -]+)'`)
	for _, m := range naming.FindAllStringSubmatch(requests, -1) {
		if named[m[1]] = true; records[m[1]].name == "" {
			t.Errorf("%q is not described", m[1])
		}
	}
	if len(named) != len(records) {
		t.Errorf("the view names %d records, and %d are described", len(named), len(records))
	}
}

func TestEveryCodeThatTheViewsGiveIsWorded(t *testing.T) {
	for _, c := range []struct {
		view, column string
		worded       []string
	}{
		{"answers", "counts", slices.Sorted(maps.Keys(onCounts))},
		{"answers", "margins", slices.Sorted(maps.Keys(onMargins))},
		{"clause_verdicts", "verdict", slices.Sorted(maps.Keys(onClause))},
		{"clause_verdicts", "overall", slices.Sorted(maps.Keys(onRequirementD))},
	} {
		view, err := os.ReadFile("../../../schema/sql/views/5_verdicts/" + c.view + ".sql")
		if err != nil {
			t.Fatal(err)
		}
		before, _, _ := strings.Cut(string(view), "END AS "+c.column)
		var given []string
		choice := before[strings.LastIndex(before, "CASE"):]
		for _, m := range regexp.MustCompile(`(?:THEN|ELSE) '(\w+)'`).FindAllStringSubmatch(choice, -1) {
			given = append(given, m[1])
		}
		if slices.Sort(given); !slices.Equal(given, c.worded) {
			t.Errorf("%s.%s gives %v, and there are words for %v", c.view, c.column, given, c.worded)
		}
	}
}
