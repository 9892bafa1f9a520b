package model

import (
	"testing"
	"time"
)

func TestTheTitleNamesTheCountyOnce(t *testing.T) {
	for _, c := range []struct{ county, election, want string }{
		{"", "", "Election records"},
		{"Larkmoor", "", "Larkmoor: Election records"},
		{"MCCORMICK COUNTY, SC", "General", "McCormick County, SC: General"},
		{"prince george's", "General", "Prince George's: General"},
		{"O'BRIEN", "General", "O'Brien: General"},
		{"CITY AND COUNTY OF DOÑA ANA", "General", "City and County of Doña Ana: General"},
		{"DeKalb", "General", "DeKalb: General"},
		{"Larkmoor County", "Larkmoor General", "Larkmoor General"},
		{"Lee", "Greenlee Fire District", "Lee: Greenlee Fire District"},
	} {
		if got := (&Report{County: c.county, Election: c.election}).Title(); got != c.want {
			t.Errorf("%q and %q give %q, want %q", c.county, c.election, got, c.want)
		}
	}
}

func TestTheTitleGivesTheDayWhereTheNameHasNoYear(t *testing.T) {
	for election, want := range map[string]string{
		"":                 "Election of November 2, 2010",
		"General Election": "General Election of November 2, 2010",
		"2010 General":     "2010 General",
	} {
		r := &Report{Election: election, Background: Background{Day: time.Date(2010, 11, 2, 0, 0, 0, 0, time.UTC)}}
		if got := r.Title(); got != want {
			t.Errorf("%q gives %q, want %q", election, got, want)
		}
	}
}
