package dominionsovc

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/internal/model/record"
)

// The sheets of an invented county. "|" parts cells, and "~" is a line break in one.
const (
	turnoutSheet = `Page: 1 of 2|45357.5
Statement of Votes Cast
Primary Election
Example County
45356
Precinct|Registered~Voters|Cards Cast|Voters Cast|% Turnout
Countywide
Electionwide
North
Election Day|100|60|30|0.3
Vote by Mail|100|40|20|0.2
Total|100|100|50|0.5
Peñasco
Election Day|80|20|10|0.125
Vote by Mail|80|4|2|0.025
Total|80|24|12|0.15
Electionwide - Total|180|124|62|0.34
Cumulative
Cumulative
Election Day|0|0|0|N/A
Total|0|0|0|N/A
Cumulative - Total|0|0|0|N/A
Countywide - Total|180|124|62|0.34`
	contestSheet = `Page: 2 of 2
Mayor (Vote for  1) ~DEM **** - Insufficient Turnout to Protect Voter Privacy
Precinct|Times Cast|Undervotes|Precinct|Ann~(DEM)||Bo (DEM)||Total Votes
Countywide
Electionwide
North
Election Day|30|1|Election Day|20|69%|9|31%|29
Vote by Mail|20|0|Vote by Mail|5|25%|15|75%|20
Total|50|1|Total|25|51%|24|49%|49
Peñasco
Election Day|10|0|Election Day|8|80%|2|20%|10
Vote by Mail|2|0|Vote by Mail|1|50%|1|50%|2
Total|12|0|Total|9|75%|3|25%|12
Electionwide - Total|62|1||34||27||61
Cumulative
Cumulative|0|0||0||0||0
Cumulative - Total|0|0||0||0||0
Countywide - Total|62|1||34||27||61`
)

