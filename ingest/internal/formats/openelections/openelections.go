// Package openelections reads results in the CSV layout of the OpenElections project: a row for each unit and choice.
//
// The layout marks neither totals nor statistics nor primaries, so a file is held in memory and worked out in steps:
// its rows are sorted into contests, repeated rows are settled, totals are told from parts, and what is left is stored.
package openelections

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"tallytrace/ingest/internal/syntax/table"
	"tallytrace/internal/model/record"
)

// Kind is the table that this package reads.
var Kind = &table.Kind{
	Name:     "openelections-csv",
	Declares: record.Declaration{ListsRows: true},
	Columns: table.Headings(slices.Concat(
		strings.Fields("county office district party candidate election_day"),
		[]string{"votes: total votes", "vote_for: number to elect, seats"},
		table.UnitHeadings,
	)...),
	Fits: func(has func(...string) bool) bool {
		return has("office") && has("candidate") && has("votes", "election_day")
	},
	Needs:     "office, candidate and votes",
	IsResults: true,
	Read:      read,
}

// What stands for a count that a cell does not give.
const (
	withheld   = -1 // masked or empty
	unreadable = -2
)

// maxNotes is how many notes of one wording are listed for a file.
const maxNotes = 25

// row is one row of the file. It has no pointers, since a state's file has a million of them.
type row struct {
	votes                    int64
	line                     int32
	office, party, candidate name
	unit                     int32 // index in file.units
	variant                  name  // the words in any columns that we do not know
	modes                    int32 // where its counts by mode start in file.byMode; -1 if it is kept whole
	voteFor                  int16
	isShort                  bool // its votes are the sum of its modes, of which one is masked
	dropped                  bool // it is a total or a copy, and so no part
}

// file is a file while it is worked out.
type file struct {
	*table.Table
	offices, parties, candidates, counties, precincts, variants names

	rows     []row
	units    []unit
	unitAt   map[[4]name]int32
	modes    []column
	others   []column
	areas    []column // with the precinct, they name a unit
	byMode   []int64
	contests []*contest
	notes    map[string]int

	jurisdiction                       string
	isUsed                             []bool // by unit: it has a part, and so is no total
	manyCounties, hasDayMode, hasVotes bool
}

// unit is what a row names as its place, which may turn out to be a total.
type unit struct {
	county, area name
	scope        name // the county whose total it counts towards; 0 in a file with no precincts
	id, name     string
	label        label
}

func read(t *table.Table) error {
	f := &file{Table: t, unitAt: map[[4]name]int32{}, notes: map[string]int{}, hasVotes: t.Has("votes")}
	f.sortColumns()
	err := t.Each(f.add)
	f.labelUnits()
	f.sortIntoContests()
	f.dropRunningTotals()
	for _, c := range f.contests {
		f.settleRepeats(c)
	}
	f.findTotals()
	f.noteNamesakes()
	f.write()
	return err
}

var masked = regexp.MustCompile(`(?i)^(\*+|x+|<\s*\d+|redacted|suppressed|protected|masked|withheld|n/?a|[-–—]*)$`)

// noFigure matches those of them that mark a mode which a unit does not have.
var noFigure = regexp.MustCompile(`(?i)^(n/?a|[-–—]*)$`)

func (f *file) add(r table.Row) {
	office := r.Get("office")
	if office == "" && r.Get("candidate") == "" && table.IsTotal(r.Cells[0]) {
		return // a sum of the votes column, which means nothing
	}
	if office == "" && r.Get("candidate") == "" && r.Get("votes") == "" {
		f.Out.Problem(r.Line, record.Unread, "the row has no office, candidate or votes")
		return
	}
	f.Out.Count(1)
	candidate := r.Get("candidate")
	if office == "" && strings.HasPrefix(words(candidate), "straight ") {
		office, candidate = candidate, ""
	}
	if district := r.Get("district"); district != "" {
		office += " " + district
	}
	added := row{
		line:      int32(r.Line),
		votes:     unreadable,
		unit:      f.unitOf(r),
		office:    f.offices.of(office),
		party:     f.parties.of(r.Get("party")),
		candidate: f.candidates.of(candidate),
	}
	if n, ok := f.count(r.Get("votes")); ok {
		added.votes = n
	} else if masked.MatchString(r.Get("votes")) {
		added.votes = withheld
	} else {
		r.Count("votes") // which reports it
	}
	if n, ok := f.count(r.Get("vote_for")); ok && n < 1000 {
		added.voteFor = int16(n)
	} else if cell := r.Get("vote_for"); cell != "" {
		f.note(added.line, "vote_for is %.40q, which is not a number of seats", cell)
	}
	f.readModes(r, &added)
	if len(f.rows) == cap(f.rows) { // append would copy a large file's rows many times over, and touch the spare room
		f.rows = append(make([]row, 0, 2*len(f.rows)+1), f.rows...)
	}
	f.rows = append(f.rows, added)
}

// count reads a cell, by a short way if it is only digits.
func (f *file) count(cell string) (int64, bool) {
	var n int64
	for i := range len(cell) {
		if cell[i] < '0' || cell[i] > '9' || i > 8 {
			parsed := f.ParseCount(cell)
			return parsed.V, parsed.Valid
		}
		n = n*10 + int64(cell[i]-'0')
	}
	return n, cell != ""
}

func (f *file) unitOf(r table.Row) int32 {
	key := [4]name{f.counties.of(r.Get("county")), f.precincts.of(r.Get("precinct"))}
	if id, unitName := r.Get("unit_id"), r.Get("unit_name"); id+unitName != "" {
		key[2] = f.precincts.of(id + "|" + unitName)
	}
	var area string
	for _, c := range f.areas {
		area += c.of(r) + " "
	}
	key[3] = f.precincts.of(area)
	at, ok := f.unitAt[key]
	if !ok {
		id, unitName := r.Unit()
		at = int32(len(f.units))
		f.unitAt[key] = at
		f.units = append(f.units, unit{county: key[0], area: key[3], id: id, name: unitName})
	}
	return at
}

// note tells the user how something was read. The file stays ok.
func (f *file) note(line int32, format string, args ...any) {
	switch f.notes[format]++; {
	case f.notes[format] <= maxNotes:
		f.Out.Problem(int(line), record.Note, format, args...)
	case f.notes[format] == maxNotes+1:
		f.Out.Problem(int(line), record.Note, format+"; later rows like it are not listed", args...)
	}
}

// place names a row's unit, for a message.
func (f *file) place(r *row) string {
	u := f.units[r.unit]
	return cmp.Or(u.name, u.id, "no precinct")
}
