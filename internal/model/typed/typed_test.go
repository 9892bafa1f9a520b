package typed

import "testing"

func TestParseCount(t *testing.T) {
	for written, want := range map[string]int64{"1375": 1375, " 1,375 ": 1375, "1 375": 1375, "1375.0": 1375, "0": 0,
		"": -1, "n/a": -1, "1,37": -1, "13.5": -1} {
		if got := ParseCount(written); got.Valid != (want >= 0) || got.Valid && got.V != want {
			t.Errorf("%q is read as %+v, want %d", written, got, want)
		}
	}
}

func FuzzTyped(f *testing.F) {
	for _, seed := range []string{"Nov. 5th, 2024 7:00 p.m.", "2024-11-05T19:00:00-05:00", "1,375.00",
		"13/11/24 noon"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, s string) {
		ParseMoment(s)
		ParseDate(s)
		ParseClock(s)
		if n := ParseCount(s); !n.Valid && n.V != 0 {
			t.Errorf("%q is no count, and has the value %d", s, n.V)
		}
	})
}
