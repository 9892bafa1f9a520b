package esscvr

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"tallytrace/ingest/internal/syntax/table"
	"tallytrace/internal/model/typed"
)

// kind has the columns that come before the contests. Those of "report" are found in the Ballots report.
var kind = &table.Kind{
	Columns: table.Headings(
		"number: cast vote record, cast vote record number", "precinct", "style: ballot style", "batch",
		"serial: tabulator cvr", "machine", "group: reporting group",
		"other: ballot status, election id, audit number, precinct id, ballot style id, ballot type",
		"report: poll place, poll place id, original ballot exception, remaining ballot exception, write-in type, "+
			"results report, adjudicated by",
	),
	Fits: func(has func(...string) bool) bool { return has("number", "precinct") },
}

var (
	mayHaveHeader = regexp.MustCompile(`(?i)precinct|cast.?vote.?record`)
	rankWords     = []string{
		"first",
		"second",
		"third",
		"fourth",
		"fifth",
		"sixth",
		"seventh",
		"eighth",
		"ninth",
		"tenth",
	}
	rankInTitle = regexp.MustCompile(
		`(?i)\b(?:(\d+)(?:st|nd|rd|th) choice|choice #?(\d+)|(` + strings.Join(rankWords, "|") + `) choice)\b`)
	trailingID = regexp.MustCompile(` ?\((?:CND)?\d+\)$`)
	untitled   = regexp.MustCompile(`^(Unnamed: \d+)?$`)
	figure     = regexp.MustCompile(`^\d[\d,.]*([Ee]\+?\d+)?$`)
)

// layout is what an export's header says.
type layout struct {
	line   int
	header []string
	// The columns of these names, from 0, or -1.
	number, precinct, style, batch, serial, machine, group, count int

	mayBeReport bool
	unknown     []int    // the columns before start that are not read
	start       int      // the first contest's column
	columns     []column // from start
	contests    []contest
}

type column struct {
	contest int
	rank    int // 0 unless it is ranked
}

type contest struct {
	name     string
	stem     string // a ranked contest's title without its rank
	column   int
	isRanked bool
}

// findLayout returns nil if there is no header with a contest.
func findLayout(rows table.Rows) *layout {
	t := table.Find(rows, []*table.Kind{kind})
	if t == nil {
		return nil
	}
	l := &layout{line: t.HeaderLine, mayBeReport: t.Has("group", "report")}
	names := make([]string, len(t.Header))
	for i := range t.Header {
		l.header = append(l.header, typed.Squeeze(cell(t.Header, i)))
		if names[i] = kind.Columns[typed.Key(l.header[i])]; names[i] != "" {
			l.start = i + 1
		}
	}
	at := func(name string) int { return slices.Index(names, name) }
	l.number, l.precinct, l.style, l.batch = at("number"), at("precinct"), at("style"), at("batch")
	l.serial, l.machine, l.group, l.count = at("serial"), at("machine"), at("group"), -1
	for l.start < len(l.header) && untitled.MatchString(l.header[l.start]) {
		l.start++
	}
	for i, name := range names[:l.start] {
		if name == "" {
			l.unknown = append(l.unknown, i)
		}
	}
	for i := l.start; i < len(l.header) && l.count < 0; i++ {
		switch title := l.header[i]; {
		case strings.EqualFold(title, "count") && strings.Join(l.header[i+1:], "") == "":
			l.count = i
		case untitled.MatchString(title): // one more vote in the same contest
			l.columns = append(l.columns, l.columns[len(l.columns)-1])
		default:
			l.columns = append(l.columns, l.place(i, title))
		}
	}
	if len(l.contests) == 0 {
		return nil
	}
	l.nameContests()
	return l
}

// place finds or adds the contest of a titled column.
func (l *layout) place(i int, title string) column {
	c, rank := contest{name: title, column: i}, 0
	if m := rankInTitle.FindStringSubmatch(title); m != nil {
		rank, _ = strconv.Atoi(m[1] + m[2])
		rank = cmp.Or(rank, slices.Index(rankWords, strings.ToLower(m[3]))+1)
		c.isRanked, c.stem = true, typed.Key(strings.Replace(trailingID.ReplaceAllString(title, ""), m[0], "", 1))
	}
	for n, earlier := range slices.Backward(l.contests) {
		if rank > 1 && earlier.isRanked && (earlier.stem == c.stem || c.stem == "") {
			return column{n, rank}
		}
	}
	if rank > 1 { // it follows no first rank, so the words are only part of its title
		c.isRanked, rank = false, 0
	}
	l.contests = append(l.contests, c)
	return column{len(l.contests) - 1, rank}
}

// nameContests drops the ids that results do not show, and keeps apart the contests that share a title.
// A ranked contest keeps the whole title of its first rank, which says what is counted.
func (l *layout) nameContests() {
	short, full := map[string]int{}, map[string]int{}
	for _, c := range l.contests {
		short[trailingID.ReplaceAllString(c.name, "")]++
		full[c.name]++
	}
	for i, c := range l.contests {
		if name := trailingID.ReplaceAllString(c.name, ""); full[c.name] > 1 {
			l.contests[i].name = fmt.Sprintf("%s (column %d)", c.name, c.column+1)
		} else if short[name] == 1 && !c.isRanked {
			l.contests[i].name = cmp.Or(name, c.name)
		}
	}
}

// sampleRows is how many rows are looked at to tell an export that has no record numbers.
const sampleRows = 1000

// isExport reports whether some rows are cast vote records. Tables of results may have "Precinct" and "undervote"
// too, but they have figures.
func isExport(rows table.Rows) bool {
	l := findLayout(rows)
	if l == nil {
		return false
	}
	if l.number >= 0 && (l.precinct >= 0 || l.style >= 0) && !l.mayBeReport {
		return true
	}
	hasMark, hasFigure := false, false
	_ = rows(func(line int, cells []string) bool { // an error is met again when the rows are read
		for i := l.start; i < len(cells) && line > l.line && !isFiller(cells); i++ {
			value := cell(cells, i)
			hasMark = hasMark || isNoVote(value)
			hasFigure = hasFigure || figure.MatchString(value) && (i != l.count || wholeNumber(value) != "1")
		}
		return !hasFigure && line < l.line+sampleRows
	})
	return hasMark && !hasFigure
}

// cell returns a cell, or nothing for a column that the row lacks.
func cell(cells []string, i int) string {
	if i < 0 || i >= len(cells) {
		return ""
	}
	value := strings.TrimSpace(strings.TrimRight(cells[i], "\x00\x1a"))
	if inner, ok := strings.CutPrefix(value, `="`); ok {
		return strings.TrimSpace(strings.TrimSuffix(inner, `"`))
	}
	return value
}

// wholeNumber undoes a spreadsheet's "1.0".
func wholeNumber(value string) string {
	if whole, ok := strings.CutSuffix(value, ".0"); ok && figure.MatchString(whole) {
		return whole
	}
	return value
}

func isNoVote(value string) bool {
	return strings.EqualFold(value, "undervote") || strings.EqualFold(value, "overvote")
}

// isFiller reports whether a row is empty, a ruling or a total.
func isFiller(cells []string) bool {
	isBlank := func(c string) bool { return strings.Trim(c, "-=_` \t\x1a") == "" }
	if table.IsTotal(cell(cells, 0)) { // unless the row has marks: a precinct may be called "All Precincts"
		return !slices.ContainsFunc(cells[1:], func(c string) bool { return !isBlank(c) && !figure.MatchString(c) })
	}
	return !slices.ContainsFunc(cells, func(c string) bool { return !isBlank(c) })
}
