package hartcvr

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"tallytrace/ingest/internal/format"
	"tallytrace/ingest/internal/syntax/libxml"
	"tallytrace/internal/model/overlap"
)

// sheet is one file.
type sheet struct {
	guid, precinct, precinctID, batch string
	number                            int // from 1, or 0 if it is not given
	isElectronic                      bool
	contests                          []contest
	strays                            []string // the elements that hold marks where none are read
}

// card returns the sheet as the roll takes it.
func (s *sheet) card() overlap.Card {
	card := overlap.Card{ID: s.guid}
	for _, c := range s.contests {
		for _, o := range c.options {
			if c.isVoid || o.value[0] != '1' {
				continue
			}
			if card.Votes++; !o.isWriteIn {
				card.Marks += overlap.Hash(cmp.Or(c.name, c.id), cmp.Or(o.name, o.id))
			}
		}
	}
	return card
}

type contest struct {
	id, name string
	isVoid   bool // its marks are listed, and do not count
	options  []option
}

type option struct {
	id, name  string
	value     string // "1", or a 0 or a 1 for each rank
	isWriteIn bool
}

func readSheet(in *format.Input) (*sheet, error) {
	s := libxml.Scan(in, nil)
	defer s.Close()
	var (
		sh      sheet
		path    []byte // below the root
		parents []int  // the length of path at each open element
	)
	for s.Next() {
		var err error
		switch s.Kind {
		case libxml.Start:
			if parents = append(parents, len(path)); len(parents) > 1 {
				path = append(append(path, '/'), s.Name...)
				sh.start(path)
			} else if s.Name != "Cvr" {
				err = errors.New("it is not a cast vote record")
			}
		case libxml.End:
			err = sh.end(path, strings.TrimSpace(s.Text))
			path, parents = path[:parents[len(parents)-1]], parents[:len(parents)-1]
		case libxml.Text:
			err = errStrayText
		default:
		}
		if err != nil {
			return nil, &format.Error{Line: s.Line, Err: err}
		}
	}
	return &sh, s.Err()
}

var errStrayText = errors.New("there is text between the elements")

const (
	inContest = "/Contests/Contest"
	inOption  = inContest + "/Options/Option"
)

func (s *sheet) contest() *contest { return &s.contests[len(s.contests)-1] }
func (s *sheet) option() *option   { return &s.contest().options[len(s.contest().options)-1] }

func (s *sheet) start(path []byte) {
	switch string(path) {
	case inContest:
		s.contests = append(s.contests, contest{})
	case inOption:
		s.contest().options = append(s.contest().options, option{})
	case inOption + "/WriteInData":
		s.option().isWriteIn = true
	default:
		s.checkStray(path)
	}
}

// checkStray notes the outermost unknown element around what looks like a mark.
func (s *sheet) checkStray(path []byte) {
	switch string(path[bytes.LastIndexByte(path, '/')+1:]) {
	case "Value", "Option", "Contest", "WriteIn", "WriteInData":
	default:
		return
	}
	if bytes.HasPrefix(path, []byte(inOption+"/")) {
		return
	}
	for _, known := range []string{inContest + "/Options/", inContest + "/", "/Contests/", "/"} {
		if rest, ok := strings.CutPrefix(string(path), known); ok {
			name, _, _ := strings.Cut(rest, "/")
			if element := known[1:] + name; !slices.Contains(s.strays, element) {
				s.strays = append(s.strays, element)
			}
			return
		}
	}
}

// end takes an element's text. Its errors quote none, since that may be a mark.
func (s *sheet) end(path []byte, text string) (err error) {
	switch string(path) {
	case "/CvrGuid":
		s.guid = strings.ToLower(text)
	case "/PrecinctSplit/Name":
		s.precinct = strings.Join(strings.Fields(text), " ")
	case "/PrecinctSplit/Id":
		s.precinctID = text
	case "/BatchNumber":
		s.batch = text
	case "/IsElectronic":
		s.isElectronic = strings.EqualFold(text, "true") || text == "1"
	case "/SheetNumber":
		if s.number, err = strconv.Atoi(text); err != nil {
			return errors.New("SheetNumber is not a number")
		}
	case inContest + "/Id":
		s.contest().id = text
	case inContest + "/Name":
		s.contest().name = text
	case inContest + "/Overvoted", inContest + "/InvalidVote", inContest + "/InvalidStraightPartyVote":
		s.contest().isVoid = s.contest().isVoid || text != "false"
	case inOption + "/Id":
		s.option().id = text
	case inOption + "/Name":
		s.option().name = text
	case inOption + "/Value":
		s.option().value = text
	case inOption:
		if value := s.option().value; value == "" || strings.Trim(value, "01") != "" {
			return errors.New("an option's Value is not made of 0s and 1s")
		}
		fallthrough
	case "", "/Contests", "/PrecinctSplit", inContest, inContest + "/Options":
		if text != "" {
			return errStrayText
		}
	}
	return nil
}
