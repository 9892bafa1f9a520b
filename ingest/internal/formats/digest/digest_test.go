package digest

import (
	"strings"
	"testing"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/internal/model/record"
)

const abc = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad" // the SHA-256 of "abc"

func stated(t *testing.T, content string) string {
	t.Helper()
	in := formattest.Input(t, []byte(content))
	in.Path = "cards/Log.SHA"
	got := formattest.ReadInput(Formats[0], in)
	digest := formattest.Rows[record.Digest](got)[0].Stated
	if !Formats[0].Claims(in) || (digest == "") != (len(got.Problems) == 1) {
		t.Errorf("%q is not claimed, or states %q with the problems %v", content, digest, got.Problems)
	}
	return digest
}

func TestTheWaysOfWritingADigest(t *testing.T) {
	other := strings.Repeat("0", 64)
	for content, want := range map[string]string{
		abc:                                abc,
		"\ufeff" + abc + " *log.txt\r\n":   abc,
		"SHA256 (log.txt) = " + abc:        abc,
		"SHA2-256(log.txt)= " + abc + "\n": abc,
		"SHA256 hash of log.txt:\r\n" + abc + "\r\nCertUtil: -hashfile command completed successfully.\r\n": abc,
		"\xff\xfe" + strings.Join(strings.Split(abc+"\r\n", ""), "\x00") + "\x00":                           abc,
		other + "  catalog.txt\n" + abc + "  cards/log.txt\n":                                               abc,
		other + "  a.txt\n" + abc + "  b.txt\n":                                                             "",
		abc + abc:                                                                                           "",
		abc[:40]:                                                                                            "",
		abc[:32]:                                                                                            "",
	} {
		if got := stated(t, content); got != want {
			t.Errorf("%q states %q, want %q", content, got, want)
		}
	}
}

func TestACutStatesNoOtherDigest(t *testing.T) {
	for _, s := range kit.Samples {
		whole := string(formattest.File(t, s.File))
		if got := stated(t, whole); got != abc {
			t.Errorf("%s states %q", s.File, got)
		}
		for cut := range len(whole) {
			if got := stated(t, whole[:cut]); got != "" && got != abc {
				t.Errorf("the first %d bytes of %s state %s", cut, s.File, got)
			}
		}
	}
}