func workbook(t *testing.T, sheets ...string) []byte {
	t.Helper()
	book := excelize.NewFile()
	defer book.Close()
	for i, sheet := range sheets {
		name := fmt.Sprint("Sheet", i+1)
		if _, err := book.NewSheet(name); err != nil {
			t.Fatal(err)
		}
		for n, line := range strings.Split(sheet, "\n") {
			cells := strings.Split(strings.ReplaceAll(line, "~", "\n"), "|")
			if err := book.SetSheetRow(name, fmt.Sprint("A", n+1), &cells); err != nil {
				t.Fatal(err)
			}
		}
	}
	data, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

// describe gives each choice's stated votes and the sum of its parts, then failed sums and kinds of problem.
func describe(got *formattest.Result) string {
	var words []string
	show := func(n record.Opt[int64]) string {
		if !n.Valid {
			return "?"
		}
		return fmt.Sprint(n.V)
	}
	for _, c := range formattest.Rows[record.ResultChoice](got) {
		var parts []record.Opt[int64]
		for _, v := range formattest.Rows[record.ResultVotes](got) {
			if v.ChoiceID == c.ChoiceID {
				parts = append(parts, v.Votes)
			}
		}
		words = append(words, c.Name+" "+show(c.Votes)+"/"+show(record.Sum(parts...)))
	}
	for _, s := range formattest.Rows[record.ResultSum](got) {
		words = append(words, s.Item)
	}
	for _, gap := range formattest.Rows[record.ResultGap](got) {
		words = append(words, fmt.Sprint("gap ", gap.Line))
	}
	for _, p := range got.Problems {
		words = append(words, string(p.Kind))
	}
	return strings.Join(words, ", ")
}

func TestCountingGroupsCardsAndParties(t *testing.T) {
	got := formattest.Read(t, Formats[0], workbook(t, turnoutSheet, contestSheet))
	set, contest := formattest.Rows[record.ResultSet](got)[0], formattest.Rows[record.ResultContest](got)[0]
	units, groups := formattest.Rows[record.ResultUnit](got), formattest.Rows[record.ResultGroup](got)
	all := fmt.Sprintln(set.Election, set.ElectionDate.Day(), set.BallotsCast.V, set.Registered.V, len(units),
		units[0].BallotsCast.V, units[0].Registered.V, groups[1].Group, groups[1].BallotsCast.V, contest.Name,
		contest.VoteFor.V, contest.Undervotes.V, formattest.Rows[record.ResultChoice](got)[1].Party, describe(got))
	want := "Primary Election 5 62 180 2 50 100 Vote by Mail 22 Mayor (DEM) 1 1 DEM Ann 34/34, Bo 27/27\n"
	if all != want {
		t.Errorf("got  %swant %s", all, want)
	}
}

func TestLayouts(t *testing.T) {
	const end, sound = "Countywide - Total|62|1||34||27||61", "Ann 34/34, Bo 27/27"
	const district = "\nWards\nWard 1|62|1||34||27||61\nWards - Total|62|1||34||27||61"
	for name, c := range map[string]struct {
		edits []string
		want  string
	}{
		"districts after":  {[]string{end, end + district}, sound + ", note"},
		"districts within": {[]string{"\n" + end, district + "\n" + end}, sound + ", note"},
		"no precinct totals": {
			[]string{"Total|50|1|Total|25|51%|24|49%|49", "", "Total|12|0|Total|9|75%|3|25%|12", ""},
			sound,
		},
		"a suppressed group": {[]string{"1|50%|1|50%", "****||****|"}, sound + ", note"},
		"a suppressed unit": {
			[]string{"1|50%|1|50%", "****||****|", "9|75%|3|25%", "****||****|"},
			"Ann 34/?, Bo 27/?, gap 12, gap 12, note",
		},
		"cumulative repeats": {[]string{"|0|0||0||0||0", "|62|1||34||27||61"}, sound},
		"cumulative is apart": {
			[]string{"|0|0||0||0||0", "|3|0||2||1||3", end, "Countywide - Total|65|1||36||28||64"},
			"Ann 36/36, Bo 28/28",
		},
		"a wrong total": {[]string{end, "Countywide - Total|62|1||44||27||61"}, "Ann 44/34, Bo 27/27"},
		"a wrong group": {[]string{"|20|69%", "|21|69%"}, sound + ", Ann in North"},
		"an unknown subtotal": {
			[]string{"Peñasco", "All north|50|1||25||24||49\nPeñasco"},
			"Ann 34/?, Bo 27/?, unread",
		},
		"an unknown column": {[]string{"Undervotes", "Spoiled"}, "Spoiled 1/1, " + sound + ", unread"},
		"not a count":       {[]string{"|20|69%", "|2o|69%"}, sound + ", unread"},
		"cut short": {
			[]string{contestSheet[strings.Index(contestSheet, "Peñasco"):], ""},
			"Ann ?/?, Bo ?/?, cut",
		},
		"a page is missing": {[]string{"2 of 2", "2 of 3"}, sound + ", cut"},
	} {
		sheet := strings.NewReplacer(c.edits...).Replace(contestSheet)
		got := formattest.Read(t, Formats[0], workbook(t, turnoutSheet, sheet))
		if describe(got) != c.want || got.Err != nil {
			t.Errorf("%s: got %s, want %s; %v %v", name, describe(got), c.want, got.Problems, got.Err)
		}
	}
}

func TestAFractionIsNoCount(t *testing.T) {
	sheet := strings.Replace(turnoutSheet, "Total|80|", "Total|1.234|", 1)
	got := formattest.Read(t, Formats[0], workbook(t, sheet, contestSheet))
	if unit := formattest.Rows[record.ResultUnit](got)[1]; got.OK() || unit.Registered.Valid {
		t.Errorf("got %v and %v", unit, got.Problems)
	}
}

func TestAnAccentStoredApartNamesTheSamePrecinct(t *testing.T) {
	got := formattest.Read(t, Formats[0], workbook(t, turnoutSheet, strings.ReplaceAll(contestSheet, "ñ", "n\u0303")))
	if units := formattest.Rows[record.ResultUnit](got); len(units) != 2 {
		t.Errorf("got %v", units)
	}
}
