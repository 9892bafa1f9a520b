// Package dominionsovc reads the Statement of Votes Cast workbook of Dominion's Democracy Suite: a sheet of
// turnout, and then a sheet for each contest. A line is a row's number in its sheet.
package dominionsovc

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/table"
	"tallytrace/internal/base/text"
	"tallytrace/internal/model/record"
	"tallytrace/internal/model/typed"
)

// Formats lists this package's reader.
var Formats = []format.Format{
	table.WorkbookFormat("dominion-sovc", record.Declaration{System: record.Dominion}, fits, read),
}

var (
	pageMark     = regexp.MustCompile(`(?i)^page:? *\d+ of (\d+)$`)
	contestTitle = regexp.MustCompile(`(?is)^(.*?)\(\s*vote\s+for\s*(\d+)\s*\)(.*)$`)
)

// fits looks, at the top of the first sheet, for a header under one of the lines that the report prints above it.
func fits(book *table.Workbook) bool {
	const topRows = 40
	sheets := book.Sheets()
	if len(sheets) == 0 {
		return false
	}
	marked, found := false, false
	_ = book.Rows(sheets[0])(func(line int, cells []string) bool { // a sheet that cannot be read does not fit
		found = marked && parseHeader(cells) != nil
		marked = marked || slices.ContainsFunc(cells, func(cell string) bool {
			return pageMark.MatchString(strings.TrimSpace(cell)) || strings.HasPrefix(cell, "SOVC for") ||
				typed.Key(cell) == typed.Key("Statement of Votes Cast")
		})
		return !found && line < topRows
	})
	return found
}

// statement is one workbook.
type statement struct {
	out        format.Sink
	set        record.ResultSet
	pages      int // as its sheets state
	pagesSeen  int
	hasTurnout bool
	from1904   bool
	titles     []string       // the lines above the first table
	contests   map[string]int // how often each name has come
	units      map[string]bool
	notes      map[string]bool
}

func read(book *table.Workbook, out format.Sink) error {
	s := &statement{out: out, contests: map[string]int{}, units: map[string]bool{}, notes: map[string]bool{}}
	s.from1904 = book.From1904()
	var err error
	for _, sheet := range book.Sheets() {
		if err = s.sheet(sheet, book.Read(sheet, out, nil)); err != nil {
			break
		}
	}
	if err == nil && s.pagesSeen < s.pages {
		out.Problem(0, record.Cut, "the report has %d pages, and the workbook holds %d of them", s.pages, s.pagesSeen)
	}
	s.name()
	out.Add(s.set)
	return err
}

// sheet splits a sheet into its tables, and loads each.
func (s *statement) sheet(name string, rows table.Rows) error {
	var g *grid
	var title string
	tables, strays := 0, 0
	finish := func() {
		if g != nil {
			s.load(g)
			g, tables = nil, tables+1
		}
	}
	err := rows(func(line int, cells []string) bool {
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		filled := slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return cell == "" })
		switch h := parseHeader(cells); {
		case len(filled) == 0:
		case pageMark.MatchString(filled[0]):
			s.page(filled)
		case len(filled) <= 2 && contestTitle.MatchString(filled[0]):
			if filled[0] != title {
				finish()
			}
			title = filled[0]
		case h != nil && g != nil && slices.Equal(h.columns, g.columns) && h.byDistrict == g.byDistrict:
		case h != nil:
			finish()
			g = &grid{header: *h, sheet: name, title: title, line: line, out: s.out}
		case g != nil:
			g.add(line, cells)
		case s.hasTurnout || len(s.contests) > 0:
			if strays++; title == "" {
				title = filled[0]
			}
		default:
			s.titles, strays = append(s.titles, filled[0]), strays+1
		}
		return true
	})
	finish()
	if tables == 0 && (strays > 0 || title != "") {
		s.out.Problem(0, record.Unread, "the sheet %s has no header that begins with Precinct, and was not read",
			text.Quote(name))
	}
	return err
}

// page reads the line at the top of a sheet: its number, and when the report was made.
func (s *statement) page(cells []string) {
	s.pages, _ = strconv.Atoi(pageMark.FindStringSubmatch(cells[0])[1]) // too many digits give the largest number
	s.pagesSeen++
	if t, ok := s.serialTime(cells[len(cells)-1]); ok {
		s.set.AsOf = record.WallClock(t.Format(time.DateTime),
			t.Year(), int(t.Month()), t.Day(), t.Hour(), t.Minute(), t.Second())
	}
}

// serialTime reads a cell that is formatted as a time, or a bare count of days.
func (s *statement) serialTime(cell string) (time.Time, bool) {
	moment := typed.ParseMoment(typed.SpellSerial(cell, s.from1904))
	t := moment.On(moment.Day()).Local
	return t.V.Round(time.Second), t.Valid && t.V.Year() >= 1990
}

// name reads the title lines: the election, the jurisdiction and the date, in that order.
func (s *statement) name() {
	var names []string
	for _, title := range s.titles {
		day, isDay := s.serialTime(title)
		switch written := typed.ParseDate(title).Day(); {
		case isDay:
			s.set.ElectionDate = day.Truncate(24 * time.Hour)
		case !written.IsZero():
			s.set.ElectionDate = written
		case !strings.HasPrefix(title, "SOVC for") && typed.Key(title) != typed.Key("Statement of Votes Cast"):
			names = append(names, typed.Squeeze(title))
		}
	}
	names = append(names, "", "")
	s.set.Election, s.set.Jurisdiction = names[0], names[1]
}

// note records a remark once for the workbook, where it first applies.
func (s *statement) note(g *grid, line int, remark string) {
	if !s.notes[remark] {
		s.notes[remark] = true
		g.problem(line, record.Note, "%s", remark)
	}
}
