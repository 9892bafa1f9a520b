package clarity

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"tallytrace/ingest/internal/format/formattest"
	"tallytrace/internal/model/record"
)

// laidOut writes rows of cells, which "|" parts, as Clarity does. A cell that starts with ">" is two columns wide.
func laidOut(rows ...string) string {
	var b strings.Builder
	for _, row := range rows {
		for cell := range strings.SplitSeq(row, "|") {
			width := cellWidth
			if wide, ok := strings.CutPrefix(cell, ">"); ok {
				cell, width = wide, 2*cellWidth
			}
			fmt.Fprintf(&b, "%-*s", width, cell)
		}
		b.WriteString("\n")
	}
	return b.String()
}

func shown(n count) string {
	if !n.Valid {
		return "?"
	}
	return fmt.Sprint(n.V)
}

// reading sums up what a file gives: contests, choices, the sums that would blame it, and the kinds of problem.
func reading(t *testing.T, data string) string {
	for _, f := range kit.Formats {
		if !f.Detect(formattest.Input(t, []byte(data)).Head) {
			continue
		}
		r := formattest.Read(t, f, []byte(data))
		var parts []string
		for _, c := range formattest.Rows[record.ResultContest](r) {
			parts = append(
				parts,
				fmt.Sprintf("%s: total %s under %s", c.ContestID, shown(c.Votes), shown(c.Undervotes)),
			)
		}
		for _, c := range formattest.Rows[record.ResultChoice](r) {
			parts = append(parts, c.Name+" "+shown(c.Votes))
		}
		for _, s := range formattest.Rows[record.ResultSum](r) {
			if s.Stated != s.Parts {
				parts = append(parts, "blames "+s.Item)
			}
		}
		for _, p := range r.Problems {
			parts = append(parts, string(p.Kind))
		}
		if r.Err != nil {
			parts = append(parts, "stops")
		}
		return strings.Join(slices.Compact(parts), "; ")
	}
	return "unrecognized"
}

func TestLayouts(t *testing.T) {
	const (
		title, names = "||Mayor (Vote For 1)", "||>Dee|>Eve"
		head         = "Area|Registered Voters|Mail|Choice Total|Mail|Choice Total|Total"
		row, totals  = "North|9|5|5|3|3|8", "Totals:|9|5|5|3|3|8"
		mayor        = "Mayor: total 8 under ?; Dee 5; Eve 3"
		sheriff      = "Sheriff: total ? under 5; Dee 25; Eve 15"
	)
	long := strings.Repeat("Longer ", 9) + "Name"
	xml, xls := string(formattest.File(t, "clarity-detail.xml")), string(formattest.File(t, "clarity-detail.xls"))
	csv := string(formattest.File(t, "clarity-summary.csv"))
	for _, c := range []struct{ name, data, want string }{
		{"a unit called County", laidOut(title, names, head, "County|9|5|5|3|3|8", totals), mayor},
		{"a long name with accents",
			laidOut(title, names, head, "Peñasco Cañón Township District 12|9|5|5|3|3|8", totals),
			mayor},
		{"a long name beside votes", laidOut(title, "|>Dee|>Eve", "|Mail|Choice Total|Mail|Choice Total|Total",
			"Point Pleasant Beach District 01|5|5|3|3|8", "Totals:|5|5|3|3|8"), mayor},
		{"a long name that is misread",
			laidOut(title, names, head, "Point Pleasant Beach District 0|19|5|5|3|3|8", totals),
			mayor + "; unread"},
		{"a long vote type", laidOut(title, names,
			strings.ReplaceAll(head, "Mail", "Absentee by Mail and Overseas Votes"), row, totals), mayor},
		{"a long choice",
			laidOut(title, "||>"+long+"|>Eve", head, row, totals), strings.Replace(mayor, "Dee", long, 1)},
		{"masked cells", laidOut(title, names, head, "North|9|protected|*|3|3|8", totals), mayor + "; note"},
		{"empty cells", laidOut(title, names, head, "North Ward 1|9||5|3|3|8", totals), mayor + "; note"},
		{"a row that does not add up", laidOut(title, names, head, "North|9|4|5|3|3|8", totals),
			mayor + "; blames Dee in North"},
		{"undervotes as a choice", laidOut(title, "||>Dee|>Under Votes", head, row, totals),
			"Mayor: total 5 under 3; Dee 5"},
		{"undervotes as a column", laidOut(title, names, strings.Replace(head, "|Total", "|Undervotes|Total", 1),
			"North|9|5|5|3|3|1|9", "Totals:|9|5|5|3|3|1|9"), "Mayor: total 8 under 1; Dee 5; Eve 3"},
		{"text cut in its last figure", strings.TrimRight(laidOut(title, names, head, "North|90|50|50|30|30|80",
			"Totals:|90|50|50|30|30|8"), " \n"), "Mayor: total ? under ?; Dee ?; Eve ?; cut"},
		{"a state's XML", strings.NewReplacer("<Precinct ", "<County ", "Precincts", "Counties",
			"VoterTurnout", "ElectionVoterTurnout").Replace(xml), sheriff},
		{"masked XML", strings.Replace(xml, `Hall" votes="25"`, `Hall" votes="protected"`, 1), sheriff + "; note"},
		{"XML that does not add up", strings.Replace(xml, `Hall" votes="25"`, `Hall" votes="24"`, 1),
			sheriff + "; blames Dee by Election Day"},
		{"XML cut between choices", xml[:strings.Index(xml, `<Choice key="2"`)],
			"Sheriff: total ? under 5; Dee ?; stops"},
		{"a workbook that lacks a sheet", xls[:strings.LastIndex(xls, "<Worksheet")] + "</Workbook>", "unread"},
		{"a summary cut between choices", csv[:strings.Index(csv, "2,")], "Sheriff: total ? under 5; Dee 25; cut"},
		{"two contests of one name", strings.ReplaceAll(csv, "Peña Hall Levy", "Sheriff"),
			"Sheriff: total ? under 5; Sheriff #2: total ? under 5; Dee 25; Eve 15; Yes 30; No 10"},
	} {
		if got := reading(t, c.data); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
	}
}
