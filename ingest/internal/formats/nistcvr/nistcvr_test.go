package nistcvr

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/internal/lab/corpus"
	"tallytrace/internal/model/record"
)

func check(t *testing.T, r *formattest.Result, places, contest, votes string) {
	t.Helper()
	if r.CVRPlaces() != places || r.CVRContest(contest) != votes {
		t.Errorf("got %q and %q, want %q and %q", r.CVRPlaces(), r.CVRContest(contest), places, votes)
	}
}

// The samples have an adjudicated card, a write-in, and a plain and a ranked overvote that are not flagged.
func TestSamples(t *testing.T) {
	for i, name := range []string{"nist-cvr.xml", "nist-cvr.json"} {
		r := formattest.Read(t, Formats[i], formattest.File(t, name))
		check(t, r, "Hill 1/d1/7 5 3", "Mayor", "Ada Peña 1; Bo Ash 0; Write-in* 1")
		check(t, r, "Hill 1/d1/7 5 3", "Project", "Park 1; Pool 0")
	}
}

func TestWhatIsMissingIsNotGuessed(t *testing.T) {
	sample := string(formattest.File(t, "nist-cvr.xml"))
	read := func(data string) *formattest.Result { return formattest.Read(t, Formats[0], []byte(data)) }

	unnumbered := read(regexp.MustCompile(`<BallotSheetId>.</BallotSheetId>`).ReplaceAllString(sample, ""))
	check(t, unnumbered, "Hill 1/d1/7 5 ?", "Project", "Park 1; Pool 0")
	cut := read(sample[:strings.Index(sample, "s5-1")])
	check(t, cut, "u1/d1/7 4 3", "r", "r2 1")
	unnamed := read(strings.Replace(sample, ">s4-1<", ">other<", 1))
	check(t, unnamed, "Hill 1/d1/7 5 3", "Project", "Park 0; Pool 0")
	if cut.OK() || unnamed.OK() {
		t.Error("lost votes went unreported")
	}
}

func TestARepeatedRecordIsTold(t *testing.T) {
	const card = `<CVR><CurrentSnapshotId>s</CurrentSnapshotId><CVRSnapshot ObjectId="s"/>` +
		"<UniqueId>4</UniqueId></CVR>\n"
	r := formattest.Read(t, Formats[0], []byte("<CastVoteRecordReport>\n"+card+card+"</CastVoteRecordReport>"))
	if len(r.Problems) != 1 || r.Problems[0].Line != 3 || r.Records != 2 {
		t.Errorf("got %d records and %v", r.Records, r.Problems)
	}
}

func TestCorpus(t *testing.T) {
	const (
		precincts = "Aldersgate Church/rd/ 10 10; Fire Station 23/rd/ 10 10"
		president = "President of the United States"
		votes     = "Arthur Kumar 10; Brian Getz 9; Write-in* 1"
	)
	for _, c := range []struct {
		form                         int
		file, places, contest, votes string
	}{
		{0, "unisyn-test/797-GEN-OVCS_Sess_3_Combined_UVSOVS22516.xml", "/UVSOVS225/ 7 7",
			"PRESIDENT OF THE UNITED STATES - DEM", "JEAN DUGAN 2; MARY KELLY 4"},
		{0, "nist-example-2/example_2.xml", "// 2 2", "For Representative to Congress(11th District)",
			"Marcia L. Fudge 0; Mark Zetzer 1"},
		{0, "nist-gen-03-xml/cvr-gen-03.xml", precincts, president, votes},
		{1, "nist-gen-03-json/cvr-gen-03.json", precincts, president, votes},
	} {
		data, err := os.ReadFile(corpus.Path(t, "corpus/cvr/"+c.file))
		if err != nil {
			t.Fatal(err)
		}
		r := formattest.Read(t, Formats[c.form], data)
		if !r.OK() || !Formats[c.form].Claims(formattest.Input(t, data)) {
			t.Errorf("%s is not claimed, or not ok: %v %v", c.file, r.Err, r.Problems)
		}
		check(t, r, c.places, c.contest, c.votes)
		for _, v := range formattest.Rows[record.CVRVotes](r) {
			if v.IsWriteIn != (v.Choice == "Write-in") || strings.HasPrefix(v.Choice, "CAN_") {
				t.Errorf("%s has the choice %+v", c.file, v.CVRChoice)
			}
		}
	}
}
