package model

import "testing"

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
