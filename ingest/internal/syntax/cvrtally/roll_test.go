package cvrtally

import "testing"

func TestAnIDIsTheSameHoweverItWasSaved(t *testing.T) {
	for written, want := range map[string]string{
		"1200": "1200", "1,200": "1200", "1.200": "1200", "1200.0": "1200", "1200,00": "1200", "1.2E+03": "1200",
		"AB-1+10": "AB-1+10", "Redacted": "",
	} {
		if got := ID(written); got != want {
			t.Errorf("%s gives %q, want %q", written, got, want)
		}
	}
}
