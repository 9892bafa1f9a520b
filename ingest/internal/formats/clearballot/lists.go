package clearballot

import (
	"path"
	"slices"
	"strconv"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/cvrgrid"
)

// list is a kind of file that names ids. Its first column is the id, and its last the name.
type list struct{ columns []string }

var (
	choiceList   = &list{[]string{"ChoiceID", "ContestID", "ChoiceName"}}
	contestList  = &list{[]string{"ContestID", "ContestName"}}
	precinctList = &list{[]string{"PrecinctID", "BallotStyleID", "PrecinctName"}}
	partyList    = &list{[]string{"PartyID", "PartyName"}}
)

// listOf asks for exactly a list's columns, since other tables have some of them.
func listOf(header []string) *list {
	for len(header) > 0 && header[len(header)-1] == "" {
		header = header[:len(header)-1]
	}
	for _, l := range []*list{choiceList, contestList, precinctList, partyList} {
		if slices.EqualFunc(header, l.columns, func(a, b string) bool { return cvrgrid.Key(a) == cvrgrid.Key(b) }) {
			return l
		}
	}
	return nil
}

func (l layout) eachEntry(in *format.Input, visit func(cells []string), fault func(line int)) error {
	rest, _, _, err := l.open(in)
	for width := len(l.list.columns); err == nil; {
		var cells []string
		var line int
		if cells, line, err = rest.Heading(); cells == nil {
			break
		}
		if _, bad := strconv.Atoi(cells[0]); bad != nil || len(cells) < width || strings.Join(cells[width:], "") != "" {
			fault(line)
		} else {
			visit(cells[:width])
		}
	}
	return err
}

type entry struct{ parent, name string }

// beside reads, by id, the list that goes with a file of records. Every export uses the same ids, so only the files'
// paths can say which that is: the one in its folder whose name starts most like its own.
func (l *list) beside(records *format.Input) map[string]entry {
	var nearest *format.Input
	var found layout
	best, exports := -1, 1
	for _, peer := range records.Peers {
		at, ok := findLayout(peer.Head)
		if !ok || path.Dir(peer.Path) != path.Dir(records.Path) {
			continue
		}
		if at.list == nil {
			exports++
		} else if shared := sharedStart(peer.Path, records.Path); at.list == l && shared > best {
			nearest, found, best = peer, at, shared
		}
	}
	if nearest == nil || exports > 1 && stem(nearest.Path) != stem(records.Path) {
		return nil
	}
	entries := map[string]entry{}
	// Its faults are told when it is read as a file of its own.
	_ = found.eachEntry(nearest, func(c []string) { entries[c[0]] = entry{c[1], c[len(c)-1]} }, func(int) {})
	return entries
}

func stem(file string) string {
	name, _, _ := strings.Cut(path.Base(file), ".")
	return name
}

func sharedStart(a, b string) (n int) {
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	return n
}
